#![allow(dead_code)]

use lexgen::Lexgen;

struct Size<const N: usize>;

macro_rules! lexer {
    ($count:expr) => {
        #[derive(Lexgen)]
        #[lexgen(extras = ([u8; $count * 2], Size<{ if 1 < 2 { 3 & 1 } else { 0 } }>, &str))]
        enum Token<T, const N: usize = { match 1 { 1 => 2, _ => 3 } }>
        where
            T: Into<[u8; if true { 1 } else { 2 }]>,
        {
            #[token("a", |_| [0; 2])]
            Array([u8; { let two = 2; two }]),
            Named { size: Size<{ [1, 2][0] }>, other: T },
        }
    };
}
lexer!(1 + 2);

fn main() {
    let _ = Token::<[u8; 1]>::lexer_with_extras("", ([0; 6], Size::<1>, ""));
}
