//! What a cursor keeps of the search for a closer, so that partial input is not searched twice.

use alloc::boxed::Box;
use core::any::Any;

use super::Cursor;
use super::pool::Cache;
use crate::Span;
use crate::automaton::Input;
use crate::lexer::through::{Closer, Progress, Search};

/// Clones start without one.
#[derive(Default)]
pub(super) struct Closing {
    /// The opener that waits for its closer, from the start of the stream, and its mode.
    waiting: Option<(Span, u16)>,
    /// How far the input went when it began to wait, from the start of the stream.
    searched: usize,
    /// A `Search`, behind `dyn` so that only grammars with one link its code.
    search: Option<Box<dyn Cache>>,
    /// The address of its closer, if it is under way.
    closer: Option<usize>,
}

impl Cursor {
    fn closing(&self) -> Option<&Closing> {
        let closing = &self.cold.get()?.closing;
        (closing.waiting == Some((self.span(), self.mode()))).then_some(closing)
    }

    /// Where to look on for a text of `len` bytes that closes the current match.
    #[cold]
    pub(in crate::lexer) fn resume_text(&self, len: usize) -> usize {
        let searched = self.closing().map_or(0, |closing| closing.searched - self.base());
        searched.saturating_sub(len).max(self.end)
    }

    /// Withdraws the current match if its closer may yet come after these `len` bytes.
    pub(in crate::lexer) fn await_closer(&mut self, len: usize) -> bool {
        if !self.withdraw() {
            return false;
        }
        let (waiting, searched) = (Some((self.span(), self.mode())), self.base() + len);
        let closing = &mut self.cold.make().closing;
        (closing.waiting, closing.searched) = (waiting, searched);
        true
    }

    /// Gives up the current match if the text is cut short, which a stream reports instead.
    pub(in crate::lexer) fn leave_to_stream(&mut self) -> bool {
        if self.is_cut_short() {
            self.detours |= super::WITHDRAWN;
        }
        self.is_withdrawn()
    }

    /// Whether the withdrawn match waits for its closer, so that a retry reads only new text.
    pub(super) fn awaits_closer(&self) -> bool {
        self.closing().is_some()
    }

    /// The search that is under way for the current match.
    pub(in crate::lexer) fn resume_search(
        &mut self,
        closer: &'static Closer,
    ) -> Option<Box<Search>> {
        self.closing().filter(|closing| closing.closer == Some(address(closer)))?;
        self.spare_search()
    }

    pub(in crate::lexer) fn spare_search(&mut self) -> Option<Box<Search>> {
        let search: Box<dyn Any> = self.cold.get_mut()?.closing.search.take()?;
        search.downcast().ok()
    }

    /// Runs `search`, and keeps it for its memory, or to go on with.
    pub(in crate::lexer) fn search(
        &mut self,
        mut search: Box<Search>,
        closer: &'static Closer,
        bytes: &[u8],
    ) -> Option<usize> {
        let (input, start) =
            (Input { partial: self.is_partial, ..Input::whole(bytes) }, self.start);
        let cold = self.cold.make();
        let record = cold.engines.record(address(closer));
        let progress = search.run(closer, record, input, start);
        let reach = record.take_reach();
        cold.closing.search = Some(search);
        cold.closing.closer = matches!(progress, Progress::Waiting).then(|| address(closer));
        self.note_reach(reach);
        if !matches!(progress, Progress::Waiting) {
            self.cold.make().closing.waiting = None;
        }
        if let Progress::Closed(end) = progress { Some(end) } else { None }
    }
}

fn address(closer: &'static Closer) -> usize {
    core::ptr::from_ref(closer).addr()
}
