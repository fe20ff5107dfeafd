//! Remembering a match, and ending a token or an attempt at one.

use lexgen_runtime::__private::build::Looks;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Jump, Scanner, defer, defer_near_partial_end};
use crate::automaton::Outcome;
use crate::emit::number;

impl Scanner<'_, '_> {
    pub(super) fn remember(&self, outcome: Outcome) -> TokenStream {
        let best = number(self.index_of(outcome) + 1);
        quote!(__best = #best; __best_end = __pos;)
    }

    /// Remembers the best match that the guards allow here.
    pub(super) fn guards(&mut self, index: usize) -> TokenStream {
        let label = &self.dfa.states[index].label;
        if label.guarded.is_empty() {
            return TokenStream::new();
        }
        let (mut arms, defer) = (Vec::new(), defer(quote!(__pos)));
        for &(arm, outcome) in &label.guarded {
            let arm = &self.lexicon.grammar.arms[arm as usize];
            let mut tests = Vec::from_iter(
                (arm.after != Looks::NONE).then(|| self.looks_hold(arm.after, quote!(__pos))),
            );
            for &(entry, negated) in &arm.lookaheads {
                let answer = self.tables.lookahead(entry).map_or_else(
                    || quote!(__lexgen::None::<__lexgen::bool>),
                    |table| quote!(#table.matches_at(__bytes, __pos)),
                );
                tests.push(quote!((match #answer {
                    __lexgen::Some(__found) => __found != #negated,
                    __lexgen::None => { #defer }
                })));
            }
            let remember = self.remember(outcome);
            arms.push(quote!(() if #(#tests)&&* => { #remember }));
        }
        let otherwise = label.matched.map(|outcome| self.remember(outcome));
        let wait = defer_near_partial_end();
        quote! {
            #wait
            match () { #(#arms)* () => { #otherwise } }
        }
    }

    /// What happens when the next character leads nowhere.
    pub(super) fn stop(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let label = &self.dfa.states[index].label;
        if let Some(outcome) = label.matched.filter(|_| label.guarded.is_empty()) {
            return self.finish(outcome, jump);
        }
        let rewind = self.follows_match[index].then(|| jump(self, self.rewind_node()));
        let Some(rule) = label.error else { return quote!(#rewind) };
        let rule =
            rule.map(number).map_or_else(|| quote!(__lexgen::Scan::NO_RULE), |rule| quote!(#rule));
        let rewind = rewind.map(|rewind| quote!(if __best != 0 { #rewind }));
        quote!(#rewind break 'leave __lexgen::Scan::unmatched(#rule, __start, __pos);)
    }

    pub(super) fn rewind(&mut self, jump: Jump<'_, Self>) -> TokenStream {
        let mut arms = Vec::new();
        for (position, index) in self.remembered.clone().into_iter().enumerate() {
            let (best, code) = (number(index + 1), self.finish(self.outcomes[index], jump));
            arms.push(if position + 1 < self.remembered.len() {
                quote!(#best => { #code })
            } else {
                quote!(_ => { #code })
            });
        }
        let defer = defer(quote!(__best_end));
        quote! {
            if __lexgen::is_long_rewind(__pos, __best_end) { #defer }
            __pos = __best_end;
            match __best { #(#arms)* }
        }
    }

    pub(super) fn finish(&mut self, outcome: Outcome, jump: Jump<'_, Self>) -> TokenStream {
        match outcome.keywords {
            Some(_) => jump(self, self.rewind_node() + 1 + self.index_of(outcome)),
            None => self.exits.take(outcome.action),
        }
    }

    /// Ends a match that is `start..end` of `bytes`, and may be a keyword.
    pub(super) fn keyword_or_host(&mut self, outcome: Outcome, place: TokenStream) -> TokenStream {
        let Some(index) = outcome.keywords else { return self.exits.take(outcome.action) };
        let (table, host) = (self.tables.keywords(index), number(outcome.action));
        let keywords = &self.automaton.keyword_tables[index].keywords;
        let mut actions: Vec<u32> = keywords.iter().map(|keyword| keyword.action).collect();
        if self.exits.is_plain(outcome.action) && !crate::emit::toggle("kwbranch") {
            actions.push(outcome.action);
            let either = self.exits.take_any(&actions);
            return quote!(__action = #table.action(#place, #host); #either);
        }
        let keyword = self.exits.take_any(&actions);
        let host = self.exits.take(outcome.action);
        quote!(if let __lexgen::Some(__keyword) = #table.find(#place) { __action = __keyword; #keyword } #host)
    }
}
