//! The code before the start state: it drops blanks, and takes words and marks whole.

use lexgen_runtime::__private::build::{Looks, SKIP};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::exits::Exit;
use super::{Jump, Scanner};
use crate::automaton::{Automaton, Bytes, Front, Kind, Outcome, Planner, droppable};
use crate::emit::tables::{Tables, byte_pattern};
use crate::emit::{number, toggle};
use crate::grammar::{Action, Lexicon};

/// Runs repay their masks only in program text, which has at least this many marks.
const MIN_MARKS: usize = 4;
/// The low half of a first byte's entry has one bit, which names the followers that it doubts.
const DOUBT_BITS: usize = 16;

/// For each mode that has code.
pub struct Fronts {
    modes: Vec<Option<ModeFront>>,
}

struct ModeFront {
    plan: Front,
    /// Tests that the callbacks which drop blanks really are `skip`.
    conditions: Vec<TokenStream>,
    run_sets: Option<Ident>,
}

impl Fronts {
    pub fn new(
        lexicon: &Lexicon<'_>,
        automaton: &Automaton,
        inline: &[u32],
        tables: &mut Tables<'_>,
    ) -> Self {
        let mut modes = Vec::new();
        for dfa in &automaton.entries[..lexicon.mode_count()] {
            modes.push(dfa.as_ref().map(|dfa| {
                let columns = &automaton.columns;
                let is_skip = |action: u32| {
                    action == SKIP
                        || (inline.contains(&action) && skip_test(lexicon, action).is_some())
                };
                let dropped = droppable(dfa, columns, &is_skip);
                let mut actions: Vec<u32> = Vec::new();
                if dropped != droppable(dfa, columns, &|action| action == SKIP) {
                    let outcomes = dfa.states.iter().filter_map(|state| state.label.matched);
                    actions.extend(outcomes.map(|outcome| outcome.action));
                    actions.sort_unstable();
                    actions.dedup();
                }
                let conditions = actions
                    .into_iter()
                    .filter(|action| inline.contains(action))
                    .filter_map(|action| skip_test(lexicon, action))
                    .collect();
                let is_plain = |action: u32| (action as usize) < lexicon.definition.variants.len();
                let plan =
                    Planner { grammar: &lexicon.grammar, automaton, dfa }.plan(&dropped, &is_plain);
                let has_runs = plan.marks.len() >= MIN_MARKS && !toggle("noruns");
                let run_sets = has_runs.then(|| tables.run_sets(&plan)).flatten();
                ModeFront { plan, conditions, run_sets }
            }));
        }
        Self { modes }
    }
}

