//! Reads a GPS receiver's sentences from a serial port, a byte at a time, and reports on each.

#![no_std]
#![no_main]
#![deny(warnings)]

mod nmea;
mod serial;

use cortex_m_semihosting::debug;
use lexgen::Suspended;

use nmea::{Event, Parser, Token};

/// It need hold only the longest token.
const BUFFER_LEN: usize = 24;
const END_OF_TRANSMISSION: u8 = 4;

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut buffer, mut len) = ([0; BUFFER_LEN], 0);
    let (mut suspended, mut parser) = (Suspended::new(()), Parser::default());
    loop {
        let byte = serial::read();
        if byte == END_OF_TRANSMISSION {
            exit(debug::EXIT_SUCCESS);
        }
        if len == BUFFER_LEN {
            serial::write(b"too long\n");
            (suspended, len) = (Suspended::new(()), 0);
        }
        buffer[len] = byte;
        len += 1;

        let mut lexer = suspended.resume::<Token<'_>>(&buffer[..len], false);
        while let Some(item) = lexer.next() {
            parser.take(item, lexer.slice()).into_iter().for_each(report);
        }
        suspended = lexer.suspend();
        let spent = suspended.release(&buffer[..len]);
        buffer.copy_within(spent..len, 0);
        len -= spent;
    }
}

fn report(event: Event) {
    match event {
        Event::Sentence { format, fields } => {
            serial::write(&format);
            serial::write(b" with fields: ");
            serial::write_number(fields.into());
        }
        Event::WrongChecksum => serial::write(b"wrong checksum"),
        Event::Noise(error) => {
            serial::write(b"noise at ");
            serial::write_number(error.span().start);
        }
    }
    serial::write(b"\n");
}

/// Ends the emulator's run.
fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(debug::EXIT_FAILURE)
}
