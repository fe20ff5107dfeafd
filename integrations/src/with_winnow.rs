//! winnow reads a `TokenSlice` of `Spanned` tokens, which `split_errors` gives.

use lexgen::{Lexgen, Spanned};
use winnow::combinator::{alt, cut_err, delimited, opt};
use winnow::stream::{Location, TokenSlice};
use winnow::token::{any, literal};
use winnow::{ModalResult, Parser};

use crate::{Error, Kind, Token, check_depth, join};

type Tokens<'s> = TokenSlice<'s, Spanned<Token<'s>>>;

pub fn parse(text: &str) -> Result<String, Error> {
    check_depth(text)?;
    let (tokens, errors) = Token::lexer(text).split_errors::<Spanned<Token<'_>>>();
    if let Some(&(error, _)) = errors.first() {
        return Err(error.into());
    }
    let mut rest = TokenSlice::new(&tokens);
    match (sum(&mut rest), rest.first()) {
        (Ok(sum), None) => Ok(sum),
        (_, Some(found)) => {
            Err(Error::unexpected(Some(&found.token), rest.current_token_start()..found.span.end))
        }
        (Err(_), None) => Err(Error::unexpected(None, text.len()..text.len())),
    }
}

fn sum(tokens: &mut Tokens<'_>) -> ModalResult<String> {
    chain(tokens, Kind::Plus, '+', |tokens| chain(tokens, Kind::Star, '*', operand))
}

fn chain<'s>(
    tokens: &mut Tokens<'s>,
    operator: Kind,
    sign: char,
    item: fn(&mut Tokens<'s>) -> ModalResult<String>,
) -> ModalResult<String> {
    let mut left = item(tokens)?;
    let is_operator = |found: &&Spanned<Token<'_>>| found.token.kind() == operator;
    while opt(any.verify(is_operator)).parse_next(tokens)?.is_some() {
        left = join(left, sign, item(tokens)?);
    }
    Ok(left)
}

fn operand(tokens: &mut Tokens<'_>) -> ModalResult<String> {
    let leaf = any.verify_map(|found: &Spanned<Token<'_>>| match found.token {
        Token::Number(value) => Some(value.to_string()),
        Token::Name(name) => Some(name.to_owned()),
        _ => None,
    });
    alt((leaf, delimited(literal(Token::Open), cut_err(sum), cut_err(literal(Token::Close)))))
        .parse_next(tokens)
}
