//! Making, cloning and morphing a lexer with no extras. `black_box` makes each lexer exist in memory,
//! as it does when a parser holds it.

use std::hint::black_box;

use lexgen_harness::handling::Handling;
use logos::{Lexer, Logos};

use super::xml::{Content, Tag};

const TEXT: &str = "<a b='c'/>";

pub static HANDLING: Handling = Handling {
    size: size_of::<Lexer<'static, Content<'static>>>(),
    make: |count| {
        for _ in 0..count {
            black_box(&mut Content::lexer(black_box(TEXT)));
        }
    },
    clone: |count| {
        let lexer = under_way();
        for _ in 0..count {
            black_box(&mut black_box(&lexer).clone());
        }
    },
    morph: |count| {
        let mut content = under_way();
        for _ in 0..count / 2 {
            let mut tag = content.morph::<Tag>();
            black_box(&mut tag);
            content = tag.morph();
            black_box(&mut content);
        }
    },
};

fn under_way() -> Lexer<'static, Content<'static>> {
    let mut lexer = Content::lexer(black_box(TEXT));
    lexer.next();
    lexer
}
