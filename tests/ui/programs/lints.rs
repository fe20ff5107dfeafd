//! Generated code raises no lint, and allows none that a `forbid` could clash with.
#![forbid(
    absolute_paths_not_starting_with_crate, dead_code, elided_lifetimes_in_paths,
    explicit_outlives_requirements, keyword_idents, let_underscore_drop, missing_docs,
    non_upper_case_globals, redundant_lifetimes, single_use_lifetimes, trivial_casts,
    trivial_numeric_casts, unreachable_code, unreachable_patterns, unsafe_code, unused_assignments,
    unused_braces, unused_import_braces, unused_imports, unused_labels, unused_lifetimes, unused_mut,
    unused_parens, unused_qualifications, unused_results
)]
#![deny(warnings, unreachable_pub)]

extern crate lexgen;

use lexgen::Lexgen;

#[deprecated]
#[derive(Default)]
struct Old;

mod private {
    #[derive(::lexgen::Lexgen)]
    #[lexgen(kind = ModalKind, modes(inner), skip " +")]
    #[expect(unreachable_pub)]
    pub enum Modal<'s> {
        #[regex(r"\p{XID_Start}+\b(?!\(+\))", push = inner)]
        Word(&'s str),
        #[regex(r"(?<whole>[0-9]+)(?:\.(?<parts>[0-9]))*", mode = inner, pop)]
        Number { whole: &'s str, parts: Vec<u8> },
    }
}

#[derive(Lexgen)]
#[lexgen(extras = Old, kind = PlainKind)]
#[allow(deprecated, non_camel_case_types)]
enum Plain<'s, number: std::str::FromStr> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+")]
    Number(number),
    #[token("!", |ignored| true)]
    #[allow(unused_variables)]
    Bang,
}

/// Its kinds need documentation too.
#[derive(Lexgen)]
#[lexgen(kind = PublicKind)]
pub enum Public {
    /// A token.
    #[token("a")]
    A,
}

fn main() {
    for token in Plain::<u8>::lexer("").flatten() {
        if let Plain::Word(word) = token {
            println!("{}", word);
        }
    }
    for token in private::Modal::lexer("").flatten() {
        match token {
            private::Modal::Word(word) => println!("{}", word),
            private::Modal::Number { whole, parts } => println!("{} {:?}", whole, parts),
        }
    }
}
