//! Every step that the generated scanner does not take: errors, the end, and what a match has left
//! to do. Each gives an action or an [`event`].

use lexgen_core::LexError;
use lexgen_core::actions::{Act, Acted, Host};
use lexgen_core::error::{Internals, Packed};
use lexgen_core::event;
use lexgen_core::scans::BYTE_ORDER_MARK;
use lexgen_core::spec::Subject;
use lexgen_core::text::Text;

use crate::expansion::previous;
use crate::lexer::{Ending, KeptError, State};
use crate::modes::ModeStack;
use crate::{Lexer, Lexgen, Span};

/// Acts on any action or event.
#[inline(never)]
pub fn act<'s, T: Lexgen<'s>>(action: u32, lexer: &mut Lexer<'s, T>) -> Act<T, T::Error> {
    match action {
        ..event::EOF => T::__act(action, lexer),
        event::RAISED => lexer.abandon_modes().map_or(Act::Skip, |error| lexer.fail(error)),
        event::AT_END => T::__at_end(lexer),
        event::EOF => T::__eof().map_or(Act::Skip, Act::Emit),
        _ => Act::Skip,
    }
}

/// Acts on the text that [`no_match`] has made the current token.
#[inline(never)]
pub fn act_on_unmatched<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> Act<T, T::Error> {
    let State { start, end, stuck_rule, base, .. } = lexer.state;
    let (bytes, rule) = (lexer.source.bytes(), stuck_rule.map(u32::from));
    let error =
        LexError::unmatched((bytes, base), T::__SPEC.unit, start..end, rule, T::__SPEC.rules);
    lexer.state.end = error.span().end - base;
    lexer.unmatched(error)
}

/// Ends a scan that became hopeless at `end`, with `rule` under way if there was just one.
#[inline(never)]
pub fn no_match<'s, T: Lexgen<'s>>(
    lexer: &mut Lexer<'s, T>,
    rule: Option<u32>,
    start: usize,
    end: usize,
) -> u32 {
    let (state, bytes) = (&mut lexer.state, lexer.source.bytes());
    (state.start, state.end) = (start, start);
    let of_mark = bytes.iter().zip(BYTE_ORDER_MARK).take_while(|(one, other)| one == other).count();
    if state.base + start == 0 && of_mark == BYTE_ORDER_MARK.len() {
        state.end = of_mark;
        event::SKIP
    } else if state.base + start == 0 && of_mark == bytes.len() && state.is_partial {
        event::DONE
    } else if lexer.fall_back() {
        event::SKIP
    } else {
        (lexer.state.end, lexer.state.stuck_rule) = (end, rule.map(|rule| rule as u16));
        event::UNMATCHED
    }
}

/// More input cannot change the skips that end the source, so a fixed buffer need not keep them.
#[inline(always)]
pub fn pass_skips<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.state.end = lexer.source.bytes().len();
}

/// Ends a scan that has found only skips.
#[inline]
pub fn run_out<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let (spec, bytes, ending) = (T::__SPEC, lexer.source.bytes(), lexer.state.ending);
    // On partial input, the last skip may not be whole.
    let end = if lexer.state.is_partial { lexer.state.end } else { bytes.len() };
    (lexer.state.start, lexer.state.end) = (end, end);
    let (next, reached) = if lexer.state.is_partial {
        return event::DONE;
    } else if ending == Ending::Nothing
        && let Some(action) = spec.match_end(lexer.state.mode, previous(lexer), bytes)
    {
        (action, Ending::Item)
    } else if lexer.fall_back() {
        return event::SKIP;
    } else if lexer.mode_depth() > 0 {
        (event::RAISED, if ending == Ending::Nothing { Ending::Item } else { ending })
    } else if spec.has_at_end && ending < Ending::AtEnd {
        (event::AT_END, Ending::AtEnd)
    } else if spec.has_eof && ending < Ending::Eof {
        (event::EOF, Ending::Eof)
    } else {
        return event::DONE;
    };
    lexer.state.ending = reached;
    next
}

