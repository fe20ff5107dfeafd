//! A lossless rowan tree from `lossless()`: its text is the source, whatever errors that has.

use std::iter::Peekable;

use lexgen::{LexError, Lexgen, Span};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

use crate::{Error, MAX_DEPTH, Token, join};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Trivia,
    Unmatched,
    Punctuation,
    Leaf,
    Brackets,
    Sum,
    Product,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        use Kind::{Brackets, Leaf, Product, Punctuation, Root, Sum, Trivia, Unmatched};
        [Trivia, Unmatched, Punctuation, Leaf, Brackets, Sum, Product, Root][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

pub fn tree(text: &str) -> (SyntaxNode<Kind>, Vec<Error>) {
    let mut parser = Parser {
        text,
        pieces: Token::lexer(text).lossless().peekable(),
        builder: GreenNodeBuilder::new(),
        errors: Vec::new(),
    };
    parser.builder.start_node(Kind::kind_to_raw(Kind::Root));
    parser.operation(Kind::Sum, 0);
    while parser.peek().is_some() {
        parser.complain();
        parser.take(Kind::Unmatched);
    }
    parser.builder.finish_node();
    (SyntaxNode::new_root(parser.builder.finish()), parser.errors)
}

pub fn parse(text: &str) -> Result<String, Error> {
    let (root, errors) = tree(text);
    errors.into_iter().next().map_or_else(|| Ok(show(&root)), Err)
}

fn show(node: &SyntaxNode<Kind>) -> String {
    let sign = if node.kind() == Kind::Sum { '+' } else { '*' };
    let operands = node.children().map(|child| show(&child));
    operands
        .reduce(|left, right| join(left, sign, right))
        .unwrap_or_else(|| node.text().to_string())
}

struct Parser<'s, I: Iterator> {
    text: &'s str,
    pieces: Peekable<I>,
    builder: GreenNodeBuilder<'static>,
    errors: Vec<Error>,
}

impl<'s, I: Iterator<Item = (Option<Result<Token<'s>, LexError>>, Span)>> Parser<'s, I> {
    /// The next token, once the skipped and unmatched text before it is in the tree.
    fn peek(&mut self) -> Option<Token<'s>> {
        loop {
            match self.pieces.peek()?.0 {
                Some(Ok(token)) => return Some(token),
                Some(Err(error)) => {
                    self.errors.push(error.into());
                    self.take(Kind::Unmatched);
                }
                None => self.take(Kind::Trivia),
            }
        }
    }

    fn take(&mut self, kind: Kind) {
        if let Some((_, span)) = self.pieces.next() {
            self.builder.token(Kind::kind_to_raw(kind), &self.text[span]);
        }
    }

    fn complain(&mut self) {
        let found = self.peek();
        let span =
            self.pieces.peek().map_or(self.text.len()..self.text.len(), |piece| piece.1.clone());
        self.errors.push(Error::unexpected(found.as_ref(), span));
    }

    fn node(&mut self, kind: Kind, fill: impl FnOnce(&mut Self)) {
        self.builder.start_node(Kind::kind_to_raw(kind));
        fill(self);
        self.builder.finish_node();
    }

    fn operation(&mut self, kind: Kind, depth: usize) {
        let operator = if kind == Kind::Sum { Token::Plus } else { Token::Star };
        self.node(kind, |parser| {
            loop {
                if kind == Kind::Sum {
                    parser.operation(Kind::Product, depth)
                } else {
                    parser.operand(depth)
                }
                if parser.peek() != Some(operator) {
                    break;
                }
                parser.take(Kind::Punctuation);
            }
        });
    }

    fn operand(&mut self, depth: usize) {
        match self.peek() {
            Some(Token::Number(_) | Token::Name(_)) => {
                self.node(Kind::Leaf, |parser| parser.take(Kind::Leaf))
            }
            Some(Token::Open) if depth < MAX_DEPTH => self.node(Kind::Brackets, |parser| {
                parser.take(Kind::Punctuation);
                parser.operation(Kind::Sum, depth + 1);
                if parser.peek() == Some(Token::Close) {
                    parser.take(Kind::Punctuation)
                } else {
                    parser.complain()
                }
            }),
            _ => self.complain(),
        }
    }
}
