//! Recursive descent over a `TokenStream`.

use lexgen::{ExpectError, LexError, Lexgen, TokenStream};

use crate::{Error, Kind, Token, check_depth, join};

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
    while tokens.eat_kind(Kind::Plus).is_some() {
        left = join(left, '+', product(tokens)?);
    }
    Ok(left)
}

fn product(tokens: &mut Tokens<'_>) -> Parsed {
    let mut left = operand(tokens)?;
    while tokens.eat_kind(Kind::Star).is_some() {
        left = join(left, '*', operand(tokens)?);
    }
    Ok(left)
}

fn operand(tokens: &mut Tokens<'_>) -> Parsed {
    if tokens.eat_kind(Kind::Open).is_some() {
        let inner = sum(tokens)?;
        tokens.expect_kind(Kind::Close)?;
        return Ok(inner);
    }
    match tokens.take_if(|token| matches!(token.kind(), Kind::Number | Kind::Name)) {
        Some(Token::Number(value)) => Ok(value.to_string()),
        Some(Token::Name(name)) => Ok(name.to_owned()),
        _ => Err(tokens.unexpected("an operand")),
    }
}
