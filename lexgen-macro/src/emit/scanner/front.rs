//! The code before the start state: it drops blanks, and takes words and marks whole.

use lexgen_runtime::__private::build::SKIP;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::Scanner;
use super::exits::{Exit, Exits, Place};
use crate::automaton::{Automaton, Bytes, Front, Kind, Planner, droppable};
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
        exits: &Exits<'_>,
        tables: &mut Tables<'_>,
    ) -> Self {
        let (mut modes, inline) = (Vec::new(), &exits.inline);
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
    let tokens = &resolved
        .rule
        .callback
        .as_ref()
        .filter(|_| {
            resolved.change.is_none() && resolved.closer.is_none() && !resolved.rule.continues_line
        })?
        .tokens;
    let words: Vec<String> = tokens.clone().into_iter().map(|token| token.to_string()).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    // Past any `#[allow(..)]`.
    let words = &words[2 * words.iter().step_by(2).take_while(|&&word| word == "#").count()..];
    let is_path = |words: &[&str]| {
        words.iter().all(|word| {
            word.chars().all(|letter| letter.is_alphanumeric() || "_:".contains(letter))
        })
    };
    match words[..] {
        [.., "skip"] if is_path(words) => Some(quote!(__lexgen::is_skip(__lexer, #tokens))),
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

impl ModeFront {
    /// `code`, to be run only if the blanks that it drops are skips.
    fn guard(&self, code: TokenStream) -> TokenStream {
        match &self.conditions[..] {
            [] => code,
            conditions => quote!(if #(#conditions)&&* { #code }),
        }
    }
}

impl Scanner<'_, '_> {
    /// It falls through with `__start` and `__pos` at a byte of the input.
    pub(super) fn front(&mut self) -> TokenStream {
        let Some(front) = &self.fronts.modes[self.mode] else { return TokenStream::new() };
        let ending = (!self.lexicon.has_ending()).then(|| {
            quote!(if __lexgen::ends_plainly(__lexer) {
                return __lexgen::None;
            })
        });
        let skip = front.plan.skips_blanks.then(|| {
            let blanks = self.tables.byte_set(&front.plan.blank);
            // Marks often follow a token directly, so they are tried before the blanks too.
            let has_marks = front.run_sets.is_none()
                && self.dfa.start_count() == 1
                && self.ways(0).contains(&super::dispatch::Way::LastByte);
            let mark = has_marks.then(|| self.last_byte(0));
            let mark = mark.map(|mark| quote!(if __pos < __len { __start = __pos; #mark }));
            let skip = front.guard(quote!(__pos = #blanks.skip_short::<2>(__bytes, __pos);));
            quote!(#mark #skip)
        });
        quote! {
            #skip
            if __pos >= __len {
                __lexgen::unlikely();
                #ending
                break 'leave __lexgen::Scan::END;
            }
            __start = __pos;
        }
    }
}

impl Fronts {
    /// Takes the next token if it is a run. Else it falls through, with `__pos` past any blanks.
    pub fn by_runs(&self, mode: usize, exits: &Exits<'_>, tables: &mut Tables<'_>) -> TokenStream {
        let Some(front @ ModeFront { plan, run_sets: Some(sets), .. }) = &self.modes[mode] else {
            return TokenStream::new();
        };
        let FirstBytes { firsts, followers } = Self::first_bytes(plan, tables);
        let (mut kinds, mut others) = (Vec::new(), Vec::new());
        for (index, kind) in (RUN..).zip(&plan.runs) {
            kinds.push((number(index), exits.keyword_or_host(kind.outcome, Place::Front, tables)));
            for (followers, outcome) in &kind.others {
                let (index, pattern) = (number(index), byte_pattern(followers));
                let finish = exits.keyword_or_host(*outcome, Place::Front, tables);
                others.push(
                    quote!(if let (#index, #pattern) = (__action, __run.follower) { #finish }),
                );
            }
        }
        let (run, plain, skips_blanks) = (number(RUN), exits.leave(Exit::Plain), plan.skips_blanks);
        let last = kinds.pop().map(|(_, finish)| finish);
        let (indices, finishes): (Vec<_>, Vec<_>) = kinds.into_iter().unzip();
        let all_sets = || self.modes.iter().map(|other| other.as_ref()?.run_sets.as_ref());
        let claim = all_sets().flatten().any(|other| other != sets).then(|| {
            let first = all_sets().position(|other| other == Some(sets)).map(number);
            quote!(__lexgen::claim_runs(__lexer, #first);)
        });
        front.guard(quote! {
            #claim
            match __lexgen::runs(__lexer).next(__bytes, __pos, #skips_blanks) {
                __lexgen::Ok(__run) => {
                    let __first = #firsts[__run.first as __lexgen::usize];
                    (__start, __pos, __action) = (__run.start, __run.end, __first >> 16);
                    if __first & #followers[__run.follower as __lexgen::usize] as __lexgen::u32 == 0 {
                        if __action < #run { #plain }
                        #(if __action == #indices { #finishes })*
                        #last
                    }
                    #(#others)*
                    __pos = __start;
                }
                __lexgen::Err(true) => {
                    break 'call __lexgen::refill(__lexer, __outer, |__runs, __bytes, __pos| #sets.classify(__runs, __bytes, __pos));
                }
                __lexgen::Err(false) => {}
            }
        })
    }

    fn first_bytes(plan: &Front, tables: &mut Tables<'_>) -> FirstBytes {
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
            firsts: tables.shared("FIRSTS", quote!(&[__lexgen::u32; 256]), quote!(&[#(#firsts),*])),
            followers: tables.shared(
                "FOLLOWERS",
                quote!(&[__lexgen::u16; 256]),
                quote!(&[#(#followers),*]),
            ),
        }
    }
}
