//! XML: one enum for content and one for the inside of tags, with `morph` between them, and names
//! with dashes. The parser calls `next` itself wherever it wants a token.

use std::mem::discriminant;

use lexgen_harness::Sum;
use logos::{Lexer, Logos};

use super::drivers::Node;

#[derive(Logos, Clone)]
#[logos(subpattern name = "[A-Za-z_:][A-Za-z0-9_:.-]*")]
pub enum Content<'s> {
    #[regex("[^<&]+")]
    Text(&'s str),
    #[regex("&#?[A-Za-z0-9]+;")]
    Entity(&'s str),
    #[regex("<(?&name)", |lex| &lex.slice()[1..])]
    Open(&'s str),
    #[regex(r"</(?&name)[ \t\r\n]*>", |lex| lex.slice()[2..].trim_end_matches('>').trim_end())]
    Close(&'s str),
    #[regex("<!--([^-]|-[^-])*-->")]
    #[regex(r"<\?[^>]*>")]
    Aside(&'s str),
}

#[derive(Logos, Clone)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Tag<'s> {
    #[regex("[A-Za-z_:][A-Za-z0-9_:.-]*")]
    Name(&'s str),
    #[regex(r#""[^"<]*"|'[^'<]*'"#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
    Value(&'s str),
    #[token("=")]
    Assign,
    #[token(">")]
    End,
    #[token("/>")]
    EmptyEnd,
}

impl Content<'_> {
    fn fold(&self, span: logos::Span, sum: &mut Sum) {
        let (Self::Text(text)
        | Self::Entity(text)
        | Self::Open(text)
        | Self::Close(text)
        | Self::Aside(text)) = self;
        sum.token(discriminant(self), span);
        sum.slice(text);
    }
}

#[inline(never)]
pub fn in_loop(text: &str) -> u64 {
    let (mut content, mut sum) = (Content::lexer(text), Sum::default());
    while let Some(token) = content.next() {
        let Ok(token) = token else {
            sum.span(content.span());
            continue;
        };
        token.fold(content.span(), &mut sum);
        if let Content::Open(_) = token {
            let mut tag = content.morph::<Tag>();
            while let Some(Ok(token)) = tag.next() {
                sum.token(discriminant(&token), tag.span());
                match token {
                    Tag::Name(text) | Tag::Value(text) => sum.slice(text),
                    Tag::Assign => {}
                    Tag::End | Tag::EmptyEnd => break,
                }
            }
            content = tag.morph();
        }
    }
    sum.0
}

#[inline(never)]
pub fn parse(text: &str) -> u64 {
    let mut sum = Sum::default();
    children(Content::lexer(text), None, &mut sum);
    sum.0
}

fn children<'s>(
    mut lexer: Lexer<'s, Content<'s>>,
    parent: Option<&str>,
    sum: &mut Sum,
) -> Lexer<'s, Content<'s>> {
    while let Some(token) = lexer.next() {
        match &token {
            Ok(token) => token.fold(lexer.span(), sum),
            Err(_) => sum.span(lexer.span()),
        }
        match token {
            Ok(Content::Open(name)) => lexer = element(lexer.morph(), name, sum),
            Ok(Content::Close(name)) if Some(name) == parent => break,
            Ok(Content::Close(_)) => sum.add(Node::Stray as u64),
            _ => {}
        }
    }
    lexer
}

fn element<'s>(mut lexer: Lexer<'s, Tag<'s>>, name: &str, sum: &mut Sum) -> Lexer<'s, Content<'s>> {
    loop {
        match lexer.next() {
            Some(Ok(Tag::Name(attribute))) => {
                sum.slice(attribute);
                if let Some(Ok(Tag::Assign)) = lexer.next()
                    && let Some(Ok(Tag::Value(value))) = lexer.next()
                {
                    sum.slice(value);
                }
                sum.span(lexer.span());
            }
            Some(Ok(Tag::End)) => {
                let rest = children(lexer.morph(), Some(name), sum);
                sum.add(Node::Record as u64);
                return rest;
            }
            Some(Ok(Tag::EmptyEnd)) | None => return lexer.morph(),
            Some(_) => sum.add(Node::Stray as u64),
        }
    }
}
