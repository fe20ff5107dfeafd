//! Seeded random inputs for a grammar.

use super::Rng;
use super::branch::Branch;
use super::hard_parts::one_in;
use super::layout::Tab;
use super::lexing::Grammar;
use super::nested::TAG;
use super::program::pick;
use super::random::{character, sample};
use super::regex::Re;
use super::rules::{BYTE_ORDER_MARK, Look, Rule, Texts};
use super::run::Run;

const INPUTS: usize = 36;
const LINE_STARTS: [&str; 6] = ["\n", "\n ", "\n  ", "\n    ", "\n\t", "\r "];
/// Their order depends on the width of a tab.
const TABBED_LINE_STARTS: [&str; 6] =
    ["\n\t", "\n \t", "\n\t ", "\n\t\t", "\n        ", "\n   \t\x0C\t"];

/// The texts that a numbered grammar is tried on.
pub fn inputs(grammar: &Grammar) -> Vec<String> {
    let mut rng = Rng::with_seed(7);
    // The oracle is cubic on complements.
    let is_slow =
        grammar.rules.iter().any(|rule| rule.language().has(|re| matches!(re, Re::Not(_))));
    // The product builds an automaton for each text of a mode.
    let has_texts = grammar.references.iter().any(|groups| !groups.is_empty());
    let long = if is_slow {
        80
    } else if has_texts {
        200
    } else {
        500
    };
    (0..INPUTS).map(|index| input(&mut rng, grammar, [long, 40][index % 2])).collect()
}

/// Tokens of the grammar, some cut short, and stray characters.
pub fn input(rng: &mut Rng, grammar: &Grammar, max_chars: usize) -> String {
    // With modes, the text is lexed as it grows, to know which rules and texts could come next.
    let (mut run, mut lexed) = (Run::new(grammar, &[]), 0);
    if one_in(rng, 12) {
        run.text.push(BYTE_ORDER_MARK);
    }
    for _ in 0..rng.usize(..max_chars / 4) {
        let mut rules = Vec::from_iter(grammar.rules_in(&run.context));
        if rules.is_empty() || !grammar.has_modes() || one_in(rng, 8) {
            rules = (0..grammar.rules.len()).collect();
        }
        let rule = &grammar.folded[pick(rng, &rules)];
        let piece = line_start(rng, grammar).to_owned() + &token(rng, rule, &run.context.texts);
        run.text.extend(piece.chars());
        if run.text.len() >= max_chars {
            break;
        }
        while grammar.has_modes() && lexed < run.text.len() {
            lexed = run.step(lexed).expect("there is text left");
        }
    }
    run.text.into_iter().take(max_chars).collect()
}

/// Often none.
fn line_start(rng: &mut Rng, grammar: &Grammar) -> &'static str {
    if grammar.settings.layout.is_none() || !one_in(rng, 3) {
        return "";
    }
    let has_tabs = grammar.settings.tab != Tab::Unsaid && rng.bool();
    pick(rng, if has_tabs { &TABBED_LINE_STARTS } else { &LINE_STARTS })
}

fn token(rng: &mut Rng, rule: &Rule, texts: &Texts) -> String {
    let mut text = String::new();
    sample_match(rng, rule, texts, &mut text);
    match (rng.usize(..10), &rule.lookahead) {
        (0, _) => drop(text.pop()),
        (1, _) => text.push(if rng.bool() { character(rng) } else { 'z' }),
        (2..7, Some((ahead, ..))) => sample(rng, ahead, &mut text),
        (7.., _) => text.push(' '),
        _ => {}
    }
    text
}

/// A likely match of `written`, and then of its closer or its stop.
fn sample_match(rng: &mut Rng, written: &Rule, texts: &Texts, out: &mut String) {
    let rule = written.filled(texts);
    if !rule.others.is_empty() && one_in(rng, 3) {
        return sample_any(rng, &rule.others, out);
    }
    sample_behind(rng, &rule.behind, out);
    sample_any(rng, &rule.heads, out);
    let start = out.len();
    let tag = tag(rng);
    let with_tag = |part: &Re| matches!(part, Re::Group(TAG, _)).then(|| Re::text(&tag));
    sample(rng, &rule.body.rewrite(&with_tag), out);
    let opener: Vec<char> = out[start..].chars().collect();
    sample_any(rng, &rule.tails, out);
    if !rule.closer.is_empty() && opener.len() < 40 && rule.body.matches(&opener) {
        let inside = [0, 3, 3, 70][rng.usize(..4)];
        (0..inside).for_each(|_| out.push(character(rng)));
        sample_ending(rng, &rule, &written.closer_after(&opener, texts), out);
    }
    sample_ending(rng, &rule, &rule.stop, out);
}

/// A mode's text: short, or now and then of the most bytes that are allowed, or one more.
fn tag(rng: &mut Rng) -> String {
    match rng.usize(..12) {
        0 => "🦀".repeat(63) + pick(rng, &["aba", "abab"]),
        _ => pick(rng, &["", "a", "a", "b", "ab", "aab", "aba", "B", "é", "aÉ"]).to_owned(),
    }
}

/// A closer or a stop, after some that an escape may hide.
fn sample_ending(rng: &mut Rng, rule: &Rule, branches: &[Branch], out: &mut String) {
    if let Some(escape) = rule.escape.as_ref().filter(|_| !branches.is_empty()) {
        for _ in 0..rng.usize(..3) {
            sample(rng, escape, out);
            if rng.bool() {
                out.pop();
                sample_any(rng, branches, out);
            }
        }
    }
    sample_any(rng, branches, out);
}

fn sample_any(rng: &mut Rng, branches: &[Branch], out: &mut String) {
    if branches.is_empty() {
        return;
    }
    let branch = &branches[rng.usize(..branches.len())];
    sample_behind(rng, &branch.behind, out);
    if branch.before == Some(Look::LineStart) {
        out.push('\n');
    }
    sample(rng, &branch.body, out);
    if branch.after == Some(Look::LineEnd) {
        out.push('\n');
    }
    branch.lookahead.iter().for_each(|ahead| sample(rng, &ahead.0, out));
}

fn sample_behind(rng: &mut Rng, behind: &[(Re, bool)], out: &mut String) {
    if let Some((re, _)) = behind.first().filter(|_| rng.bool()) {
        sample(rng, re, out);
    }
}
