//! Choosing a state's edge by the next byte.

use lexgen_core::expansion::Deferral;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Jump, Scanner, defer};
use crate::automaton::{Bytes, Cause, Target, ranges};
use crate::emit::number;
use crate::emit::tables::byte_pattern;
use crate::ordered::{Map, sort};

/// With more ranges than this, a state looks its byte up in a table rather than comparing it.
const MAX_COMPARED_RANGES: usize = 5;
const MAX_LIKELY_WAYS: usize = 3;

/// Where a byte leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Way {
    /// The byte is a whole character.
    Narrow(Target),
    /// The byte ends a token, whose action a table gives.
    LastByte,
    /// It begins a wide character, and all of those lead here.
    Wide(Target),
    /// It begins a wide character that must be looked up.
    Lookup,
    /// It is of this column, and leads elsewhere if a `stop_before` pattern begins with it.
    Stop(usize),
}

pub(super) const FAIL: Way = Way::Narrow(Target::Dead);

impl Scanner<'_, '_> {
    /// The way of each byte, with no [`Way::LastByte`].
    pub(super) fn plain_ways(&self, index: usize) -> [Way; 256] {
        let (columns, edges) = (&self.automaton.columns, &self.states[index].edges);
        let wide = match columns.wide(edges) {
            _ if columns.needs_lookup(edges) => {
                if columns.fits_a_table() {
                    Way::Lookup
                } else {
                    Way::Wide(Target::Defer(Cause::Classes))
                }
            }
            [] | [Target::Dead, ..] => FAIL,
            [first, ..] => Way::Wide(*first),
        };
        let narrow = |&column: &usize| {
            columns.sure_edge(edges, column).map_or(Way::Stop(column), Way::Narrow)
        };
        std::array::from_fn(|byte| columns.by_byte.get(byte).map_or(wide, narrow))
    }

    pub(super) fn ways(&self, index: usize) -> [Way; 256] {
        let mut ways = self.plain_ways(index);
        if let Some(opener) = self.openers.iter().find(|opener| opener.start == index) {
            (0..256).filter(|&byte| opener.diverted[byte]).for_each(|byte| ways[byte] = FAIL);
        }
        // One arm for all that end a token leaves the branch predictor less to get wrong.
        let mut ending: Vec<Way> =
            ways.iter().copied().filter(|&way| self.last_byte_action(way).is_some()).collect();
        sort(&mut ending);
        ending.dedup();
        ways.map(|way| if ending.len() > 2 && ending.contains(&way) { Way::LastByte } else { way })
    }

    /// Where each class of wide characters leads, unless that depends on a stop.
    pub(super) fn wide_edges(&self, index: usize) -> Vec<Option<Target>> {
        let (columns, edges) = (&self.automaton.columns, &self.states[index].edges);
        (columns.narrow_count..columns.stops.len())
            .map(|column| columns.sure_edge(edges, column))
            .collect()
    }

    fn last_byte_action(&self, way: Way) -> Option<u8> {
        let Way::Narrow(target) = way else { return None };
        let outcome = self.final_outcome(target).filter(|outcome| outcome.keywords.is_none())?;
        let action = u8::try_from(outcome.action).ok()?;
        (action < u8::MAX).then_some(action)
    }

