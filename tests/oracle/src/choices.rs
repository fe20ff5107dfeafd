//! Random choices that a fuzzer can steer.

use std::ops::{Bound, RangeBounds};

/// Takes its choices from a tape while that lasts, and then from a seeded generator.
pub struct Rng {
    tape: std::vec::IntoIter<u8>,
    seeded: fastrand::Rng,
}

impl Rng {
    pub fn with_seed(seed: u64) -> Self {
        Self { tape: Vec::new().into_iter(), seeded: fastrand::Rng::with_seed(seed) }
    }

    pub fn with_tape(tape: &[u8]) -> Self {
        Self { tape: Vec::from(tape).into_iter(), ..Self::with_seed(0) }
    }

    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let least = if let Bound::Included(&least) = range.start_bound() { least } else { 0 };
        let count = match range.end_bound() {
            Bound::Included(&last) => last + 1 - least,
            Bound::Excluded(&past) => past - least,
            Bound::Unbounded => panic!("the range needs an end"),
        };
        let steered = if count <= 256 { self.tape.next() } else { None };
        least
            + steered.map_or_else(
                || self.seeded.u64(..count as u64) as usize,
                |byte| usize::from(byte) % count,
            )
    }

    pub fn byte(&mut self) -> u8 {
        self.usize(..256) as u8
    }

    pub fn bool(&mut self) -> bool {
        self.usize(..2) == 1
    }

    pub fn choice<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.usize(..items.len())])
    }
}
