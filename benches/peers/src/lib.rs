//! Every peer's lexer for every grammar, behind one interface.

mod tree;

pub use tree::parse;

/// A variant's index, or `ERROR`, and the token's start and end.
pub type Token = (u32, usize, usize);

pub const ERROR: u32 = 1023;

/// One lexer's runs. Each gives a checksum.
#[derive(Clone, Copy)]
pub struct Racer {
    pub name: &'static str,
    pub lex: fn(&Text) -> u64,
    /// For JSON only.
    pub parse: fn(&Text) -> u64,
}

#[inline(always)]
pub fn mix(sum: u64, (kind, start, end): Token) -> u64 {
    sum.rotate_left(5)
        ^ (kind as u64).wrapping_add((start as u64) << 10).wrapping_add((end as u64) << 36)
}

#[inline(always)]
pub fn checksum(tokens: impl Iterator<Item = Token>) -> u64 {
    let mut sum = 0;
    for token in tokens {
        sum = mix(sum, token);
    }
    sum
}

/// A string with a NUL after it, for re2c.
pub struct Text(String);

impl Text {
    pub fn new(text: &str) -> Self {
        Self([text, "\0"].concat())
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0[..self.0.len() - 1]
    }
}

/// Defines `RACER` from a function that gives a text's tokens. Only JSON gets a second caller of
/// the lexer, so that elsewhere the compiler sees one loop, as in a program that lexes once.
#[macro_export]
macro_rules! racer {
    (json, $name:literal, $tokens:expr) => {
        $crate::racer!(@ $name, $tokens, |text| $crate::parse(text.as_str(), $tokens(text.as_str())));
    };
    ($other:ident, $name:literal, $tokens:expr) => {
        $crate::racer!(@ $name, $tokens, |_| panic!("only JSON is parsed"));
    };
    (@ $name:literal, $tokens:expr, $parse:expr) => {
        pub static RACER: $crate::Racer = $crate::Racer { name: $name, lex: |text| $crate::checksum($tokens(text.as_str())), parse: $parse };
    };
}

/// A module with an enum from `$file`, for lexgen or logos.
#[macro_export]
macro_rules! derived {
    ($module:ident, $grammar:ident, $name:literal, $derive:path, $file:expr) => {
        #[allow(clippy::all, unused, reason = "generated")]
        pub mod $module {
            use $derive;
            include!($file);

            #[inline(always)]
            fn tokens(text: &str) -> impl Iterator<Item = $crate::Token> {
                Token::lexer(text).spanned().map(|(token, span)| match token {
                    Ok(token) => (token as u32, span.start, span.end),
                    Err(_) => ($crate::ERROR, span.start, span.end),
                })
            }
            $crate::racer!($grammar, $name, tokens);
        }
    };
}

macro_rules! generated {
    ($grammar:ident, $peer:literal) => {
        concat!(env!("OUT_DIR"), "/", stringify!($grammar), "-", $peer, ".rs")
    };
}

macro_rules! grammars {
    ($($name:ident)*) => {$(
        pub mod $name {
            derived!(logos, $name, "logos", ::logos::Logos, generated!($name, "logos"));
            #[cfg(feature = "all-peers")]
            derived!(state_machine, $name, "logos state machine", ::logos::Logos, generated!($name, "state-machine"));

            #[cfg(feature = "all-peers")]
            #[allow(clippy::all, unused, reason = "generated")]
            mod other {
                include!(generated!($name, "other-lexgen"));

                #[inline(always)]
                fn tokens(text: &str) -> impl Iterator<Item = crate::Token> {
                    Lexer::new(text).map(|token| token.map_or((crate::ERROR, 0, 0), |(start, kind, end)| (kind, start.byte_idx, end.byte_idx)))
                }
                racer!($name, "crates.io lexgen", tokens);
            }

            #[cfg(has_re2c)]
            mod re2c {
                use crate::{Racer, Text};

                unsafe extern "C" {
                    #[link_name = concat!("re2c_", stringify!($name), "_checksum")]
                    fn checksum(text: *const u8) -> u64;
                    #[link_name = concat!("re2c_", stringify!($name), "_next")]
                    fn next(text: *const u8, span: &mut [usize; 2]) -> i32;
                }

                /// The whole loop is in C, so that re2c pays for no call for each token.
                fn lex(text: &Text) -> u64 {
                    // SAFETY: the scanner reads no further than the NUL after the text.
                    unsafe { checksum(text.0.as_ptr()) }
                }

                fn parse(text: &Text) -> u64 {
                    let mut span = [0; 2];
                    // SAFETY: as above, and the iterator is fused at the NUL.
                    let token = || Some((u32::try_from(unsafe { next(text.0.as_ptr(), &mut span) }).ok()?, span[0], span[1]));
                    crate::parse(text.as_str(), std::iter::from_fn(token).fuse())
                }

                pub static RACER: Racer = Racer { name: "re2c", lex, parse };
            }

            /// logos comes first.
            pub fn racers() -> Vec<crate::Racer> {
                vec![
                    logos::RACER,
                    #[cfg(feature = "all-peers")]
                    state_machine::RACER,
                    #[cfg(feature = "all-peers")]
                    other::RACER,
                    #[cfg(has_re2c)]
                    re2c::RACER,
                ]
            }
        }
    )*};
}

grammars!(c json rust sql);
