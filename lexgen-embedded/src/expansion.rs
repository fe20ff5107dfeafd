//! What generated code asks of this lexer, under the names that `posix-lexgen` has for the same.

use lexgen_core::actions::rules::about;
use lexgen_core::actions::{Act, Change, Host, Listing};
use lexgen_core::error::Internals;
use lexgen_core::scans::{
    ByteSet, Deferral, LookaheadTable, Looks, RunCache, Runs, find_closer, is_same_function,
};
use lexgen_core::text::Text;
use lexgen_core::{LexError, event};

use crate::modes::{Enclosure, ModeStack, mode};
use crate::{Lexer, Lexgen, Span};

type Acted<'s, T> = Act<T, <T as Lexgen<'s>>::Error>;

/// The static data of a derived lexer, which has no automaton but its code.
pub type Spec = lexgen_core::spec::Spec<()>;

/// Stands in when the grammar has a mistake.
pub const BLANK_SPEC: Spec = Spec::blank(());

/// Declares functions that only read a lexer.
macro_rules! readers {
    ($($(#[$about:meta])* fn $name:ident($lexer:ident) -> $returned:ty $body:block)*) => {$(
        $(#[$about])*
        #[inline(always)]
        pub fn $name<'s, T: Lexgen<'s>>($lexer: &Lexer<'s, T>) -> $returned $body
    )*};
}

readers! {
    /// The text in memory.
    fn bytes(lexer) -> &'s [u8] { lexer.source.bytes() }
    /// The start of the current token.
    fn start(lexer) -> usize { lexer.state.start }
    /// Where the next scan starts.
    fn position(lexer) -> usize { lexer.state.end }
    /// Whether the next step is for `resume`.
    fn is_diverted(lexer) -> bool { lexer.state.is_diverted }
    /// Whether more input may follow.
    #[cold]
    fn is_partial(lexer) -> bool { lexer.state.is_partial }
    /// The number of the current mode.
    fn current_mode(lexer) -> u16 { lexer.state.mode }
    /// The conditions on the last token that hold.
    fn previous(lexer) -> Looks { Looks::previous(lexer.state.lists ^ T::__SPEC.negated_conditions) }
    /// Where the current token's rule matched, in the text in memory.
    fn matched(lexer) -> Span { lexer.state.start..lexer.state.end }
    /// [`matched`] for an `enclose` rule, which matched only the start of its token.
    fn opener(lexer) -> Span {
        let (base, enclosure) = (lexer.state.base, lexer.modes.get().and_then(|modes| modes.enclosure));
        enclosure.map_or(matched(lexer), |held| held.opener.0 - base..held.opener.1 - base)
    }
}

/// The text that a rule `matched`.
#[inline(always)]
pub fn lexeme<'s, T: Lexgen<'s>>(lexer: &Lexer<'s, T>, matched: Span) -> &'s T::Source {
    lexer.source.part(matched)
}

/// What the lexer remembers of the runs ahead.
#[inline(always)]
pub fn runs<'l, 's, T: Lexgen<'s, __Runs = Runs>>(lexer: &'l mut Lexer<'s, T>) -> &'l mut Runs {
    &mut lexer.runs
}

/// Forgets the runs, unless they were found with the sets of `mode`.
#[inline(always)]
pub fn claim_runs<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, mode: u8) {
    if core::mem::replace(&mut lexer.state.runs_mode, mode) != mode {
        lexer.runs = RunCache::NONE;
    }
}

/// Makes `start..end` the current token.
#[inline(always)]
pub fn take<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, start: usize, end: usize) {
    (lexer.state.start, lexer.state.end) = (start, end);
}

/// Ends a scan with a match of `start..end`.
#[inline(always)]
pub fn found<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    start: usize,
    end: usize,
) -> u32 {
    lexgen_core::steps::add(start, end);
    take(lexer, start, end);
    action
}

/// Ends a scan that needs more input. The macro has proved that no other is deferred.
#[inline(always)]
pub fn defer<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    start: usize,
    _: usize,
    _: Deferral,
) -> u32 {
    debug_assert!(lexer.state.is_partial);
    take(lexer, start, start);
    event::DONE
}

