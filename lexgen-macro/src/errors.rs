//! Collects mistakes, so that independent ones are reported together.

use std::fmt::Display;

use proc_macro2::Span;

#[derive(Default)]
pub struct Errors {
    errors: Vec<syn::Error>,
    warnings: Vec<(Span, String)>,
}

impl Errors {
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.errors.push(syn::Error::new(span, message));
    }

    /// Notes a mistake that does not stop the build, and is not counted among the errors.
    pub fn warn(&mut self, span: Span, message: impl Display) {
        self.warnings.push((span, message.to_string()));
    }

    pub fn warnings(&self) -> &[(Span, String)] {
        &self.warnings
    }

    /// The value, or else `None` with the error recorded.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    pub fn count(&self) -> usize {
        self.errors.len()
    }

    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    pub fn into_vec(self) -> Vec<syn::Error> {
        self.errors
    }
}

/// The end of a message about an unknown `name`: the nearest known one, or else all of them.
pub fn suggestion<S: AsRef<str>>(name: &str, known: impl IntoIterator<Item = S>) -> String {
    const LISTED: usize = 20;
    let known: Vec<String> =
        known.into_iter().map(|candidate| candidate.as_ref().to_owned()).collect();
    match nearest(name, &known) {
        Some(nearest) => format!("; did you mean `{nearest}`?"),
        None if known.is_empty() || known.len() > LISTED => String::new(),
        None => format!("; expected one of `{}`", known.join("`, `")),
    }
}

/// The known name that `name` is likely a slip for.
pub fn nearest<'k, S: AsRef<str>>(name: &str, known: &'k [S]) -> Option<&'k str> {
    let allowed = (name.chars().count() / 3).max(1);
    let scored = known.iter().map(|candidate| {
        (
            edit_distance(&name.to_lowercase(), &candidate.as_ref().to_lowercase()),
            candidate.as_ref(),
        )
    });
    scored
        .min_by_key(|(distance, _)| *distance)
        .filter(|(distance, _)| *distance <= allowed)
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, replacements and swaps of neighbours, on the first few characters.
fn edit_distance(from: &str, to: &str) -> usize {
    let (from, to): (Vec<char>, Vec<char>) =
        (from.chars().take(64).collect(), to.chars().take(64).collect());
    let mut costs: Vec<Vec<usize>> =
        (0..=from.len()).map(|row| (row..=row + to.len()).collect()).collect();
    for row in 1..=from.len() {
        for column in 1..=to.len() {
            let replace = costs[row - 1][column - 1] + usize::from(from[row - 1] != to[column - 1]);
            let mut cost = replace.min(costs[row - 1][column] + 1).min(costs[row][column - 1] + 1);
            if row > 1
                && column > 1
                && from[row - 1] == to[column - 2]
                && from[row - 2] == to[column - 1]
            {
                cost = cost.min(costs[row - 2][column - 2] + 1);
            }
            costs[row][column] = cost;
        }
    }
    costs[from.len()][to.len()]
}

/// `text` as a message or a graph can show it: control characters are spelled out.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|character| {
            if character.is_control() {
                character.escape_default().to_string()
            } else {
                character.to_string()
            }
        })
        .collect()
}

/// A span that points errors at the user's `span`, but that lints still know for the macro's.
pub fn blaming(span: Span) -> Span {
    Span::call_site().located_at(span)
}
