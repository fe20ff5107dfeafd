//! A lexer generator: annotate an enum with token rules, and get an iterator over tokens.
//!
//! ```
//! use lexgen::Lexgen;
//!
//! #[derive(Lexgen, Debug, PartialEq)]
//! #[lexgen(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+")]
//!     Number(u64),
//! }
//!
//! let tokens: Vec<_> = Token::lexer("let letter 7").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("letter")), Ok(Token::Number(7))]);
//! ```
//!
//! The longest match wins, then the higher priority, then the rule written first. Lexing takes
//! linear time and constant stack on any input. Start with the [manual]; the
//! [derive](derive@Lexgen) lists every attribute.
//!
//! | for | see |
//! | --- | --- |
//! | lexing | [`trait@Lexgen`], [`Lexer`], [`LexError`] |
//! | parsers | [`TokenStream`], [`Lexer::triples`], [`Lexer::split_errors`], [`HasKind`] |
//! | lines and columns | [`Lexer::positioned`], [`LineIndex`], [`LineTable`] |
//! | formatters and syntax trees | [`Lexer::with_trivia`], [`Lexer::lossless`] |
//! | prompts | [`Lexer::completeness`], [`Lexer::suspend`] |
//! | seeing why a rule won | [`explain`] |
//! | large or changing input | `Stream`, [`Relexer`], [`TokenBuffer`] |
//! | rules known at run time | [`DynamicLexer`], [`Regex`] |
//!
//! | feature | adds |
//! | --- | --- |
//! | `std` (default) | `Stream`. Without it the crate is `no_std` and needs `alloc` |
//! | `syntax` | `Regex::parse` and `DynamicRule::parse` |
//! | `rayon` | `Lexer::par_fill` |
//! | `ropey` | [`Chunks`] for ropey's `Rope` and `RopeSlice` |
//! | `winnow` | winnow's `Location` for [`Spanned`] |
//! | `forbid_unsafe` | Portable word-at-a-time scans in place of vectors, and no `unsafe` at all |

#![no_std]

#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[cfg_attr(all(doc, not(doctest)), doc = lexgen_macro::manual_page!(attributes))]
pub use lexgen_macro::Lexgen;
pub use lexgen_runtime::*;
