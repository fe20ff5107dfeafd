//! `through = ".."`: running a match on from its opener through the first end of its closer.
//!
//! A closer that is one fixed text is found here. Any other is for `search`.

mod literal;
mod search;

pub use search::{Closer, CloserStep};
pub(super) use search::{Progress, Search};

use super::expansion::Act;
use super::groups::Groups;
use super::source::sealed::Source;
use super::{LexError, Lexer, Lexgen};
use crate::scans::{ByteSet, skip_to_pair};
use crate::steps;

/// It is an error if the rule is to do nothing more.
type Closed<'s, T> = Result<(), Act<T, <T as Lexgen<'s>>::Error>>;

/// Extends the match through the first `text`. `others` is every byte but its first.
#[inline(always)]
pub fn through_text<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    text: &[u8],
    others: &ByteSet<'_>,
    rule: u32,
) -> Closed<'s, T> {
    let (bytes, opened) = (lexer.source.bytes(), lexer.cursor.local_span().end);
    let from =
        if lexer.cursor.is_partial() { lexer.cursor.resume_text(text.len()) } else { opened };
    let mut pos = from;
    let end = loop {
        if let [first, second, ..] = *text {
            pos = skip_to_pair([first, second], bytes, pos);
        }
        pos = others.skip(bytes, pos);
        match bytes.get(pos..pos + text.len()) {
            Some(found) if found == text => break Some(pos + text.len()),
            Some(_) => pos += 1,
            None => break None,
        }
    };
    steps::add(from, end.unwrap_or(bytes.len()));
    close(lexer, end, rule)
}

/// Extends the match through the first end of `closer`. `groups` are the opener's, if the
/// closer names any.
pub fn through_pattern<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    closer: &'static Closer,
    groups: Option<&Groups>,
    rule: u32,
) -> Closed<'s, T> {
    let bytes = lexer.source.bytes();
    let search = match lexer.cursor.resume_search(closer) {
        Some(search) => search,
        None => {
            let opener = lexer.cursor.local_span();
            Search::start(lexer.cursor.spare_search(), closer, &bytes[opener], groups)
        }
    };
    let end = lexer.cursor.search(search, closer, bytes);
    close(lexer, end, rule)
}

#[inline(always)]
fn close<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    end: Option<usize>,
    rule: u32,
) -> Closed<'s, T> {
    match end {
        Some(end) => {
            lexer.cursor.bump_to(end);
            Ok(())
        }
        None => Err(unclosed(lexer, rule)),
    }
}

/// The error takes the rest of the input, so no later opener searches it again.
#[cold]
fn unclosed<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, rule: u32) -> Act<T, T::Error> {
    let len = lexer.source.bytes().len();
    if lexer.cursor.await_closer(len) || lexer.cursor.leave_to_stream() {
        return Act::Skip;
    }
    lexer.cursor.bump_to(len);
    lexer.cursor.note_reach(len + 1);
    let error = LexError::unterminated(lexer.span(), rule, T::__SPEC.rules);
    lexer.cursor.restart_enclosure();
    lexer.cursor.set_error(error);
    lexer.unmatched(error)
}