    pub(super) fn dispatch(
        &mut self,
        index: usize,
        ways: &[Way; 256],
        jump: Jump<'_, Self>,
    ) -> TokenStream {
        let mut groups: Map<Way, Bytes> = Map::new();
        for (byte, &way) in ways.iter().enumerate().filter(|(_, way)| **way != FAIL) {
            groups.get_or(way, [false; 256])[byte] = true;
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
    fn likely_ways(&self, index: usize, groups: &Map<Way, Bytes>) -> Vec<Way> {
        let states = self.states;
        let is_first_loop = |state: usize| {
            [index, state].iter().all(|&from| states[from].edges.contains(&Target::State(state)))
        };
        let leads_to_loop = |way: &Way| match *way {
            Way::Narrow(Target::State(next)) => {
                states[next].edges.iter().filter_map(|edge| edge.state()).any(is_first_loop)
            }
            _ => false,
        };
        let likely: Vec<Way> = groups
            .keys()
            .copied()
            .filter(|way| index < self.start_count && leads_to_loop(way))
            .collect();
        if likely.len() <= MAX_LIKELY_WAYS { likely } else { Vec::new() }
    }

    fn choose(
        &mut self,
        index: usize,
        ways: &[Way; 256],
        groups: &Map<Way, Bytes>,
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
            |way: Way| groups.keys().position(|&known| known == way).map_or(0, |arm| arm as u8 + 1);
        let (table, arms) =
            (Literal::byte_string(&ways.map(arm_of)), (1..=bodies.len()).map(number));
        quote!(match #table[__bytes[__pos] as __lexgen::usize] { #(#arms => { #bodies })* _ => {} })
    }

    pub(super) fn follow(&mut self, index: usize, way: Way, jump: Jump<'_, Self>) -> TokenStream {
        match way {
            Way::Narrow(target) => self.go(index, target, quote!(__pos += 1;), jump),
            Way::Wide(target) => {
                self.go(index, target, quote!(__pos += __lexgen::char_width(__bytes[__pos]);), jump)
            }
            Way::Stop(column) => self.stop_or_go(index, column, &quote!(__pos += 1;), jump),
            Way::Lookup => self.look_up(index, jump),
            Way::LastByte => self.last_byte(index),
        }
    }

    /// Returns the token that the next byte ends, if it ends one.
    fn last_byte(&self, index: usize) -> TokenStream {
        let (columns, edges) = (&self.automaton.columns, &self.states[index].edges);
        let action = |byte: usize| {
            self.last_byte_action(Way::Narrow(
                columns.sure_edge(edges, *columns.by_byte.get(byte)?)?,
            ))
        };
        let actions = Literal::byte_string(&std::array::from_fn::<u8, 256, _>(|byte| {
            action(byte).unwrap_or(u8::MAX)
        }));
        let leave = super::matches::found(quote!(__action));
        quote! {
            let __action = #actions[__bytes[__pos] as __lexgen::usize] as __lexgen::u32;
            if __action != 255 {
                __pos += 1;
                #leave
            }
        }
    }

    /// Asks each pattern that makes a difference. It falls through if the byte then leads nowhere.
    fn stop_or_go(
        &mut self,
        index: usize,
        column: usize,
        advance: &TokenStream,
        jump: Jump<'_, Self>,
    ) -> TokenStream {
        let (stops, edges) = (&self.automaton.columns.stops[column], &self.states[index].edges);
        let mut entries = stops.entries.clone();
        entries.retain(|entry| self.states[index].label.stops.contains(entry));
        let target = |set: usize| edges[stops.columns[set]];
        let sets = 0..stops.columns.len();
        let matters = |&bit: &usize| sets.clone().any(|set| target(set) != target(set ^ 1 << bit));
        let asked: Vec<usize> = (0..entries.len()).filter(matters).collect();
        let unasked = !asked.iter().fold(0, |bits, bit| bits | 1 << bit);
        let mut groups: Map<Target, Vec<Literal>> = Map::new();
        for set in sets.clone().filter(|&set| set & unasked == 0 && target(set) != Target::Dead) {
            groups.get_or_default(target(set)).push(number(set));
        }
        let bits = asked.iter().map(|&bit| {
            let (matches, bit) = (self.stops_here(entries[bit] as usize), number(bit));
            quote!((#matches as __lexgen::u32) << #bit)
        });
        let bits: Vec<TokenStream> = bits.collect();
        let bodies: Vec<TokenStream> =
            groups.keys().map(|&target| self.go(index, target, advance.clone(), jump)).collect();
        let (sets, check) = (groups.values(), self.defer_near_end());
        quote!(#check match #(#bits)|* { #(#(#sets)|* => { #bodies })* _ => {} })
    }

    fn look_up(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let edges = self.wide_edges(index);
        let wide = self.tables.wide_classes();
        let first_wide = self.automaton.columns.narrow_count;
        let mut groups: Map<Way, Vec<Literal>> = Map::new();
        for (class, &edge) in
            edges.iter().enumerate().filter(|(_, edge)| **edge != Some(Target::Dead))
        {
            let way = edge.map_or(Way::Stop(first_wide + class), Way::Wide);
            groups.get_or_default(way).push(number(class));
        }
        if self.loops_on_wide(index) {
            groups.remove(&Way::Wide(Target::State(index)));
        }
        let advance = quote!(__pos = __end;);
        let body = |way: &Way| match *way {
            Way::Stop(column) => self.stop_or_go(index, column, &advance, jump),
            Way::Wide(target) => self.go(index, target, advance.clone(), jump),
            _ => TokenStream::new(),
        };
        let bodies: Vec<TokenStream> = groups.keys().map(body).collect();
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
            let is_keyword = target == Target::Defer(Cause::Keyword);
            return defer(if is_keyword { Deferral::Keyword } else { Deferral::State });
        };
        let label = &self.states[from].label;
        let leaving = label
            .matched
            .filter(|_| label.guarded.is_empty() && self.might_fail(target))
            .map(|outcome| self.remember(outcome));
        let then = match self.final_outcome(target) {
            Some(outcome) => self.finish(outcome, jump),
            None => jump(self, next),
        };
        quote!(#leaving #advance #then)
    }
}
