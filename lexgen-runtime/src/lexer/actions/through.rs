//! `through = ".."`: running a match on from its opener through the first end of its closer.
//!
//! A closer that is one fixed text is found here. Any other is for `search`.

use crate::automaton::Input;
use crate::lexer::cursor::{Cursor, Supply};
use crate::lexer::description::{Closer, Groups, Spec};
use crate::lexer::driver::{Act, Acted, Lexer, Lexgen, Text};
use crate::lexer::matching::{Opening, address};
use crate::lexer::state::due;
use crate::scans::{ByteSet, LookaheadTable, find_closer};
use lexgen_core::error::Internals;
use lexgen_core::error::LexError;

/// It is an error if the rule is to do nothing more.
type Closed<'s, T> = Result<(), Acted<'s, T>>;

/// Extends the match through the first `text`. `others` is every byte but its first.
#[inline(always)]
pub fn through_text<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    text: &[u8],
    others: &ByteSet<'_>,
    rule: u32,
) -> Closed<'s, T> {
    let (bytes, opened) = (lexer.source.bytes(), lexer.cursor.local_span().end);
    let searched = lexer.cursor.searched(T::__SPEC, rule);
    let from = searched.map_or(opened, |searched| searched.saturating_sub(text.len()).max(opened));
    close(lexer, find_closer((text, others, None), bytes, from, false).flatten(), rule)
}

/// [`through_pattern`] for a `closer` that is a text with an escape. Only a long escape, or partial
/// input that lacks the closer, needs the search.
#[inline(always)]
pub fn through_escaped_text<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    (text, others, escape): (&[u8], &ByteSet<'_>, &LookaheadTable),
    closer: &'static Closer,
    rule: u32,
) -> Closed<'s, T> {
    let (bytes, opened) = (lexer.source.bytes(), lexer.cursor.local_span().end);
    if lexer.cursor.searched(T::__SPEC, rule).is_none()
        // An escape is tried at the closer too, and only the search notes how far that reads.
        && lexer.cursor.watcher().is_none_or(|watch| !watch.is_exact)
        && let Some(end @ Some(_)) =
            find_closer((text, others, Some(escape)), bytes, opened, lexer.cursor.is_partial())
    {
        return close(lexer, end, rule);
    }
    through_pattern(lexer, closer, None, rule)
}

/// Extends the match through the first end of `closer`. `groups` are the opener's, if the
/// closer names any.
pub fn through_pattern<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    closer: &'static Closer,
    groups: Option<&Groups>,
    rule: u32,
) -> Closed<'s, T> {
    let end = lexer.cursor.search(closer, groups, lexer.source.bytes(), (T::__SPEC, rule));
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
    if lexer.cursor.supply != Supply::Ended {
        lexer.cursor.await_closer(len, T::__SPEC, rule);
        return Act::Skip;
    }
    lexer.cursor.bump_to(len);
    lexer.cursor.note_look(None, len + 1);
    let error = LexError::unterminated(lexer.span(), rule, T::__SPEC.rules);
    lexer.cursor.set_error(error);
    lexer.unmatched(error)
}

impl Cursor {
    fn opening(&self, spec: &'static Spec, rule: u32) -> Opening {
        (address(spec), rule, self.stretch())
    }

    /// How far the text went when the current match last waited for its closer, if it has.
    #[inline(always)]
    fn searched(&self, spec: &'static Spec, rule: u32) -> Option<usize> {
        let (opening, searched) = self.known()?.awaited?;
        (opening == self.opening(spec, rule)).then(|| self.base.index(searched))
    }

    /// Withdraws the current match. If the text is cut short, a stream reports that instead.
    fn await_closer(&mut self, len: usize, spec: &'static Spec, rule: u32) {
        self.caches().awaited = Some((self.opening(spec, rule), self.base.offset(len)));
        self.owe(due::WITHDRAWN);
    }

    fn search(
        &mut self,
        closer: &'static Closer,
        groups: Option<&Groups>,
        bytes: &[u8],
        (spec, rule): (&'static Spec, u32),
    ) -> Option<usize> {
        let input = Input { partial: self.is_partial(), ..Input::whole(bytes) };
        let (opening, opener) = (self.opening(spec, rule), self.local_span());
        let (caches, (_, texts)) = self.caches_and_mode();
        let (search, record) = caches.search(closer);
        if search.waits_for != Some(opening) {
            search.start(closer, &bytes[opener.clone()], groups, texts);
        }
        let end = search.run(closer, record, input, opener.start);
        search.waits_for = Some(opening).filter(|_| input.partial && end.is_none());
        let reach = record.take_reach();
        self.note_look(None, reach);
        end
    }
}
