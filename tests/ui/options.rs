use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skipp " ", extras, order = longest, allow(shadowd), utf8 = true, utf8 = false)]
#[lexgen(max_states = 1000000, skip 5, lifetime = 'x, type T = u8)]
#[regex("a")]
enum Token {
    #[token("a", priorty = 2)]
    Typo,
    #[token("b", ignore(cases))]
    TypoInside,
    #[token(b)]
    NotAString,
    #[token]
    Bare,
    #[token("c", first, second)]
    TwoCallbacks,
    #[token("d", priority 2)]
    NoEquals,
    #[token("e" "f")]
    NoComma,
    #[token("g", || 1)]
    NoParameter,
    #[lexgen(eoff)]
    End,
    OnAField(#[regex("h")] u8),
    #[token("i", ignor(case), afer(Typo, Bare))]
    TypoInAList,
}

fn main() { let _ = Token::lexer("").next(); }
