//! Why a call on a text that is being edited was refused.

use core::fmt;

/// A call that does not fit what a [`Relexer`](crate::Relexer) or a [`LineTable`](crate::LineTable)
/// has recorded, or whose text cannot be read. The record is left unchanged.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RelexError {
    /// The lexer is for other tokens than the first one was.
    OtherGrammar,
    /// The text is not as long as the edits so far imply.
    OtherLength,
    /// The edit lies outside the text, or splits a character.
    BadEdit,
    /// [`Chunks::bytes_from`](crate::Chunks::bytes_from) gave nothing before the end of the text.
    MissingChunk,
    /// The lexer is for `str`, and the chunks that it read are not UTF-8.
    InvalidUtf8,
}

impl fmt::Display for RelexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OtherGrammar => "the lexer is for other tokens than the relexer was made with",
            Self::OtherLength => "the text is not as long as the reported edits imply",
            Self::BadEdit => "the edit lies outside the text or splits a character",
            Self::MissingChunk => "`bytes_from` gave no bytes for an offset inside the text",
            Self::InvalidUtf8 => "the text's chunks are not UTF-8",
        })
    }
}

impl core::error::Error for RelexError {}
