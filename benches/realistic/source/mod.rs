//! Lexers as their users write them, and the rows that drive them. This folder is compiled as it
//! stands for logos, and once more after `rename.rs` has been over it.

mod c;
pub mod drivers;
mod expressions;
mod graphql;
mod handling;
mod java;
mod json;
mod markdown;
mod protobuf;
mod python;
mod rust;
mod statements;
mod xml;

use lexgen_harness::corpus::Language;
use lexgen_harness::realistic::{Driver, Row};

use crate::peeking::Peeking;
use drivers::{Cloning, Lookahead, by_line, in_loop, mapped};
pub use handling::HANDLING;

macro_rules! rows {
    ($($language:ident, $driver:ident: $run:expr;)*) => {
        &[$(Row { language: Language::$language, driver: Driver::$driver, run: $run }),*]
    };
}

pub static ROWS: &[Row] = rows! {
    C, Loop: |text| in_loop(c::lexer(text));
    C, Parser: |text| statements::parse(Lookahead::new(c::lexer(text)));
    C, Peeking: |text| statements::parse(Peeking::new(c::lexer(text)));
    GraphQl, Loop: |text| in_loop(graphql::lexer(text));
    GraphQl, Parser: |text| graphql::parse(Lookahead::new(graphql::lexer(text)));
    GraphQl, Cloning: |text| graphql::parse(Cloning(graphql::lexer(text)));
    GraphQl, Mapped: |text| graphql::parse(mapped(graphql::lexer(text)));
    Java, Loop: |text| in_loop(java::lexer(text));
    Java, Parser: |text| statements::parse(Lookahead::new(java::lexer(text)));
    Java, Mapped: |text| statements::parse(mapped(java::lexer(text)));
    Json, Loop: |text| in_loop(json::lexer(text));
    Json, Parser: |text| json::parse(Lookahead::new(json::lexer(text)));
    Json, Peeking: |text| json::parse(Peeking::new(json::lexer(text)));
    Markdown, Loop: |text| in_loop(markdown::lexer(text));
    Markdown, Parser: |text| markdown::parse(Lookahead::new(markdown::lexer(text)));
    Markdown, ByLine: |text| by_line(text, markdown::lexer);
    Protobuf, Loop: |text| in_loop(protobuf::lexer(text));
    Protobuf, Parser: |text| protobuf::parse(Lookahead::new(protobuf::lexer(text)));
    Protobuf, Cloning: |text| protobuf::parse(Cloning(protobuf::lexer(text)));
    Protobuf, Peeking: |text| protobuf::parse(Peeking::new(protobuf::lexer(text)));
    Python, Loop: |text| in_loop(python::lexer(text));
    Python, Parser: |text| python::parse(Lookahead::new(python::lexer(text)));
    Python, ByLine: |text| by_line(text, python::lexer);
    Rust, Loop: |text| in_loop(rust::lexer(text));
    Rust, Parser: |text| rust::parse(Lookahead::new(rust::lexer(text)));
    Rust, Mapped: |text| rust::parse(mapped(rust::lexer(text)));
    Xml, Loop: xml::in_loop;
    Xml, Parser: xml::parse;
};
