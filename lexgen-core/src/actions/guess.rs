//! Types for what a callback leaves open, as `|_| None` and `|text| text.parse()` do.
//!
//! A trait cannot prefer one of its implementations, but a method call can. A method of [`Guess`] is
//! chosen, and fixes a type, only if the answer can fit it. Otherwise the call goes through `Deref`
//! to the next stage.

use core::marker::PhantomData;
use core::ops::Deref;

use super::Host;
use super::callback::{Filter, FilterResult};

/// For an answer `R` that should give a value `V` or the lexer's error `E`.
pub struct Guess<R, V, E, const STAGE: u8>(PhantomData<(R, V, E)>);

const BARE: u8 = 0;
const WRAPPED: u8 = 1;
const ERROR: u8 = 2;
const DONE: u8 = 3;

/// Only the types of the arguments matter.
pub fn guess<'s, L: Host<'s>, R, V>(
    _answer: &R,
    _value: Option<&V>,
    _: &L,
) -> Guess<R, V, L::Error, BARE> {
    Guess(PhantomData)
}

/// The type that a variant's constructor takes, for [`guess`].
pub fn argument_of<'v, V, T>(_make: impl FnOnce(V) -> T) -> Option<&'v V> {
    None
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

macro_rules! stages {
    ($($stage:ident if [$($bound:tt)*] then $next:ident else $otherwise:ident;)*) => {$(
        impl<R, V, E> Guess<R, V, E, $stage> where $($bound)* {
            pub fn __value(&self) -> Guess<R, V, E, $next> {
                Guess(PhantomData)
            }
        }

        impl<R, V, E> Deref for Guess<R, V, E, $stage> {
            type Target = Guess<R, V, E, $otherwise>;

            fn deref(&self) -> &Self::Target {
                &Guess(PhantomData)
            }
        }
    )*};
}

stages! {
    BARE if [V: Is<R>] then DONE else WRAPPED;
    WRAPPED if [R: Wraps<V>] then ERROR else ERROR;
    ERROR if [] then ERROR else DONE;
}

impl<R: FailsWith<E>, V, E> Guess<R, V, E, ERROR> {
    pub fn __error(&self) {}
}

impl<F, X: Into<E>, V, E> Guess<Result<F, X>, V, E, ERROR> {
    /// Gives the error in an answer, if that converts into the lexer's.
    pub fn __cause(&self) -> fn(Result<F, X>) -> Option<E> {
        |returned| returned.err().map(Into::into)
    }
}

impl<R, V, E> Guess<R, V, E, DONE> {
    pub fn __error(&self) {}

    pub fn __cause(&self) -> fn(R) -> Option<E> {
        |_| None
    }
}
