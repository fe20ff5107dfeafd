//! The ways in which programs take tokens from a lexer.

use std::mem::{discriminant, replace};

use lexgen_harness::Sum;
use logos::{Lexer, Logos, Span};

/// What the drivers ask of a token.
pub trait Lexeme: Sized {
    const END: Self;
    /// Stands for an error.
    const INVALID: Self;

    fn fold_fields(&self, _sum: &mut Sum) {}

    /// Whether parsers pass over it.
    fn is_trivia(&self) -> bool {
        false
    }

    #[inline]
    fn fold(&self, span: Span, sum: &mut Sum) {
        sum.token(discriminant(self), span);
        self.fold_fields(sum);
    }
}

/// A token that a lexer of text gives.
pub trait Lexed<'s>: Lexeme + Clone + Logos<'s, Source = str, Extras: Clone> {}

impl<'s, T: Lexeme + Clone + Logos<'s, Source = str, Extras: Clone>> Lexed<'s> for T {}

#[inline(never)]
pub fn in_loop<'s, T: Lexed<'s>>(mut lexer: Lexer<'s, T>) -> u64 {
    let mut sum = Sum::default();
    while let Some(token) = lexer.next() {
        match token {
            Ok(token) => token.fold(lexer.span(), &mut sum),
            Err(_) => sum.span(lexer.span()),
        }
    }
    sum.0
}

/// As a highlighter or a line-based format does.
#[inline(never)]
pub fn by_line<'s, T: Lexed<'s>>(text: &'s str, lexer: impl Fn(&'s str) -> Lexer<'s, T>) -> u64 {
    let mut sum = Sum::default();
    for line in text.lines() {
        for (token, span) in lexer(line).spanned() {
            token.unwrap_or(T::INVALID).fold(span, &mut sum);
        }
    }
    sum.0
}

/// A parser's supply of tokens, without trivia. After the last comes `END`, with an empty span at 0.
pub trait Tokens {
    type Token: Lexeme;

    fn peek<R>(&mut self, look: impl FnOnce(&Self::Token) -> R) -> R;

    fn take(&mut self) -> (Self::Token, Span);
}

#[inline]
fn significant<'s, T: Lexed<'s>>(lexer: &mut Lexer<'s, T>) -> (T, Span) {
    loop {
        match lexer.next() {
            Some(Ok(token)) if token.is_trivia() => {}
            Some(Ok(token)) => return (token, lexer.span()),
            Some(Err(_)) => return (T::INVALID, lexer.span()),
            None => return (T::END, 0..0),
        }
    }
}

/// The lexer, and the one token that has been read ahead.
pub struct Lookahead<'s, T: Lexed<'s>> {
    lexer: Lexer<'s, T>,
    ahead: (T, Span),
}

impl<'s, T: Lexed<'s>> Lookahead<'s, T> {
    pub fn new(mut lexer: Lexer<'s, T>) -> Self {
        Self { ahead: significant(&mut lexer), lexer }
    }
}

impl<'s, T: Lexed<'s>> Tokens for Lookahead<'s, T> {
    type Token = T;

    fn peek<R>(&mut self, look: impl FnOnce(&T) -> R) -> R {
        look(&self.ahead.0)
    }

    fn take(&mut self) -> (T, Span) {
        replace(&mut self.ahead, significant(&mut self.lexer))
    }
}

/// Peeks by `lexer.clone().next()`.
pub struct Cloning<'s, T: Lexed<'s>>(pub Lexer<'s, T>);

impl<'s, T: Lexed<'s>> Tokens for Cloning<'s, T> {
    type Token = T;

    fn peek<R>(&mut self, look: impl FnOnce(&T) -> R) -> R {
        look(&significant(&mut self.0.clone()).0)
    }

    fn take(&mut self) -> (T, Span) {
        significant(&mut self.0)
    }
}

/// Hides the lexer behind `spanned().map(..)`, as parser libraries want it.
pub fn mapped<'s, T: Lexed<'s>>(lexer: Lexer<'s, T>) -> impl Tokens<Token = T> {
    let mut rest = lexer
        .spanned()
        .map(|(token, span)| (token.unwrap_or(T::INVALID), span))
        .filter(|(token, _)| !token.is_trivia());
    Mapped { ahead: rest.next().unwrap_or((T::END, 0..0)), rest }
}

struct Mapped<I: Iterator> {
    rest: I,
    ahead: I::Item,
}

impl<T: Lexeme, I: Iterator<Item = (T, Span)>> Tokens for Mapped<I> {
    type Token = T;

    fn peek<R>(&mut self, look: impl FnOnce(&T) -> R) -> R {
        look(&self.ahead.0)
    }

    fn take(&mut self) -> (T, Span) {
        replace(&mut self.ahead, self.rest.next().unwrap_or((T::END, 0..0)))
    }
}

/// What a parser has recognised.
pub enum Node {
    Binary,
    Block,
    Branch,
    Call,
    Declaration,
    Field,
    Function,
    List,
    Loop,
    Missing,
    Record,
    Statement,
    Stray,
    Type,
    Unary,
}

/// Folds tokens and nodes into a checksum, in the order in which a tree would be built.
pub struct Parser<S> {
    pub tokens: S,
    pub sum: Sum,
}

/// Whether a parser's next token matches a pattern.
macro_rules! at {
    ($parser:expr, $pattern:pat) => {
        $parser.tokens.peek(|token| matches!(token, $pattern))
    };
}

/// Takes the next token if it matches a pattern.
macro_rules! eat {
    ($parser:expr, $pattern:pat) => {{
        let is_there = at!($parser, $pattern);
        if is_there {
            $parser.bump();
        }
        is_there
    }};
}

/// As `eat!`, but a token that is not there is noted.
macro_rules! require {
    ($parser:expr, $pattern:pat) => {
        if !eat!($parser, $pattern) {
            $parser.node(Node::Missing);
        }
    };
}

pub(super) use {at, eat, require};

impl<S: Tokens> Parser<S> {
    /// Parses items to the end of the input. Each must take a token at least.
    #[inline(never)]
    pub fn run(tokens: S, mut item: impl FnMut(&mut Self)) -> u64 {
        let mut parser = Self { tokens, sum: Sum::default() };
        while parser.tokens.peek(discriminant) != discriminant(&S::Token::END) {
            item(&mut parser);
        }
        parser.sum.0
    }

    pub fn bump(&mut self) -> S::Token {
        let (token, span) = self.tokens.take();
        token.fold(span, &mut self.sum);
        token
    }

    pub fn node(&mut self, node: Node) {
        self.sum.add(node as u64);
    }

    /// Recovers by dropping a token.
    pub fn stray(&mut self) {
        self.bump();
        self.node(Node::Stray);
    }
}
