//! Mistakes that only the grammar as a whole shows.

mod conditions;
mod groups;
mod heap;
mod keywords;
mod modes;
mod shadowing;
mod stops;
mod texts;

use lexgen_runtime::__private::build::States;

use crate::errors::Errors;
use crate::grammar::Lexicon;

pub fn run(lexicon: &Lexicon<'_>, states: &mut States, errors: &mut Errors) {
    let before = errors.count();
    texts::check(lexicon, errors);
    // Without its group, a `\k` matches nothing.
    if errors.count() > before || !lexicon.is_complete() && !lexicon.texts.names.is_empty() {
        return;
    }
    if lexicon.definition.is_embedded {
        heap::check(lexicon, errors);
    }
    stops::check(lexicon, states, errors);
    shadowing::check(lexicon, states, errors);
    if lexicon.is_complete() {
        modes::check(lexicon, errors);
        conditions::check(lexicon, errors);
        groups::check(lexicon, errors);
        keywords::check(lexicon, states, errors);
    }
}
