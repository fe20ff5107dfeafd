//! Helpers that several tests need.

use std::fmt::{Debug, Display};
use std::io::{self, Read};

use lexgen::{Lexer, Lexgen};

/// Each token with its text, and each error's message with its text, separated by blanks.
pub fn show<'s, T: Lexgen<'s, Error: Display> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut shown = Vec::new();
    while let Some(item) = lexer.next() {
        shown.push(match item {
            Ok(token) => format!("{token:?}:{:?}", lexer.slice()),
            Err(error) => format!("<{error}>:{:?}", lexer.slice()),
        });
    }
    shown.join(" ").replace('"', "'")
}

/// Gives at most this many bytes a read.
pub struct Trickle<'b>(pub &'b [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

/// Runs `work` on a thread with a 128 KiB stack.
pub fn on_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| {
        std::thread::Builder::new()
            .stack_size(128 << 10)
            .spawn_scoped(scope, work)
            .unwrap()
            .join()
            .unwrap()
    })
}

/// Declares an enum twice, in the modules `compiled` and `at_run_time`, each with the given tests.
macro_rules! on_both_paths {
    ($(#[$($attribute:tt)*])* enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* } $($tests:item)*) => {
        mod compiled {
            use super::*;
            #[derive(lexgen::Lexgen, Clone, Debug, PartialEq)]
            $(#[$($attribute)*])*
            enum $name $(<$lifetime>)? { $($variants)* }
            $($tests)*
        }
        mod at_run_time {
            use super::*;
            #[derive(lexgen::Lexgen, Clone, Debug, PartialEq)]
            #[lexgen(max_states = 0)]
            $(#[$($attribute)*])*
            enum $name $(<$lifetime>)? { $($variants)* }
            $($tests)*
        }
    };
}
pub(crate) use on_both_paths;
