//! Anchors, lookbehinds, closers and lists of `after` that can never hold.

use lexgen_core::expansion::ranges_contain;
use lexgen_runtime::__private::build::{Branch, Lookbehind, Looks};
use syn::Ident;
use syn::ext::IdentExt;

use crate::attributes::{Pattern, Rule};
use crate::errors::Errors;
use crate::grammar::{Closer, Lexicon, Resolved, Step, is_end};

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let has_first_rule =
        lexicon.rules.iter().flat_map(|resolved| &resolved.branches).any(is_anchored);
    lexicon.rules.iter().for_each(|resolved| warn_of_text_start(resolved, has_first_rule, errors));
    if !lexicon.definition.settings.allows_shadowed {
        lexicon.rules.iter().for_each(|resolved| refuse_contradictions(resolved, errors));
    }
    if lexicon.rules.iter().any(|resolved| !resolved.rule.after.is_empty()) {
        warn_of_lists(lexicon, errors);
    }
}

fn refuse_contradictions(Resolved { rule, branches, .. }: &Resolved<'_>, errors: &mut Errors) {
    if branches.iter().any(|branch| !can_hold(&branch.behinds)) {
        errors.at(rule.pattern.span, "no character meets all of these lookbehinds; for either of two, write one class, as in `(?<=[ab])`");
    }
    if let Some(closer) = rule.through.as_ref().filter(|_| branches.iter().any(is_end)) {
        errors.at(closer.span, "no closer can follow `\\z`; give that a rule of its own");
    }
    let mut endings = rule.through.iter().chain(&rule.stop_before);
    if let Some(escape) = &rule.escape
        && endings.any(|ending| ending.text == escape.text)
    {
        errors.at(escape.span, "this escape steps over everything that would end the rule; write the whole escape, as in `escape = \"''\"`");
    }
}

/// Whether some character meets all of `behinds`. Those on bytes get the benefit of the doubt.
fn can_hold(behinds: &[Lookbehind]) -> bool {
    let of_characters = || behinds.iter().filter(|behind| !behind.is_bytes);
    let meets_all = |character: u32| {
        of_characters().all(|behind| ranges_contain(&behind.ranges, character) != behind.is_negated)
    };
    of_characters().all(|behind| behind.is_negated)
        || (of_characters().flat_map(|behind| &behind.ranges))
            .any(|&(lo, hi)| meets_all(lo) || meets_all(hi + 1))
}

fn is_anchored(branch: &Branch) -> bool {
    branch.before.includes(Looks::TEXT_START)
}

/// `has_first_rule` says whether some rule is for the start of the input.
fn warn_of_text_start(resolved: &Resolved<'_>, has_first_rule: bool, errors: &mut Errors) {
    let Resolved { rule, branches, closer, stop, .. } = resolved;
    let in_closer = matches!(closer, Some(Closer::Pattern(pieces)) if pieces.steps.iter().any(
        |step| matches!(step, Step::Look(looks, _) if looks.includes(Looks::TEXT_START))
    ));
    let mut ahead =
        branches.iter().flat_map(|branch| &branch.lookaheads).flat_map(|ahead| &ahead.branches);
    let after_a_token = !rule.after.is_empty() && branches.iter().any(is_anchored);
    // A stop there can leave the first text to such a rule, or leave a byte-order mark to be skipped.
    let is_meant = |stop: &&Pattern| {
        has_first_rule
            || ["\\A", "FEFF", "feff", "\u{FEFF}"].iter().any(|sign| stop.text.contains(sign))
    };
    let places = [
        (rule.through.as_ref(), in_closer),
        (
            rule.stop_before.as_ref().filter(|stop| !is_meant(stop)),
            stop.iter().flatten().any(is_anchored),
        ),
        (Some(&rule.pattern), after_a_token || ahead.any(is_anchored)),
    ];
    for pattern in places.into_iter().filter_map(|(pattern, is_late)| pattern.filter(|_| is_late)) {
        errors.warn(
            pattern.span,
            "`^` matches only at the start of the input, which has been passed by now; for the start of a line, write `(?m)^`",
        );
    }
}

fn warn_of_lists(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let definition = lexicon.definition;
    let is_excluded = |rule: &Rule, name: &Ident| {
        rule.not_after.iter().any(|other| other.unraw() == name.unraw())
    };
    // A callback can give any token, and so can a parser if the token has no rule.
    let mut can_come: Vec<bool> = vec![true; definition.variants.len()];
    if !lexicon.has_callbacks() {
        definition
            .rules
            .iter()
            .filter_map(|rule| rule.variant)
            .for_each(|variant| can_come[variant] = false);
    }
    let can_hold = |rule: &Rule, can_come: &[bool]| {
        let comes = |name: &Ident| {
            let index = definition
                .variants
                .iter()
                .position(|variant| variant.ident.unraw() == name.unraw());
            !is_excluded(rule, name) && index.is_none_or(|index| can_come[index])
        };
        rule.after.is_empty() || rule.after.iter().any(comes)
    };
    let mut pending: Vec<&Rule> = definition.rules.iter().collect();
    loop {
        let before = pending.len();
        pending.retain(|rule| {
            let holds = can_hold(rule, &can_come);
            rule.variant.into_iter().for_each(|variant| can_come[variant] |= holds);
            !holds
        });
        if pending.len() == before {
            break;
        }
    }
    for rule in pending {
        let reason = match rule.after.iter().all(|name| is_excluded(rule, name)) {
            true => {
                "`not_after` rules out all that `after` lists; take the name out of one of them"
            }
            false => {
                "nothing that `after` lists can come first; add a token that can, or use `not_after`"
            }
        };
        errors.warn(rule.after[0].span(), format!("this rule never takes part: {reason}"));
    }
}
