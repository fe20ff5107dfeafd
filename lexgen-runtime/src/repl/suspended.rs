//! A lexer put down, so that its text can grow, or lose what has been lexed.

use core::fmt;

use crate::lexer::Text;
use crate::lexer::cursor::Cursor;
use crate::lexer::description::Spec;
use crate::lexer::state::State;
use crate::{Lexer, Lexgen};

/// All of a lexer but its source: see [`Lexer::suspend`]. `E` is the type of its extras. If they
/// borrow from the text, they keep it borrowed.
///
/// [`Lexer::completeness`] on a resumed clone does not see errors that were taken earlier. It reads
/// only the new text, unless a lookahead is still undecided.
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
        Self { cursor: Cursor::new(State::at(0)), spec: None, source_len: 0, extras }
    }

    /// Goes on in `source`, which must begin with the source that the lexer had, less what it has
    /// [released](Self::release). Unless `is_complete`, the lexer is [partial](Lexer::new_partial).
    /// Changes to the old text are not looked for, and give wrong tokens or a panic.
    ///
    /// # Panics
    /// If `source` cannot begin with that one, being shorter, or if the lexer was of other tokens.
    /// Also if it is longer, but the lexer has lexed that one as complete input, and if it ends
    /// past offset `usize::MAX`.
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
        let was_complete = !self.cursor.is_partial() && self.cursor.state != State::at(0);
        assert!(
            !was_complete || source.bytes().len() == self.source_len,
            "cannot resume with more text, since the input was called complete; \
             start with `new_partial` or `Suspended::new`, and pass `false` until the last piece"
        );
        assert!(
            self.cursor.base.0.number().checked_add(source.bytes().len()).is_some(),
            "cannot resume, since the input has grown past the last offset that a span can hold"
        );
        self.cursor.feed(self.source_len, !is_complete && !was_complete);
        Lexer::from_parts(source, self.cursor, self.extras)
    }

    /// Lets go of text that has been lexed, and gives its length. Remove that many bytes from the
    /// front of `source` before resuming. Spans still count from the start of the input.
    ///
    /// It keeps the current token, the undecided text and what [`Lexer::before`] reads. So that time
    /// stays linear, it gives 0 until more than half of `source` can go.
    ///
    /// # Panics
    /// If `source` is shorter than the one that the lexer had.
    #[must_use = "remove this many bytes from the front of the source"]
    #[track_caller]
    pub fn release(&mut self, source: &(impl AsRef<[u8]> + ?Sized)) -> usize {
        let bytes = source.as_ref();
        assert!(
            bytes.len() >= self.source_len,
            "`release` needs a source that begins with the one that the lexer had"
        );
        let spent = self.cursor.spent(bytes);
        if let Some(spec) = self.spec.filter(|_| spent > 0) {
            self.cursor.drop_front(spent, &bytes[..self.source_len], spec);
            self.source_len -= spent;
        }
        spent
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
    /// Straight after an indent or a dedent, the line's first token will be lexed again, and so its
    /// callback runs a second time.
    ///
    /// # Panics
    /// If emitted tokens are waiting, since they may borrow from the source. None is once the lexer
    /// has given `None`.
    #[track_caller]
    pub fn suspend(mut self) -> Suspended<T::Extras> {
        assert!(
            self.cursor.put_down(),
            "cannot suspend a lexer while emitted tokens are waiting; take items until it gives `None`"
        );
        let source_len = self.source.bytes().len();
        Suspended { cursor: self.cursor, spec: Some(T::__SPEC), source_len, extras: self.extras }
    }
}
