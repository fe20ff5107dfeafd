//! The constants that generated code refers to, each written once and only if it is used.

use std::collections::HashMap;
use std::hash::Hash;

use lexgen_core::expansion::ByteTest;
use lexgen_runtime::__private::build::{Lookbehind, Looks, Unit};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{number, optional};
use crate::automaton::{Automaton, Bytes, Dfa, Front, Target, ranges};
use crate::grammar::Lexicon;
use crate::ordered::Map;

pub struct Tables<'a> {
    pub lexicon: &'a Lexicon<'a>,
    pub automaton: &'a Automaton,
    byte_sets: HashMap<Bytes, Ident>,
    shared: HashMap<String, usize>,
    items: Map<String, TokenStream>,
}

impl<'a> Tables<'a> {
    pub fn new(lexicon: &'a Lexicon<'a>, automaton: &'a Automaton) -> Self {
        Self {
            lexicon,
            automaton,
            byte_sets: HashMap::new(),
            shared: HashMap::new(),
            items: Map::new(),
        }
    }

    pub fn finish(self) -> TokenStream {
        self.items.into_values().collect()
    }

    /// The constant called `name`; `define` gives its type and value if it is new.
    fn constant(
        &mut self,
        name: String,
        define: impl FnOnce(&mut Self) -> (TokenStream, TokenStream),
    ) -> Ident {
        self.item(quote!(const), name, define)
    }

    /// As [`Self::constant`], for a value that needs one address.
    pub fn fixed(
        &mut self,
        name: String,
        define: impl FnOnce(&mut Self) -> (TokenStream, TokenStream),
    ) -> Ident {
        self.item(quote!(static), name, define)
    }

