//! The code before the start state: it drops blanks, and takes words and marks whole.

use lexgen_runtime::__private::build::SKIP;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Exits;
use super::first_bytes::{DOUBT_BITS, FirstBytes, RUN};
use super::skips::skip_test;
use crate::automaton::{Automaton, Bytes, Front, Kind, Planner, droppable};
use crate::emit::number;
use crate::emit::tables::{Tables, byte_pattern};
use crate::grammar::Lexicon;

/// Runs repay their masks only in program text, which has at least this many marks.
const MIN_MARKS: usize = 4;
const MAX_INLINE_STATES: usize = 48;

/// For each mode that has code.
pub struct Fronts {
    modes: Vec<Option<ModeFront>>,
    /// Data has no words and few states, so all of its scanner takes the place of a front.
    pub is_scan_inline: bool,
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
                let plan = Planner { grammar: &lexicon.grammar, automaton, dfa }.plan(&dropped);
                let has_runs = suits_runs(&plan, exits) && shares_keywords(&plan, automaton);
                let run_sets = has_runs.then(|| tables.run_sets(&plan)).flatten();
                ModeFront { plan, conditions, run_sets }
            }));
        }
        let states: usize = automaton.entries.iter().flatten().map(|dfa| dfa.states.len()).sum();
        let has_words = modes.iter().flatten().any(|front| front.plan.word.contains(&true));
        Self { modes, is_scan_inline: states <= MAX_INLINE_STATES && !has_words }
    }
}

/// Runs spare the branch on a token's kind. With a field or a callback on words, or with blanks as
/// tokens, the program has that branch anyway, and one on the first byte settles it sooner.
fn suits_runs(plan: &Front, exits: &Exits<'_>) -> bool {
    plan.skips_blanks
        && plan.marks.len() >= MIN_MARKS
        && plan.runs.first().is_some_and(|words| exits.is_plain(words.outcome.action))
        && plan.runs.iter().all(|kind| kind.outcome.action < RUN)
}

/// Whether every run can be looked up in one table of keywords, with no harm to those that have none.
fn shares_keywords(plan: &Front, automaton: &Automaton) -> bool {
    let Some(table) = plan.runs.iter().find_map(|kind| kind.outcome.keywords) else { return true };
    let keywords = &automaton.keyword_tables[table].keywords;
    let starts_keyword = |kind: &Kind| {
        let firsts = keywords.iter().filter_map(|keyword| keyword.text.first());
        let mut cases =
            firsts.flat_map(|first| [first.to_ascii_lowercase(), first.to_ascii_uppercase()]);
        cases.any(|first| kind.firsts[usize::from(first)])
    };
    plan.runs.iter().chain(&plan.marks).all(|kind| match kind.outcome.keywords {
        Some(other) => other == table,
        None => !starts_keyword(kind),
    })
}

impl ModeFront {
    /// `code`, to be run only if the blanks that it drops are skips.
    fn guard(&self, code: TokenStream) -> TokenStream {
        match &self.conditions[..] {
            [] => code,
            conditions => quote!(if #(#conditions)&&* { #code }),
        }
    }
}

impl Fronts {
    /// Whether any mode takes its words and marks as runs.
    pub fn has_runs(&self) -> bool {
        !self.is_scan_inline && self.modes.iter().flatten().any(|front| front.run_sets.is_some())
    }