/// If `action` seems to do nothing but drop its match, a constant expression that tells whether
/// it does. The macro sees only names, and the user may have a `skip` of their own.
fn skip_test(lexicon: &Lexicon<'_>, action: u32) -> Option<TokenStream> {
    let listed = (action as usize).checked_sub(lexicon.definition.variants.len())?;
    let &Action::Finish { rule, .. } = lexicon.actions.get(listed)? else { return None };
    let resolved = &lexicon.rules[rule];
    let tokens = &resolved.rule.callback.as_ref().filter(|_| resolved.change.is_none())?.tokens;
    let words: Vec<String> = tokens.clone().into_iter().map(|token| token.to_string()).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let is_path = |words: &[&str]| {
        words.iter().all(|word| {
            word.chars().all(|letter| letter.is_alphanumeric() || "_:".contains(letter))
        })
    };
    match words[..] {
        [.., "skip"] if is_path(&words) => Some(quote!(__lexgen::is_skip(__lexer, #tokens))),
        // A closure that only names a constant has no effect, so it can be asked.
        ["|", _, "|", .., "Skip"] if is_path(&words[3..]) => {
            let action = number(action);
            Some(quote!(__lexgen::skips::<Self>(#action, __lexer)))
        }
        _ => None,
    }
}

/// What a token's first byte and the byte after it say.
struct FirstBytes {
    /// For each first byte: a mark's action or `RUN` plus a run's index, above the doubt's bit.
    firsts: Ident,
    /// For each follower, the bits of the doubts that it raises.
    followers: Ident,
}

/// Marks have lower numbers than this.
const RUN: u32 = 0xFF00;

impl Scanner<'_, '_> {
    /// It falls through with `__start` and `__pos` at a byte of the input.
    pub(super) fn front(&mut self, jump: Jump<'_, Self>) -> TokenStream {
        let _ = jump;
        let Some(front) = &self.fronts.modes[self.mode] else { return TokenStream::new() };
        let conditions = &front.conditions;
        let when_skips = |code: TokenStream| match conditions.is_empty() {
            true => code,
            false => quote!(if #(#conditions)&&* { #code }),
        };
        let ending = match self.lexicon.definition.settings.at_end.is_some()
            || self.lexicon.definition.variant_with(crate::attributes::Role::Eof).is_some()
        {
            true => TokenStream::new(),
            false => quote!(if __lexgen::ends_plainly(__lexer) {
                return __lexgen::None;
            }),
        };
        let check_end = quote! {
            if __pos >= __len {
                __lexgen::unlikely();
                #ending
                break 'leave __lexgen::Scan::END;
            }
            __start = __pos;
        };
        let plan = &front.plan;
        if let Some(sets) = &front.run_sets {
            let code = when_skips(self.by_runs(plan, sets));
            return quote!(#code #check_end);
        }
        let blanks = plan.skips_blanks.then(|| self.tables.byte_set(&plan.blank));
        if toggle("scalar") && !plan.runs.is_empty() {
            let space = plan.blank[32] && plan.skips_blanks;
            let code = self.by_bytes(plan, space, blanks);
            let code = when_skips(code);
            return quote!(#code #check_end);
        }
        let code = blanks.map(|blanks| {
            // Marks often follow a token directly, so they are tried before the blanks too.
            let has_marks = self.dfa.start_count() == 1
                && self.ways(0).contains(&super::dispatch::Way::LastByte);
            let mark = has_marks.then(|| self.last_byte(0));
            let mark = mark.map(|mark| quote!(if __pos < __len { __start = __pos; #mark }));
            let skip = when_skips(quote!(__pos = #blanks.skip_short::<2>(__bytes, __pos);));
            quote!(#mark #skip)
        });
        quote!(#code #check_end)
    }

    fn by_bytes(&mut self, plan: &Front, space: bool, blanks: Option<Ident>) -> TokenStream {
        let FirstBytes { firsts, followers } = self.first_bytes(plan);
        let run = number(RUN << DOUBT_BITS);
        let plain = (!plan.marks.is_empty()).then(|| self.exits.leave(Exit::Plain));
        let space = space.then(|| quote!(__pos += (__two[0] == b' ') as __lexgen::usize;));
        let mut runs = Vec::new();
        for (index, kind) in (RUN..).zip(&plan.runs) {
            let set = self.tables.byte_set(if kind.is_word { &plan.word } else { &plan.blank });
            let (index, finish) = (
                number(index),
                self.keyword_or_host(kind.outcome, quote!(__bytes, __start, __pos)),
            );
            runs.push(quote!(if __first >> 16 == #index {
                __pos = #set.skip(__bytes, __pos);
                if __pos < __len && __first & #followers[__bytes[__pos] as __lexgen::usize] as __lexgen::u32 == 0 { #finish }
                __pos = __start;
                break 'front;
            }));
        }
        let blanks = blanks.map(|set| quote!(if #set.members[__bytes[__pos] as __lexgen::usize] != 0 { __pos = #set.skip(__bytes, __pos); continue 'token; }));
        let mark = (!plan.marks.is_empty()).then(|| quote!(if __first < #run {
                    if __first & #followers[__bytes[__pos + 1] as __lexgen::usize] as __lexgen::u32 == 0 {
                        (__action, __pos) = (__first >> 16, __pos + 1);
                        #plain
                    }
                    break 'front;
                }));
        quote! {
            'front: { if let __lexgen::Some(__two) = __bytes.get(__pos..).and_then(|__rest| __rest.first_chunk::<3>()) {
                #space
                __start = __pos;
                let __first = #firsts[__bytes[__pos] as __lexgen::usize];
                #mark
                #(#runs)*
                #blanks
            } }
        }
    }

    fn by_runs(&mut self, plan: &Front, sets: &Ident) -> TokenStream {
        let FirstBytes { firsts, followers } = self.first_bytes(plan);
        let (mut kinds, mut others) = (Vec::new(), Vec::new());
        for (index, kind) in (RUN..).zip(&plan.runs) {
            let finish = self.finish_run(kind.outcome);
            kinds.push((number(index), finish));
            for (followers, outcome) in &kind.others {
                let (index, pattern) = (number(index), byte_pattern(followers));
                let finish = self.finish_run(*outcome);
                others.push(
                    quote!(if let (#index, #pattern) = (__action, __block[__to]) { #finish }),
                );
            }
        }
        let run = number(RUN);
        let plain = self.exits.leave(Exit::Plain);
        let last = kinds.pop().map(|(_, finish)| finish);
        let (indices, finishes): (Vec<_>, Vec<_>) = kinds.into_iter().unzip();
        let forget = self
            .fronts
            .modes
            .iter()
            .flatten()
            .any(|other| other.run_sets.as_ref().is_some_and(|other| other != sets));
        let tag = forget.then(|| {
            let first = self.fronts.modes.iter().position(|other| {
                other.as_ref().is_some_and(|other| other.run_sets.as_ref() == Some(sets))
            });
            let first = number(first.unwrap_or(0));
            quote!(__lexgen::claim_runs(__lexer, #first);)
        });
        quote! {
            #tag
            if let __lexgen::Some(__lexgen::Run { block: __block, base: __base, start: __from, end: __to }) = #sets.next(__lexgen::runs(__lexer), __bytes, __pos) {
                let __first = #firsts[__block[__from] as __lexgen::usize];
                (__start, __pos, __action) = (__base + __from, __base + __to, __first >> 16);
                if __first & #followers[__block[__to] as __lexgen::usize] as __lexgen::u32 == 0 {
                    if __action < #run { #plain }
                    #(if __action == #indices { #finishes })*
                    #last
                }
                #(#others)*
                __pos = __start;
            }
        }
    }

    /// Keywords are looked up in the block, which saves checks of bounds, unless a boundary has to
    /// read what comes before it.
    fn finish_run(&mut self, outcome: Outcome) -> TokenStream {
        let looks_back = outcome.keywords.is_some_and(|table| {
            let keywords = &self.automaton.keyword_tables[table].keywords;
            keywords.iter().any(|keyword| keyword.before != Looks::NONE)
        });
        let place = match looks_back {
            true => quote!(__bytes, __start, __pos),
            false => quote!(__block, __from, __to),
        };
        self.keyword_or_host(outcome, place)
    }

    fn first_bytes(&mut self, plan: &Front) -> FirstBytes {
        // Bit 0 is raised by every follower, and stands for a byte that the automaton must see.
        let mut doubts: Vec<Bytes> = vec![[true; 256]];
        let mut firsts = [0xFFFF_0001_u32; 256];
        let marks =
            plan.marks.iter().map(|mark| (mark.outcome.action, mark)).filter(|mark| mark.0 < RUN);
        let kinds: Vec<(u32, &Kind)> = (RUN..).zip(&plan.runs).chain(marks).collect();
        for (number, kind) in kinds {
            let covers = |known: &Bytes| *known == kind.doubts;
            let bit = doubts.iter().position(covers).unwrap_or(doubts.len());
            let bit = if bit < DOUBT_BITS { bit } else { DOUBT_BITS - 1 };
            match doubts.get_mut(bit) {
                // The last bit stands for all the doubts that have none of their own.
                Some(known) => {
                    *known = std::array::from_fn(|byte| known[byte] || kind.doubts[byte])
                }
                None => doubts.push(kind.doubts),
            }
            for byte in (0..256).filter(|&byte| kind.firsts[byte]) {
                firsts[byte] = number << DOUBT_BITS | 1 << bit;
            }
        }
        let raised = |byte: usize| {
            doubts.iter().rev().fold(0_u32, |bits, doubt| bits << 1 | u32::from(doubt[byte]))
        };
        let followers: [Literal; 256] = std::array::from_fn(|byte| number(raised(byte)));
        let firsts = firsts.map(number);
        FirstBytes {
            firsts: self.tables.shared(
                "FIRSTS",
                quote!(&[__lexgen::u32; 256]),
                quote!(&[#(#firsts),*]),
            ),
            followers: self.tables.shared(
                "FOLLOWERS",
                quote!(&[__lexgen::u16; 256]),
                quote!(&[#(#followers),*]),
            ),
        }
    }
}
