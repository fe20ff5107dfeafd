//! Lines and columns: what they add to lexing, and `LineIndex` against rust-analyzer's index.

use std::hint::black_box;

use lexgen::{Lexgen, LineIndex, Position, Span};
use lexgen_examples::{c, json};
use lexgen_peers::mix;
use line_index::{TextSize, WideEncoding};

use crate::inputs::Inputs;
use crate::race::{heading, race};

pub fn run(inputs: &Inputs) {
    heading(&["case", "measured", "against", "ratio"]);
    for name in ["sqlite3.c", "non-ASCII identifiers"] {
        every_token(name, inputs.named(name).as_str(), |token: c::Token| token as u32);
    }
    let minified = inputs.named("minified JSON").as_str();
    every_token("minified JSON", minified, |token: json::Token| token as u32);
    for name in ["sqlite3.c", "non-ASCII identifiers", "minified JSON"] {
        one_position(name, inputs.named(name).as_str());
    }
}

fn every_token<'s, T>(title: &str, text: &'s str, number: impl Fn(T) -> u32)
where
    T: Lexgen<'s, Source = str, Extras = ()>,
{
    let lines = LineIndex::new(text);
    let is_right =
        |(_, span, position): (_, Span, Position)| position == lines.position(span.start);
    assert!(T::lexer(text).positioned().all(is_right), "the positions differ");

    let add = |sum: u64, item: Result<T, T::Error>, span: Span| {
        mix(sum, (item.map_or(u32::MAX, &number), span.start, span.end))
    };
    let positioned = || {
        // The checksums must be equal, so positions are summed apart.
        let (mut sum, mut places) = (0, 0_usize);
        for (item, span, position) in T::lexer(text).positioned() {
            sum = add(sum, item, span);
            places = places.wrapping_add(position.line ^ position.column);
        }
        black_box(places);
        sum
    };
    let spanned = || T::lexer(text).spanned().fold(0, |sum, (item, span)| add(sum, item, span));
    race(vec![("`positioned`", Box::new(positioned)), ("`spanned`", Box::new(spanned))])
        .print_pair(title, text.len());
}

/// What reporting one error at the end of a file costs.
fn one_position(title: &str, text: &str) {
    let ours = || {
        let position = LineIndex::new(text).position(text.len());
        mix(0, (0, position.line, position.utf16_column))
    };
    let theirs = || {
        let index = line_index::LineIndex::new(text);
        let place = index.to_wide(WideEncoding::Utf16, index.line_col(TextSize::of(text)));
        place.map_or(0, |place| mix(0, (0, place.line as usize + 1, place.col as usize + 1)))
    };
    race(vec![("`LineIndex`", Box::new(ours)), ("`line-index`", Box::new(theirs))])
        .print_pair(&format!("{title}, an index and one position"), text.len());
}
