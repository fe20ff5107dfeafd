use lexgen::Lexgen;

#[derive(Lexgen)]
struct Token;

#[derive(Lexgen)]
enum TwoLifetimes<'a, 'b> {
    #[token("a")]
    Word(&'a str),
    Other(&'b str),
}

fn main() { let _ = Token::lexer("").next(); }
