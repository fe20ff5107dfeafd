//! Lexes commands on a Cortex-M0, which has no standard library and no atomic read-modify-write.

#![no_std]
#![no_main]
#![deny(warnings)]

use core::hint::black_box;
use core::mem::MaybeUninit;

// It provides the critical section that the heap takes.
use cortex_m as _;
use embedded_alloc::LlffHeap;
use lexgen::Lexgen;

const HEAP_SIZE: usize = 16 << 10;

#[global_allocator]
static HEAP: LlffHeap = LlffHeap::empty();

#[derive(Lexgen)]
#[lexgen(utf8 = false, skip b"[ \r\n]+")]
pub enum Token<'s> {
    #[token(b"set")]
    Set,
    #[token(b"=")]
    Equals,
    #[regex(b"[a-z_]+")]
    Name(&'s [u8]),
    #[regex(b"[0-9]+")]
    Number(u32),
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut MEMORY: [MaybeUninit<u8>; HEAP_SIZE] = [MaybeUninit::uninit(); HEAP_SIZE];
    // SAFETY: this runs once, before any allocation, and nothing else uses `MEMORY`.
    unsafe { HEAP.init(MEMORY.as_mut_ptr() as usize, HEAP_SIZE) };
    loop {
        Token::lexer(black_box(b"set speed = 300")).for_each(|token| _ = black_box(token));
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
