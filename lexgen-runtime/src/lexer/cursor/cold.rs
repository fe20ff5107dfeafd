//! The part of a cursor that most lexers never need.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

use super::Opener;
use super::closing::Closing;
use super::engines::Engines;
use super::layout::Layout;
use super::modes::Modes;
use super::watch::Watch;
use crate::Span;
use crate::lexer::expansion::Spec;
use crate::lexer::groups::Groups;
use crate::regex::Shared;

#[derive(Default)]
pub(super) struct Cold {
    /// Where lexing goes on, while the cursor shows an emitted token.
    pub(super) parked: usize,
    pub(super) modes: Modes,
    /// The innermost opener that the end of the input found unclosed.
    pub(super) unclosed: Option<Opener>,
    pub(super) layout: Layout,
    pub(super) engines: Engines,
    pub(super) closing: Closing,
    /// The groups of the rule whose callback is running, and the text that it matched.
    pub(super) groups: Option<(&'static Groups, Span)>,
    /// The latest offset at which a whole match was given back, and how many times.
    pub(super) stalls: (usize, u32),
    pub(super) watch: Option<Shared<Watch>>,
    /// Whether every scan must tell the watch just how far it read.
    pub(super) is_exact: bool,
    /// Whether a callback has withdrawn its match since a stream last read for it.
    pub(super) has_waited: bool,
    /// Whether the text stops at bytes that cannot be lexed, and not at the end of the input.
    pub(super) is_cut_short: bool,
}

impl Cold {
    /// Leaves every mode at `offset` of the stream, for another grammar.
    #[cold]
    #[inline(never)]
    pub(super) fn leave_grammar(&mut self, offset: usize) {
        self.modes = Modes::default();
        self.layout.resume_at(offset);
    }

    /// Whether a scan from `position` needs the record of earlier ones.
    pub(super) fn is_slow(&self, position: usize, spec: &'static Spec) -> bool {
        self.is_exact || position < self.engines.horizon(spec)
    }
}

/// An optional box that is cloned and dropped out of line, so that an empty one costs a test.
pub(super) struct ColdBox(ManuallyDrop<Option<Box<Cold>>>);

impl ColdBox {
    pub(super) const EMPTY: Self = Self(ManuallyDrop::new(None));

    #[inline(always)]
    pub(super) fn get(&self) -> Option<&Cold> {
        self.0.as_deref()
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> Option<&mut Cold> {
        self.0.as_deref_mut()
    }

    #[inline]
    pub(super) fn make(&mut self) -> &mut Cold {
        #[cold]
        #[inline(never)]
        fn blank() -> Box<Cold> {
            Box::default()
        }
        self.0.get_or_insert_with(blank)
    }
}

impl Clone for ColdBox {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn copy(cold: &Cold) -> Box<Cold> {
            Box::new(Cold {
                modes: cold.modes.clone(),
                layout: cold.layout.clone(),
                engines: cold.engines.clone(),
                closing: Closing::default(),
                groups: cold.groups.clone(),
                watch: cold.watch.clone(),
                // Nobody asks a clone where it got to, so it has to tell as it goes.
                is_exact: cold.watch.is_some(),
                ..*cold
            })
        }
        Self(ManuallyDrop::new(self.get().map(copy)))
    }
}

impl Drop for ColdBox {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(cold: Box<Cold>) {
            drop(cold);
        }
        if let Some(cold) = self.0.take() {
            free(cold);
        }
    }
}