    /// Moves `__pos` past any blanks.
    pub fn drop_blanks(&self, mode: usize, tables: &mut Tables<'_>) -> TokenStream {
        match self.modes[mode].as_ref().filter(|front| front.plan.skips_blanks) {
            Some(front) => {
                let blanks = tables.byte_set(&front.plan.blank);
                front.guard(quote!(__pos = #blanks.skip_short::<2>(__bytes, __pos);))
            }
            None => TokenStream::new(),
        }
    }

    /// The bytes that no token starts with after [`Self::drop_blanks`].
    pub fn always_dropped(&self, mode: usize) -> Bytes {
        match &self.modes[mode] {
            Some(front) if front.plan.skips_blanks && front.conditions.is_empty() => {
                front.plan.blank
            }
            _ => [false; 256],
        }
    }

    /// Takes the next token if it is a word, blanks or a mark. Else it leaves `'front`, with `__pos`
    /// where it was or past blanks.
    pub(super) fn take(
        &self,
        mode: usize,
        exits: &Exits<'_>,
        tables: &mut Tables<'_>,
    ) -> TokenStream {
        let Some(front) = &self.modes[mode] else { return TokenStream::new() };
        if self.is_scan_inline || front.plan.marks.is_empty() && front.plan.runs.is_empty() {
            return TokenStream::new();
        }
        front.guard(match &front.run_sets {
            Some(sets) => self.by_runs(&front.plan, sets, exits, tables),
            None => Self::by_bytes(&front.plan, exits, tables),
        })
    }

    fn mark(plan: &Front, exits: &Exits<'_>) -> TokenStream {
        let actions: Vec<u32> = plan.marks.iter().map(|mark| mark.outcome.action).collect();
        exits.take_any(&actions)
    }

    fn others(kind: &Kind, exits: &Exits<'_>, tables: &mut Tables<'_>) -> TokenStream {
        let other = |(followers, outcome): &(Bytes, crate::automaton::Outcome)| {
            let (pattern, finish) =
                (byte_pattern(followers), exits.keyword_or_host(*outcome, tables));
            quote!(if let #pattern = __follower { #finish })
        };
        kind.others.iter().map(other).collect()
    }

    fn by_bytes(plan: &Front, exits: &Exits<'_>, tables: &mut Tables<'_>) -> TokenStream {
        let FirstBytes { firsts, followers } = FirstBytes::new(plan, false, tables);
        let run = number(RUN << DOUBT_BITS);
        let is_sure =
            quote!(__first & #followers[__follower as __lexgen::usize] as __lexgen::u32 == 0);
        let follower = |at: TokenStream| quote!(let __lexgen::Some(&__follower) = __bytes.get(#at) else { __pos = __start; break 'front; };);
        let mut runs = Vec::new();
        for (index, kind) in (RUN..).zip(&plan.runs) {
            let set = tables.byte_set(if kind.is_word { &plan.word } else { &plan.blank });
            let skip = if kind.is_word {
                quote!(#set.skip(__bytes, __start))
            } else {
                quote!(#set.skip_short::<1>(__bytes, __start + 1))
            };
            let (index, finish, others) = (
                number(index),
                exits.keyword_or_host(kind.outcome, tables),
                Self::others(kind, exits, tables),
            );
            let follower = follower(quote!(__pos));
            runs.push(quote!(if __first >> 16 == #index {
                __pos = #skip;
                #follower
                if #is_sure { #finish }
                #others
                __pos = __start;
                break 'front;
            }));
        }
        let blanks = plan.skips_blanks.then(|| {
            let set = tables.byte_set(&plan.blank);
            quote!(__pos = #set.skip_short::<2>(__bytes, __pos);)
        });
        let mark = (!plan.marks.is_empty()).then(|| {
            let finish = Self::mark(plan, exits);
            let is_alone = plan.marks.iter().all(|mark| !mark.doubts.contains(&true));
            let take = quote!((__action, __pos) = (__first >> 16, __start + 1); #finish);
            let follower = follower(quote!(__start + 1));
            let body =
                if is_alone { take } else { quote!(#follower if #is_sure { #take } break 'front;) };
            quote!(if __first < #run { #body })
        });
        quote! {
            #blanks
            __start = __pos;
            let __lexgen::Some(&__byte) = __bytes.get(__pos) else { break 'front };
            let __first = #firsts[__byte as __lexgen::usize];
            #mark
            #(#runs)*
        }
    }

    fn by_runs(
        &self,
        plan: &Front,
        sets: &Ident,
        exits: &Exits<'_>,
        tables: &mut Tables<'_>,
    ) -> TokenStream {
        let FirstBytes { firsts, followers } = FirstBytes::new(plan, true, tables);
        let others: Vec<TokenStream> = (plan.runs.iter().filter(|kind| !kind.others.is_empty()))
            .map(|kind| {
                let (pattern, code) =
                    (byte_pattern(&kind.firsts), Self::others(kind, exits, tables));
                quote!(if let #pattern = __run.first { #code })
            })
            .collect();
        let actions = plan.runs.iter().chain(&plan.marks).map(|kind| kind.outcome.action).collect();
        let keywords = plan.runs.iter().find_map(|kind| kind.outcome.keywords);
        let finish = exits.keyword_or_any(keywords, actions, tables);
        let all_sets = || self.modes.iter().map(|other| other.as_ref()?.run_sets.as_ref());
        let claim = all_sets().flatten().any(|other| other != sets).then(|| {
            let first = all_sets().position(|other| other == Some(sets)).map(number);
            quote!(__lexgen::claim_runs(__lexer, #first);)
        });
        quote! {
            #claim
            #[inline(never)]
            fn __classify(__runs: &mut __lexgen::Runs, __bytes: &[__lexgen::u8], __pos: __lexgen::usize) -> __lexgen::bool {
                #sets.classify(__runs, __bytes, __pos)
            }
            match __lexgen::runs(__lexer).next(__bytes, __pos) {
                __lexgen::Ok(__run) => {
                    let (__first, __follower) = (#firsts[__run.first as __lexgen::usize], __run.follower);
                    (__start, __pos, __action) = (__run.start, __run.end, __first >> 16);
                    if __first & #followers[__follower as __lexgen::usize] as __lexgen::u32 == 0 {
                        #finish
                    }
                    #(#others)*
                    __pos = __start;
                }
                __lexgen::Err(true) if __classify(__lexgen::runs(__lexer), __bytes, __pos) => continue 'next,
                __lexgen::Err(_) => {}
            }
        }
    }
}
