//! The board's first serial port.

const DATA: *mut u32 = 0x4000_C000 as *mut u32;
const FLAGS: *const u32 = 0x4000_C018 as *const u32;
const NOTHING_TO_READ: u32 = 1 << 4;
const NO_ROOM_TO_WRITE: u32 = 1 << 5;

fn wait_while(flag: u32) {
    // SAFETY: the board has this register, and reading it changes nothing.
    while unsafe { FLAGS.read_volatile() } & flag != 0 {}
}

pub fn read() -> u8 {
    wait_while(NOTHING_TO_READ);
    // SAFETY: the board has this register, and only this module uses it.
    unsafe { DATA.read_volatile() as u8 }
}

pub fn write(text: &[u8]) {
    for &byte in text {
        wait_while(NO_ROOM_TO_WRITE);
        // SAFETY: as for `read`.
        unsafe { DATA.write_volatile(byte.into()) };
    }
}

pub fn write_number(number: usize) {
    if number >= 10 {
        write_number(number / 10);
    }
    write(&[b'0' + (number % 10) as u8]);
}
