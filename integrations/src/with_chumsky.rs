//! chumsky reads a slice of tokens and spans, which `split_errors` gives.

use chumsky::input::ValueInput;
use chumsky::prelude::{Input, Parser, Rich, extra, just, recursive, select};
use lexgen::{Lexgen, Span};

use crate::{Error, Token, check_depth, join};

pub fn parse(text: &str) -> Result<String, Error> {
    check_depth(text)?;
    let (tokens, errors) = Token::lexer(text).split_errors::<(Token<'_>, Span)>();
    if let Some(&(error, _)) = errors.first() {
        return Err(error.into());
    }
    let parsed = sum().parse(tokens.split_token_span(text.len()..text.len())).into_result();
    parsed.map_err(|errors| Error::unexpected(errors[0].found(), errors[0].span().clone()))
}

fn sum<'s, I: ValueInput<'s, Token = Token<'s>, Span = Span>>()
-> impl Parser<'s, I, String, extra::Err<Rich<'s, Token<'s>, Span>>> {
    recursive(|sum| {
        let leaf = select! { Token::Number(value) => value.to_string(), Token::Name(name) => name.to_owned() };
        let operand = leaf.or(sum.delimited_by(just(Token::Open), just(Token::Close)));
        let product = operand
            .clone()
            .foldl(just(Token::Star).ignore_then(operand).repeated(), |left, right| {
                join(left, '*', right)
            });
        product.clone().foldl(just(Token::Plus).ignore_then(product).repeated(), |left, right| {
            join(left, '+', right)
        })
    })
}
