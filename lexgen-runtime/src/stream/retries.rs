//! When to run a callback again that waits for more input.
//!
//! It may read all the undecided text each time. Running it after every read would be prompt but
//! quadratic, so runs are paid for from a credit that grows with the input. A run costs the
//! length of the undecided text. It is free when that text has doubled, at the end of the input, and
//! before any error is reported, so the work is linear but for one run before each error.

const FIRST_CREDIT: u64 = 32 << 20;
const CREDIT_PER_BYTE: u64 = 256;
/// Past this much text, a full read is taken to mean that more is ready.
const LONG_TEXT: usize = 1 << 20;

pub(super) struct Retries {
    /// The bytes that may still be offered again.
    credit: u64,
}

impl Retries {
    pub(super) fn new() -> Self {
        Self { credit: FIRST_CREDIT }
    }

    pub(super) fn earn(&mut self, received: usize) {
        self.credit = self.credit.saturating_add(CREDIT_PER_BYTE * received as u64);
    }

    /// Whether a callback that has seen `offered` bytes is to see the `held` that there are now.
    pub(super) fn grant(&mut self, offered: usize, held: usize, was_full_read: bool) -> bool {
        if held / 2 >= offered {
            return true;
        }
        let is_granted = held as u64 <= self.credit && !(was_full_read && held > LONG_TEXT);
        if is_granted {
            self.credit -= held as u64;
        }
        is_granted
    }
}
