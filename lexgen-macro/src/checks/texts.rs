//! A `\k` whose group the opener of its mode lacks.

use lexgen_runtime::__private::build::group_names;

use crate::attributes::Change;
use crate::errors::{Errors, suggestion};
use crate::grammar::{Lexicon, Resolved};

pub fn check(lexicon: &Lexicon<'_>, errors: &mut Errors) {
    let openers = || lexicon.rules.iter().filter(|resolved| resolved.pushed().is_some());
    let definition = lexicon.definition;
    // A rule with a mistake has been left out, and may be the one with the group.
    let may_be_missing = |name: &str| {
        let pushes =
            definition.rules.iter().filter(|rule| rule.change.is_some()).map(|rule| &rule.pattern);
        let mut patterns =
            pushes.chain(definition.settings.subpatterns.iter().map(|sub| &sub.pattern));
        let groups = [format!("?<{name}>"), format!("?P<{name}>")];
        !definition.is_complete
            || !lexicon.is_complete()
                && patterns.any(|pattern| groups.iter().any(|group| pattern.text.contains(group)))
    };
    for (number, name) in lexicon.texts.names.iter().filter(|(_, name)| !may_be_missing(name)) {
        let users = || lexicon.rules.iter().filter(|resolved| resolved.texts().contains(number));
        let user_in = |opener: &Resolved<'_>| {
            let modes = lexicon.switched_from(opener.pushed()?);
            users().find_map(|user| {
                Some((user, *modes.iter().find(|mode| user.modes.contains(mode))?))
            })
        };
        if !openers().any(|opener| opener.has_group(name) && user_in(opener).is_some()) {
            let branches = openers().chain(users()).flat_map(|opener| &opener.branches);
            let known: Vec<&str> = branches
                .flat_map(|branch| group_names(&branch.body))
                .flatten()
                .filter(|known| known != name)
                .collect();
            for user in users() {
                let switches = |rule: &Resolved<'_>| {
                    matches!(rule.change, Some(Change::Switch(_))) && rule.has_group(name)
                };
                let hint = match suggestion(name, &known) {
                    _ if lexicon.rules.iter().any(switches) => {
                        "; a `switch` takes no text from its groups, so write `push`".to_owned()
                    }
                    _ if user.has_group(name) => {
                        "; a pattern cannot refer to its own group, but its `through` can"
                            .to_owned()
                    }
                    hint if hint.ends_with('?') => hint,
                    hint if user.closer.is_some() && !known.is_empty() => hint,
                    _ => format!("; add `(?<{name}>..)` to a rule that does"),
                };
                errors.at(user.rule.pattern.span, format!("`\\k<{name}>` is a group of the rule that pushed this mode, but no rule that pushes it has the group `{name}`{hint}"));
            }
            continue;
        }
        for opener in openers().filter(|opener| !opener.has_group(name)) {
            let Some((user, mode)) = user_in(opener) else { continue };
            let message = format!(
                "this rule leads to the mode `{}`, where {} needs `\\k<{name}>`, but it has no such group; add `(?<{name}>..)`, which may be empty",
                crate::labels::mode(lexicon, mode),
                lexicon.definition.describe(user.rule),
            );
            errors.at(opener.rule.pattern.span, message);
        }
    }
}
