//! The direct code for each state. `control` arranges the states, and `tables` holds their data.
//!
//! `__start..__pos` is the text read so far. A match is written to `__best` and `__best_end` only
//! on leaving it for a state that might fail.

use std::collections::BTreeMap;

use lexgen_runtime::__private::build::{Looks, SKIP};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::control::{Nodes, lay_out};
use super::number;
use super::tables::{Tables, byte_pattern};
use crate::automaton::{Automaton, Bytes, Dfa, Outcome, Reader, Target, ranges};
use crate::grammar::Lexicon;

/// With more ranges than this, a state looks its byte up in a table rather than comparing it.
const MAX_COMPARED_RANGES: usize = 5;

const MAX_LIKELY_WAYS: usize = 3;
const MAX_SHORT_LOOP_BYTES: usize = 16;

type Jump<'j, N> = &'j mut dyn FnMut(&mut N, usize) -> TokenStream;

pub fn scan<'a>(
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    tables: &mut Tables<'a>,
) -> TokenStream {
    let mut modes: Vec<TokenStream> = (automaton.entries[..lexicon.mode_count()].iter())
        .enumerate()
        .map(|(mode, dfa)| match dfa {
            Some(dfa) => Scanner::new(lexicon, automaton, dfa, tables).code(mode == 0),
            None => quote!(__lexgen::Scan::defer(__pos, __pos)),
        })
        .collect();
    let last = modes.pop();
    let numbers = (0..modes.len()).map(number);
    let body = if modes.is_empty() {
        quote!(#last)
    } else {
        quote!(match __mode { #(#numbers => { #modes })* _ => { #last } })
    };
    quote!(let __len = __bytes.len(); #body)
}

/// Its nodes are the states, then the root, the rewind, and one for each outcome.
struct Scanner<'a, 't> {
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    dfa: &'a Dfa,
    tables: &'t mut Tables<'a>,
    outcomes: Vec<Outcome>,
    /// The outcomes that are ever written to `__best`.
    remembered: Vec<usize>,
    /// For each state, whether it can be reached after a match.
    follows_match: Vec<bool>,
    /// The bytes that are skipped before the start state is reached.
    never_first: Bytes,
}

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    /// The byte is a whole character.
    Narrow(Target),
    /// The byte ends a token, whose action a table gives.
    LastByte,
    /// It begins a wide character, and all of those lead here.
    Wide(Target),
    /// It begins a wide character that must be looked up.
    Lookup,
}

const FAIL: Way = Way::Narrow(Target::Dead);

impl<'a, 't> Scanner<'a, 't> {
    fn new(
        lexicon: &'a Lexicon<'a>,
        automaton: &'a Automaton,
        dfa: &'a Dfa,
        tables: &'t mut Tables<'a>,
    ) -> Self {
        let follows_match = vec![false; dfa.states.len()];
        let mut scanner = Self {
            lexicon,
            automaton,
            dfa,
            tables,
            outcomes: Vec::new(),
            remembered: Vec::new(),
            follows_match,
            never_first: [false; 256],
        };
        let mut pending = Vec::new();
        for (index, state) in dfa.states.iter().enumerate() {
            let is_remembered = !state.label.guarded.is_empty()
                || state.edges.iter().any(|&edge| scanner.might_fail(edge));
            for outcome in state.label.guarded.iter().map(|own| own.1).chain(state.label.matched) {
                if !scanner.outcomes.contains(&outcome) {
                    scanner.outcomes.push(outcome);
                }
                let own = scanner.index_of(outcome);
                if is_remembered && !scanner.remembered.contains(&own) {
                    scanner.remembered.push(own);
                }
                pending.push(index);
            }
        }
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut scanner.follows_match[state], true) {
                pending.extend(dfa.states[state].edges.iter().filter_map(|edge| edge.state()));
            }
        }
        scanner
    }

    /// The lexer remembers the runs of one table, so only the first mode has one.
    fn code(mut self, is_first_mode: bool) -> TokenStream {
        let reader = self.reader();
        let runs = is_first_mode.then(|| self.tables.runs(&reader.plan()?)).flatten();
        let skipped = reader.skipped_bytes();
        let shortcut = match runs {
            Some(runs) => quote! {
                match #runs.next(__runs, __bytes, __pos) {
                    __lexgen::Ok((__action, __start, __end)) => return __lexgen::Scan::token(__action, __start, __end),
                    __lexgen::Err(__start) => __pos = __start,
                }
            },
            None if skipped.contains(&true) => {
                self.never_first = skipped;
                let blanks = self.tables.byte_set(&skipped);
                // Marks often follow a token directly, so they are tried before the blanks too.
                let has_marks =
                    self.dfa.start_count() == 1 && self.ways(0).contains(&Way::LastByte);
                let mark = has_marks
                    .then(|| self.last_byte(0))
                    .map(|mark| quote!(if __pos < __len { let __start = __pos; #mark }));
                quote!(#mark __pos = #blanks.skip_short::<2>(__bytes, __pos);)
            }
            None => TokenStream::new(),
        };
        let root = self.root_node();
        let body = lay_out(&mut self, root);
        quote! {
            'token: loop {
                #shortcut
                if __pos >= __len {
                    __lexgen::unlikely();
                    return __lexgen::Scan::END;
                }
                let __start = __pos;
                let (mut __best, mut __best_end, mut __next): (__lexgen::u32, __lexgen::usize, __lexgen::u32) = (0, __pos, 0);
                #body
            }
        }
    }

    fn reader(&self) -> Reader<'a> {
        Reader { grammar: &self.lexicon.grammar, automaton: self.automaton, dfa: self.dfa }
    }

    fn root_node(&self) -> usize {
        self.dfa.states.len()
    }

    fn rewind_node(&self) -> usize {
        self.root_node() + 1
    }

    fn index_of(&self, outcome: Outcome) -> usize {
        self.outcomes.iter().position(|&own| own == outcome).unwrap_or_default()
    }

    /// Whether going to `target` could end with the match before it.
    fn might_fail(&self, target: Target) -> bool {
        matches!(target, Target::State(next) if self.dfa.states[next].label.matched.is_none())
    }

    /// The outcome of a state that only ends a token.
    fn final_outcome(&self, target: Target) -> Option<Outcome> {
        let Target::State(state) = target else { return None };
        let state = &self.dfa.states[state];
        state.label.matched.filter(|_| {
            state.label.guarded.is_empty() && state.edges.iter().all(|&edge| edge == Target::Dead)
        })
    }

    fn root(&mut self, jump: Jump<'_, Self>) -> TokenStream {
        let starts = &self.dfa.states[..self.dfa.start_count()];
        if starts.len() == 1 {
            return jump(self, 0);
        }
        // Anchors are looked at only before a byte for which they make a difference.
        let columns = &self.automaton.columns;
        let differs = |column: usize| {
            starts.iter().any(|start| start.edges[column] != starts[0].edges[column])
        };
        let wide_differs = (columns.narrow_count..columns.classes.len()).any(differs);
        let matters: [u8; 256] = std::array::from_fn(|byte| {
            columns.by_byte.get(byte).map_or(wide_differs, |&own| differs(own)).into()
        });
        let matters = Literal::byte_string(&matters);
        let conditions = self
            .dfa
            .conditions
            .iter()
            .enumerate()
            .map(|(bit, &looks)| (number(bit), self.looks_hold(looks, quote!(__start))));
        let bits: Vec<TokenStream> =
            conditions.map(|(bit, holds)| quote!((#holds as __lexgen::u32) << #bit)).collect();
        let (numbers, others): (Vec<_>, Vec<_>) =
            (1..starts.len()).map(|start| (number(start), jump(self, start))).unzip();
        let first = jump(self, 0);
        quote! {
            if #matters[__bytes[__pos] as __lexgen::usize] != 0 {
                match #(#bits)|* { #(#numbers => { #others })* _ => {} }
            }
            #first
        }
    }

    fn looks_hold(&mut self, looks: Looks, at: TokenStream) -> TokenStream {
        let (bits, word) = (number(looks.0), self.tables.word(looks));
        quote!(__lexgen::Looks(#bits).hold(__bytes, #at, #word))
    }

    fn state(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let mut ways = self.ways(index);
        if index < self.dfa.start_count() {
            (0..256).filter(|&byte| self.never_first[byte]).for_each(|byte| ways[byte] = FAIL);
        }
        let own = Target::State(index);
        let loops: Bytes = std::array::from_fn(|byte| {
            [Way::Narrow(own), Way::Wide(own)].contains(&ways[byte])
                && self.may_pass_guards(index, byte)
        });
        let scan = loops.contains(&true).then(|| self.scan_loop(index, &loops));
        ways.iter_mut().zip(loops).filter(|(_, loops)| *loops).for_each(|(way, _)| *way = FAIL);

        let wide_scan = (ways[0x80] == Way::Lookup && self.loops_on_wide(index))
            .then(|| self.scan_wide(index, &loops));
        let guards = self.guards(index);
        let dispatch = self.dispatch(index, &ways, jump);
        let dispatch = if index < self.dfa.start_count() || dispatch.is_empty() {
            dispatch
        } else {
            quote!(if __pos < __len { #dispatch } else { __lexgen::unlikely(); })
        };
        let stop = self.stop(index, jump);
        quote!(#scan #wide_scan #guards #dispatch #stop)
    }

    /// A loop on few bytes at the start of a token, such as a number's, tends to end at once.
    fn scan_loop(&mut self, index: usize, loops: &Bytes) -> TokenStream {
        let is_few = loops.iter().filter(|&&member| member).count() <= MAX_SHORT_LOOP_BYTES;
        let set = self.tables.byte_set(loops);
        match is_few && self.dfa.states[0].edges.contains(&Target::State(index)) {
            true => quote!(__pos = #set.skip_short::<3>(__bytes, __pos);),
            false => {
                let closer = self.reader().closer(index).map(|pair| Literal::byte_string(&pair));
                let leap = closer
                    .map(|pair| quote!(__pos = __lexgen::skip_to_pair(*#pair, __bytes, __pos);));
                quote!(#leap __pos = #set.skip(__bytes, __pos);)
            }
        }
    }

    fn loops_on_wide(&self, index: usize) -> bool {
        let wide_edges = &self.dfa.states[index].edges[self.automaton.columns.narrow_count..];
        wide_edges.contains(&Target::State(index)) && self.may_pass_guards(index, 0x80)
    }

    /// Where one wide character comes, more will, so the rest of the loop goes without vectors.
    fn scan_wide(&mut self, index: usize, loops: &Bytes) -> TokenStream {
        let wide_edges = &self.dfa.states[index].edges[self.automaton.columns.narrow_count..];
        let classes: Vec<u8> =
            wide_edges.iter().map(|&edge| u8::from(edge == Target::State(index))).collect();
        let (ascii, classes) =
            (Literal::byte_string(&loops.map(u8::from)[..0x80]), Literal::byte_string(&classes));
        let wide = self.tables.wide_classes();
        quote! {
            if __pos < __len && __bytes[__pos] >= 0x80 {
                __pos = #wide.skip(#ascii, #classes, __bytes, __pos);
            }
        }
    }

    /// Whether a loop may run over `byte` without asking the state's guards: a longer match is
    /// certain, or the byte itself turns them all down.
    fn may_pass_guards(&self, index: usize, byte: usize) -> bool {
        let label = &self.dfa.states[index].label;
        label.matched.is_some() || self.automaton.refuses_guards(&self.lexicon.grammar, label, byte)
    }

    fn ways(&self, index: usize) -> [Way; 256] {
        let (columns, edges) = (&self.automaton.columns, &self.dfa.states[index].edges);
        let wide = match &edges[columns.narrow_count..] {
            [first, rest @ ..] if rest.iter().any(|edge| edge != first) => {
                if columns.fits_a_table() { Way::Lookup } else { Way::Wide(Target::Defer) }
            }
            [] | [Target::Dead, ..] => FAIL,
            [first, ..] => Way::Wide(*first),
        };
        let ways: [Way; 256] = std::array::from_fn(|byte| {
            columns.by_byte.get(byte).map_or(wide, |&column| Way::Narrow(edges[column]))
        });
        // One arm for all that end a token leaves the branch predictor less to get wrong.
        let mut ending: Vec<Way> =
            ways.iter().copied().filter(|&way| self.last_byte_action(way).is_some()).collect();
        ending.sort_unstable();
        ending.dedup();
        ways.map(|way| if ending.len() > 2 && ending.contains(&way) { Way::LastByte } else { way })
    }

    fn last_byte_action(&self, way: Way) -> Option<u8> {
        let Way::Narrow(target) = way else { return None };
        let outcome = self.final_outcome(target).filter(|own| own.keywords.is_none())?;
        (outcome.action < self.lexicon.definition.variants.len() as u32)
            .then(|| u8::try_from(outcome.action).ok().filter(|&own| own < u8::MAX))?
    }

    fn dispatch(&mut self, index: usize, ways: &[Way; 256], jump: Jump<'_, Self>) -> TokenStream {
        let mut groups: BTreeMap<Way, Bytes> = BTreeMap::new();
        for (byte, &way) in ways.iter().enumerate().filter(|(_, way)| **way != FAIL) {
            groups.entry(way).or_insert([false; 256])[byte] = true;
        }
        let last_byte =
            groups.remove(&Way::LastByte).map(|_| self.follow(index, Way::LastByte, jump));
        let likely = self.likely_ways(index, &groups);
        let likely: Vec<TokenStream> = likely
            .into_iter()
            .filter_map(|way| {
                let (pattern, body) =
                    (byte_pattern(&groups.remove(&way)?), self.follow(index, way, jump));
                Some(quote!(if let #pattern = __bytes[__pos] { #body }))
            })
            .collect();
        let others = self.choose(index, ways, &groups, jump);
        quote!(#last_byte #(#likely)* #others)
    }

    /// The first bytes of long tokens, such as strings and signed numbers, if there are few. A
    /// compare finds them sooner than a jump through a table.
    fn likely_ways(&self, index: usize, groups: &BTreeMap<Way, Bytes>) -> Vec<Way> {
        let states = &self.dfa.states;
        let is_first_loop = |state: usize| {
            [0, state].iter().all(|&from| states[from].edges.contains(&Target::State(state)))
        };
        let leads_to_loop = |way: &Way| match *way {
            Way::Narrow(Target::State(next)) => {
                states[next].edges.iter().filter_map(|edge| edge.state()).any(is_first_loop)
            }
            _ => false,
        };
        let likely: Vec<Way> =
            groups.keys().copied().filter(|way| index == 0 && leads_to_loop(way)).collect();
        if likely.len() <= MAX_LIKELY_WAYS { likely } else { Vec::new() }
    }

    fn choose(
        &mut self,
        index: usize,
        ways: &[Way; 256],
        groups: &BTreeMap<Way, Bytes>,
        jump: Jump<'_, Self>,
    ) -> TokenStream {
        if groups.is_empty() {
            return TokenStream::new();
        }
        let bodies: Vec<TokenStream> =
            groups.keys().map(|&way| self.follow(index, way, jump)).collect();
        if groups.values().map(|bytes| ranges(bytes).len()).sum::<usize>() <= MAX_COMPARED_RANGES
            || groups.len() > 255
        {
            let patterns = groups.values().map(byte_pattern);
            return quote!(match __bytes[__pos] { #(#patterns => { #bodies })* _ => {} });
        }
        let arm_of =
            |way: Way| groups.keys().position(|&own| own == way).map_or(0, |arm| arm as u8 + 1);
        let (table, arms) =
            (Literal::byte_string(&ways.map(arm_of)), (1..=bodies.len()).map(number));
        quote!(match #table[__bytes[__pos] as __lexgen::usize] { #(#arms => { #bodies })* _ => {} })
    }

    fn follow(&mut self, index: usize, way: Way, jump: Jump<'_, Self>) -> TokenStream {
        match way {
            Way::Narrow(target) => self.go(index, target, quote!(__pos += 1;), jump),
            Way::Wide(target) => {
                self.go(index, target, quote!(__pos += __lexgen::char_width(__bytes[__pos]);), jump)
            }
            Way::Lookup => self.look_up(index, jump),
            Way::LastByte => self.last_byte(index),
        }
    }

    /// Returns the token that the next byte ends, if it ends one.
    fn last_byte(&self, index: usize) -> TokenStream {
        let (columns, edges) = (&self.automaton.columns, &self.dfa.states[index].edges);
        let action =
            |byte: usize| self.last_byte_action(Way::Narrow(edges[*columns.by_byte.get(byte)?]));
        let actions = Literal::byte_string(&std::array::from_fn::<u8, 256, _>(|byte| {
            action(byte).unwrap_or(u8::MAX)
        }));
        quote! {
            let __action = #actions[__bytes[__pos] as __lexgen::usize];
            if __action != 255 {
                return __lexgen::Scan::token(__action as __lexgen::u32, __start, __pos + 1);
            }
        }
    }

    fn look_up(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let state = &self.dfa.states[index];
        let edges = &state.edges[self.automaton.columns.narrow_count..];
        let wide = self.tables.wide_classes();
        let mut groups: BTreeMap<Target, Vec<Literal>> = BTreeMap::new();
        for (class, &target) in
            edges.iter().enumerate().filter(|(_, target)| **target != Target::Dead)
        {
            groups.entry(target).or_default().push(number(class));
        }
        if self.loops_on_wide(index) {
            groups.remove(&Target::State(index));
        }
        let bodies: Vec<TokenStream> = groups
            .keys()
            .map(|&target| self.go(index, target, quote!(__pos = __end;), jump))
            .collect();
        let classes = groups.values();
        if groups.is_empty() {
            return TokenStream::new();
        }
        quote! {
            let (__class, __end) = #wide.at(__bytes, __pos);
            match __class { #(#(#classes)|* => { #bodies })* _ => {} }
        }
    }

    fn go(
        &mut self,
        from: usize,
        target: Target,
        advance: TokenStream,
        jump: Jump<'_, Self>,
    ) -> TokenStream {
        let Target::State(next) = target else {
            return quote!(return __lexgen::Scan::defer(__start, __pos););
        };
        let label = &self.dfa.states[from].label;
        let leaving = label
            .matched
            .filter(|_| label.guarded.is_empty() && self.might_fail(target))
            .map(|own| self.remember(own));
        let then = match self.final_outcome(target) {
            Some(outcome) => self.finish(outcome, jump),
            None => jump(self, next),
        };
        quote!(#leaving #advance #then)
    }

    fn remember(&self, outcome: Outcome) -> TokenStream {
        let best = number(self.index_of(outcome) + 1);
        quote!(__best = #best; __best_end = __pos;)
    }

    /// Remembers the best match that the guards allow here.
    fn guards(&mut self, index: usize) -> TokenStream {
        let label = &self.dfa.states[index].label;
        if label.guarded.is_empty() {
            return TokenStream::new();
        }
        let mut arms = Vec::new();
        for &(arm, outcome) in &label.guarded {
            let arm = &self.lexicon.grammar.arms[arm as usize];
            let mut tests = Vec::from_iter(
                (arm.after != Looks::NONE).then(|| self.looks_hold(arm.after, quote!(__pos))),
            );
            for &(entry, negated) in &arm.lookaheads {
                let answer = self.tables.lookahead(entry).map_or_else(
                    || quote!(__lexgen::None::<__lexgen::bool>),
                    |own| quote!(#own.matches_at(__bytes, __pos)),
                );
                tests.push(quote!((match #answer {
                    __lexgen::Some(__found) => __found != #negated,
                    __lexgen::None => return __lexgen::Scan::defer(__start, __pos),
                })));
            }
            let remember = self.remember(outcome);
            arms.push(quote!(() if #(#tests)&&* => { #remember }));
        }
        let otherwise = label.matched.map(|own| self.remember(own));
        quote!(match () { #(#arms)* () => { #otherwise } })
    }

    /// What happens when the next character leads nowhere.
    fn stop(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let label = &self.dfa.states[index].label;
        if let Some(outcome) = label.matched.filter(|_| label.guarded.is_empty()) {
            return self.finish(outcome, jump);
        }
        let rewind = self.follows_match[index].then(|| jump(self, self.rewind_node()));
        let Some(rule) = label.error else { return quote!(#rewind) };
        let rule =
            rule.map(number).map_or_else(|| quote!(__lexgen::Scan::NO_RULE), |rule| quote!(#rule));
        let rewind = rewind.map(|rewind| quote!(if __best != 0 { #rewind }));
        quote!(#rewind __lexgen::unlikely(); return __lexgen::Scan::unmatched(#rule, __start, __pos);)
    }

    fn rewind(&mut self, jump: Jump<'_, Self>) -> TokenStream {
        let mut arms = Vec::new();
        for (position, index) in self.remembered.clone().into_iter().enumerate() {
            let (best, code) = (number(index + 1), self.finish(self.outcomes[index], jump));
            arms.push(if position + 1 < self.remembered.len() {
                quote!(#best => { #code })
            } else {
                quote!(_ => { #code })
            });
        }
        quote! {
            if __lexgen::is_long_rewind(__pos, __best_end) {
                return __lexgen::Scan::defer(__start, __best_end);
            }
            __pos = __best_end;
            match __best { #(#arms)* }
        }
    }

    fn finish(&mut self, outcome: Outcome, jump: Jump<'_, Self>) -> TokenStream {
        let action = number(outcome.action);
        match outcome {
            Outcome { keywords: Some(_), .. } => {
                jump(self, self.rewind_node() + 1 + self.index_of(outcome))
            }
            Outcome { action: SKIP, .. } => quote!(continue 'token;),
            _ => quote!(return __lexgen::Scan::token(#action, __start, __pos);),
        }
    }

    fn keyword_or_host(&mut self, outcome: Outcome) -> TokenStream {
        let (table, host) =
            (outcome.keywords.map(|table| self.tables.keywords(table)), number(outcome.action));
        quote!(return __lexgen::Scan::token(#table.action(__bytes, __start, __pos, #host), __start, __pos);)
    }
}

impl Nodes for Scanner<'_, '_> {
    fn write(&mut self, node: usize, jump: Jump<'_, Self>) -> TokenStream {
        match node.checked_sub(self.root_node()) {
            None => self.state(node, jump),
            Some(0) => self.root(jump),
            Some(1) => self.rewind(jump),
            Some(after) => self.keyword_or_host(self.outcomes[after - 2]),
        }
    }
}
