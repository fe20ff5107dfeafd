//! Declarations and statements, for C and Java.

use super::drivers::{Node, Parser, Tokens};
use super::expressions::{Expressive, Role};

pub fn parse(tokens: impl Tokens<Token: Expressive>) -> u64 {
    Parser::run(tokens, statement)
}

fn statement(parser: &mut Parser<impl Tokens<Token: Expressive>>) {
    match parser.role() {
        Role::OpenBrace => {
            parser.block(statement);
        }
        Role::Conditional => headed(parser, Node::Branch),
        Role::For => headed(parser, Node::Loop),
        Role::Clause => {
            parser.bump();
            statement(parser);
        }
        Role::Case => {
            parser.bump();
            parser.expression(1);
            parser.eat_role(Role::Colon);
        }
        Role::Jump => {
            parser.bump();
            parser.expression(0);
            finish(parser, Node::Statement);
        }
        Role::Directive => {
            parser.bump();
            parser.expression(0);
        }
        Role::Specifier | Role::Record => declaration(parser),
        Role::Semicolon => finish(parser, Node::Statement),
        // A name's role is known only from what follows it: `T x;`, `label:` or `f(x);`.
        _ if parser.expression(0) => match parser.role() {
            Role::Name | Role::Specifier | Role::OpenBrace | Role::Comma => declaration(parser),
            Role::Colon => {
                parser.bump();
            }
            _ => finish(parser, Node::Statement),
        },
        _ => parser.stray(),
    }
}

fn headed(parser: &mut Parser<impl Tokens<Token: Expressive>>, node: Node) {
    parser.bump();
    if parser.role() == Role::OpenParen {
        parser.list();
    }
    statement(parser);
    parser.node(node);
}

fn declaration(parser: &mut Parser<impl Tokens<Token: Expressive>>) {
    let mut node = Node::Function;
    loop {
        match parser.role() {
            Role::Specifier | Role::Comma => {
                parser.bump();
            }
            Role::Record => {
                parser.bump();
                node = Node::Record;
            }
            Role::OpenBrace => {
                parser.block(statement);
                return parser.node(node);
            }
            // A declarator has the shape of an expression.
            _ if parser.expression(0) => {}
            _ => return finish(parser, Node::Declaration),
        }
    }
}

fn finish(parser: &mut Parser<impl Tokens<Token: Expressive>>, node: Node) {
    let node = if parser.eat_role(Role::Semicolon) { node } else { Node::Missing };
    parser.node(node);
}
