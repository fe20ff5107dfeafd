//! What graphs, explanations and run-time messages call rules and modes.

use syn::ext::IdentExt;

use crate::attributes::{Callback, Change, Rule};
use crate::errors::printable;
use crate::grammar::{Lexicon, Resolved};

/// A rule's variant or its skip's name, and else its pattern.
pub fn short(lexicon: &Lexicon<'_>, rule: usize) -> String {
    let written = lexicon.rules[rule].rule;
    match (written.variant, &written.name) {
        (Some(_), _) => lexicon.rule_name(rule),
        (None, Some(name)) => printable(name),
        (None, None) if written.rejection.is_some() => format!("reject {}", pattern(written)),
        (None, None) => format!("skip {}", pattern(written)),
    }
}

/// [`short`] for every rule, with the pattern added where rules would share a label.
pub fn distinct(lexicon: &Lexicon<'_>) -> Vec<String> {
    let labels: Vec<String> = (0..lexicon.rules.len()).map(|rule| short(lexicon, rule)).collect();
    let mut counts = std::collections::HashMap::<&str, usize>::new();
    labels.iter().for_each(|label| *counts.entry(label).or_default() += 1);
    let told_apart = |(label, resolved): (&String, &Resolved<'_>)| match counts[label.as_str()] {
        2.. if !label.ends_with('`') => format!("{label} {}", pattern(resolved.rule)),
        _ => label.clone(),
    };
    labels.iter().zip(&lexicon.rules).map(told_apart).collect()
}

fn pattern(rule: &Rule) -> String {
    format!("`{}`", fixed_text(rule).unwrap_or_else(|| printable(&rule.pattern.text)))
}

/// The text of a `#[token]`.
pub fn fixed_text(rule: &Rule) -> Option<String> {
    let bytes = rule.literal.as_ref()?;
    Some(std::str::from_utf8(bytes).map_or_else(|_| bytes.escape_ascii().to_string(), printable))
}

pub fn mode(lexicon: &Lexicon<'_>, mode: usize) -> String {
    let declared = lexicon.definition.settings.modes.get(mode);
    declared.map_or("main".to_owned(), |name| name.unraw().to_string())
}

/// The fixed texts that push `main`, whose name says nothing of what is open. Each comes with the
/// mode that it leaves and its length, and is listed only if those two single it out.
pub fn openers_of_main(lexicon: &Lexicon<'_>) -> Vec<(usize, usize, String)> {
    let may_call = |resolved: &Resolved<'_>, method: &str| {
        resolved.rule.callback.as_ref().is_some_and(|callback: &Callback| callback.may_use(method))
    };
    let may_switch = lexicon.rules.iter().any(|resolved| {
        matches!(resolved.change, Some(Change::Switch(0)))
            || resolved.landing.is_some()
            || may_call(resolved, "switch_mode")
    }) || lexicon
        .otherwise
        .iter()
        .flatten()
        .any(|fallback| matches!(fallback.0, Change::Switch(0)));
    let may_open = |resolved: &&Resolved<'_>| match resolved.change {
        Some(Change::Push(mode)) if mode == 0 || may_switch => true,
        _ => may_call(resolved, "push_mode"),
    };
    let mut openers = Vec::new();
    // After a switch and a push, the mode that was left is not known.
    let is_landing =
        |mode: &usize| lexicon.rules.iter().any(|resolved| resolved.landing == Some(*mode));
    for outer in (0..lexicon.mode_count()).filter(|mode| !is_landing(mode)) {
        let in_mode = lexicon.rules.iter().filter(|resolved| resolved.modes.contains(&outer));
        let candidates: Vec<&Resolved<'_>> = in_mode.filter(may_open).collect();
        for opener in candidates.iter().filter(|rule| matches!(rule.change, Some(Change::Push(0))))
        {
            let Some((bytes, text)) = opener.rule.literal.as_ref().zip(fixed_text(opener.rule))
            else {
                continue;
            };
            let is_told_apart = |other: &&Resolved<'_>| {
                let literal = other.rule.literal.as_ref().filter(|_| other.closer.is_none());
                literal.is_some_and(|other| other == bytes || other.len() != bytes.len())
            };
            if candidates.iter().all(is_told_apart) {
                openers.push((outer, bytes.len(), text));
            }
        }
    }
    openers
}
