//! The members that only the derive writes. `Lexgen` and `Logos` both declare them.

/// Hands their list to the macro `declare` or `forward`.
macro_rules! hidden_members {
    (declare) => {
        #[doc(hidden)]
        type __Runs: crate::__private::RunCache;
        #[doc(hidden)]
        type __Shelf: crate::__private::Shelf<Self>;
        hidden_members!(@declare);
    };
    (forward) => {
        type __Runs = <T as Logos<'s>>::__Runs;
        type __Shelf = <T as Logos<'s>>::__Shelf;
        hidden_members!(@forward);
    };
    (@$then:ident) => {
        $then! {
            constants {
                __SPEC: &'static Spec;
                __OUTLINE: &'static Outline = &Outline { grammar: &[], arms: &[], rules: &[] };
                __HAS_LAYOUT: bool = false;
            }
            required {
                fn __next(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;
                fn __act(action: u32, lexer: &mut Lexer<'s, Self>) -> Act<Self, Self::Error>;
                fn __error(error: LexError, lexer: &mut Lexer<'s, Self>) -> Self::Error;
            }
            provided {
                /// The action or event that comes of the text from `pos`.
                fn __scan(_lexer: &mut Lexer<'s, Self>, _pos: usize) -> u32 { crate::__private::DONE }
                /// The actions that `__next` takes where their matches end.
                fn __act_inline(_action: u32, _lexer: &mut Lexer<'s, Self>) -> Act<Self, Self::Error> { Act::Skip }
                /// Completes an error that a callback returned.
                fn __locate(error: Self::Error, _place: LexError) -> Self::Error { error }
                fn __unmatched(_error: LexError, _lexer: &mut Lexer<'s, Self>) -> Option<Self> { None }
                fn __at_end(_lexer: &mut Lexer<'s, Self>) -> Act<Self, Self::Error> { Act::Skip }
                /// The lists of `after` or `not_after` that `token` is in.
                fn __lists(_token: &Self) -> crate::__private::Listing { crate::__private::Listing::UNSEEN }
                /// Whether `token` can be the first on its line.
                fn __counts(_token: &Self) -> bool { false }
                /// The indent or the dedent, and how to clone the token that waits behind it.
                fn __block_token(_opens: bool) -> Option<(Self, fn(&Self) -> Self)> { None }
                /// The error itself, if the lexer has the default type of error.
                fn __as_lex_error(_error: &Self::Error) -> Option<LexError> { None }
                fn __eof() -> Option<Self> { None }
            }
        }
    };
}

macro_rules! declare {
    (
        constants { $($constant:ident: $ty:ty $(= $value:expr)?;)* }
        required { $($(#[$doc:meta])* fn $required:ident $parameters:tt -> $returned:ty;)* }
        provided { $($(#[$about:meta])* fn $provided:ident $inputs:tt -> $output:ty $body:block)* }
    ) => {
        $(#[doc(hidden)] const $constant: $ty $(= $value)?;)*
        $($(#[$doc])* #[doc(hidden)] fn $required $parameters -> $returned;)*
        $($(#[$about])* #[doc(hidden)] #[inline(always)] fn $provided $inputs -> $output $body)*
    };
}

pub(crate) use {declare, hidden_members};
