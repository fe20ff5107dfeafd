//! The causes of errors, listed once for the enum and for the table that unpacks it.

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident,)*) => {
        /// The cause of a [`LexError`](super::LexError).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum LexErrorKind {
            $($(#[$doc])* $kind,)*
        }

        /// In the order of their numbers.
        pub(super) const KINDS: &[LexErrorKind] = &[$(LexErrorKind::$kind),*];
    };
}

kinds! {
    /// No rule starts with this character.
    Unexpected,
    /// A token was under way when the input or the line ended.
    Unterminated,
    /// A token was under way and met a character that it cannot take.
    Malformed,
    /// A callback turned the match down.
    Rejected,
    /// A field's type could not be parsed from its text.
    InvalidValue,
    /// A field's integer type is too narrow for its text.
    OutOfRange,
    /// A mode was popped when none had been pushed.
    UnmatchedPop,
    /// The input ended inside a pushed mode. The span is the opener's.
    UnclosedMode,
    /// Modes were pushed more than 1,024 deep, or 16 without an allocator.
    TooDeep,
    /// A callback moved the cursor during `tokenize_posix`.
    CursorMoved,
    /// A line's indentation matches no enclosing block, or depends on the width of a tab.
    Indentation,
    /// A `reject` rule matched, or a callback gave a message of its own.
    Custom,
    /// Callbacks gave a whole match back 1,024 times running. That match was then kept.
    Stalled,
    /// A group that a mode's `\k` stands for is longer than 255 bytes.
    TooLong,
}
