//! One grammar with every feature that moves the lexer, and random texts for it.

use lexgen::{Lexer, Lexgen, Skip};
use lexgen_oracle::Rng;

/// Gives the `!` in a match like `@a!b` as a token, and skips the rest.
pub fn emit_inside<'s, T: Lexgen<'s, Source = str> + Clone>(
    lexer: &mut Lexer<'s, T>,
    token: T,
) -> Skip {
    let at = lexer.span().start + 2;
    lexer.emit_at(token, at..at + 1);
    Skip
}

/// Runs the given tests on both paths, with the grammar as `Token`.
macro_rules! with_all_features {
    ($($tests:item)*) => {
        crate::support::on_both_paths! {
            #[allow(clippy::duplicated_attributes, reason = "several skips are in one mode")]
            #[lexgen(extras = usize, modes(string, comment))]
            #[lexgen(skip("[ \n]", name = "blank"), skip("#[^\n]*", name = "line"), skip "~")]
            #[lexgen(skip(r"/\*", through = r"\*/", name = "block"), skip(r"\\\n", continues_line = true, name = "joint"))]
            #[lexgen(skip(r"\(\*", enclose = comment, name = "nested"), skip("[(][*]", mode = comment, push = comment))]
            #[lexgen(skip(r"\*\)", mode = comment, pop), skip("[^?]", mode = comment))]
            #[lexgen(skip("%+", |lexer| { lexer.extras += 1; lexer.truncate(1) }, name = "counted"))]
            #[lexgen(reject("0[0-9]+", "a number cannot start with 0"))]
            enum Token {
                #[token("if")] If,
                #[regex("[a-zé]+")] Name,
                #[regex("[0-9]+")] Number(u8),
                #[regex("/[a-z]+/", not_after(Name, Number))] Pattern,
                #[token("/")] Slash,
                #[regex("r(?<marks>=*)'", through = r"'\k<marks>")] Raw,
                #[token("\"", push = string)] #[token("\"", mode = string, pop)] Quote,
                #[regex("[^\"]+", mode = string, stop_before = r"\$\{")] Text,
                #[token("${", mode = string, push = main)] Begin,
                #[token("}", pop)] End,
                #[token("@a!b", |lexer| crate::all_features::emit_inside(lexer, Token::Bang))] #[lexgen(name = "marked up")] MarkedUp,
                Bang,
                #[lexgen(indent)] In,
                #[lexgen(dedent)] Out,
                #[lexgen(eof)] Eof,
            }
            $($tests)*
        }
    };
}
pub(crate) use with_all_features;

pub fn texts(seed: u64) -> impl Iterator<Item = String> {
    const PARTS: &[&str] = &[
        " ", " ", "\n", "\n", "\n  ", "#", "~", "/*", "*/", "\\\n", "(*", "*)", "?", "%%", "0",
        "7", "if", "a", "é", "/", "r='", "'=", "\"", "${", "}", "@a!b", "\u{FEFF}",
    ];
    let mut rng = Rng::with_seed(seed);
    (0..1_500).map(move |_| (0..rng.usize(..12)).map(|_| PARTS[rng.usize(..PARTS.len())]).collect())
}
