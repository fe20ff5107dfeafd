//! A lossless rowan tree from `with_trivia()`: its text is the source, whatever errors that has.

use std::iter::Peekable;

use lexgen::{Lexgen, Piece, WithTrivia};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

use crate::{Error, Kind, MAX_DEPTH, Token, join};

/// The lexer's kinds, and those that only the tree has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Syntax {
    Token(Kind),
    Blanks,
    Comment,
    Unmatched,
    Leaf,
    Brackets,
    Sum,
    Product,
    Root,
}

/// These are numbered after the lexer's kinds.
const OF_THE_TREE: [Syntax; 8] = {
    use Syntax::{Blanks, Brackets, Comment, Leaf, Product, Root, Sum, Unmatched};
    [Blanks, Comment, Unmatched, Leaf, Brackets, Sum, Product, Root]
};

impl Language for Syntax {
    type Kind = Self;

    fn kind_from_raw(SyntaxKind(number): SyntaxKind) -> Self {
        Kind::try_from(number)
            .map_or_else(|_| OF_THE_TREE[usize::from(number) - Kind::ALL.len()], Self::Token)
    }

    fn kind_to_raw(syntax: Self) -> SyntaxKind {
        if let Self::Token(kind) = syntax {
            return SyntaxKind(kind.into());
        }
        let earlier = OF_THE_TREE.iter().take_while(|&&other| other != syntax).count();
        SyntaxKind((Kind::ALL.len() + earlier) as u16)
    }
}

pub fn tree(text: &str) -> (SyntaxNode<Syntax>, Vec<Error>) {
    let mut parser = Parser {
        text,
        pieces: Token::lexer(text).with_trivia().peekable(),
        builder: GreenNodeBuilder::new(),
        errors: Vec::new(),
    };
    parser.builder.start_node(Syntax::kind_to_raw(Syntax::Root));
    parser.operation(Syntax::Sum, 0);
    while parser.peek().is_some() {
        parser.complain();
        parser.take(Syntax::Unmatched);
    }
    parser.builder.finish_node();
    (SyntaxNode::new_root(parser.builder.finish()), parser.errors)
}

pub fn parse(text: &str) -> Result<String, Error> {
    let (root, errors) = tree(text);
    errors.into_iter().next().map_or_else(|| Ok(show(&root)), Err)
}

fn show(node: &SyntaxNode<Syntax>) -> String {
    let sign = if node.kind() == Syntax::Sum { '+' } else { '*' };
    let operands = node.children().map(|child| show(&child));
    operands
        .reduce(|left, right| join(left, sign, right))
        .unwrap_or_else(|| node.text().to_string())
}

struct Parser<'s> {
    text: &'s str,
    pieces: Peekable<WithTrivia<'s, Token<'s>>>,
    builder: GreenNodeBuilder<'static>,
    errors: Vec<Error>,
}

impl Parser<'_> {
    /// The kind of the next token, once the skipped and unmatched text before it is in the tree.
    fn peek(&mut self) -> Option<Kind> {
        loop {
            let syntax = match self.pieces.peek()?.0 {
                Piece::Token(token) => return Some(token.kind()),
                Piece::Error(error) => {
                    self.errors.push(error.into());
                    Syntax::Unmatched
                }
                Piece::Skip(Some("comment")) => Syntax::Comment,
                _ => Syntax::Blanks,
            };
            self.take(syntax);
        }
    }

    fn take(&mut self, syntax: Syntax) {
        if let Some((_, span)) = self.pieces.next() {
            self.builder.token(Syntax::kind_to_raw(syntax), &self.text[span]);
        }
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self.peek() == Some(kind);
        if is_next {
            self.take(Syntax::Token(kind));
        }
        is_next
    }

    fn complain(&mut self) {
        self.peek();
        self.errors.push(match self.pieces.peek() {
            Some((Piece::Token(token), span)) => Error::unexpected(Some(token), span.clone()),
            _ => Error::unexpected(None, self.text.len()..self.text.len()),
        });
    }

    fn node(&mut self, kind: Syntax, fill: impl FnOnce(&mut Self)) {
        self.builder.start_node(Syntax::kind_to_raw(kind));
        fill(self);
        self.builder.finish_node();
    }

    fn operation(&mut self, kind: Syntax, depth: usize) {
        let operator = if kind == Syntax::Sum { Kind::Plus } else { Kind::Star };
        self.node(kind, |parser| {
            loop {
                if kind == Syntax::Sum {
                    parser.operation(Syntax::Product, depth)
                } else {
                    parser.operand(depth)
                }
                if !parser.eat(operator) {
                    break;
                }
            }
        });
    }

    fn operand(&mut self, depth: usize) {
        match self.peek() {
            Some(kind @ (Kind::Number | Kind::Name)) => {
                self.node(Syntax::Leaf, |parser| parser.take(Syntax::Token(kind)))
            }
            Some(Kind::Open) if depth < MAX_DEPTH => self.node(Syntax::Brackets, |parser| {
                parser.eat(Kind::Open);
                parser.operation(Syntax::Sum, depth + 1);
                if !parser.eat(Kind::Close) {
                    parser.complain();
                }
            }),
            _ => self.complain(),
        }
    }
}
