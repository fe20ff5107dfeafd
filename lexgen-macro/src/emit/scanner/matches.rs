//! Remembering a match, and ending a token or an attempt at one.

use lexgen_core::expansion::Deferral;
use lexgen_runtime::__private::build::{Looks, escape_of};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::conditions::choose;
use super::{Jump, Scanner, defer, escaped_to};
use crate::automaton::{Fork, Outcome};
use crate::emit::{closer, number, optional};

/// With more tests of anchors than this, each is a call, since the optimiser is slow to fold them.
const MAX_INLINE_ANCHORS: usize = 24;

impl Scanner<'_, '_> {
    pub(super) fn remember(&self, outcome: Outcome) -> TokenStream {
        let best = number(self.index_of(outcome) + 1);
        quote!(__best = #best; __best_end = __pos;)
    }

    /// Remembers the best match that the guards allow here.
    pub(super) fn guards(&mut self, index: usize) -> TokenStream {
        let label = &self.states[index].label;
        if label.guarded.is_empty() {
            return TokenStream::new();
        }
        let mut arms = Vec::new();
        for &(arm, outcome) in &label.guarded {
            let arm = &self.lexicon.grammar.arms[arm as usize];
            let mut tests =
                Vec::from_iter((arm.after != Looks::NONE).then(|| self.looks_hold(arm.after)));
            for &(entry, negated) in &arm.lookaheads {
                let matches = self.matches_ahead(entry);
                tests.push(quote!((#matches != #negated)));
            }
            let remember = self.remember(outcome);
            arms.push(quote!(() if #(#tests)&&* => { #remember }));
        }
        let otherwise = label.matched.map(|outcome| self.remember(outcome));
        let check = self.defer_near_end();
        quote!(#check match () { #(#arms)* () => { #otherwise } })
    }

    fn looks_hold(&mut self, looks: Looks) -> TokenStream {
        let (bits, word) = (number(looks.0), self.tables.word(looks));
        let hold =
            if self.anchor_count <= MAX_INLINE_ANCHORS { quote!(hold) } else { quote!(hold_any) };
        self.unless_open(
            reads_past_end(),
            quote!(__lexgen::Looks(#bits).#hold(__bytes, __pos, #word)),
        )
    }

    /// Whether the lookahead with this entry matches at `__pos`. It defers if that lies too far ahead.
    pub(super) fn matches_ahead(&mut self, entry: usize) -> TokenStream {
        if let Some(probe) = closer::probe(entry, self.tables) {
            let answer = match self.lexicon.texts.probes[&entry].is_guard {
                true => {
                    quote!(__lexgen::matches_whole(&#probe, &__bytes[__start..__pos], __lexgen::texts(__lexer)))
                }
                false => {
                    quote!(__lexgen::match_ahead(__lexer, &#probe, __pos, 0).map(|__end| __end.is_some()))
                }
            };
            return or_defer(answer, Deferral::Text);
        }
        let answer = match (self.tables.lookahead(entry), &self.automaton.entries[entry]) {
            (Some(table), Some(dfa)) if dfa.starts.count > 1 => {
                let fork = Fork::new(&Vec::from_iter(dfa.starts.by_holding.clone()));
                let numbers = fork.ways.keys().map(|&start| number(start).into_token_stream());
                let start = choose(&fork, &quote!(__pos), numbers.collect(), self.tables);
                let at_start = reads_past_end();
                let is_open = quote!(#at_start || #table.is_open(#start, __bytes, __pos, false));
                self.unless_open(is_open, quote!(#table.matches_from(#start, __bytes, __pos)))
            }
            (Some(table), _) => {
                let is_open = quote!(#table.is_open(0, __bytes, __pos, false));
                self.unless_open(is_open, quote!(#table.matches_at(__bytes, __pos)))
            }
            _ => quote!(__lexgen::None::<__lexgen::bool>),
        };
        or_defer(answer, Deferral::Lookahead)
    }

    /// Whether the stop with this entry begins at `__pos`, outside any escape.
    pub(super) fn stops_here(&mut self, stop: usize) -> TokenStream {
        let matches = self.matches_ahead(stop);
        let Some(entry) = escape_of(&self.lexicon.grammar.escapes, stop) else { return matches };
        let end = match (closer::probe(entry, self.tables), self.tables.lookahead(entry)) {
            (Some(probe), _) => {
                quote!(__lexgen::match_ahead(__lexer, &#probe, __pos, !0).map(|__end| __end.unwrap_or(__pos)))
            }
            (None, Some(table)) => {
                let is_open = quote!(#table.is_open(0, __bytes, __pos, true));
                self.unless_open(is_open, quote!(#table.escape_end(__bytes, __pos)))
            }
            (None, None) => quote!(__lexgen::None::<__lexgen::usize>),
        };
        let (end, escaped_to) = (or_defer(end, Deferral::Lookahead), escaped_to(entry));
        quote!((__pos >= #escaped_to && { #escaped_to = #end; #escaped_to == __pos } && #matches))
    }

    /// Defers if what lies ahead might be read to the end of partial input.
    pub(super) fn defer_near_end(&self) -> Option<TokenStream> {
        (!self.lexicon.definition.is_embedded).then(|| defer_near_end_if(None))
    }

    /// `value`, for a lexer that has no runtime to defer to. It waits for more of partial input just
    /// where the answer `is_open`.
    pub(super) fn unless_open(&self, is_open: TokenStream, value: TokenStream) -> TokenStream {
        if !self.lexicon.definition.is_embedded {
            return value;
        }
        let wait = defer_near_end_if(Some(is_open));
        quote!(({ #wait #value }))
    }

    /// What happens when the next character leads nowhere.
    pub(super) fn stop(&mut self, index: usize, jump: Jump<'_, Self>) -> TokenStream {
        let label = &self.states[index].label;
        if let Some(outcome) = label.matched.filter(|_| label.guarded.is_empty()) {
            return self.finish(outcome, jump);
        }
        let rewind = self.follows_match[index].then(|| jump(self, self.rewind_node()));
        let Some(rule) = label.error else { return quote!(#rewind) };
        let rule = optional(rule.map(number));
        let rewind = rewind.map(|rewind| quote!(if __best != 0 { #rewind }));
        quote!(#rewind return __lexgen::no_match(__lexer, #rule, __start, __pos);)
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
        let defer = defer(Deferral::StepBack);
        quote! {
            if __lexgen::is_long_rewind(__pos, __best_end) { #defer }
            __pos = __best_end;
            match __best { #(#arms)* }
        }
    }

    pub(super) fn finish(&mut self, outcome: Outcome, jump: Jump<'_, Self>) -> TokenStream {
        match outcome.keywords {
            Some(_) => jump(self, self.rewind_node() + 1 + self.index_of(outcome)),
            None if outcome == Outcome::UNSURE => defer(Deferral::Keyword),
            None => found(number(outcome.action)),
        }
    }

    pub(super) fn keyword_or_host(&mut self, outcome: Outcome) -> TokenStream {
        let host = number(outcome.action);
        let Some(index) = outcome.keywords else { return found(host) };
        let (table, lexeme) = (self.tables.keywords(index), self.tables.lexeme(index));
        let leave = found(quote!(__action));
        let unsure = self.automaton.keyword_tables[index].has_excepted().then(|| {
            let defer = defer(Deferral::Keyword);
            quote!(if __action == __lexgen::Keywords::UNSURE { #defer })
        });
        quote!(let __action = #table.action(#lexeme, #host); #unsure #leave)
    }
}

/// The value of the `Option` `answer`. If it has none, the token is deferred.
fn or_defer(answer: TokenStream, why: Deferral) -> TokenStream {
    let defer = defer(why);
    quote!((match #answer { __lexgen::Some(__found) => __found, __lexgen::None => { #defer } }))
}

/// Ends the scan with a match.
pub(super) fn found(action: impl ToTokens) -> TokenStream {
    quote!(return __lexgen::found(__lexer, #action, __start, __pos);)
}

/// Whether an anchor or a boundary at `__pos` needs more than there is.
pub(super) fn reads_past_end() -> TokenStream {
    quote!(__lexgen::Looks::reach(__bytes, __pos) > __len)
}

pub(super) fn defer_near_end_if(test: Option<TokenStream>) -> TokenStream {
    let (defer, test) = (defer(Deferral::PartialInput), test.into_iter());
    quote!(if __lexgen::is_near_end(__bytes, __pos) && __lexgen::is_partial(__lexer) #(&& (#test))* { #defer })
}
