//! What callbacks may return, for each shape of variant.
//!
//! A `Form` parameter keeps the implementations apart where a type could be several things at once.
//! A variant without fields takes what one that holds `()` does.

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback to keep the match or drop it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Give a token.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback to keep the match, drop it or fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Give a token.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Give an error.
    Error(E),
}

/// A callback's answer; an error of `None` is a plain refusal.
pub type Answer<T, E> = FilterResult<T, Option<E>>;

/// For a variant with unnamed fields `P`.
#[diagnostic::on_unimplemented(
    message = "the callback of a variant that holds `{P}` cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `{P}`, `Option<{P}>`, `Result<{P}, E>`, `Filter<{P}>`, `FilterResult<{P}, E>`, `Skip` \
            or the token itself, where `E` converts into the lexer's error"
)]
pub trait PayloadAnswer<P, T, E, Form> {
    /// `make` is the variant's constructor.
    fn answer(self, make: impl FnOnce(P) -> T) -> Answer<T, E>;
}

/// For a variant with no fields.
#[diagnostic::on_unimplemented(
    message = "the callback of a variant without fields cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `bool`; or `()`, `Skip` or the token itself, as they are or in `Option`, `Result`, `Filter` or \
            `FilterResult`, with an error that converts into the lexer's"
)]
pub trait UnitAnswer<T, E, Form> {
    /// `token` is the variant.
    fn answer(self, token: T) -> Answer<T, E>;
}

/// For a variant with named fields.
#[diagnostic::on_unimplemented(
    message = "the callback of a variant with named fields cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return the token itself or `Skip`, as they are or in `Option`, `Result`, `Filter` or `FilterResult`; \
            or drop the callback, and named groups fill the fields"
)]
pub trait TokenAnswer<T, E, Form> {
    /// The answer.
    fn answer(self) -> Answer<T, E>;
}

/// For a skip.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`, where `E` converts into the lexer's error"
)]
pub trait SkipAnswer<E> {
    /// The error, if there is one.
    fn answer(self) -> Result<(), E>;
}

/// The `Form`s.
pub mod form {
    /// The variant's fields.
    pub struct Fields;
    /// A whole token.
    pub struct Token;
    /// [`Skip`](super::Skip) or `bool`.
    pub struct Verdict;
    /// A wrapper around another form.
    pub struct Wrapped<Form>(Form);
}

use form::{Fields, Token, Verdict, Wrapped};

/// `Option`, `Result`, `Filter` or `FilterResult`.
pub trait Wrapper<E> {
    type Inner;

    fn open(self) -> Answer<Self::Inner, E>;
}

impl<I, E> Wrapper<E> for Option<I> {
    type Inner = I;

    #[inline]
    fn open(self) -> Answer<I, E> {
        self.map_or(Answer::Error(None), Answer::Emit)
    }
}

impl<I, F: Into<E>, E> Wrapper<E> for Result<I, F> {
    type Inner = I;

    #[inline]
    fn open(self) -> Answer<I, E> {
        self.map_or_else(|error| Answer::Error(Some(error.into())), Answer::Emit)
    }
}

impl<I, E> Wrapper<E> for Filter<I> {
    type Inner = I;

    #[inline]
    fn open(self) -> Answer<I, E> {
        match self {
            Filter::Emit(inner) => Answer::Emit(inner),
            Filter::Skip => Answer::Skip,
        }
    }
}

impl<I, F: Into<E>, E> Wrapper<E> for FilterResult<I, F> {
    type Inner = I;

    #[inline]
    fn open(self) -> Answer<I, E> {
        match self {
            FilterResult::Emit(inner) => Answer::Emit(inner),
            FilterResult::Skip => Answer::Skip,
            FilterResult::Error(error) => Answer::Error(Some(error.into())),
        }
    }
}

#[inline]
fn unwrap_then<W: Wrapper<E>, T, E>(
    wrapper: W,
    then: impl FnOnce(W::Inner) -> Answer<T, E>,
) -> Answer<T, E> {
    match wrapper.open() {
        Answer::Emit(inner) => then(inner),
        Answer::Skip => Answer::Skip,
        Answer::Error(error) => Answer::Error(error),
    }
}

/// One line for each type that a trait accepts: its generics, its form, and its answer.
macro_rules! answers {
    ($($name:ident<$($param:ty),*> for $returned:ty [$($generics:tt)*] ($this:tt $(, $arg:tt: $kind:ty)?) => $answer:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, E, $($generics)*> $name<$($param),*> for $returned {
            #[inline]
            fn answer($this $(, $arg: $kind)?) -> Answer<T, E> {
                $answer
            }
        }
    )*};
}

answers! {
    PayloadAnswer<P, T, E, Fields> for P [P] (self, make: impl FnOnce(P) -> T) => Answer::Emit(make(self));
    PayloadAnswer<P, T, E, Token> for T [P] (self, _: impl FnOnce(P) -> T) => Answer::Emit(self);
    PayloadAnswer<P, T, E, Verdict> for Skip [P] (self, _: impl FnOnce(P) -> T) => Answer::Skip;
    PayloadAnswer<P, T, E, Wrapped<Fields>> for W [P, W: Wrapper<E, Inner = P>] (self, make: impl FnOnce(P) -> T)
        => unwrap_then(self, |payload| Answer::Emit(make(payload)));
    PayloadAnswer<(), T, E, Verdict> for bool [] (self, make: impl FnOnce(()) -> T) => self.then(|| make(())).open();
    PayloadAnswer<(), T, E, Wrapped<Token>> for W [W: Wrapper<E, Inner = T>] (self, _: impl FnOnce(()) -> T) => self.open();
    PayloadAnswer<(), T, E, Wrapped<Verdict>> for W [W: Wrapper<E, Inner = Skip>] (self, _: impl FnOnce(()) -> T)
        => unwrap_then(self, |_| Answer::Skip);

    TokenAnswer<T, E, Token> for T [] (self) => Answer::Emit(self);
    TokenAnswer<T, E, Verdict> for Skip [] (self) => Answer::Skip;
    TokenAnswer<T, E, Wrapped<Token>> for W [W: Wrapper<E, Inner = T>] (self) => self.open();
    TokenAnswer<T, E, Wrapped<Verdict>> for W [W: Wrapper<E, Inner = Skip>] (self) => unwrap_then(self, |_| Answer::Skip);

    UnitAnswer<T, E, Form> for R [R: PayloadAnswer<(), T, E, Form>, Form] (self, token: T) => PayloadAnswer::answer(self, |()| token);
}

#[diagnostic::do_not_recommend]
impl<E> SkipAnswer<E> for () {
    fn answer(self) -> Result<(), E> {
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<E> SkipAnswer<E> for Skip {
    fn answer(self) -> Result<(), E> {
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<I: SkipAnswer<E>, F: Into<E>, E> SkipAnswer<E> for Result<I, F> {
    fn answer(self) -> Result<(), E> {
        self.map_err(Into::into)?.answer()
    }
}
