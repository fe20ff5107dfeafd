//! From a match to a token: callbacks, fields and errors, for either package's lexer.

pub(crate) mod callback;
pub mod fields;
pub(crate) mod guess;
pub mod rules;
pub(crate) mod with;

use crate::Span;
use crate::error::LexError;
use crate::spec::Subject;
use crate::text::Text;

/// What comes of a match.
pub enum Act<T, E> {
    /// A token.
    Emit(T),
    /// Nothing.
    Skip,
    /// An error.
    Fail(E),
}

/// A rule's change of mode.
#[derive(Clone, Copy)]
pub enum Change {
    /// `push = ..`, with the `switch` beside it.
    Push(u16, Option<u16>),
    /// `pop`
    Pop,
    /// `switch = ..`
    Switch(u16),
    /// `enclose = ..`, with the `switch` beside it and the action to take once the mode is popped.
    Enclose(u16, Option<u16>, u32),
}

/// What a token does to the lists of `after` and `not_after` that the last token is in. Its low half
/// has a bit for each list that it is in, and its high half for each that it leaves as it was. An
/// `Option` would be a branch that is hard to foresee.
#[derive(Clone, Copy)]
pub struct Listing(pub u32);

impl Listing {
    /// That of a token that does not count as the last.
    pub const UNSEEN: Self = Self(0xFFFF << 16);

    /// Notes the token in `lists`.
    #[inline(always)]
    pub fn note(self, lists: &mut u16) {
        *lists = *lists & (self.0 >> 16) as u16 | self.0 as u16;
    }
}

/// What comes of a match in the lexer `L`.
pub type Acted<'s, L> = Act<<L as Host<'s>>::Token, <L as Host<'s>>::Error>;

/// A lexer, as actions see it.
pub trait Host<'s>: Sized {
    /// Its tokens.
    type Token;
    /// Its errors.
    type Error;
    /// What it reads.
    type Source: Text + ?Sized + 's;

    /// What errors call each rule.
    fn rules() -> &'static [Subject];
    /// The text of the current token.
    fn text(&self) -> &'s Self::Source;
    /// The span of the current token.
    fn place(&self) -> Span;
    /// Notes whether a callback is running, and tells whether one was.
    fn set_acting(&mut self, is_acting: bool) -> bool;
    /// Whether the match is to be made again on more input.
    fn is_withdrawn(&self) -> bool;
    /// A callback has dropped its match.
    fn note_skip(&mut self) {}
    /// Raises `error`, unless the error callback withdraws the match.
    fn fail(&mut self, error: LexError) -> Acted<'s, Self>;
    /// [`Self::fail`] for the error of a `reject`, whose message is the detail of `subject`.
    fn reject(&mut self, error: LexError, subject: &'static Subject) -> Acted<'s, Self>;
    /// Gives an error that the user's code has made of the match at `place`.
    fn refuse(&mut self, error: Self::Error, place: LexError) -> Acted<'s, Self>;
}
