//! The arms that have the shape of a keyword.

use crate::ordered::sort;
use lexgen_runtime::__private::build::{Arm, Grammar, Looks, Node, SKIP, Unit, node};
use lexgen_runtime::Regex;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Keyword {
    pub text: Vec<u8>,
    pub ignores_case: bool,
    pub action: u32,
    /// Word boundaries, which are checked once the keyword is found.
    pub before: Looks,
    pub after: Looks,
    /// The bits of a context under which it is no keyword.
    pub bars: u64,
}

pub struct Candidate {
    pub keyword: Keyword,
    pub arm: u32,
    /// The characters that each position takes. Unicode folds `K` and `ſ` onto ASCII letters, and
    /// in bytes their first byte stands for them.
    pub spellings: Vec<Vec<u32>>,
}

/// The arm as a keyword, if it is a fixed ASCII text, in one case or in any.
pub fn candidate(index: u32, grammar: &Grammar) -> Option<Candidate> {
    let arm = &grammar.arms[index as usize];
    if arm.action == SKIP || arm.stop.is_some() {
        return None;
    }
    let spellings = spellings(&arm.body)?;
    let ignores_case = spellings.iter().any(|spelling| spelling.len() > 1);
    let byte = |spelling: &Vec<u32>| match (spelling.as_slice(), ignores_case) {
        (&[upper @ 0x41..=0x5A, lower] | &[upper @ 0x41..=0x5A, lower, 0x80..=u32::MAX], _)
            if lower == upper + 0x20 =>
        {
            Some(lower as u8)
        }
        (&[0x41..=0x5A | 0x61..=0x7A], true) => None,
        (&[only @ 0..=0x7F], _) => Some(only as u8),
        _ => None,
    };
    let text: Vec<u8> = spellings.iter().map(byte).collect::<Option<_>>()?;
    let Arm { action, before, after, .. } = *arm;
    let (before, bars) = (before.of_text(), u64::from(before.0 >> u16::BITS));
    let keyword = Keyword { text, ignores_case, action, before, after, bars };
    (!keyword.text.is_empty() && has_word_bounds(&keyword, grammar.unit)).then_some(Candidate {
        keyword,
        arm: index,
        spellings,
    })
}

/// The characters that each position of `word` takes.
pub fn spellings(word: &Regex) -> Option<Vec<Vec<u32>>> {
    let items = if let Node::Seq(items) = node(word) { items } else { std::slice::from_ref(word) };
    items.iter().map(spelling).collect()
}

/// The first few characters that `item` takes, if it takes one. A sequence that begins outside
/// ASCII counts as its first, since a token is deferred there.
fn spelling(item: &Regex) -> Option<Vec<u32>> {
    match node(item) {
        Node::Class(set) => {
            Some(set.ranges().iter().flat_map(|&(lo, hi)| lo..=hi).take(4).collect())
        }
        Node::Seq(parts) => {
            spelling(parts.first()?).filter(|all| all.iter().all(|&one| one >= 0x80))
        }
        Node::Alt(options) => {
            let mut all = options.iter().map(spelling).collect::<Option<Vec<_>>>()?.concat();
            sort(&mut all);
            Some(all)
        }
        _ => None,
    }
}

/// Whether the keyword's conditions are word boundaries that hold wherever no word touches it.
fn has_word_bounds(keyword: &Keyword, unit: Unit) -> bool {
    let looks = keyword.before | keyword.after;
    let spaced = [b" ", &keyword.text[..], b" "].concat();
    // In bytes, partial input could end inside the character that a Unicode boundary reads.
    !looks.meets(Looks::STARTS | Looks::ENDS)
        && (unit != Unit::Byte || !looks.meets(Looks::UNICODE_WORDS))
        && keyword.before.hold(&spaced, 1, &[])
        && keyword.after.hold(&spaced, spaced.len() - 1, &[])
}
