use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[error] //~ this enum is written for logos 0.12
    #[regex(" +", logos::skip)]
    Error,
}

fn all(text: &str) -> Vec<Token> {
    Token::lexer(text).collect()
}

fn main() {
    assert_eq!(Token::lexer("a").next(), Some(Token::Name));
    for (token, _) in Token::lexer("a").spanned() {
        match token {
            Token::Error => {}
            _ => drop(all("")),
        }
    }
}
