//! Modes that are never entered, have no rules, pop with nothing pushed, or would emit tokens inside an enclosed one.

use crate::attributes::{Callback, Change, mode_constant};
use crate::errors::Errors;
use crate::grammar::{Lexicon, Resolved};
use crate::tokens::has_word;

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let settings = &lexicon.definition.settings;
    let reachable = reachable(lexicon, [0], |resolved, mode| by_callback(lexicon, resolved, mode));
    let mut is_in_use = vec![false; lexicon.mode_count()];
    for mode in (0..lexicon.mode_count()).filter(|&mode| reachable[mode]) {
        lexicon.lineages.of(mode).iter().for_each(|&giver| is_in_use[giver] = true);
    }
    for (mode, name) in settings.modes.iter().enumerate().skip(1) {
        if !lexicon.has_rules(mode) {
            errors.at(
                name.span(),
                format!("the mode `{name}` has no rules; give it some with `mode = {name}`"),
            );
        } else if !is_in_use[mode] && !settings.allows_unreachable {
            let fix = format!(
                "add `push = {name}` or `switch = {name}` to a rule, or `#[lexgen(allow(unreachable))]` if other code enters it"
            );
            errors.at(name.span(), format!("no rule leads to the mode `{name}`; {fix}"));
        }
    }
    check_enclosures(lexicon, errors);
    warn_of_empty_main(lexicon, errors);
    warn_of_pops(lexicon, errors);
}

fn warn_of_empty_main(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let definition = lexicon.definition;
    if lexicon.has_rules(0) {
        return;
    }
    match definition.settings.modes.get(1) {
        Some(name) => errors.warn(
            name.span(),
            format!("lexing starts in the mode `main`, which has no rules; give it some, or inherit them with `modes(main: {name})`"),
        ),
        None if definition.is_logos || definition.variants.is_empty() => {}
        None => errors.warn(
            definition.span,
            "this enum has no rules, so all text is an error; give a variant a `#[token(\"..\")]` or a `#[regex(\"..\")]`",
        ),
    }
}

/// A pop needs a mode that is pushed, or switched to from one that is.
fn warn_of_pops(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let definition = lexicon.definition;
    let callbacks = definition.rules.iter().filter_map(|rule| rule.callback.as_ref());
    let mut callbacks = callbacks.chain(definition.other_callbacks());
    if definition.settings.allows_unreachable
        || callbacks.any(|callback| callback.may_use("push_mode"))
    {
        return;
    }
    let pushed = lexicon.rules.iter().filter_map(Resolved::pushed);
    let is_nested =
        reachable(lexicon, pushed, |resolved, mode| by_callback(lexicon, resolved, mode));
    for resolved in
        lexicon.rules.iter().filter(|resolved| matches!(resolved.change, Some(Change::Pop)))
    {
        if !resolved.modes.iter().any(|&mode| is_nested[mode]) {
            errors.warn(
                resolved.rule.pattern.span,
                "this rule pops, but nothing pushes its mode, so each match is an error; enter the mode with `push`, or leave it with `switch`",
            );
        }
    }
    let pop_span =
        |mode: usize| lexicon.otherwise[mode].filter(|fallback| matches!(fallback.0, Change::Pop));
    for mode in 0..lexicon.mode_count() {
        let mut heirs =
            (0..lexicon.mode_count()).filter(|&heir| lexicon.lineages.of(heir).contains(&mode));
        let is_written =
            lexicon.lineages.of(mode).get(1).is_none_or(|&parent| pop_span(parent).is_none());
        if let Some((_, span)) =
            pop_span(mode).filter(|_| is_written && !heirs.any(|heir| is_nested[heir]))
        {
            errors.warn(span, "nothing pushes this mode, so `otherwise` has nothing to pop; enter the mode with `push`, or leave it with `switch = ..`");
        }
    }
}

fn check_enclosures(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let mut is_enclosed = vec![false; lexicon.mode_count()];
    for resolved in &lexicon.rules {
        if let Some(Change::Enclose(mode)) = resolved.change {
            let inside = reachable(lexicon, [mode], |_, _| false);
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
    from: impl IntoIterator<Item = usize>,
    also_enters: impl Fn(&Resolved<'_>, usize) -> bool,
) -> Vec<bool> {
    let mut reached = vec![false; lexicon.mode_count()];
    let mut pending: Vec<usize> =
        from.into_iter().filter(|&mode| !std::mem::replace(&mut reached[mode], true)).collect();
    while let Some(mode) = pending.pop() {
        if let Some((Change::Switch(next), _)) = lexicon.otherwise[mode]
            && !std::mem::replace(&mut reached[next], true)
        {
            pending.push(next);
        }
        for resolved in lexicon.rules.iter().filter(|resolved| resolved.modes.contains(&mode)) {
            for (next, is_reached) in
                reached.iter_mut().enumerate().filter(|(_, is_reached)| !**is_reached)
            {
                let by_option = matches!(resolved.change, Some(Change::Push(to) | Change::Enclose(to) | Change::Switch(to)) if to == next);
                if by_option || resolved.landing == Some(next) || also_enters(resolved, next) {
                    *is_reached = true;
                    pending.push(next);
                }
            }
        }
    }
    reached
}

fn by_callback(lexicon: &Lexicon<'_>, resolved: &Resolved<'_>, mode: usize) -> bool {
    let constant = mode_constant(&lexicon.definition.settings.modes[mode]);
    let mut callbacks = resolved.rule.callback.iter().chain(lexicon.definition.other_callbacks());
    callbacks.any(|callback| may_enter(callback, &constant))
}

/// A function's body is out of sight, so it may enter any mode. So may a closure that hands the
/// lexer on, or changes to a mode that it does not name.
fn may_enter(callback: &Callback, constant: &str) -> bool {
    let mentions = |test: &dyn Fn(&str) -> bool| has_word(callback.tokens.clone(), test);
    callback.may_use(constant)
        || (mentions(&|word| word == "push_mode" || word == "switch_mode")
            && !mentions(&|word| word.starts_with("MODE_")))
}
