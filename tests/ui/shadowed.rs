use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Ident,
    #[token("if")]
    If,
    #[token("\n")]
    Newline,
    #[regex("[0-9]{2}")]
    Pair,
    #[regex("[0-9]+", priority = 3)]
    Number,
    #[regex("[a-z]|[0-9]")]
    BetweenThem,
}

fn main() {}
