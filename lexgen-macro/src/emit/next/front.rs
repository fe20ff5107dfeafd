//! The code before the start state: it drops blanks, and takes words and marks whole.

use lexgen_runtime::__private::build::SKIP;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Exits;
use super::first_bytes::{DOUBT_BITS, FirstBytes, RUN};
use super::skips::skip_test;
use crate::automaton::{
    Automaton, Bytes, Front, Gate, Kind, Openings, Planner, Reprieve, droppable,
};
use crate::emit::modes::{by_mode, groups};
use crate::emit::number;
use crate::emit::scanner::passes;
use crate::emit::tables::{Tables, byte_pattern};
use crate::grammar::Lexicon;
use crate::ordered::sort;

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
    /// The actions of the callbacks that drop blanks, and tests that they really are `skip`.
    skips: Vec<u32>,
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
        for (dfa, needed) in automaton.entries.iter().zip(&lexicon.texts.needed) {
            // `__scan` must first see that the mode has its texts.
            modes.push(dfa.as_ref().filter(|_| needed.is_empty()).map(|dfa| {
                let columns = &automaton.columns;
                let is_skip = |action: u32| {
                    action == SKIP
                        || (inline.contains(&action) && skip_test(lexicon, action).is_some())
                };
                let openings = &Openings::new(automaton, dfa);
                let dropped = droppable(dfa, columns, openings, &is_skip);
                let mut actions: Vec<u32> = Vec::new();
                if dropped != droppable(dfa, columns, openings, &|action| action == SKIP) {
                    let outcomes = dfa.states.iter().filter_map(|state| state.label.matched);
                    actions.extend(outcomes.map(|outcome| outcome.action));
                    sort(&mut actions);
                    actions.dedup();
                }
                actions.retain(|&action| action != SKIP && is_skip(action));
                let conditions =
                    actions.iter().filter_map(|&action| skip_test(lexicon, action)).collect();
                let plan =
                    Planner { grammar: &lexicon.grammar, automaton, dfa, openings }.plan(dropped);
                let has_runs = suits_runs(&plan, exits) && shares_keywords(&plan, automaton);
                let run_sets = has_runs.then(|| tables.run_sets(&plan)).flatten();
                ModeFront { plan, skips: actions, conditions, run_sets }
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
    fn drops_as(&self, other: &Self) -> bool {
        let blanks =
            |plan: &Front| plan.skips_blanks.then(|| (plan.blank, plan.blank_gate.clone()));
        blanks(&self.plan) == blanks(&other.plan) && self.skips == other.skips
    }

    /// Whether the same code will do for both, given a table of first bytes for each.
    fn is_like(&self, other: &Self) -> bool {
        let (plan, theirs) = (&self.plan, &other.plan);
        self.drops_as(other)
            && (plan.word, plan.blank, &plan.run_gate)
                == (theirs.word, theirs.blank, &theirs.run_gate)
            && self.run_sets == other.run_sets
            && plan.marks.is_empty() == theirs.marks.is_empty()
            && plan.runs.len() == theirs.runs.len()
            && plan.runs.iter().zip(&theirs.runs).all(|(kind, other)| {
                kind.is_like(other)
                    && (self.run_sets.is_none()
                        || !has_second_look(kind)
                        || kind.firsts == other.firsts)
            })
    }

    /// `code`, to be run only if the blanks that it drops are skips.
    fn guard(&self, code: TokenStream) -> TokenStream {
        match &self.conditions[..] {
            [] => code,
            conditions => quote!(if #(#conditions)&&* { #code }),
        }
    }
}

fn has_second_look(kind: &Kind) -> bool {
    !kind.others.is_empty() || kind.reprieve.is_some()
}

/// `code`, to be run only if `gate` is open at `__pos`.
fn gated(gate: &Gate, code: TokenStream, tables: &mut Tables<'_>) -> TokenStream {
    match passes(gate, quote!(__pos), tables) {
        Some(passes) => quote!(if #passes { #code }),
        None => code,
    }
}

/// Moves `__pos` past the blanks of `plan`.
fn skip_blanks(plan: &Front, tables: &mut Tables<'_>) -> TokenStream {
    let blanks = tables.byte_set(&plan.blank);
    gated(&plan.blank_gate, quote!(__pos = #blanks.skip_short::<2>(__bytes, __pos);), tables)
}

/// Whether a lookahead clears the doubt that `__follower` has raised.
fn is_reprieved(kind: &Kind, tables: &mut Tables<'_>) -> Option<TokenStream> {
    let Reprieve { followers, entry, answer } = kind.reprieve.as_ref()?;
    let (pattern, table) = (byte_pattern(followers), tables.lookahead(*entry)?);
    Some(quote!((match __follower {
        #pattern => #table.glance(__bytes, __pos) == __lexgen::Some(#answer),
        _ => false,
    })))
}

impl Fronts {
    /// Whether two modes drop blanks with the same code.
    pub fn drop_alike(&self, mode: usize, other: usize) -> bool {
        matches!((&self.modes[mode], &self.modes[other]), (Some(one), Some(other)) if one.drops_as(other))
    }

    /// Whether any mode takes its words and marks as runs.
    pub fn has_runs(&self) -> bool {
        !self.is_scan_inline && self.modes.iter().flatten().any(|front| front.run_sets.is_some())
    }

    /// Moves `__pos` past any blanks.
    pub fn drop_blanks(&self, mode: usize, tables: &mut Tables<'_>) -> TokenStream {
        match self.modes[mode].as_ref().filter(|front| front.plan.skips_blanks) {
            Some(front) => front.guard(skip_blanks(&front.plan, tables)),
            None => TokenStream::new(),
        }
    }

    /// The bytes that no token starts with after [`Self::drop_blanks`].
    pub fn always_dropped(&self, mode: usize) -> Bytes {
        match &self.modes[mode] {
            Some(front)
                if front.plan.skips_blanks
                    && front.conditions.is_empty()
                    && front.plan.blank_gate == Gate::default() =>
            {
                front.plan.blank
            }
            _ => [false; 256],
        }
    }

    /// Takes the next token if it is a word, blanks or a mark. Else it leaves `'front`, with `__pos`
    /// where it was or past blanks.
    pub(super) fn take(&self, exits: &Exits<'_>, tables: &mut Tables<'_>) -> TokenStream {
        let front_of = |mode: usize| {
            let has_tokens = |plan: &Front| !plan.marks.is_empty() || !plan.runs.is_empty();
            self.modes[mode]
                .as_ref()
                .filter(|front| !self.is_scan_inline && has_tokens(&front.plan))
        };
        let is_like = |mode: usize, other: usize| match (front_of(mode), front_of(other)) {
            (Some(front), Some(other)) => front.is_like(other),
            (front, other) => front.is_none() && other.is_none(),
        };
        let with_code = |modes: Vec<usize>| {
            let plans: Vec<&Front> =
                modes.iter().filter_map(|&mode| Some(&front_of(mode)?.plan)).collect();
            let code = front_of(modes[0]).map(|front| {
                let first_bytes = FirstBytes::new(&modes, &plans, front.run_sets.is_some(), tables);
                let marks: Vec<&Kind> = plans.iter().flat_map(|plan| &plan.marks).collect();
                front.guard(match &front.run_sets {
                    Some(sets) => {
                        self.by_runs(&front.plan, &marks, first_bytes, sets, exits, tables)
                    }
                    None => Self::by_bytes(&front.plan, &marks, first_bytes, exits, tables),
                })
            });
            (modes, code.unwrap_or_default())
        };
        by_mode(groups(self.modes.len(), is_like).into_iter().map(with_code).collect())
    }

    fn others(kind: &Kind, exits: &Exits<'_>, tables: &mut Tables<'_>) -> TokenStream {
        let other = |(followers, outcome): &(Bytes, crate::automaton::Outcome)| {
            let (pattern, finish) =
                (byte_pattern(followers), exits.keyword_or_host(*outcome, tables));
            quote!(if let #pattern = __follower { #finish })
        };
        kind.others.iter().map(other).collect()
    }

    fn by_bytes(
        plan: &Front,
        marks: &[&Kind],
        FirstBytes { firsts, followers }: FirstBytes,
        exits: &Exits<'_>,
        tables: &mut Tables<'_>,
    ) -> TokenStream {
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
            let reprieve = is_reprieved(kind, tables).map(|test| quote!(|| #test));
            let gate = passes(&plan.run_gate, quote!(__start), tables).filter(|_| kind.is_word);
            let gate = gate.map(|passes| quote!(if !#passes { break 'front; }));
            runs.push(quote!(if __first >> 16 == #index {
                #gate
                __pos = #skip;
                #follower
                if #is_sure #reprieve { #finish }
                #others
                __pos = __start;
                break 'front;
            }));
        }
        let blanks = plan.skips_blanks.then(|| skip_blanks(plan, tables));
        let mark = (!marks.is_empty()).then(|| {
            let finish =
                exits.take_any(&Vec::from_iter(marks.iter().map(|mark| mark.outcome.action)));
            let is_alone = marks.iter().all(|mark| !mark.doubts.contains(&true));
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
        marks: &[&Kind],
        FirstBytes { firsts, followers }: FirstBytes,
        sets: &Ident,
        exits: &Exits<'_>,
        tables: &mut Tables<'_>,
    ) -> TokenStream {
        let reprieves = plan.runs.iter().filter_map(|kind| {
            let (pattern, test) = (byte_pattern(&kind.firsts), is_reprieved(kind, tables)?);
            Some(quote!(|| (match __run.first { #pattern => #test, _ => false })))
        });
        let reprieves: TokenStream = reprieves.collect();
        let gate = passes(&plan.run_gate, quote!(__start), tables).map(|passes| {
            let word = tables.byte_set(&plan.word);
            quote!(if (#word.members[__run.first as __lexgen::usize] != 0) & !#passes { __pos = __start; break 'front; })
        });
        let others: Vec<TokenStream> = (plan.runs.iter().filter(|kind| !kind.others.is_empty()))
            .map(|kind| {
                let (pattern, code) =
                    (byte_pattern(&kind.firsts), Self::others(kind, exits, tables));
                quote!(if let #pattern = __run.first { #code })
            })
            .collect();
        let actions =
            plan.runs.iter().chain(marks.iter().copied()).map(|kind| kind.outcome.action).collect();
        let keywords = plan.runs.iter().find_map(|kind| kind.outcome.keywords);
        let finish = exits.keyword_or_any(keywords, actions, tables);
        let all_sets = || self.modes.iter().map(|other| other.as_ref()?.run_sets.as_ref());
        let claim = all_sets().flatten().any(|other| other != sets).then(|| {
            let first = all_sets().position(|other| other == Some(sets)).map(number);
            quote!(__lexgen::claim_runs(__lexer, #first);)
        });
        let code = quote! {
            #claim
            #[inline(never)]
            fn __classify(__runs: &mut __lexgen::Runs, __bytes: &[__lexgen::u8], __pos: __lexgen::usize) -> __lexgen::bool {
                #sets.classify(__runs, __bytes, __pos)
            }
            match __lexgen::runs(__lexer).next(__bytes, __pos) {
                __lexgen::Ok(__run) => {
                    let (__first, __follower) = (#firsts[__run.first as __lexgen::usize], __run.follower);
                    (__start, __pos, __action) = (__run.start, __run.end, __first >> 16);
                    #gate
                    if __first & #followers[__follower as __lexgen::usize] as __lexgen::u32 == 0 #reprieves {
                        #finish
                    }
                    #(#others)*
                    __pos = __start;
                }
                __lexgen::Err(true) if __classify(__lexgen::runs(__lexer), __bytes, __pos) => continue 'next,
                __lexgen::Err(_) => {}
            }
        };
        gated(&plan.blank_gate, code, tables)
    }
}
