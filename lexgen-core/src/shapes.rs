//! Items that are the same in both packages, but name each one's own `Lexer` and `Lexgen`.

/// Makes each of these iterators around a lexer stand for it.
#[doc(hidden)]
#[macro_export]
macro_rules! wraps_a_lexer {
    ($($wrapper:ident),*) => {$(
        impl<'s, T: Lexgen<'s>> core::iter::FusedIterator for $wrapper<'s, T> {}

        impl<'s, T: Lexgen<'s>> core::ops::Deref for $wrapper<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Lexer<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lexgen<'s>> core::ops::DerefMut for $wrapper<'s, T> {
            fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for $wrapper<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lexgen<'s, Extras: core::fmt::Debug>> core::fmt::Debug for $wrapper<'s, T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_tuple(stringify!($wrapper)).field(&self.0).finish()
            }
        }
    )*};
}

/// Declares `Mode`.
#[doc(hidden)]
#[macro_export]
macro_rules! declare_mode {
    () => {
        /// One of the modes of `T`. For a mode `string`, the derive defines `T::MODE_STRING`.
        pub struct Mode<T>(u16, core::marker::PhantomData<fn() -> T>);

        /// The mode with this number.
        pub const fn mode<T>(number: u16) -> Mode<T> {
            Mode(number, core::marker::PhantomData)
        }

        impl<T> Clone for Mode<T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for Mode<T> {}

        impl<T> PartialEq for Mode<T> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }

        impl<T> Eq for Mode<T> {}

        impl<'s, T: Lexgen<'s>> core::fmt::Debug for Mode<T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.write_str(T::__SPEC.mode_name(self.0))
            }
        }
    };
}
