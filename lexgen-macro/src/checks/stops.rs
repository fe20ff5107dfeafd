//! Too many `stop_before` patterns that begin alike.

use lexgen_runtime::__private::build::{MAX_STOPS_AT_ONCE, States};

use crate::errors::Errors;
use crate::grammar::Lexicon;

pub fn check(lexicon: &Lexicon<'_>, states: &States, errors: &mut Errors) {
    let Some(entry) = states.surplus_stop() else { return };
    let arms = lexicon.grammar.arms.iter().filter(|arm| arm.stop == Some(entry));
    if let Some(pattern) =
        arms.filter_map(|arm| lexicon.rules[arm.rule as usize].rule.stop_before.as_ref()).next()
    {
        let message = format!(
            "the number of different `stop_before` patterns of one mode that can begin with one character is past the limit of \
             {MAX_STOPS_AT_ONCE}; let rules share a pattern"
        );
        errors.at(pattern.span, message);
    }
}
