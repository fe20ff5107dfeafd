//! The open modes, in a stack of fixed depth, and the token that an `enclose` rule holds back.

use lexgen_core::error::Internals;
use lexgen_core::spec::Otherwise;
use lexgen_core::{LexError, LexErrorKind};

use crate::{Lexer, Lexgen};

/// The most modes that can be open at once.
const MAX_DEPTH: usize = 16;

lexgen_core::declare_mode!();

/// Its offsets count from the start of the input.
#[derive(Clone, Copy)]
pub struct Modes {
    depth: usize,
    /// For each push, the mode that the pop lands in. A grammar has at most 256.
    outer: [u8; MAX_DEPTH],
    /// For each push, its token.
    openers: [(usize, usize); MAX_DEPTH],
    pub(crate) enclosure: Option<Enclosure>,
}

impl Modes {
    /// Takes `len` off every offset. An opener that lay further back is then at 0.
    #[cold]
    pub(crate) fn rebase(&mut self, len: usize) {
        let openers = self.openers.iter_mut().flat_map(|opener| [&mut opener.0, &mut opener.1]);
        let held = self.enclosure.iter_mut().flat_map(
            |Enclosure { opener, start, released_at, .. }| {
                [&mut opener.0, &mut opener.1].into_iter().chain(start).chain(released_at)
            },
        );
        openers.chain(held).for_each(|offset| *offset = offset.saturating_sub(len));
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Enclosure {
    /// The token is released when the stack is this deep again.
    pub(crate) depth: usize,
    pub(crate) opener: (usize, usize),
    /// Where the token starts: at its opener, or after the last error inside it. It is `None` while
    /// that error is the current item, whose end may yet move.
    pub(crate) start: Option<usize>,
    /// Where it ends, once its action has been run.
    pub(crate) released_at: Option<usize>,
    pub(crate) action: u32,
    pub(crate) rule: u32,
}

/// [`Modes`], or nothing for a grammar that declares none.
pub trait ModeStack: Copy {
    /// None is open.
    const NONE: Self;

    /// The modes, if there is room for any.
    fn get(&self) -> Option<&Modes> {
        None
    }

    /// [`Self::get`], to change them.
    fn get_mut(&mut self) -> Option<&mut Modes> {
        None
    }
}

impl ModeStack for () {
    const NONE: Self = ();
}

impl ModeStack for Modes {
    const NONE: Self =
        Self { depth: 0, outer: [0; MAX_DEPTH], openers: [(0, 0); MAX_DEPTH], enclosure: None };

    #[inline(always)]
    fn get(&self) -> Option<&Modes> {
        Some(self)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Modes> {
        Some(self)
    }
}

impl<'s, T: Lexgen<'s>> Lexer<'s, T> {
    /// The mode whose rules the next token is matched against.
    pub fn mode(&self) -> Mode<T> {
        mode(self.state.mode)
    }

    /// How many modes have been pushed and not popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.get().map_or(0, |modes| modes.depth)
    }

    /// Enters `mode` until the matching pop, with the current token as its opener.
    /// It fails past 16 open modes.
    #[inline]
    pub fn push_mode(&mut self, mode: Mode<T>) -> Result<(), LexError> {
        self.push(mode.0, None)
    }

    /// Returns to the mode that the latest push left. It fails if there was none.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        let innermost = self.mode_depth().wrapping_sub(1);
        let Some(modes) = self.modes.get_mut().filter(|_| innermost < MAX_DEPTH) else {
            return Err(LexError::new(LexErrorKind::UnmatchedPop, self.span(), None));
        };
        (modes.depth, self.state.mode) = (innermost, modes.outer[innermost].into());
        self.state.is_diverted |= modes.enclosure.is_some();
        Ok(())
    }

    /// Replaces the current mode, and leaves the stack as it is.
    #[inline]
    pub fn switch_mode(&mut self, mode: Mode<T>) {
        self.state.mode = mode.0;
    }

    /// `landing` is the mode that the pop lands in, if that is not the current one.
    #[inline]
    pub(crate) fn push(&mut self, mode: u16, landing: Option<u16>) -> Result<(), LexError> {
        let (span, depth) = (self.span(), self.mode_depth());
        let Some(modes) = self.modes.get_mut().filter(|_| depth < MAX_DEPTH) else {
            return Err(LexError::too_deep(span, T::__SPEC.modes.get(usize::from(mode)), depth));
        };
        let left = core::mem::replace(&mut self.state.mode, mode);
        modes.outer[depth] = landing.unwrap_or(left) as u8;
        (modes.openers[depth], modes.depth) = ((span.start, span.end), depth + 1);
        Ok(())
    }

    /// Makes the change of the mode's `otherwise`, and tells whether there was one.
    #[inline(always)]
    pub(crate) fn fall_back(&mut self) -> bool {
        match T::__SPEC.habits(self.state.mode).otherwise {
            Some(Otherwise::Switch(to)) => self.switch_mode(mode(to)),
            Some(Otherwise::Pop) => return self.pop_mode().is_ok(),
            None => return false,
        }
        true
    }

    #[inline(always)]
    pub(crate) fn enclosure(&mut self) -> Option<&mut Enclosure> {
        self.modes.get_mut()?.enclosure.as_mut()
    }

    /// The index at which the token starts that an enclosure has yet to give.
    pub(crate) fn held_start(&self) -> Option<usize> {
        let held = self.modes.get()?.enclosure.filter(|held| held.released_at.is_none())?;
        Some(held.start? - self.state.base)
    }

    /// Leaves every mode at the end of the input, and gives the error if any was open.
    pub(crate) fn abandon_modes(&mut self) -> Option<LexError> {
        let held_start = self.held_start();
        let modes = self.modes.get_mut()?;
        let innermost = core::mem::take(&mut modes.depth).checked_sub(1)?;
        let (mut opener, outer) = (*modes.openers.get(innermost)?, modes.outer[innermost].into());
        let mode = core::mem::replace(&mut self.state.mode, modes.outer[0].into());
        let mut subject = T::__SPEC.open_mode(mode, outer, opener.1 - opener.0);
        if let Some(held) = modes.enclosure.take() {
            (opener, subject) = (held.opener, T::__SPEC.rules.get(held.rule as usize));
        }
        self.state.start = held_start.unwrap_or(self.state.start);
        Some(LexError::new(LexErrorKind::UnclosedMode, opener.0..opener.1, subject))
    }
}
