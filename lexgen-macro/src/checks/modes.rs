//! Modes that are never entered, have no rules, or would emit tokens inside an enclosed one.

use crate::attributes::{Callback, Change, mode_constant};
use crate::errors::Errors;
use crate::grammar::{Lexicon, Resolved};
use crate::tokens::has_word;

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let settings = &lexicon.definition.settings;
    let by_callback = |resolved: &Resolved<'_>, mode: usize| {
        let callback = resolved.rule.callback.as_ref();
        callback.is_some_and(|callback| may_enter(callback, &mode_constant(&settings.modes[mode])))
    };
    let reachable = reachable(lexicon, 0, by_callback);
    for (mode, name) in settings.modes.iter().enumerate().skip(1) {
        if lexicon.grammar.entries[mode].is_empty() {
            errors.at(
                name.span(),
                format!("the mode `{name}` has no rules; give it some with `mode = {name}`"),
            );
        } else if !reachable[mode] && !settings.allows_unreachable {
            let fix = format!(
                "add `push = {name}` or `switch = {name}` to a rule, or `#[lexgen(allow(unreachable))]` if other code enters it"
            );
            errors.at(name.span(), format!("no rule leads to the mode `{name}`; {fix}"));
        }
    }
    check_enclosures(lexicon, errors);
}

fn check_enclosures(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let mut is_enclosed = vec![false; lexicon.mode_count()];
    for resolved in &lexicon.rules {
        if let Some(Change::Enclose(mode)) = resolved.change {
            let inside = reachable(lexicon, mode, |_, _| false);
            is_enclosed.iter_mut().zip(inside).for_each(|(enclosed, inside)| *enclosed |= inside);
        }
    }
    for resolved in &lexicon.rules {
        let is_token =
            resolved.rule.variant.is_some() || matches!(resolved.change, Some(Change::Enclose(_)));
        if let Some(&mode) = resolved.modes.iter().find(|&&mode| is_enclosed[mode] && is_token) {
            let name = &lexicon.definition.settings.modes[mode];
            let message = format!(
                "the mode `{name}` lies inside an `enclose`, which makes one token of all of it, so its rules must be \
                 skips that `push`, `pop` or `switch`; to get tokens from it, enter it with `push`"
            );
            errors.at(resolved.rule.pattern.span, message);
        }
    }
}

fn reachable(
    lexicon: &Lexicon<'_>,
    from: usize,
    also_enters: impl Fn(&Resolved<'_>, usize) -> bool,
) -> Vec<bool> {
    let mut reached = vec![false; lexicon.mode_count()];
    reached[from] = true;
    let mut pending = vec![from];
    while let Some(mode) = pending.pop() {
        for resolved in lexicon.rules.iter().filter(|resolved| resolved.modes.contains(&mode)) {
            for (next, is_reached) in
                reached.iter_mut().enumerate().filter(|(_, is_reached)| !**is_reached)
            {
                let by_option = matches!(resolved.change, Some(Change::Push(to) | Change::Enclose(to) | Change::Switch(to)) if to == next);
                if by_option || also_enters(resolved, next) {
                    *is_reached = true;
                    pending.push(next);
                }
            }
        }
    }
    reached
}

/// A function's body is out of sight, so it may enter any mode. So may a closure that hands the
/// lexer on, or changes to a mode that it does not name.
fn may_enter(callback: &Callback, constant: &str) -> bool {
    let mentions = |test: &dyn Fn(&str) -> bool| has_word(callback.tokens.clone(), test);
    callback.may_use(constant)
        || (mentions(&|word| word == "push_mode" || word == "switch_mode")
            && !mentions(&|word| word.starts_with("MODE_")))
}