    fn item(
        &mut self,
        keyword: TokenStream,
        name: String,
        define: impl FnOnce(&mut Self) -> (TokenStream, TokenStream),
    ) -> Ident {
        let ident = format_ident!("{name}");
        if !self.items.contains_key(&name) {
            let (ty, value) = define(self);
            self.items.insert(name, quote!(#keyword #ident: #ty = #value;));
        }
        ident
    }

    pub fn byte_set(&mut self, members: &Bytes) -> Ident {
        if let Some(known) = self.byte_sets.get(members) {
            return known.clone();
        }
        let ident = self.constant(format!("__LOOP_{}", self.byte_sets.len()), |_| {
            let (tests, negated) = vector_tests(members);
            let tests = tests.into_iter().map(|test| match test {
                ByteTest::Is(only) => (quote!(Is), vec![only]),
                ByteTest::Within(lo, hi) => (quote!(Within), vec![lo, hi]),
                ByteTest::Folded(lo, hi) => (quote!(Folded), vec![lo, hi]),
            });
            let tests = tests.map(|(name, bytes)| (name, bytes.into_iter().map(Literal::byte_character)));
            let tests = tests.map(|(name, bytes)| quote!(__lexgen::ByteTest::#name(#(#bytes),*)));
            let members = Literal::byte_string(&members.map(u8::from));
            (quote!(&__lexgen::ByteSet<'_>), quote!(&__lexgen::ByteSet { members: #members, tests: &[#(#tests),*], negated: #negated }))
        });
        self.byte_sets.insert(*members, ident.clone());
        ident
    }

    pub fn wide_classes(&mut self) -> Ident {
        let value = |tables: &mut Self| super::automaton::trie(&tables.automaton.columns);
        self.constant("__WIDE".to_owned(), |tables| (quote!(&__lexgen::WideClasses), value(tables)))
    }

    pub fn keywords(&mut self, index: usize) -> Ident {
        self.constant(format!("__KEYWORDS_{index}"), |tables| {
            let table = &tables.automaton.keyword_tables[index];
            let looks = table
                .keywords
                .iter()
                .fold(Looks::NONE, |all, keyword| all | keyword.before | keyword.after);
            (quote!(&__lexgen::Keywords), super::keywords::table(table, tables.word(looks)))
        })
    }

    /// The arguments by which that table looks up the lexeme.
    pub fn lexeme(&mut self, index: usize) -> TokenStream {
        let table = self.keywords(index);
        let keywords = &self.automaton.keyword_tables[index];
        let bars = keywords.keywords.iter().fold(0, |bars, keyword| bars | keyword.bars as u16);
        let behind = self.behind(Looks::previous(bars), &quote!(__start)).into_iter();
        let context = match keywords.has_bars() {
            true => {
                quote!(#table.context(__lexgen::previous(__lexer) #(| #behind)*, __lexgen::current_mode(__lexer)))
            }
            false => quote!(0),
        };
        quote!(__bytes, __start, __pos, #context)
    }

    /// The grammar's lookbehinds, as a `&[Behind]`.
    pub fn behinds(&mut self) -> TokenStream {
        let all = &self.lexicon.grammar.behinds;
        let behind = |Lookbehind { ranges, is_bytes, is_negated }: &Lookbehind| {
            let (lows, highs): (Vec<_>, Vec<_>) =
                ranges.iter().map(|&(lo, hi)| (number(lo), number(hi))).unzip();
            quote!(__lexgen::Behind { ranges: &[#((#lows, #highs)),*], is_bytes: #is_bytes, is_negated: #is_negated })
        };
        let define = |_: &mut Self| {
            let all = all.iter().map(behind);
            (quote!(&[__lexgen::Behind]), quote!(&[#(#all),*]))
        };
        if all.is_empty() {
            quote!(&[])
        } else {
            self.constant("__BEHINDS".to_owned(), define).to_token_stream()
        }
    }

    /// The `Looks` of the lookbehinds that hold at the offset `at`, if any of them is `asked`.
    pub fn behind(&mut self, asked: Looks, at: &TokenStream) -> Option<TokenStream> {
        let grammar = &self.lexicon.grammar;
        asked.meets(grammar.any_behind()).then(|| {
            let after =
                |code: u32| Looks::after_character(&grammar.behinds, Some(code), Some(code));
            let row = (0..0x80).map(|code| number(after(code).0 >> u16::BITS));
            let ascii = self.shared("BEHIND", quote!(&[__lexgen::u16; 128]), quote!(&[#(#row),*]));
            let all = self.behinds();
            quote!(__lexgen::Looks::behind_by_table(#ascii, #all, __bytes, #at))
        })
    }

    /// The sets of `front`'s runs, unless they are too ragged for vectors.
    pub fn run_sets(&mut self, front: &Front) -> Option<Ident> {
        let sets = [&front.word, &front.blank];
        if sets.iter().any(|bytes| !bytes.contains(&true) || vector_tests(bytes).0.is_empty()) {
            return None;
        }
        let [word, blank] = sets.map(|bytes| self.byte_set(bytes));
        let value = quote!(&__lexgen::RunSets { word: #word, blank: #blank });
        Some(self.shared("RUNS", quote!(&__lexgen::RunSets), value))
    }

    /// A constant that modes share if they need the same value.
    pub fn shared(&mut self, stem: &str, ty: TokenStream, value: TokenStream) -> Ident {
        let count = self.shared.len();
        let index = *self.shared.entry(format!("{stem}{value}")).or_insert(count);
        self.constant(format!("__{stem}_{index}"), |_| (ty, value))
    }

    /// The ranges of word characters, if `looks` need them.
    pub fn word(&mut self, looks: Looks) -> TokenStream {
        if !looks.meets(Looks::UNICODE_WORDS) {
            return quote!(&[]);
        }
        let define = |tables: &mut Self| {
            let ranges = super::automaton::word_ranges(&tables.lexicon.grammar);
            (quote!(&[(__lexgen::u32, __lexgen::u32)]), ranges)
        };
        self.constant("__WORD".to_owned(), define).to_token_stream()
    }

    /// The table for the lookahead with this entry, if it was compiled.
    pub fn lookahead(&mut self, entry: usize) -> Option<Ident> {
        let dfa = self.automaton.entries[entry].as_ref()?;
        Some(self.constant(format!("__LOOKAHEAD_{entry}"), |tables| {
            (quote!(&__lexgen::LookaheadTable), tables.lookahead_table(entry, dfa))
        }))
    }

    /// The rows of a lookahead's `answers`.
    fn answers(&self, entry: usize, dfa: &Dfa) -> Vec<Literal> {
        const MAX_ROWS: usize = 4;
        const OPEN: u8 = 2;
        let row = |state: usize| {
            let answer = |byte: usize| {
                if dfa.starts.count > 1 || dfa.states[state].label.may_match() {
                    return self.automaton.answer(entry, byte).filter(|_| state == 0).map(u8::from);
                }
                match dfa.states[state].edges[*self.automaton.columns.by_byte.get(byte)?] {
                    Target::State(next) if dfa.states[next].label.matched.is_some() => Some(1),
                    Target::State(next) => (next < MAX_ROWS).then(|| OPEN + 1 + next as u8),
                    _ => Some(0),
                }
            };
            Literal::byte_string(&std::array::from_fn::<u8, 256, _>(|byte| {
                answer(byte).unwrap_or(OPEN)
            }))
        };
        let rows =
            dfa.states.iter().take(MAX_ROWS).rposition(|state| state.label.matched.is_none());
        (0..=rows.unwrap_or(0)).map(row).collect()
    }

    fn lookahead_table(&mut self, entry: usize, dfa: &Dfa) -> TokenStream {
        let (grammar, columns) = (&self.lexicon.grammar, &self.automaton.columns);
        let wide_columns = columns.narrow_count..columns.stops.len();
        let by_index: Vec<u8> = columns
            .by_byte
            .iter()
            .copied()
            .chain(wide_columns)
            .map(|column| column as u8)
            .collect();
        let by_index = Literal::byte_string(&by_index);
        let answers = self.answers(entry, dfa);
        let wide = optional((grammar.unit == Unit::Char).then(|| self.wide_classes()));
        let target =
            |edge: &Target| if let Target::State(next) = edge { *next as u8 + 1 } else { 0 };
        let rows = dfa.states.iter().map(|state| {
            Literal::byte_string(&state.edges.iter().map(target).collect::<Vec<u8>>())
        });
        let mut all_looks = Looks::NONE;
        let mut matches = Vec::new();
        for state in &dfa.states {
            let guarded =
                state.label.guarded.iter().map(|&(arm, _)| grammar.arms[arm as usize].after);
            let looks: Vec<Looks> =
                guarded.chain(state.label.matched.map(|_| Looks::NONE)).collect();
            all_looks = looks.iter().fold(all_looks, |all, &looks| all | looks);
            let looks = looks.iter().map(|looks| number(looks.0));
            matches.push(quote!(&[#(__lexgen::Looks(#looks)),*]));
        }
        let word = self.word(all_looks);
        quote!(&__lexgen::LookaheadTable { answers: &[#(*#answers),*], columns: #by_index, wide: #wide, targets: &[b"", #(#rows),*], matches: &[&[], #(#matches),*], word: #word })
    }
}

/// Distinct values, numbered in the order in which they come.
pub struct Numbered<T> {
    pub values: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    pub fn new() -> Self {
        Self { values: Vec::new(), numbers: HashMap::new() }
    }

    pub fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

/// A pattern for `bytes`, which must not be empty.
pub fn byte_pattern(bytes: &Bytes) -> TokenStream {
    let parts = ranges(bytes).into_iter().map(|(lo, hi)| {
        let (first, last) = (Literal::byte_character(lo), Literal::byte_character(hi));
        if lo == hi { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#parts)|*)
}

/// The cheaper of testing for `members` and testing for the rest, and whether it is the latter.
fn vector_tests(members: &Bytes) -> (Vec<ByteTest>, bool) {
    let cost = |tests: &[ByteTest]| -> usize {
        let operations = |test: &ByteTest| match test {
            ByteTest::Is(_) => 2,
            ByteTest::Within(..) => 3,
            ByteTest::Folded(..) => 4,
        };
        tests.iter().map(operations).sum()
    };
    let (direct, inverse) = (tests_for(*members), tests_for(members.map(|member| !member)));
    let negated = cost(&inverse) <= cost(&direct);
    let tests = if negated { inverse } else { direct };
    (if tests.len() <= ByteTest::MAX_PER_SET { tests } else { Vec::new() }, negated)
}

fn tests_for(mut bytes: Bytes) -> Vec<ByteTest> {
    let mut tests = Vec::new();
    let plain = ranges(&bytes);
    for &(lo, hi) in
        plain.iter().filter(|&&(lo, hi)| (0x60..0x80).contains(&lo) && hi < 0x80 && lo < hi)
    {
        if plain.contains(&(lo - 0x20, hi - 0x20)) {
            tests.push(ByteTest::Folded(lo, hi));
            (lo..=hi)
                .flat_map(|byte| [byte, byte - 0x20])
                .for_each(|byte| bytes[usize::from(byte)] = false);
        }
    }
    tests.extend(
        ranges(&bytes)
            .into_iter()
            .map(|(lo, hi)| if lo == hi { ByteTest::Is(lo) } else { ByteTest::Within(lo, hi) }),
    );
    tests
}
