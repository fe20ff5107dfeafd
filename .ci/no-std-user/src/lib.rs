//! A `no_std` user. Its panic handler would clash with the standard library's, were that linked.

#![no_std]
#![forbid(unsafe_code, warnings)]

use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(utf8 = false, skip b" ")]
pub enum Token {
    #[regex(b"(?<whole>[0-9]+)(?:,(?<part>[0-9]+))?")]
    Number { whole: u32, part: Option<u32> },
}

pub fn count(bytes: &[u8]) -> usize {
    Token::lexer(bytes).count()
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
