//! Precedence climbing, for the languages whose expressions are like C's.

use super::drivers::{Lexeme, Node, Parser, Tokens};

/// The part that a token plays in expressions and statements. Numbers are binding powers.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Name,
    Literal,
    Prefix,
    Infix(u8),
    PrefixOrInfix(u8),
    Assign,
    Postfix,
    Member,
    Question,
    Colon,
    Comma,
    Semicolon,
    OpenParen,
    OpenBracket,
    OpenBrace,
    /// `)` or `]`.
    Close,
    CloseBrace,
    /// A built-in type, or a word that qualifies a declaration.
    Specifier,
    Record,
    /// A keyword with a condition and a body.
    Conditional,
    /// A keyword with a body.
    Clause,
    For,
    Case,
    /// A keyword with an optional operand.
    Jump,
    Directive,
    Other,
    End,
}

/// The role of the punctuation that these languages share, with the enum's variants in scope.
macro_rules! c_operator_role {
    ($token:expr) => {
        match $token {
            Assign | CompoundAssign => Role::Assign,
            OrOr => Role::Infix(1),
            AndAnd => Role::Infix(2),
            Pipe => Role::Infix(3),
            Caret => Role::Infix(4),
            Ampersand => Role::PrefixOrInfix(5),
            Equal | NotEqual => Role::Infix(6),
            Less | Greater | LessEqual | GreaterEqual => Role::Infix(7),
            ShiftLeft | ShiftRight => Role::Infix(8),
            Plus | Minus => Role::PrefixOrInfix(9),
            Star => Role::PrefixOrInfix(10),
            Slash | Percent => Role::Infix(10),
            Colon => Role::Colon,
            Comma => Role::Comma,
            Semicolon => Role::Semicolon,
            OpenParen => Role::OpenParen,
            OpenBracket => Role::OpenBracket,
            OpenBrace => Role::OpenBrace,
            CloseParen | CloseBracket => Role::Close,
            CloseBrace => Role::CloseBrace,
            End => Role::End,
            _ => Role::Other,
        }
    };
}

pub(super) use c_operator_role;

pub trait Expressive: Lexeme {
    fn role(&self) -> Role;

    /// Parses an operand that only this language has, if one is next.
    fn special_operand<S: Tokens<Token = Self>>(parser: &mut Parser<S>) -> bool {
        let is_braced = parser.role() == Role::OpenBrace;
        if is_braced {
            parser.list();
        }
        is_braced
    }
}

impl<S: Tokens<Token: Expressive>> Parser<S> {
    pub fn role(&mut self) -> Role {
        self.tokens.peek(Expressive::role)
    }

    pub fn eat_role(&mut self, role: Role) -> bool {
        let is_there = self.role() == role;
        if is_there {
            self.bump();
        }
        is_there
    }

    /// Takes nothing, and gives `false`, if no expression begins here.
    pub fn expression(&mut self, least_power: u8) -> bool {
        if !self.operand() {
            return false;
        }
        self.operators(least_power);
        true
    }

    fn operand(&mut self) -> bool {
        match self.role() {
            Role::Name | Role::Specifier => {
                self.bump();
            }
            Role::Literal => {
                self.bump();
                while self.eat_role(Role::Literal) {}
            }
            Role::Prefix | Role::PrefixOrInfix(_) | Role::Postfix => {
                self.bump();
                self.expression(u8::MAX);
                self.node(Node::Unary);
            }
            Role::OpenParen | Role::OpenBracket => self.list(),
            _ => return S::Token::special_operand(self),
        }
        true
    }

    /// Goes on from an operand.
    pub fn operators(&mut self, least_power: u8) {
        loop {
            match self.role() {
                Role::OpenParen | Role::OpenBracket => {
                    self.list();
                    self.node(Node::Call);
                }
                Role::Member => {
                    self.bump();
                    self.eat_role(Role::Name);
                    self.node(Node::Field);
                }
                Role::Postfix => {
                    self.bump();
                    self.node(Node::Unary);
                }
                Role::Infix(power) | Role::PrefixOrInfix(power) if power >= least_power => {
                    self.right_side(power + 1);
                }
                Role::Assign if least_power == 0 => self.right_side(0),
                Role::Question if least_power == 0 => {
                    self.right_side(0);
                    if self.role() == Role::Colon {
                        self.right_side(0);
                    }
                }
                _ => return,
            }
        }
    }

    fn right_side(&mut self, least_power: u8) {
        self.bump();
        let node = if self.expression(least_power) { Node::Binary } else { Node::Missing };
        self.node(node);
    }

    /// Arguments, parameters or elements, from the opening bracket to the closing one.
    pub fn list(&mut self) {
        self.bump();
        loop {
            match self.role() {
                Role::Close | Role::CloseBrace | Role::End => break,
                Role::Comma | Role::Colon | Role::Semicolon => {
                    self.bump();
                }
                _ if self.expression(0) => {}
                _ => self.stray(),
            }
        }
        self.bump();
        self.node(Node::List);
    }

    /// Statements in braces, if they are next.
    pub fn block(&mut self, mut statement: impl FnMut(&mut Self)) -> bool {
        if !self.eat_role(Role::OpenBrace) {
            return false;
        }
        while !matches!(self.role(), Role::CloseBrace | Role::End) {
            statement(self);
        }
        self.bump();
        self.node(Node::Block);
        true
    }
}
