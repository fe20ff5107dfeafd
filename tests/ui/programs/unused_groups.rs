#![deny(warnings)]
#![allow(dead_code)]
extern crate lexgen;

#[derive(lexgen::Lexgen)]
#[lexgen(skip "(?<blank> )")] //~ the group `blank` fills no field; write it as `(?:..)`
#[lexgen(subpattern number = "(?<digits>[0-9]+)")]
enum Token {
    #[regex("a(?<rest>b)")] //~ or give it a field, as in `Unit { rest: .. }`
    Unit,
    #[regex("x(?<digits>[0-9])")] //~ or give it a field, as in `Tuple { digits: .. }`
    Tuple(String),
    #[regex("y(?<digits>[0-9])", |_| Token::Unit)] //~ or drop the callback
    #[regex("(?&number)")]
    Named { digits: u8 },
    #[regex("#(?&number)")]
    SharesTheSubpattern,
}

#[derive(lexgen::Lexgen)]
#[allow(deprecated)]
enum Silenced {
    #[regex("(?<all>a)")]
    Unit,
}

fn main() {}
