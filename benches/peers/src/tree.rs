//! A whole parse: JSON into a tree, by recursive descent over any peer's tokens.

use crate::{Token, mix};

/// The first variants of the JSON grammar.
#[derive(Clone, Copy)]
enum Kind {
    LeftBrace,
    RightBrace,
    LeftBracket,
    RightBracket,
    Colon,
    Comma,
}

enum Json<'s> {
    Scalar(&'s str),
    Array(Vec<Json<'s>>),
    Object(Vec<(&'s str, Json<'s>)>),
}

/// A checksum of the tree for `text`.
#[inline(never)]
pub fn parse(text: &str, tokens: impl Iterator<Item = Token>) -> u64 {
    let mut parser = Parser { text, tokens };
    let first = parser.tokens.next();
    first.and_then(|first| parser.value(first)).expect("the input is JSON").checksum(0)
}

struct Parser<'s, I> {
    text: &'s str,
    tokens: I,
}

impl<'s, I: Iterator<Item = Token>> Parser<'s, I> {
    fn value(&mut self, (kind, start, end): Token) -> Option<Json<'s>> {
        Some(match kind {
            _ if kind == Kind::LeftBracket as u32 => {
                Json::Array(self.list(Kind::RightBracket, Self::value)?)
            }
            _ if kind == Kind::LeftBrace as u32 => {
                Json::Object(self.list(Kind::RightBrace, Self::member)?)
            }
            _ => Json::Scalar(&self.text[start..end]),
        })
    }

    fn member(&mut self, (_, start, end): Token) -> Option<(&'s str, Json<'s>)> {
        self.tokens.next().filter(|colon| colon.0 == Kind::Colon as u32)?;
        let first = self.tokens.next()?;
        Some((&self.text[start..end], self.value(first)?))
    }

    fn list<T>(&mut self, closer: Kind, item: fn(&mut Self, Token) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        loop {
            match self.tokens.next()? {
                (kind, ..) if kind == closer as u32 => return Some(items),
                (kind, ..) if kind == Kind::Comma as u32 => {}
                first => items.push(item(self, first)?),
            }
        }
    }
}

impl Json<'_> {
    fn checksum(&self, sum: u64) -> u64 {
        match self {
            Json::Scalar(text) => mix(sum, (0, text.len(), 0)),
            Json::Array(items) => {
                items.iter().fold(mix(sum, (1, items.len(), 0)), |sum, item| item.checksum(sum))
            }
            Json::Object(members) => members
                .iter()
                .fold(sum, |sum, (key, value)| value.checksum(mix(sum, (2, key.len(), 0)))),
        }
    }
}
