//! The vector scans under AddressSanitizer, alone and inside generated lexers.

#![no_main]

#[path = "../../tests/checks/vectors.rs"]
mod vectors;

use lexgen::Lexgen;
use lexgen_examples::{c, json, rust};
use vectors::{byte_test, check_scans, with_byte_set};

fn check_spans<'s, T: Lexgen<'s, Source = str, Extras = ()>>(text: &'s str) {
    let pieces: String = T::lexer(text).lossless().map(|(_, span)| &text[span]).collect();
    assert_eq!(pieces, text);
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[count, negated, start, ref tests @ ..], bytes)) = input.split_first_chunk::<15>()
    else {
        return;
    };
    let tests = tests
        .chunks(3)
        .take(1 + usize::from(count % 4))
        .map(|chunk| byte_test(chunk[0], chunk[1], chunk[2]));
    // A copy of its own, so that a read past the end leaves the allocation.
    let bytes: Box<[u8]> = bytes.into();
    with_byte_set(&tests.collect::<Vec<_>>(), negated % 2 == 1, |set| {
        check_scans(set, &bytes, usize::from(start).min(bytes.len()))
    });

    let text: Box<str> = String::from_utf8_lossy(&bytes).into();
    check_spans::<c::Token>(&text);
    check_spans::<json::Token>(&text);
    check_spans::<rust::Token>(&text);
});
