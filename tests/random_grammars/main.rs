//! Every entry point against the oracle's model, on random grammars through real expansions:
//! compiled, at run time, half of each, and in bytes. Set `LEXGEN_GRAMMARS=100..200` to try others.
//!
//! A new rule option goes into the oracle's `rules`, `run` and `context_options`, and
//! `enumeration` spells it.

#![allow(clippy::duplicated_attributes, reason = "two skips may have the same priority")]
#![allow(dead_code, reason = "a narrow range of grammars does not need every check")]

mod accounts;
mod callbacks;
mod edits;
mod in_pieces;
mod in_whole;
mod operations;

use std::any::type_name;

use lexgen::__private::take_steps;
use lexgen::{LexError, LexErrorKind, Lexgen, Source, Span};
use lexgen_oracle::Rng;
use lexgen_oracle::lexing::{Grammar, Item, Lexed, Spanned};
use lexgen_oracle::random::numbered_grammar;
use lexgen_oracle::texts::inputs;
#[allow(unused_imports, reason = "a narrow range of grammars does not need them")]
use {
    accounts::check_accounts,
    in_whole::{check_parallel, check_split},
    lexgen_oracle::rules::Callback,
};

/// A scan may go on to the next checkpoint, and partial input has it made a few times.
const MAX_STEPS_PER_BYTE: usize = 150;

trait Observed: Clone {
    const EMITTED: Self;

    fn item(self) -> Item;
}

/// `str` or `[u8]`.
trait Text: Source + AsRef<[u8]> + 'static {
    const IS_BYTES: bool;
    /// Another grammar, to morph into.
    type Rest: for<'s> Lexgen<'s, Source = Self, Extras = u8>;

    fn of(text: &str) -> &Self;
}

impl Text for str {
    const IS_BYTES: bool = false;
    type Rest = operations::Rest;

    fn of(text: &str) -> &Self {
        text
    }
}

impl Text for [u8] {
    const IS_BYTES: bool = true;
    type Rest = operations::RestOfBytes;

    fn of(text: &str) -> &Self {
        text.as_bytes()
    }
}

/// The enum of a drawn grammar.
trait Drawn<S: ?Sized>:
    Observed + for<'s> Lexgen<'s, Source = S, Extras = u8, Error = LexError>
{
}

impl<T, S: ?Sized> Drawn<S> for T where
    T: Observed + for<'s> Lexgen<'s, Source = S, Extras = u8, Error = LexError>
{
}

/// A text, and what must come of it.
#[derive(Clone)]
struct Case {
    text: String,
    lexed: Lexed,
}

/// A grammar's texts.
struct Cases<'g>(&'g Grammar, Vec<Case>);

impl std::ops::Deref for Cases<'_> {
    type Target = [Case];

    fn deref(&self) -> &[Case] {
        &self.1
    }
}

fn cases(grammar: &Grammar) -> Cases<'_> {
    let case = |text: String| Case { lexed: grammar.lex(&text), text };
    Cases(grammar, inputs(grammar).into_iter().map(case).collect())
}

fn observe<T: Observed>((item, span): (Result<T, LexError>, Span)) -> Spanned {
    (item.map_or_else(|error| observe_error(error, &span), T::item), span)
}

fn observe_error(error: LexError, span: &Span) -> Item {
    match error.kind() {
        LexErrorKind::UnclosedMode => return Item::Unclosed(error.span()),
        LexErrorKind::Indentation => return Item::Misfit(error.span()),
        LexErrorKind::InvalidValue => return Item::InvalidValue,
        _ => {}
    }
    assert_eq!(error.span(), *span);
    match error.kind() {
        LexErrorKind::UnmatchedPop => Item::UnmatchedPop,
        LexErrorKind::TooLong => Item::TooLong,
        LexErrorKind::Custom => Item::Custom(error.to_string()),
        LexErrorKind::Rejected => Item::Rejected,
        LexErrorKind::CursorMoved => Item::CursorMoved,
        _ => Item::Unmatched(error.rule().map(|name| name[1..].parse().unwrap())),
    }
}

/// Shows the first item that differs.
#[track_caller]
fn assert_same(items: &[Spanned], expected: &[Spanned], context: &str) {
    let agreed = items.iter().zip(expected).take_while(|(item, wanted)| item == wanted).count();
    assert_eq!(items.get(agreed), expected.get(agreed), "item {agreed} by {context}");
}

impl Case {
    /// What the plain iterator gives, for a text that the model cannot judge.
    fn by_iterator<T: Drawn<S>, S: Text + ?Sized>(text: &str) -> Self {
        let (mut lexer, mut items) = (T::lexer(S::of(text)), Vec::new());
        while let Some(item) = lexer.next() {
            items.push(observe((item, lexer.span())));
        }
        let due = vec![usize::MAX; items.len()];
        let lexed = Lexed { items, due, extras: lexer.extras, sure_in_bytes: None };
        Self { text: text.to_owned(), lexed }
    }

    /// Holds one way of lexing to the items, and to linear time.
    #[track_caller]
    fn hold(&self, way: &str, lex: &dyn Fn(&str) -> Vec<Spanned>) {
        let context = format!("{way} on {:?}", self.text);
        take_steps();
        assert_same(&lex(&context), &self.lexed.items, &context);
        let steps = take_steps();
        assert!(steps <= MAX_STEPS_PER_BYTE * self.text.len(), "{steps} steps by {context}");
    }
}

fn check<T: Drawn<S>, S: Text + ?Sized>(cases: &Cases<'_>) {
    println!("checking {}", type_name::<T>());
    let mut rng = Rng::with_seed(1);
    for (case, other) in cases.iter().zip(cases.iter().cycle().skip(1)) {
        let mut case = case.clone();
        let iterated = Case::by_iterator::<T, S>(&case.text);
        let is_unmatched = |item: &Spanned| matches!(item.0, Item::Unmatched(_));
        // An error or a closer in bytes may end inside a character, so the model stops at the first.
        let (first_error, sure) =
            (case.lexed.items.iter().position(is_unmatched), case.lexed.sure_in_bytes);
        if let Some(count) = first_error.into_iter().chain(sure).min().filter(|_| S::IS_BYTES) {
            let agreed = iterated.lexed.items.iter().take_while(|item| !is_unmatched(item));
            let agreed = Vec::from_iter(agreed.take(sure.unwrap_or(usize::MAX)).cloned());
            assert_same(&agreed, &case.lexed.items[..count], &format!("next on {:?}", case.text));
            let due = [&case.lexed.due[..count], &iterated.lexed.due[count..]].concat();
            case.lexed = Lexed { due, ..iterated.lexed.clone() };
        }
        case.hold("next", &|_| iterated.lexed.items.clone());
        assert_eq!(iterated.lexed.extras, case.lexed.extras, "{:?}", case.text);
        in_whole::check::<T, S>(&case, rng.usize(..1 << 30) as u64);
        in_pieces::check::<T, S>(&case, [rng.usize(1..6), rng.usize(60..200)]);
        operations::check::<T, S>(cases.0, &case, &mut rng);
        edits::check::<T, S>(&case, &other.text, &mut rng);
    }
    // Long enough for a stream to drop text, and for quadratic time to show.
    let mixed: String = cases.iter().flat_map(|case| case.text.chars()).take(3_000).collect();
    let unit: String = mixed.chars().skip(rng.usize(..20)).take(2).collect();
    for text in [mixed, unit.repeat(1_000)] {
        in_pieces::check::<T, S>(&Case::by_iterator::<T, S>(&text), [1, 300]);
    }
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
