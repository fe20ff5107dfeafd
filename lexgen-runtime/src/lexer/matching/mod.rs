//! What a lexer has learnt about its text, beyond its state. It is all true wherever the lexer
//! moves and whatever it morphs into, and dropping it changes no token.

mod literal;
mod probe;
mod search;
mod watch;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

pub(crate) use probe::Probe;
pub(crate) use search::{Opening, Search};
pub(crate) use watch::{Reading, Watch};

use super::description::{Closer, Spec};
use super::state::Offset;
use crate::Matcher;
use crate::automaton::{Cache, Engine, Key, Loan, Record, lend_matcher};
use crate::scans::Deferral;

#[derive(Clone, Default)]
pub(crate) struct Caches {
    /// By the address of a `Spec` or a `Closer`.
    engines: Vec<(usize, Engine)>,
    matchers: Erased,
    /// The opener that waits for its closer, and how far the input went when it began to.
    pub(crate) awaited: Option<(Opening, Offset)>,
    search: Erased,
    /// The index of the latest token that the generated scanner deferred, and why, for `explain`.
    pub(crate) deferred: Option<(usize, Deferral)>,
}

/// A cache behind `dyn`, so that only the grammars that make it link its code.
#[derive(Default)]
struct Erased(Option<Box<dyn Cache>>);

impl Erased {
    fn make<C: Cache + Default>(&mut self) -> &mut C {
        let cache: &mut dyn Any = &mut **self.0.get_or_insert_with(|| Box::<C>::default());
        cache.downcast_mut().expect("each place holds one type of cache")
    }
}

impl Clone for Erased {
    fn clone(&self) -> Self {
        Self(self.0.as_deref().map(Cache::duplicate))
    }
}

/// A matcher for each encoded regex whose captures are ambiguous. A clone borrows its own.
#[derive(Default)]
struct Matchers(Vec<(Key, Loan<Matcher>)>);

impl Clone for Matchers {
    fn clone(&self) -> Self {
        Self::default()
    }
}

pub(crate) fn address<V>(owner: &'static V) -> usize {
    core::ptr::from_ref(owner).addr()
}

impl Caches {
    /// The engine for a scan from `index`. A parser that goes back on partial input gets a second
    /// one, so that the undecided token ahead of it keeps its progress.
    #[inline(never)]
    pub(crate) fn engine(&mut self, spec: &'static Spec, index: usize) -> &mut Engine {
        let mut own = self.index_of(address(spec));
        if self.engines[own].1.record.is_pending_after(index) {
            own = self.index_of(address(spec) | 1);
        }
        &mut self.engines[own].1
    }

    /// Scans that start before this index must not be left to the generated scanner.
    #[inline]
    pub(crate) fn horizon(&self, spec: &'static Spec) -> usize {
        let own = self.engines.iter().filter(|(owner, _)| owner & !1 == address(spec));
        own.fold(0, |horizon, (_, engine)| horizon.max(engine.record.horizon()))
    }

    pub(crate) fn records(&mut self) -> impl Iterator<Item = &mut Record> {
        self.engines.iter_mut().map(|(_, engine)| &mut engine.record)
    }

    #[inline]
    fn index_of(&mut self, owner: usize) -> usize {
        self.engines.iter().position(|known| known.0 == owner).unwrap_or_else(|| self.add(owner))
    }

    #[cold]
    fn add(&mut self, owner: usize) -> usize {
        self.engines.reserve_exact(1);
        self.engines.push((owner, Engine::default()));
        self.engines.len() - 1
    }

    /// The latest search, to go on with or for its memory, and what the lookaheads of `closer` have learnt.
    pub(crate) fn search(&mut self, closer: &'static Closer) -> (&mut Search, &mut Record) {
        let index = self.index_of(address(closer));
        (self.search.make(), &mut self.engines[index].1.record)
    }

    pub(crate) fn matcher(&mut self, key: Key) -> &mut Matcher {
        let Matchers(matchers) = self.matchers.make();
        let index = matchers.iter().position(|(known, _)| *known == key).unwrap_or_else(|| {
            matchers.push((key, lend_matcher(key)));
            matchers.len() - 1
        });
        matchers[index].1.get()
    }
}
