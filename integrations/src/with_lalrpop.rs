//! LALRPOP takes `triples()` as it is. The tokens are declared to it in `grammar.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::Lexgen;

use crate::{Error, Token};

lalrpop_mod!(
    #[allow(clippy::all)]
    grammar
);

pub fn parse(text: &str) -> Result<String, Error> {
    grammar::SumParser::new().parse(Token::lexer(text).triples()).map_err(|error| match error {
        ParseError::User { error } => error.into(),
        ParseError::UnrecognizedToken { token: (start, token, end), .. }
        | ParseError::ExtraToken { token: (start, token, end) } => {
            Error::unexpected(Some(&token), start..end)
        }
        ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. } => {
            Error::unexpected(None, text.len()..text.len())
        }
    })
}
