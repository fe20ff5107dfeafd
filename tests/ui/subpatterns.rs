use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern digit = "[0-9]", subpattern word = "[a-z]+", subpattern broken = "[a-")]
#[lexgen(subpattern ping = "a(?&pong)", subpattern pong = "b(?&ping)")]
enum Token {
    #[regex("(?&digt)+")]
    Typo,
    #[regex("[(?&word)_]")]
    NotAClass,
    #[regex("(?&broken)(?&ping)")]
    NoFollowOn,
}

#[derive(Lexgen)]
#[lexgen(subpattern twice = "a", subpattern twice = "b", subpattern other = nor("a"))]
enum Malformed {
    #[regex("(?&other)")]
    NoFollowOn,
}

fn main() {}
