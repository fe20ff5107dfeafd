//! The entry points that give an account of a text: `with_trivia`, `explain` and `completeness`.

use lexgen::{Completeness, Piece};
use lexgen_oracle::lexing::{Item, Spanned};

use super::{Case, Drawn, observe};

pub(super) fn check_accounts<T: Drawn<str>>(cases: &[Case]) {
    for case in cases {
        case.hold("with_trivia", &|context| pieces::<T>(case, context));
        let error = case.lexed.items.iter().find(|item| !item.0.is_token());
        check_completeness(T::lexer(&case.text).completeness(), error, &case.text);
        // It follows every rule at every match, which is slow.
        if case.text.len() <= 100 {
            check_explanation(&T::lexer(&case.text).explain().to_string(), case);
        }
    }
}

fn pieces<T: Drawn<str>>(case: &Case, context: &str) -> Vec<Spanned> {
    let (mut items, mut covered) = (Vec::new(), 0);
    for (piece, span) in T::lexer(&case.text).with_trivia() {
        let start = std::mem::replace(&mut covered, span.end);
        assert_eq!(span.start, start, "{context}");
        let item = match piece {
            Piece::Token(token) => Ok(token),
            Piece::Error(error) => Err(error),
            _ => continue,
        };
        let whole = case.lexed.items[items.len()].1.clone();
        assert_eq!(span, whole.start.max(start)..whole.end.max(start), "{context}");
        items.push(observe((item, whole)));
    }
    assert_eq!(covered, case.text.len(), "{context}");
    items
}

/// The model does not know what more text could mend, so `Incomplete` is always allowed.
fn check_completeness(verdict: Completeness, first_error: Option<&Spanned>, text: &str) {
    let fault = first_error.map(fault);
    match verdict {
        Completeness::Complete => assert_eq!(None, fault, "completeness on {text:?}"),
        Completeness::Invalid(span) => assert_eq!(Some(span), fault, "completeness on {text:?}"),
        _ => {}
    }
}

fn fault((item, span): &Spanned) -> lexgen::Span {
    match item {
        Item::Unclosed(at) | Item::Misfit(at) => at.clone(),
        _ => span.clone(),
    }
}

/// Every item has a line that says where it is, in order.
fn check_explanation(explanation: &str, case: &Case) {
    let mut outcomes = explanation.lines().filter(|line| line.starts_with("  => "));
    for item in &case.lexed.items {
        let place = match item.0.is_token() {
            true => format!(" at {:?}", item.1),
            false => format!("error at {:?}", fault(item)),
        };
        let is_told = outcomes.any(|line| line.contains(&place));
        assert!(is_told, "{item:?} is missing for {:?} from\n{explanation}", case.text);
    }
}
