//! Our lexer for each grammar of the race.

use lexgen::{Lexer, Lexgen};
use lexgen_examples::json::Token;
use lexgen_peers::{ERROR, Racer};

macro_rules! grammars {
    ($($module:ident: $file:literal,)*) => {$(
        lexgen_peers::derived!($module, $module, "lexgen", ::lexgen::Lexgen, concat!(env!("GRAMMARS"), "/", $file));
    )*};
}

grammars! {
    c: "c-ours.rs",
    json_tokens: "json-ours.rs",
    rust: "rust-ours.rs",
    sql: "sql-ours.rs",
    c_at_run_time: "c-at-run-time.rs",
    c_with_callback: "c-with-callback.rs",
}

pub static JSON: Racer = Racer {
    parse: |text| lexgen_peers::parse(text.as_str(), NextThenSpan(Token::lexer(text.as_str()))),
    ..json_tokens::RACER
};

/// Makes the parser call `next` and `span` itself, as one written for this lexer would. The
/// compiler does the same for logos; for us it would put the scanner inside the adapter instead,
/// and every token would then be copied through memory.
struct NextThenSpan<'s>(Lexer<'s, Token>);

impl Iterator for NextThenSpan<'_> {
    type Item = lexgen_peers::Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let kind = self.0.next()?.map_or(ERROR, |token| token as u32);
        Some((kind, self.0.span().start, self.0.span().end))
    }
}
