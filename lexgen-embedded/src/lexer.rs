//! The lexer, the trait that the derive implements, and what callbacks and parsers may ask.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;

use lexgen_core::actions::{Act, Listing};
use lexgen_core::error::Packed;
use lexgen_core::event::DONE;
use lexgen_core::scans::RunCache;
use lexgen_core::spec::Spec;
use lexgen_core::text::Text;
use lexgen_core::{LexError, Skip};

use crate::Span;
use crate::modes::ModeStack;

/// What a lexer reads: `str` or `[u8]`. It cannot be implemented elsewhere.
pub trait Source: Text + Debug {}

impl Source for str {}
impl Source for [u8] {}

/// A set of tokens that can be lexed from a source that lives for `'s`. Derive it.
pub trait Lexgen<'s>: Sized {
    /// `str`, or `[u8]` with `#[lexgen(utf8 = false)]`.
    type Source: Source + ?Sized + 's;
    /// The state that callbacks share: `()`, or what `#[lexgen(extras = ..)]` names.
    type Extras;
    /// [`LexError`], or what `#[lexgen(error = ..)]` names.
    type Error;

    /// A lexer that commits to each longest match.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// [`Self::lexer`], with the extras given.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// What to call this kind of token in a message.
    fn name(&self) -> &'static str;

    // Each of these three takes room only in the lexers of grammars that need it.
    #[doc(hidden)]
    type __Runs: RunCache;
    #[doc(hidden)]
    type __Modes: ModeStack;
    #[doc(hidden)]
    type __Kept: KeptError;
    #[doc(hidden)]
    const __SPEC: &'static Spec<()>;
    #[doc(hidden)]
    fn __next(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;
    #[doc(hidden)]
    fn __act(action: u32, lexer: &mut Lexer<'s, Self>) -> Act<Self, Self::Error>;
    #[doc(hidden)]
    fn __error(error: LexError, lexer: &mut Lexer<'s, Self>) -> Self::Error;
    #[doc(hidden)]
    fn __scan(_: &mut Lexer<'s, Self>, _: usize) -> u32 {
        DONE
    }
    #[doc(hidden)]
    fn __act_inline(_: u32, _: &mut Lexer<'s, Self>) -> Act<Self, Self::Error> {
        Act::Skip
    }
    #[doc(hidden)]
    fn __locate(error: Self::Error, _: LexError) -> Self::Error {
        error
    }
    #[doc(hidden)]
    fn __unmatched(_: LexError, _: &mut Lexer<'s, Self>) -> Option<Self> {
        None
    }
    #[doc(hidden)]
    fn __at_end(_: &mut Lexer<'s, Self>) -> Act<Self, Self::Error> {
        Act::Skip
    }
    #[doc(hidden)]
    fn __lists(_: &Self) -> Listing {
        Listing::UNSEEN
    }
    #[doc(hidden)]
    fn __eof() -> Option<Self> {
        None
    }
}

/// The latest error, or nothing for a grammar with no error callback to ask for it.
pub trait KeptError: Copy {
    /// What is kept of `error`.
    fn keep(error: Packed) -> Self;
}

impl KeptError for () {
    #[inline(always)]
    fn keep(_: Packed) {}
}

impl KeptError for Packed {
    #[inline(always)]
    fn keep(error: Packed) -> Self {
        error
    }
}

/// All that moves as a lexer goes, but for what only some grammars have.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C)]
pub(crate) struct State {
    /// With `end`, the current token, as indices of the text in memory.
    pub(crate) start: usize,
    pub(crate) mode: u16,
    /// A bit for each list of `after` or `not_after` that the last token is in.
    pub(crate) lists: u16,
    /// The rule that was under way in the unmatched text which is the current token.
    pub(crate) stuck_rule: Option<u16>,
    pub(crate) end: usize,
    pub(crate) ending: Ending,
    pub(crate) is_partial: bool,
    /// Whether the last match has left something to do before the next scan.
    pub(crate) is_diverted: bool,
    /// Whether the match is to be made again on more input.
    pub(crate) is_withdrawn: bool,
    /// Whether a callback is running.
    pub(crate) is_acting: bool,
    /// The mode whose sets the lexer's runs were found with.
    pub(crate) runs_mode: u8,
    /// The offset of the text in memory from the start of the input.
    pub(crate) base: usize,
}

/// The last thing that the end of the input has brought. They come in this order.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(crate) enum Ending {
    #[default]
    Nothing,
    /// A match of `\z`, or the error of an open mode.
    Item,
    AtEnd,
    Eof,
}

/// An iterator over the tokens of a source, and what callbacks are given.
#[repr(C)]
pub struct Lexer<'s, T: Lexgen<'s>> {
    pub(crate) state: State,
    pub(crate) source: &'s T::Source,
    pub(crate) runs: T::__Runs,
    pub(crate) modes: T::__Modes,
    pub(crate) kept: T::__Kept,
    /// The state that callbacks share.
    pub extras: T::Extras,
}

/// A callback that drops the match.
#[inline]
pub fn skip<'s, T: Lexgen<'s>>(_lexer: &mut Lexer<'s, T>) -> Skip {
    Skip
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// [`Self::new`], with the extras given.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_parts(source, State::default(), extras)
    }

    /// A lexer for a source that more may follow. It gives `None` at the first token that more
    /// input could change, and [`Self::remainder`] is then what is left. Go on with [`Self::extend`],
    /// or with [`Self::suspend`] if the buffer is to be written to.
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`Self::new_partial`], with the extras given.
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::from_parts(source, State { is_partial: true, ..State::default() }, extras)
    }

    #[inline]
    pub(crate) fn from_parts(source: &'s T::Source, state: State, extras: T::Extras) -> Self {
        let (modes, kept) = (ModeStack::NONE, KeptError::keep(Packed::NONE));
        Self { state, source, runs: RunCache::NONE, modes, kept, extras }
    }

    /// Goes on in `source`, which must begin with the present source. Modes and extras are kept.
    ///
    /// # Panics
    /// If `source` is shorter than the present one. Also if it is longer, but the lexer has already
    /// given what comes at the end of the input, such as the `eof` token.
    #[track_caller]
    pub fn extend(&mut self, source: &'s T::Source, is_complete: bool) {
        let (old_len, len) = (self.source.bytes().len(), source.bytes().len());
        assert!(len >= old_len, "`extend` needs a source that begins with the present one");
        assert!(
            len == old_len || self.state.ending == Ending::Nothing,
            "cannot extend input that was called complete and has been ended"
        );
        (self.source, self.runs, self.state.is_partial) = (source, RunCache::NONE, !is_complete);
    }

    /// The source, without what has been [released](crate::Suspended::release).
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The byte range of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.state.base + self.state.start..self.state.base + self.state.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.part(self.state.start..self.state.end)
    }

    /// The text that has not been lexed yet.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.part(self.state.end..self.source.bytes().len())
    }

    /// Extends the current token by `bytes`. If a callback asks for more than partial input has so
    /// far, this waits for it, as [`Self::wait_for_more`] does.
    ///
    /// # Panics
    /// If that passes the end of the source or splits a character. Where the input gives the
    /// count, use [`Self::try_bump`].
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, bytes: usize) {
        let is_done = self.try_bump(bytes) || self.state.is_withdrawn;
        assert!(is_done, "cannot bump past the end of the source or into a character");
    }

    /// [`Self::bump`], but gives `false` where that would wait or panic.
    #[inline]
    #[must_use]
    pub fn try_bump(&mut self, bytes: usize) -> bool {
        let end = self.state.end.saturating_add(bytes);
        let is_allowed = self.source.may_split_at(end);
        if is_allowed {
            self.state.end = end;
        } else if end > self.source.bytes().len() && self.state.is_acting {
            self.wait_for_more();
        }
        is_allowed
    }

    /// For a callback that ran out of [`Self::remainder`]. If more input may follow, this gives
    /// `true` and withdraws the match: what the callback returns is ignored, and it runs again later.
    pub fn wait_for_more(&mut self) -> bool {
        if self.state.is_partial {
            (self.state.is_withdrawn, self.state.is_diverted) = (true, true);
        }
        self.state.is_partial
    }

    /// Goes on from here with another set of tokens, in its first mode.
    #[inline]
    pub fn morph<U: Lexgen<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`Self::morph`], with the extras converted by `convert`.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lexgen<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let mut state =
            State { mode: 0, lists: 0, is_diverted: false, is_withdrawn: false, ..self.state };
        // Partial input can stop a lexer inside an enclosure, of which it has given nothing.
        if let Some(start) = self.held_start().filter(|_| state.start == state.end) {
            (state.start, state.end) = (start, start);
        }
        Lexer::from_parts(self.source, state, convert(self.extras))
    }
}

impl<'s, T: Lexgen<'s, __Kept = Packed>> Lexer<'s, T> {
    /// The latest error, so that an error callback can ask for its cause. Only the lexer of a grammar
    /// with such a callback keeps it.
    pub fn error(&self) -> Option<LexError> {
        self.kept.error()
    }
}

impl<'s, T: Lexgen<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::__next(self)
    }
}

impl<'s, T: Lexgen<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lexgen<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lexgen<'s, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lexer = f.debug_struct("Lexer");
        lexer.field("span", &self.span()).field("slice", &self.slice());
        lexer.field("extras", &self.extras).finish_non_exhaustive()
    }
}
