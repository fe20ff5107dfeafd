//! Callbacks that only drop their match, so that their blanks can be passed over like a plain skip's.

use proc_macro2::TokenStream;
use quote::quote;

use crate::attributes::Callback;
use crate::emit::number;
use crate::grammar::{Action, Lexicon};

/// If `action` seems to do nothing but drop its match, a constant expression that tells whether
/// it does. The macro sees only names, and the user may have a `skip` of their own.
pub fn skip_test(lexicon: &Lexicon<'_>, action: u32) -> Option<TokenStream> {
    let listed = (action as usize).checked_sub(lexicon.definition.variants.len())?;
    let &Action::Finish { rule, .. } = lexicon.actions.get(listed)? else { return None };
    let resolved = &lexicon.rules[rule];
    let Callback { tokens, allowed_lints, .. } = resolved.rule.callback.as_ref().filter(|_| {
        resolved.change.is_none() && resolved.closer.is_none() && !resolved.rule.continues_line
    })?;
    let words: Vec<String> = tokens.clone().into_iter().map(|token| token.to_string()).collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let is_path = |words: &[&str]| {
        words.iter().all(|word| {
            word.chars().all(|letter| letter.is_alphanumeric() || "_:".contains(letter))
        })
    };
    match words[..] {
        // The call is never made. It only gives a generic function its types.
        [.., "skip"] if is_path(&words) => Some(quote!(({
            #allowed_lints
            let __callback = #tokens;
            if false {
                let _ = __callback(__lexer);
            }
            __lexgen::is_skip(__lexer, __callback)
        }))),
        // A closure that only names a constant has no effect, so it can be asked.
        ["|", _, "|", .., "Skip"] if is_path(&words[3..]) => {
            let action = number(action);
            Some(quote!(__lexgen::skips::<Self>(#action, __lexer)))
        }
        _ => None,
    }
}
