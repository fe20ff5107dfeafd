//! The ways out of the scanner, which every mode shares.
//!
//! Each is a labelled block that the scanner breaks out of. So an action runs where its match
//! ends, with no second jump on its number, and its code is written once.

use std::cell::RefCell;
use std::collections::BTreeSet;

use lexgen_runtime::__private::build::SKIP;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use crate::automaton::{Automaton, Outcome};
use crate::emit::actions::plain_token;
use crate::emit::number;
use crate::emit::tables::Tables;
use crate::grammar::Lexicon;

/// More would cost build time and, in a debug build, stack. The rest are called by number.
const MAX_INLINE_ACTIONS: usize = 32;

/// From the innermost block outward.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    /// `__action` is a variant without fields.
    Plain,
    Skip,
    Inline(u32),
    /// `__action` is any other.
    ByNumber,
}

/// The generated method that a match ends in.
#[derive(Clone, Copy)]
pub enum Place {
    /// `__next`, which leaves anything difficult to `__scan`.
    Front,
    Scan,
}

pub struct Exits<'a> {
    lexicon: &'a Lexicon<'a>,
    automaton: &'a Automaton,
    /// The actions with an exit of their own: those whose matches are nearest a start.
    pub inline: Vec<u32>,
    /// Only these are written, since unreachable code raises a warning.
    used: RefCell<BTreeSet<Exit>>,
}

impl<'a> Exits<'a> {
    pub fn new(lexicon: &'a Lexicon<'a>, automaton: &'a Automaton) -> Self {
        let modes = &automaton.entries[..lexicon.mode_count()];
        let mut exits = Self { lexicon, automaton, inline: Vec::new(), used: RefCell::default() };
        let mut states: Vec<_> =
            modes.iter().flatten().flat_map(|dfa| dfa.states.iter().enumerate()).collect();
        // A state that loops is a name, a number or the like, and those are the commonest.
        states.sort_by_key(|&(index, state)| {
            (!state.edges.iter().any(|edge| edge.state() == Some(index)), index)
        });
        for (_, state) in states {
            for outcome in
                state.label.guarded.iter().map(|guarded| guarded.1).chain(state.label.matched)
            {
                let action = outcome.action;
                let is_new =
                    action != SKIP && !exits.is_plain(action) && !exits.inline.contains(&action);
                if is_new && exits.inline.len() < MAX_INLINE_ACTIONS {
                    exits.inline.push(action);
                }
            }
        }
        exits
    }

    /// Whether `action` gives a variant without fields and does nothing else.
    pub fn is_plain(&self, action: u32) -> bool {
        (action as usize) < self.lexicon.definition.variants.len()
    }

