//! What `__next` does with a match.
//!
//! Each way is a labelled block to break out of. So an action that is known where its match ends
//! needs no jump on its number, and its code is written once.

use std::collections::HashSet;

use lexgen_core::expansion::SKIP;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::automaton::{Automaton, Outcome};
use crate::emit::actions::plain_token;
use crate::emit::context::lists_of_action;
use crate::emit::number;
use crate::emit::tables::Tables;
use crate::grammar::Lexicon;
use crate::ordered::{Map, sort_by_key};

/// They are copied wherever a parser takes a token. The rest are called by number.
const MAX_INLINE_ACTIONS: usize = 16;

pub struct Exits<'a> {
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    /// The actions with an exit of their own: those whose matches are nearest a start.
    pub inline: Vec<u32>,
}

impl<'a> Exits<'a> {
    pub fn new(lexicon: &'a Lexicon<'a>, automaton: &'a Automaton) -> Self {
        let modes = &automaton.entries[..lexicon.mode_count()];
        let mut exits = Self { lexicon, automaton, inline: Vec::new() };
        // For each action: whether none of its states loops, the modes that lack it, and its first state.
        let mut ranks: Map<u32, (bool, usize, usize)> = Map::new();
        for dfa in modes.iter().flatten() {
            let mut seen = HashSet::new();
            for (index, state) in dfa.states.iter().enumerate() {
                let loops = state.edges.iter().any(|edge| edge.state() == Some(index));
                for Outcome { action, .. } in state.label.outcomes() {
                    let rank = ranks.get_or(action, (true, modes.len(), index));
                    let lacking = rank.1 - usize::from(seen.insert(action));
                    *rank = (rank.0 && !loops, lacking, rank.2.min(index));
                }
            }
        }
        let needs_exit = |&action: &u32| {
            ![SKIP, Outcome::UNSURE.action].contains(&action) && !exits.is_plain(action)
        };
        exits.inline = ranks.keys().copied().filter(needs_exit).collect();
        // A state that loops is a name, a number or the like, and those are the commonest.
        sort_by_key(&mut exits.inline, |action| ranks[action]);
        exits.inline.truncate(MAX_INLINE_ACTIONS);
        exits
    }

    /// Whether `action` gives a variant without fields and does nothing else.
    pub fn is_plain(&self, action: u32) -> bool {
        (action as usize) < self.lexicon.definition.variants.len()
    }

