//! Indent and Dedent tokens for languages with the off-side rule.

use alloc::vec::Vec;
use lexgen_core::error::Internals;

use super::lexer::{Lexer, Lexgen};
use crate::lexer::description::Tabs;
use crate::lexer::state::{is_blank, widen};
use lexgen_core::error::{LexError, LexErrorKind};
use lexgen_core::text::Text;

/// The widths of the open blocks. Use it as the lexer's extras, or as a part of them that `AsMut`
/// gives, and call [`Lexer::indent`] and [`Lexer::dedent_all`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Indentation {
    widths: Vec<usize>,
}

impl Indentation {
    /// The number of open blocks.
    pub fn depth(&self) -> usize {
        self.widths.len()
    }
}

impl AsMut<Indentation> for Indentation {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl<'s, T: Lexgen<'s, Extras: AsMut<Indentation>> + Clone> Lexer<'s, T> {
    /// Takes the blanks that end the current match as a line's indentation. If they are wider than
    /// the open block's, emits `indent` over them; if narrower, a `dedent` for each block they close.
    ///
    /// A tab goes to the next multiple of 8 and a form feed back to 0. A width that no open block
    /// has is an error, and the line then counts as part of the last block that it closes.
    pub fn indent(&mut self, indent: T, dedent: T) -> Result<(), LexError> {
        let matched = self.slice().bytes();
        let count = matched.iter().rev().take_while(|&&byte| is_blank(byte)).count();
        let width = matched[matched.len() - count..]
            .iter()
            .fold(0, |width, &byte| widen(width, byte, Tabs::USUAL));
        let blanks = self.span().end - count..self.span().end;
        let widths = &mut self.extras.as_mut().widths;
        if width > widths.last().map_or(0, |&innermost| innermost) {
            widths.push(width);
            self.emit_at(indent, blanks);
            return Ok(());
        }
        let mut kept = widths.partition_point(|&open| open <= width);
        let is_aligned = width == kept.checked_sub(1).map_or(0, |innermost| widths[innermost]);
        if !is_aligned {
            widths[kept] = width;
            kept += 1;
        }
        self.dedent_to(kept, dedent);
        if is_aligned {
            Ok(())
        } else {
            Err(LexError::new(LexErrorKind::Indentation, blanks, None))
        }
    }

    /// Emits a `dedent` for every open block. Call it from the `at_end` callback.
    pub fn dedent_all(&mut self, dedent: T) {
        self.dedent_to(0, dedent);
    }

    fn dedent_to(&mut self, depth: usize, dedent: T) {
        let closed = self.extras.as_mut().widths.drain(depth..).len();
        for _ in 0..closed {
            self.emit(dedent.clone());
        }
    }
}