/// The next step of a lexer that is diverted.
#[cold]
#[inline(never)]
pub fn resume<'s, T: Lexgen<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let (here, depth, base) = (lexer.span().end, lexer.mode_depth(), lexer.state.base);
    if core::mem::take(&mut lexer.state.is_withdrawn) {
        // An enclosure's token is made due again, since its inside must not be lexed twice.
        let released_at = lexer.enclosure().and_then(|held| held.released_at.take());
        let end = released_at.map_or(lexer.state.start, |end| end - base);
        (lexer.state.start, lexer.state.end) = (end, end);
        return event::DONE;
    }
    lexer.state.is_diverted = false;
    let Some(modes) = lexer.modes.get_mut() else { return event::SKIP };
    modes.enclosure.take_if(|held| held.released_at.is_some());
    let Some(held) = &mut modes.enclosure else { return event::SKIP };
    let start = *held.start.get_or_insert(here);
    if held.depth < depth {
        return event::SKIP;
    }
    (held.released_at, lexer.state.start, lexer.state.is_diverted) =
        (Some(here), start - base, true);
    held.action
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// Gives the `error` variant for unmatched text if there is one, and else `error`.
    #[inline(always)]
    pub(crate) fn unmatched(&mut self, error: LexError) -> Act<T, T::Error> {
        let Some(token) = T::__unmatched(error, self) else { return self.fail(error) };
        self.keep(error);
        self.restart_enclosure();
        Act::Emit(token)
    }

    #[inline(always)]
    fn keep(&mut self, error: LexError) {
        self.kept = KeptError::keep(Packed::of(error).unwrap_or(Packed::NONE));
    }

    /// Raises the error that is kept, unless the error callback withdraws the match.
    #[inline(always)]
    fn raise(&mut self, error: LexError) -> Act<T, T::Error> {
        let error = T::__error(error, self);
        if self.is_withdrawn() {
            return Act::Skip;
        }
        self.restart_enclosure();
        Act::Fail(error)
    }

    /// The current token is an error. Spans must not overlap, so the token of an enclosure around
    /// it starts where it ends.
    #[inline(always)]
    fn restart_enclosure(&mut self) {
        if let Some(held) = self.enclosure().filter(|held| held.released_at.is_none()) {
            held.start = None;
            self.state.is_diverted = true;
        }
    }
}

impl<'s, T: Lexgen<'s>> Host<'s> for Lexer<'s, T> {
    type Token = T;
    type Error = T::Error;
    type Source = T::Source;

    #[inline(always)]
    fn rules() -> &'static [Subject] {
        T::__SPEC.rules
    }

    #[inline(always)]
    fn text(&self) -> &'s T::Source {
        self.slice()
    }

    #[inline(always)]
    fn place(&self) -> Span {
        self.span()
    }

    #[inline(always)]
    fn set_acting(&mut self, is_acting: bool) -> bool {
        core::mem::replace(&mut self.state.is_acting, is_acting)
    }

    /// In generated code the optimiser knows that the lexer is not diverted, and drops this test.
    #[inline(always)]
    fn is_withdrawn(&self) -> bool {
        self.state.is_diverted && self.state.is_withdrawn
    }

    #[inline]
    fn fail(&mut self, error: LexError) -> Acted<'s, Self> {
        self.keep(error);
        self.raise(error)
    }

    fn reject(&mut self, error: LexError, subject: &'static Subject) -> Acted<'s, Self> {
        self.kept = KeptError::keep(Packed::rejection(subject, error.span()));
        self.raise(error)
    }

    #[inline]
    fn refuse(&mut self, error: T::Error, place: LexError) -> Acted<'s, Self> {
        self.keep(place);
        self.restart_enclosure();
        Act::Fail(T::__locate(error, place))
    }
}
