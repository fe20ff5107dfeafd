//! The example lexers and the way their programs read files.

mod context;

use std::fmt::Debug;

use lexgen::{LexError, Lexgen};
use lexgen_examples::{c, calc, cli, json, log, number, python, rust};

use crate::support::show;

fn kinds<'s, T: Lexgen<'s, Source = str, Extras: Default, Error = LexError> + Debug>(
    text: &'s str,
) -> String {
    let kinds = T::lexer(text).map(|token| format!("{:?}", token.unwrap()));
    kinds.filter(|kind| kind != "Whitespace").collect::<Vec<_>>().join(" ")
}

#[test]
fn c_and_json() {
    let shown = "Bool Identifier Integer Floating Floating Character String ShiftLeftEqual Dot Dot HashHash";
    assert_eq!(
        kinds::<c::Token>(
            "_Bool intx 1'000uLL .5f 0x1p-3 L'\\'' u8\"a\\\n\" <<= .. /**/ %:%: // a\\\nb"
        ),
        shown
    );
    assert_eq!(
        show(json::Token::lexer("-0.5e+3 01 \"\\u12\"")),
        r#"Number:'-0.5e+3' Number:'0' Number:'1' <unexpected character ''' in String>:'\'\\u12' <unterminated String, expected `'`>:'\''"#
    );
}

#[test]
fn rust_corner_cases() {
    assert_eq!(
        kinds::<rust::Token>("1..2 1.foo() 1. 1e3f32"),
        "DecimalInt Dot Dot DecimalInt DecimalInt Dot Ident OpenParen CloseParen Float Float"
    );
    assert_eq!(
        kinds::<rust::Token>("'a 'a' r#if r#\"\"\"#x /**/ /** /* */ */"),
        "Lifetime Char RawIdent RawStr BlockComment OuterBlockDoc"
    );
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    assert_eq!(kinds::<c::Token>("a // one\\\rtwo\rb \\\r;"), "Identifier Identifier Semicolon");
    assert!(c::Token::lexer("\"a\rb\"").any(|token| token.is_err()));
    assert!(python::Token::lexer("'a\rb'").any(|token| token.is_err()));
}

#[test]
fn a_byte_order_mark_is_no_part_of_a_suffix() {
    assert_eq!(rust::Token::lexer("r\"a\"\u{FEFF}ab").spanned().next().unwrap().1, 0..4);
}

#[test]
fn python_layout() {
    let shown = "Keyword Open Name Nl Close Operator Newline Nl Comment Nl Indent String Newline Dedent EndMarker";
    assert_eq!(kinds::<python::Token>("if (a\n):\n\n# b\n  rb'''\n'''"), shown);
}

#[test]
fn numbers_and_logs() {
    let integer = |radix: u32, digits, suffix| {
        Ok(number::Token::Integer { radix: number::Radix(radix), digits, suffix })
    };
    assert_eq!(
        Vec::from_iter(number::Token::lexer("0xffu8 0b10 07")),
        [integer(16, "ff", Some("u8")), integer(2, "10", None), integer(10, "07", None)]
    );
    let lines: Vec<_> =
        log::Line::lexer(include_str!("../../examples/samples/sample.log")).flatten().collect();
    assert!(matches!(
        lines[0],
        log::Line::Request {
            method: "GET",
            status: 200,
            size: Some(5120),
            agent: Some("curl/8.5.0"),
            ..
        }
    ));
    assert!(matches!(
        lines[1],
        log::Line::Request { user: "admin", path: "/café?q=1", size: None, referrer: None, .. }
    ));
}

#[test]
fn blanks_around_a_log_line_change_nothing() {
    let clean = include_str!("../../examples/samples/sample.log");
    assert_eq!(
        kinds::<log::Line<'_>>(&clean.replace('\n', " \n \t\n")),
        kinds::<log::Line<'_>>(clean)
    );
    assert_eq!(
        show(log::Line::lexer("not a request \n")),
        "Unrecognised('not a request'):'not a request'"
    );
}

#[test]
fn the_calculator() {
    assert_eq!(calc::evaluate("# note\r1"), Ok(1.0));
    assert_eq!(calc::evaluate("let x = 2; -x^2 + 2^3^2 / (9 - 4 - 1)"), Ok(124.0));
    let message = |program: &str| calc::evaluate(program).unwrap_err().message;
    assert_eq!(message("(1 + 2"), "expected `)`, found end of input");
    assert_eq!(message("1 + *"), "expected an expression, found `*`");
    assert_eq!(message(&"(".repeat(100_000)), "nested more than 200 deep");
}

#[test]
fn files_as_people_save_them_give_the_same_tokens() {
    macro_rules! check {
        ($($token:ty: $file:literal),*) => {$(
            let clean = include_str!(concat!("../../examples/samples/", $file));
            let marked = format!("\u{FEFF}{clean}");
            let utf16 = |order: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(order).collect::<Vec<u8>>();
            let texts = [marked.clone(), clean.replace('\n', "\r\n"), clean.trim_end().to_owned(), clean.replace("    ", "\t")];
            for bytes in texts.map(String::into_bytes).into_iter().chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]) {
                assert_eq!(kinds::<$token>(&cli::decode(&bytes).unwrap()), kinds::<$token>(clean), $file);
            }
        )*};
    }
    check!(c::Token: "sample.c", json::Token: "sample.json", rust::Token: "sample.rs", python::Token: "sample.py");
    check!(log::Line<'_>: "sample.log", number::Token<'_>: "sample.numbers", calc::Token<'_>: "sample.calc");
}

#[test]
fn other_encodings_are_refused_with_the_place() {
    let refusal = |bytes: &[u8]| cli::decode(bytes).unwrap_err();
    assert!(refusal(b"a\nZ\xFCrich").starts_with("2:2: byte 0xFC is not UTF-8"));
    assert!(refusal(b"a\0b\0").starts_with("1:1: the file starts with NUL bytes, as UTF-16"));
    assert!(refusal(b"\xFF\xFEa\0\0\xD8").starts_with("1:2: this UTF-16 has half"));
    assert!(refusal(b"\xFF\xFEa\0b").starts_with("1:2: this UTF-16 ends in the middle"));
    assert!(refusal(b"\xFF\xFE\0\0").starts_with("1:1: this is UTF-32"));
}
