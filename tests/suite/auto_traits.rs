//! The auto traits of every public type, and the bounds on which generic code gets them.
//! A release promises these, so a change that breaks one must not compile.

use std::cell::Cell;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};
use std::rc::Rc;

use lexgen::*;

trait All: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<V: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> All for V {}

/// Compiles if each type has the bounds.
macro_rules! holds {
    ($bounds:tt: $($ty:ty),*) => {{
        holds!(@check $bounds);
        $(check::<$ty>();)*
    }};
    (@check [$($bounds:tt)*]) => { fn check<V: $($bounds)*>() {} };
}

macro_rules! lexers_hold {
    ($bounds:tt) => {
        holds!($bounds: Lexer<'s, T>, SpannedIter<'s, T>, Triples<'s, T>, TokenStream<'s, T>,
            Checkpoint<'s, T>, Positioned<'s, T>, WithTrivia<'s, T>, TokenBuffer<T>, Spanned<T>)
    };
}

trait Plain<'s>: Lexgen<'s, Source = str, Extras = (), Error = LexError> {}
impl<'s, T: Lexgen<'s, Source = str, Extras = (), Error = LexError>> Plain<'s> for T {}

fn send<'s, T: Plain<'s> + Send>() {
    lexers_hold!([Send]);
    holds!([Send]: Chunk<'s, T>, PositionedChunk<'s, T>);
}

fn sync<'s, T: Plain<'s> + Sync>() {
    lexers_hold!([Sync]);
    holds!([Sync]: Chunk<'s, T>, PositionedChunk<'s, T>);
}

fn unpin<'s, T: Plain<'s> + Unpin>() {
    lexers_hold!([Unpin]);
}

fn unwind_safe<'s, T: Plain<'s> + UnwindSafe>() {
    lexers_hold!([UnwindSafe]);
}

fn ref_unwind_safe<'s, T: Plain<'s> + RefUnwindSafe>() {
    lexers_hold!([RefUnwindSafe]);
    holds!([RefUnwindSafe]: Chunk<'s, T>, PositionedChunk<'s, T>);
}

fn whatever_the_token<'s, T: Plain<'s>>() {
    holds!([Clone]: Lexer<'s, T>, SpannedIter<'s, T>, Triples<'s, T>, Checkpoint<'s, T>);
    holds!([std::fmt::Debug]: Lexer<'s, T>, TokenStream<'s, T>, Checkpoint<'s, T>, Positioned<'s, T>);
    holds!([std::iter::FusedIterator]: Lexer<'s, T>, SpannedIter<'s, T>, Triples<'s, T>, TokenStream<'s, T>);
    holds!([Unpin]: Lexer<'s, T>);
    holds!([All + Copy + Eq]: Mode<T>);
}

#[derive(Lexgen, Clone)]
enum Token<'s> {
    #[regex("[a-z]+", |lexer| lexer.slice())]
    Word(&'s str),
}

#[derive(Lexgen, Clone)]
enum Owned {
    #[regex("[a-z]+", |lexer| Cell::new(lexer.slice().len()))]
    Word(Cell<usize>),
}

#[derive(Lexgen, Clone)]
enum Local {
    #[regex("[a-z]+", |lexer| Rc::from(lexer.slice()))]
    Word(Rc<str>),
}

#[derive(Lexgen)]
enum Nesting<'s> {
    #[token("(", |lexer| Box::new(lexer.clone()))]
    Inner(Box<Lexer<'s, Nesting<'s>>>),
}

#[test]
fn generic_code_gets_each_trait_from_that_of_its_tokens() {
    for check in [send::<Owned>, sync::<Token<'_>>, unpin::<Local>, unwind_safe::<Owned>] {
        check();
    }
    ref_unwind_safe::<Token<'_>>();
    whatever_the_token::<Local>();
    assert!(matches!(Token::lexer("ab").next(), Some(Ok(Token::Word("ab")))));
    assert!(matches!(Owned::lexer("ab").next(), Some(Ok(Owned::Word(len))) if len.get() == 2));
    assert!(matches!(Local::lexer("ab").next(), Some(Ok(Local::Word(text))) if &*text == "ab"));
    assert!(
        matches!(Nesting::lexer("(").next(), Some(Ok(Nesting::Inner(inner))) if inner.span() == (0..1))
    );
}

#[test]
fn the_other_types_have_every_auto_trait() {
    type Bytes = &'static [u8];
    holds!([All]: Bit, Captures, Completeness, Derivative, DynamicLexer, DynamicRule,
        ExpectError<LexError>, Explanation, Filter<u8>, FilterResult<u8, u8>, Indentation, LexError,
        LexErrorKind, LineIndex<'_>, LineTable, Matcher, PatternError, PatternErrorKind, Piece<u8, u8>, Position, Regex,
        RelexError, Relexed, Relexer, Skip, Suspended, Unfinished, UnknownKind, Value);
    holds!([All]: Stream<Bytes>, PositionedStream<Bytes>, StreamTokens<Bytes, u8, str, (), LexError>,
        PositionedTokens<Bytes, u8, str, (), LexError>);
    holds!([All]: Iterations<'_>, ValueKind<'_>, ValueRef<'_>);
    holds!([Send + Sync + Unpin + RefUnwindSafe]: DynamicTokens<'_>);
    holds!([Send + Sync + Unpin + std::error::Error]: StreamError);
    let stream: Stream<Bytes> = Stream::new(b"ab");
    assert_eq!(catch_unwind(|| stream.tokens::<Owned>().count()).ok(), Some(1));
}

#[test]
fn a_lexer_may_outlive_its_text_unused() {
    let mut text = String::from("ab");
    let mut lexer = Token::lexer(&text);
    assert!(lexer.next().is_some());
    text.push('c');
}
