//! Recursive descent over a `TokenStream`.

use lexgen::{ExpectError, LexError, Lexgen, TokenStream};

use crate::{Error, Token, check_depth, join};

type Tokens<'s> = TokenStream<'s, Token<'s>>;
type Parsed = Result<String, ExpectError<LexError>>;

pub fn parse(text: &str) -> Result<String, Error> {
    check_depth(text)?;
    let mut tokens = TokenStream::new(Token::lexer(text));
    let whole = sum(&mut tokens).and_then(|sum| {
        if tokens.peek().is_none() { Ok(sum) } else { Err(tokens.unexpected("an operator")) }
    });
    whole.map_err(|error| Error { message: error.to_string(), span: error.span() })
}

fn sum(tokens: &mut Tokens<'_>) -> Parsed {
    let mut left = product(tokens)?;
    while tokens.eat(&Token::Plus).is_some() {
        left = join(left, '+', product(tokens)?);
    }
    Ok(left)
}

fn product(tokens: &mut Tokens<'_>) -> Parsed {
    let mut left = operand(tokens)?;
    while tokens.eat(&Token::Star).is_some() {
        left = join(left, '*', operand(tokens)?);
    }
    Ok(left)
}

fn operand(tokens: &mut Tokens<'_>) -> Parsed {
    match tokens.take_if(|token| matches!(token, Token::Number(_) | Token::Name(_) | Token::Open)) {
        Some(Token::Number(value)) => Ok(value.to_string()),
        Some(Token::Name(name)) => Ok(name.to_owned()),
        Some(_) => sum(tokens).and_then(|inner| tokens.expect(Token::Close).map(|_| inner)),
        None => Err(tokens.unexpected("an operand")),
    }
}