    /// Ends the match `__start..__pos` with `action`.
    fn take(&self, action: u32) -> TokenStream {
        if self.inline.contains(&action) {
            let label = label(action);
            return quote!(break #label;);
        }
        let (id, leave) = (number(action), self.take_any(&[action]));
        quote!(__action = #id; #leave)
    }

    /// Ends the match with `__action`, which is one of `actions`.
    pub fn take_any(&self, actions: &[u32]) -> TokenStream {
        match actions.iter().all(|&action| self.is_plain(action)) {
            true => quote!(break 'plain;),
            false => {
                let first_listed = number(self.lexicon.definition.variants.len());
                let plain = actions
                    .iter()
                    .any(|&action| self.is_plain(action))
                    .then(|| quote!(if __action < #first_listed { break 'plain; }));
                quote!(#plain __lexgen::take(__lexer, __start, __pos); break 'by_number;)
            }
        }
    }

    /// Ends a match that may be a keyword. If that is hard to tell, it is left to `__scan`.
    pub fn keyword_or_host(&self, outcome: Outcome, tables: &mut Tables<'_>) -> TokenStream {
        let Some(index) = outcome.keywords else { return self.take(outcome.action) };
        let (table, lexeme, host) =
            (tables.keywords(index), tables.lexeme(index), number(outcome.action));
        let keywords = &self.automaton.keyword_tables[index].keywords;
        let mut actions: Vec<u32> = keywords.iter().map(|keyword| keyword.action).collect();
        let lookup = if self.is_plain(outcome.action) {
            actions.push(outcome.action);
            quote!(#table.select(#lexeme, #host))
        } else {
            quote!(#table.find(#lexeme))
        };
        let (keyword, host) = (self.take_any(&actions), self.take(outcome.action));
        quote! {
            match #lookup {
                __lexgen::Lookup::Keyword(__keyword) => { __action = __keyword; #keyword }
                __lexgen::Lookup::Host => { #host }
                __lexgen::Lookup::Unsure => { __pos = __start; break 'front; }
            }
        }
    }

    /// Ends the match with `__action`, which is one of `actions`, unless it is in this table of
    /// keywords. It has no branch on which of them it is.
    pub fn keyword_or_any(
        &self,
        keywords: Option<usize>,
        mut actions: Vec<u32>,
        tables: &mut Tables<'_>,
    ) -> TokenStream {
        let Some(index) = keywords else { return self.take_any(&actions) };
        actions.extend(
            self.automaton.keyword_tables[index].keywords.iter().map(|keyword| keyword.action),
        );
        let (table, lexeme, take) =
            (tables.keywords(index), tables.lexeme(index), self.take_any(&actions));
        quote! {
            match #table.select(#lexeme, __action) {
                __lexgen::Lookup::Keyword(__keyword) => { __action = __keyword; #take }
                _ => { __pos = __start; break 'front; }
            }
        }
    }

    /// `step`, which falls through with `__action` and its span, and the exits around it.
    pub fn around(&self, step: TokenStream) -> TokenStream {
        let given = match self.lexicon.conditions.is_empty() {
            true => quote!(__lexgen::Some(__lexgen::Ok(__token))),
            false => quote!(__lexgen::give(__lexer, __token)),
        };
        let conclude = |act: TokenStream| {
            quote!(match #act {
                __lexgen::Act::Emit(__token) => return #given,
                __lexgen::Act::Fail(__error) => return __lexgen::Some(__lexgen::Err(__error)),
                __lexgen::Act::Skip => continue 'next,
            })
        };
        let (token, take) =
            (plain_token(self.lexicon), quote!(__lexgen::take(__lexer, __start, __pos);));
        let first_listed = number(self.lexicon.definition.variants.len());
        let if_plain =
            token.is_some().then(|| quote!(if __action < #first_listed { break 'plain; }));
        let ids = self.inline.iter().map(|&action| number(action));
        let labels = self.inline.iter().map(|&action| label(action));
        let unmatched = conclude(quote!(__lexgen::act_on_unmatched(__lexer)));
        let other = conclude(quote!(__lexgen::act(__action, __lexer)));
        let mut code = quote! {
            'by_number: { #step }
            #if_plain
            match __action {
                #(#ids => break #labels,)*
                __lexgen::SKIP => continue 'next,
                __lexgen::DONE => return __lexgen::None,
                __lexgen::UNMATCHED => #unmatched,
                _ => #other,
            }
        };
        if let Some(token) = token {
            // The lists come first, since a test of their index after the token's `match` can keep
            // that from becoming a table.
            let lists =
                (!self.lexicon.conditions.is_empty()).then(|| lists_of_action(self.lexicon));
            let (lists, given) = match lists {
                Some(lists) => (
                    Some(quote!(let __lists = #lists;)),
                    quote!(__lexgen::give_listed(__lexer, __token, __lists)),
                ),
                None => (None, given.clone()),
            };
            code = quote! {
                'plain: { #code }
                #take
                #lists
                let __token = #token;
                return #given;
            };
        }
        for &action in &self.inline {
            let (label, id) = (label(action), number(action));
            let act = conclude(quote!(__lexgen::Lexgen::__act_inline(#id, __lexer)));
            code = quote!(#label: { #code } #take #act);
        }
        code
    }
}

fn label(action: u32) -> Lifetime {
    Lifetime::new(&format!("'action_{action}"), Span::call_site())
}
