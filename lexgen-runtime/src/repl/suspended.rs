//! A lexer put down, so that its text can grow.

use core::fmt;

use crate::lexer::expansion::Spec;
use crate::lexer::{Cursor, SealedSource};
use crate::{Lexer, Lexgen};

/// All of a lexer but its source: see [`Lexer::suspend`]. `E` is the type of its extras.
#[derive(Clone)]
pub struct Suspended<E = ()> {
    cursor: Cursor,
    /// The grammar, unless nothing has been lexed yet.
    spec: Option<&'static Spec>,
    source_len: usize,
    /// The state that callbacks share.
    pub extras: E,
}

impl<E> Suspended<E> {
    /// The state at the start of a source, for the first turn of a loop.
    pub fn new(extras: E) -> Self {
        Self { cursor: Cursor::new(), spec: None, source_len: 0, extras }
    }

    /// Goes on in `source`, which must begin with the source that the lexer had. Unless
    /// `is_complete`, the lexer is [partial](Lexer::new_partial).
    ///
    /// # Panics
    /// If `source` cannot begin with that one, being shorter, or if the lexer was of other tokens.
    #[track_caller]
    pub fn resume<'s, T: Lexgen<'s, Extras = E>>(
        mut self,
        source: &'s T::Source,
        is_complete: bool,
    ) -> Lexer<'s, T> {
        assert!(
            self.spec.is_none_or(|spec| core::ptr::eq(spec, T::__SPEC)),
            "this lexer was suspended with other tokens; resume it with those, and then `morph`"
        );
        assert!(
            source.may_split_at(self.source_len),
            "`resume` needs a source that begins with the one that the lexer had"
        );
        self.cursor.feed(self.source_len, !is_complete);
        Lexer::from_parts(source, self.cursor, self.extras)
    }
}

impl<E: Default> Default for Suspended<E> {
    fn default() -> Self {
        Self::new(E::default())
    }
}

impl<E: fmt::Debug> fmt::Debug for Suspended<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Suspended")
            .field("position", &self.cursor.position())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Lets go of the source, so that a `String` can grow, and keeps the place, modes, blocks and
    /// extras. [`Suspended::resume`] reads on from where this stopped, even inside a token.
    ///
    /// # Panics
    /// If emitted tokens are waiting, since they may borrow from the source. None is once the lexer
    /// has given `None`.
    #[track_caller]
    pub fn suspend(self) -> Suspended<T::Extras> {
        assert!(
            self.is_between_matches(),
            "cannot suspend a lexer while emitted tokens are waiting; take items until it gives `None`"
        );
        let source_len = self.source.bytes().len();
        Suspended { cursor: self.cursor, spec: Some(T::__SPEC), source_len, extras: self.extras }
    }
}
