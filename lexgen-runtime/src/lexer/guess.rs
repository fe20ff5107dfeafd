//! Types for what a callback leaves open, as `|_| None` and `|text| text.parse()` do.
//!
//! A trait cannot prefer one of its implementations, but a method call can. Each method of [`Guess`]
//! is chosen, and fixes a type, only if the answer can fit it. Otherwise the call goes through
//! `Deref` to the method of [`NoGuess`], which asks for nothing.

use core::marker::PhantomData;
use core::ops::Deref;

use super::{Filter, FilterResult, Lexer, Lexgen};

/// For an answer `R` that should give a value `V` or the lexer's error `E`.
pub struct Guess<R, V, E>(NoGuess<R, V, E>);

pub struct NoGuess<R, V, E>(PhantomData<(R, V, E)>);

/// Only the types of the arguments matter.
pub fn guess<'s, T: Lexgen<'s>, R, V>(
    _answer: &R,
    _value: Option<&V>,
    _: &Lexer<'s, T>,
) -> Guess<R, V, T::Error> {
    Guess(NoGuess(PhantomData))
}

/// The type that a variant's constructor takes, for [`guess`].
pub fn argument_of<'v, V, T>(_make: impl FnOnce(V) -> T) -> Option<&'v V> {
    None
}

impl<R, V, E> Deref for Guess<R, V, E> {
    type Target = NoGuess<R, V, E>;

    fn deref(&self) -> &NoGuess<R, V, E> {
        &self.0
    }
}

/// Asked of the type that is known, since nothing is inferred from a bound on one that is not.
pub trait Is<V> {}
impl<V> Is<V> for V {}

pub trait Wraps<V> {}
impl<V> Wraps<V> for Option<V> {}
impl<V> Wraps<V> for Filter<V> {}
impl<V, E> Wraps<V> for Result<V, E> {}
impl<V, E> Wraps<V> for FilterResult<V, E> {}

pub trait FailsWith<E> {}
impl<V, E> FailsWith<E> for Result<V, E> {}
impl<V, E> FailsWith<E> for FilterResult<V, E> {}

macro_rules! guesses {
    ($($method:ident if $subject:ident: $bound:path;)*) => {$(
        impl<R, V, E> Guess<R, V, E> where $subject: $bound {
            pub fn $method(&self) {}
        }

        impl<R, V, E> NoGuess<R, V, E> {
            pub fn $method(&self) {}
        }
    )*};
}

guesses! {
    __bare if V: Is<R>;
    __wrapped if R: Wraps<V>;
    __error if R: FailsWith<E>;
}

impl<F, X: Into<E>, V, E> Guess<Result<F, X>, V, E> {
    /// Gives the error in an answer, if that converts into the lexer's.
    pub fn __cause(&self) -> fn(Result<F, X>) -> Option<E> {
        |returned| returned.err().map(Into::into)
    }
}

impl<R, V, E> NoGuess<R, V, E> {
    pub fn __cause(&self) -> fn(R) -> Option<E> {
        |_| None
    }
}