    /// Ends the match `__start..__pos`.
    pub fn leave(&self, exit: Exit) -> TokenStream {
        self.used.borrow_mut().insert(exit);
        let label = label(exit);
        quote!(break #label;)
    }

    /// Ends the match with `action`.
    pub fn take(&self, action: u32) -> TokenStream {
        if action == SKIP {
            return if crate::emit::toggle("loop") {
                quote!(continue 'token;)
            } else {
                self.leave(Exit::Skip)
            };
        }
        if self.inline.contains(&action) {
            return self.leave(Exit::Inline(action));
        }
        let (id, leave) = (number(action), self.take_any(&[action]));
        quote!(__action = #id; #leave)
    }

    /// Ends a match that may be a keyword.
    pub fn keyword_or_host(
        &self,
        outcome: Outcome,
        place: Place,
        tables: &mut Tables<'_>,
    ) -> TokenStream {
        let Some(index) = outcome.keywords else { return self.take(outcome.action) };
        let (table, host) = (tables.keywords(index), number(outcome.action));
        let keywords = &self.automaton.keyword_tables[index].keywords;
        let mut actions: Vec<u32> = keywords.iter().map(|keyword| keyword.action).collect();
        let lookup = if self.is_plain(outcome.action) && !crate::emit::toggle("kwbranch") {
            actions.push(outcome.action);
            quote!(#table.select(__bytes, __start, __pos, #host))
        } else {
            quote!(#table.find(__bytes, __start, __pos))
        };
        let (keyword, take_host) = (self.take_any(&actions), self.take(outcome.action));
        let unsure = match place {
            Place::Front => {
                quote!(break 'call __lexgen::Lexgen::__scan(__lexer, __start, __outer);)
            }
            Place::Scan => quote! {
                __action = #table.exact_action(__bytes, __start, __pos, #host);
                if __action != #host { #keyword }
            },
        };
        quote! {
            match #lookup {
                __lexgen::Lookup::Keyword(__keyword) => { __action = __keyword; #keyword }
                __lexgen::Lookup::Host => {}
                __lexgen::Lookup::Unsure => { #unsure }
            }
            #take_host
        }
    }

    /// Ends the match with `__action`, which is one of `actions`.
    pub fn take_any(&self, actions: &[u32]) -> TokenStream {
        match actions.iter().filter(|&&action| self.is_plain(action)).count() {
            0 => self.leave(Exit::ByNumber),
            all if all == actions.len() => self.leave(Exit::Plain),
            _ => {
                let first_listed = number(self.lexicon.definition.variants.len());
                let (plain, other) = (self.leave(Exit::Plain), self.leave(Exit::ByNumber));
                quote!(if __action < #first_listed { #plain } #other)
            }
        }
    }

    /// `scan`, which never falls through, with the exits that it uses around it.
    pub fn around(&self, place: Place, scan: TokenStream) -> TokenStream {
        let give = |token: TokenStream| match self.lexicon.conditions.is_empty() {
            true => quote!(__lexgen::Some(__lexgen::Ok(#token))),
            false => quote!(__lexgen::give(__lexer, #token)),
        };
        let given = give(quote!(__token));
        let leave = match place {
            Place::Front => quote!(break 'call),
            Place::Scan => quote!(return),
        };
        let conclude = |act: TokenStream| {
            quote!(match #act {
                __lexgen::Act::Emit(__token) => return #given,
                __lexgen::Act::Fail(__error) => return __lexgen::Some(__lexgen::Err(__error)),
                __lexgen::Act::Skip => #leave __lexgen::go_on(__lexer, __outer),
            })
        };
        let mut code = scan;
        for exit in self.used.take() {
            let act = match exit {
                Exit::Plain => {
                    // The span is stored between the match and its use, so that the optimiser makes
                    // the match a table of values and not of jumps.
                    let (label, token) = (label(exit), plain_token(self.lexicon));
                    code = quote!(#label: { #code } let __token = #token; __lexgen::take(__lexer, __start, __pos); return #given;);
                    continue;
                }
                Exit::Skip => quote!(#leave __lexgen::go_on(__lexer, __outer);),
                Exit::Inline(action) => {
                    let id = number(action);
                    conclude(quote!(__lexgen::Lexgen::__act_inline(#id, __lexer)))
                }
                Exit::ByNumber => conclude(quote!(__lexgen::Lexgen::__act(__action, __lexer))),
            };
            let label = label(exit);
            code = quote!(#label: { #code } __lexgen::take(__lexer, __start, __pos); #act);
        }
        quote! {
            let __bytes = __lexgen::bytes(__lexer);
            let __len = __bytes.len();
            let (mut __start, mut __action): (__lexgen::usize, __lexgen::u32) = (__pos, 0);
            #code
        }
    }
}

fn label(exit: Exit) -> Lifetime {
    let name = match exit {
        Exit::Plain => "'plain".to_owned(),
        Exit::Skip => "'skip".to_owned(),
        Exit::Inline(action) => format!("'action_{action}"),
        Exit::ByNumber => "'by_number".to_owned(),
    };
    Lifetime::new(&name, Span::call_site())
}