/// No step back is too long, since the macro has proved that each is bounded.
#[inline(always)]
pub fn is_long_rewind(pos: usize, end: usize) -> bool {
    lexgen_core::steps::add(end, pos);
    false
}

/// Gives `token`.
#[inline(always)]
pub fn give<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>, token: T) -> Option<Result<T, T::Error>> {
    let lists = T::__lists(&token);
    give_listed(lexer, token, lists)
}

/// [`give`], for a token whose `lists` are known.
#[inline(always)]
pub fn give_listed<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    token: T,
    lists: Listing,
) -> Option<Result<T, T::Error>> {
    lists.note(&mut lexer.state.lists);
    Some(Ok(token))
}

/// Whether `callback` is [`skip`](crate::skip).
#[inline(always)]
pub fn is_skip<'s, T: Lexgen<'s>>(_: &Lexer<'s, T>, callback: impl Sized) -> bool {
    is_same_function(callback, crate::skip::<T>)
}

/// Whether `action`, whose callback only names a constant, drops its match.
#[inline(always)]
pub fn skips<'s, T: Lexgen<'s>>(action: u32, lexer: &mut Lexer<'s, T>) -> bool {
    matches!(T::__act_inline(action, lexer), Act::Skip)
}

/// Changes the mode after `act`, unless the rule's callback failed or withdrew the match.
#[inline(always)]
pub fn then<'s, T: Lexgen<'s>>(
    act: Acted<'s, T>,
    change: Change,
    lexer: &mut Lexer<'s, T>,
    rule: u32,
) -> Acted<'s, T> {
    let changed = match change {
        _ if lexer.is_withdrawn() || matches!(act, Act::Fail(_)) => Ok(()),
        Change::Push(next, landing) => lexer.push(next, landing),
        Change::Pop => lexer.pop_mode().map_err(|error| about(error.kind(), lexer, rule)),
        Change::Switch(next) => {
            lexer.switch_mode(mode(next));
            Ok(())
        }
        Change::Enclose(next, landing, action) => {
            let (depth, Span { start, end }) = (lexer.mode_depth(), lexer.span());
            let held = Enclosure {
                depth,
                opener: (start, end),
                start: Some(start),
                released_at: None,
                action,
                rule,
            };
            let hold = |modes: &mut crate::modes::Modes| modes.enclosure = Some(held);
            lexer.push(next, landing).map(|()| lexer.modes.get_mut().map_or((), hold))
        }
    };
    changed.map_or_else(|error| lexer.fail(error), |()| act)
}

/// Extends the match through the first `text`. `others` is every byte but its first.
#[inline(always)]
pub fn through_text<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    text: &[u8],
    others: &ByteSet<'_>,
    rule: u32,
) -> Result<(), Acted<'s, T>> {
    let end = find_closer((text, others, None), bytes(lexer), lexer.state.end, false);
    close(lexer, end.flatten(), rule)
}

/// [`through_text`] with an escape.
#[inline(always)]
pub fn through_escaped_text<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    (text, others, escape): (&[u8], &ByteSet<'_>, &LookaheadTable),
    rule: u32,
) -> Result<(), Acted<'s, T>> {
    let (opened, is_partial) = (lexer.state.end, lexer.state.is_partial);
    let end = find_closer((text, others, Some(escape)), bytes(lexer), opened, is_partial);
    close(lexer, end.flatten(), rule)
}

/// The error of a closer that never comes takes the rest of the input, so none is searched twice.
#[inline(always)]
fn close<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    end: Option<usize>,
    rule: u32,
) -> Result<(), Acted<'s, T>> {
    if end.is_none() && lexer.wait_for_more() {
        return Err(Act::Skip);
    }
    lexer.state.end = end.unwrap_or(bytes(lexer).len());
    let unclosed = || lexer.unmatched(LexError::unterminated(lexer.span(), rule, T::__SPEC.rules));
    end.map(drop).ok_or_else(unclosed)
}
