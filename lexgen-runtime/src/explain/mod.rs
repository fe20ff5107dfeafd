//! Saying, for each match, how every rule fared and why the winner won.
//!
//! The lexer itself is traced, callbacks and all, so the winners are the real ones. Only the account
//! of the other rules is worked out apart.

mod contest;
mod probe;
mod words;

use alloc::string::String;
use core::fmt::{self, Write};

use crate::automaton::{Input, Inquiry, Looks, TextStack, Unit, decode_grammar};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::{Cause, Item, Step, Text, Tracer};
use crate::lexer::state::{Base, Modes, State};
use crate::{Lexer, Lexgen, LineIndex, Span};
use contest::Contest;
use probe::Probe;
use words::Quoted;

/// A rule is followed this many bytes past the winner's match, which keeps the time linear.
const FOLLOWED: usize = 1_024;

/// An account of how a text was lexed, to display: see [`explain`]. It is written for people, and
/// its wording may change.
#[derive(Clone)]
pub struct Explanation {
    text: String,
    has_errors: bool,
}

/// Lexes `source`, and tells for each match the mode, the rules that matched and how far, where the
/// others dropped out and what they wanted, and why the winner won. Callbacks run as usual.
pub fn explain<'s, T: Lexgen<'s, Extras: Default>>(source: &'s T::Source) -> Explanation {
    T::lexer(source).explain()
}

impl Explanation {
    /// Whether the lexer gave any error.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// [`explain`] for the rest of the source, with this lexer's mode and extras.
    pub fn explain(mut self) -> Explanation {
        let bytes = self.source().bytes();
        let has_lines = T::__SPEC.unit == Unit::Char && self.cursor.base == Base::WHOLE;
        let mut writer = Writer {
            inquiry: None,
            modes: self.modes_now(),
            lines: core::str::from_utf8(bytes).ok().filter(|_| has_lines).map(LineIndex::new),
            depth: self.mode_depth(),
            probe: Probe(Cursor::new(State::at(0))),
            text: String::new(),
        };
        let (mut tracer, mut has_errors) = (Tracer::default(), false);
        // Writing to a `String` cannot fail.
        while let Some(item) =
            self.next_traced(&mut tracer, |lexer, step| _ = writer.step(lexer, &step))
        {
            has_errors |= item.is_err();
            _ = writer.item(&self, &item);
        }
        Explanation { text: writer.text, has_errors }
    }

    fn modes_now(&self) -> Modes {
        self.cursor.state.rare.get().map(|rare| rare.modes.clone()).unwrap_or_default()
    }
}

struct Writer<'s> {
    /// With the texts that are written into its grammar.
    inquiry: Option<(Inquiry, TextStack)>,
    /// As they were before the step.
    modes: Modes,
    lines: Option<LineIndex<'s>>,
    /// The number of open modes before the step.
    depth: usize,
    probe: Probe,
    text: String,
}

impl<'s> Writer<'s> {
    fn step<T: Lexgen<'s>>(&mut self, lexer: &mut Lexer<'s, T>, step: &Step) -> fmt::Result {
        let (start, mode) = (step.moved.start, step.context.mode);
        let (winner, end) = match step.cause {
            Cause::Match { rule, end } => (Some(rule), end),
            Cause::Unmatched => {
                let error = lexer.error().map_or(0..0, |error| error.span());
                (None, lexer.source.bytes().len().min(start + error.len()))
            }
            Cause::ByteOrderMark => {
                self.heading(lexer, step.moved.clone(), mode)?;
                return writeln!(self.text, "a byte-order mark that no rule matches is skipped");
            }
            Cause::Otherwise => (None, start),
            Cause::Due => return self.change_of_mode(lexer, mode),
        };
        self.heading(lexer, start..end, mode)?;
        let (bytes, unit) = (lexer.source.bytes(), T::__SPEC.unit);
        let previous = Looks::previous(step.context.lists ^ T::__SPEC.negated_conditions);
        let input = Input { previous, ..Input::whole(bytes) };
        let texts = self.modes.texts();
        self.inquiry.take_if(|(_, filled)| *filled != texts.only());
        let (inquiry, _) = self.inquiry.get_or_insert_with(|| {
            (Inquiry::new(texts.fill_all(decode_grammar(T::__OUTLINE.grammar))), texts.only())
        });
        let attempts =
            inquiry.attempts(input, start..end + FOLLOWED, mode.into(), winner.is_none());
        let rules = T::__OUTLINE.rules;
        write!(
            self.text,
            "{}",
            Contest { bytes, unit, rules, span: start..end, winner, attempts }
        )?;
        if let Some(reason) = self.probe.deferral(lexer, start, step.context, &self.modes) {
            writeln!(self.text, "  => deferred, as {reason}")?;
        }
        if step.moved.end != end {
            let taken = bytes.get(step.moved.clone()).unwrap_or_default();
            writeln!(self.text, "  => the match becomes {}", Quoted(taken, unit))?;
        }
        if matches!(step.cause, Cause::Otherwise) {
            writeln!(self.text, "  => the mode's `otherwise` applies")?;
        } else if step.is_skipped && lexer.cursor.state.held().is_none() {
            writeln!(self.text, "  => skipped")?;
        }
        self.change_of_mode(lexer, mode)
    }

    fn heading<T: Lexgen<'s>>(
        &mut self,
        lexer: &Lexer<'s, T>,
        span: Span,
        mode: u16,
    ) -> fmt::Result {
        match &self.lines {
            Some(lines) => write!(self.text, "{}", lines.position(span.start))?,
            None => write!(self.text, "byte {}", lexer.cursor.base.offset(span.start).number())?,
        }
        let text = Quoted(&lexer.source.bytes()[span], T::__SPEC.unit);
        write!(self.text, " {text} in mode {}: ", T::__SPEC.mode_name(mode))
    }

    fn change_of_mode<T: Lexgen<'s>>(&mut self, lexer: &Lexer<'s, T>, before: u16) -> fmt::Result {
        let (mode, depth) = (lexer.cursor.state.context.mode, lexer.mode_depth());
        self.modes = lexer.modes_now();
        let verb = match depth.cmp(&core::mem::replace(&mut self.depth, depth)) {
            core::cmp::Ordering::Greater => "enters",
            core::cmp::Ordering::Less => "returns to",
            core::cmp::Ordering::Equal if mode != before => "switches to",
            core::cmp::Ordering::Equal => return Ok(()),
        };
        writeln!(self.text, "  => {verb} mode {}", T::__SPEC.mode_name(mode))
    }

    fn item<T: Lexgen<'s>>(&mut self, lexer: &Lexer<'s, T>, item: &Item<'s, T>) -> fmt::Result {
        let span = lexer.span();
        match item.as_ref().map_err(|error| T::__as_lex_error(error).or(lexer.error())) {
            Ok(token) => writeln!(self.text, "  => {} at {span:?}", token.name()),
            Err(Some(error)) => writeln!(self.text, "  => error at {:?}: {error}", error.span()),
            Err(None) => writeln!(self.text, "  => error at {span:?}, from a callback"),
        }
    }
}
