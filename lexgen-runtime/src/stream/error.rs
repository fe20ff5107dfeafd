//! What can stop a stream.

use core::fmt;
use std::io;

#[cfg(doc)]
use super::{Chunk, Stream};

/// Why a [`Stream`] cannot go on. Offsets count bytes from the start of the stream.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. Nothing is lost, and the call may be tried again. `Interrupted` is retried,
    /// and never reported.
    #[non_exhaustive]
    Io {
        /// How much had been read.
        offset: usize,
        /// The reader's error.
        error: io::Error,
    },
    /// A lexer for `str` met bytes that are not UTF-8. This is final.
    ///
    /// The text before them is lexed as if the input ended there, so its last token comes too. This
    /// error then takes the place of all that the end would bring: the error for an unfinished token
    /// or an open mode, `at_end`, and the `eof` token.
    #[non_exhaustive]
    InvalidUtf8 {
        /// Where they start.
        offset: usize,
    },
    /// A token and its lookahead are longer than [`Stream::set_cap`] allows. Unterminated text is
    /// undecided until it is hopeless, so a comment that never ends reaches the cap.
    #[non_exhaustive]
    TokenTooLong {
        /// Where it starts.
        offset: usize,
        /// The cap.
        cap: usize,
    },
    /// A [`Chunk`] was leaked, or dropped among the tokens of one match: while emitted tokens were
    /// waiting, or after an indent or dedent if there are callbacks and extras. This is final.
    Abandoned,
    /// The input goes on past offset `usize::MAX`, which is 4 GiB on a 32-bit target. This is final.
    OffsetOverflow,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io { offset, error } => write!(f, "reading failed at byte {offset}: {error}"),
            Self::InvalidUtf8 { offset } => {
                write!(f, "the input is not valid UTF-8 at byte {offset}")
            }
            Self::TokenTooLong { offset, cap } => {
                write!(
                    f,
                    "the token at byte {offset}, with its lookahead, is longer than the cap of {cap} bytes"
                )
            }
            Self::OffsetOverflow => {
                write!(f, "the input is longer than the {} bytes that a span can count", usize::MAX)
            }
            Self::Abandoned => f.write_str(
                "a chunk was abandoned before all the tokens of its last match were taken",
            ),
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        if let Self::Io { error, .. } = self { Some(error) } else { None }
    }
}
