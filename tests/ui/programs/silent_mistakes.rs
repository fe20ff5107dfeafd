//! Grammars that build, though they cannot be what their authors mean.
#![deny(warnings)]
#![allow(dead_code)]

use lexgen::Lexgen;

#[derive(Lexgen)]
enum KeywordBelowGuardedName {
    #[token(".")]
    Dot,
    #[regex("[a-z]+", not_after(Dot))]
    #[regex(r"[A-Z]+(?!\()")]
    #[regex(r"\b_[a-z]+\b")]
    Name,
    #[token("if")] //~ `Name` also matches "if" and comes first, so this rule wins only where the guard of `Name` fails; move it above
    #[regex("DO|END")] //~ wins only where the guard
    #[token("_x")] //~ wins only where the guard
    Keyword,
}

#[derive(Lexgen)]
enum Anchors {
    #[token("BEGIN", through = "^END")] //~ write `(?m)^`
    #[regex("<.*", stop_before = "^>")] //~ write `(?m)^`
    #[regex("\n(?=^a)")] //~ write `(?m)^`
    #[regex(">.*", stop_before = r"\A>!")]
    Block,
}

#[derive(Lexgen)]
enum AnchorAfterAToken {
    #[token("a")]
    #[regex("^b", after(Letter))] //~ write `(?m)^`
    #[regex("#.*", stop_before = "^#!")]
    Letter,
}

#[derive(Lexgen)]
enum WithNeverRuns {
    #[regex("[0-9]+", |lexer| lexer.slice().len())]
    Number(#[lexgen(with = |text| usize::from_str_radix(text, 16))] usize), //~ drop the callback or the `with`
    #[token("a", |_| WithNeverRuns::Number(1))]
    Named {
        #[lexgen(with = str::len)] //~ this `with` never runs
        size: usize,
    },
}

#[derive(Lexgen)]
enum AfterNeverHolds {
    #[token("a")]
    A,
    #[token("b", after(A), not_after(A))] //~ `not_after` rules out all that `after` lists
    B,
    #[token("c", after(C))] //~ nothing that `after` lists can come first
    C,
}

#[derive(Lexgen)]
#[lexgen(modes(string, other))]
enum PopWithoutPush {
    #[token("<", switch = string)]
    #[token("(", push = other)]
    Open,
    #[token(">", mode = string, pop)] //~ enter the mode with `push`
    #[token(")", mode = other, pop)]
    #[token("]", pop)] //~ nothing pushes its mode
    Close,
}

#[derive(Lexgen)]
#[lexgen(modes(code), allow(unreachable))] //~ lexing starts in the mode `main`, which has no rules
enum MainWithoutRules {
    #[token("a", mode = code)]
    A,
}

#[derive(Lexgen)]
enum NoRules { //~ this enum has no rules
    A,
}

#[derive(Lexgen)]
#[lexgen(type N = u8, type N = u32)] //~ `type N` is given twice
enum GivenTwice<N> {
    #[regex("[0-9]+")]
    Number(N),
    #[token("a", ignore(case), ignore(ascii_case))] //~ `ignore` is given twice
    A,
}

#[derive(Lexgen)]
enum GroupMissing {
    #[regex(
        "#(?<digits>[0-9]+)", //~ the group `digits` fills no field
        |lexer| lexer.group("digit").map(str::len), //~ no group `digit`, so this is always `None`; did you mean `digits`?
    )]
    #[regex("a", |lexer| lexer.group("all").map(str::len))] //~ add `(?<all>..)` to the pattern
    Tag(usize),
}

// These are right, and get no warning.

#[derive(Lexgen)]
#[lexgen(subpattern pair = "(?<left>[0-9]),(?<right>[0-9])")]
enum Right {
    #[token(".")]
    Dot,
    #[regex("[a-z]+", after(Dot))]
    #[regex("[a-z]+(?=:)")]
    Label,
    #[token("if")]
    If,
    #[regex("[A-Z]+", not_after(Dot))]
    #[regex(r"\*+(?!\s)")]
    Name,
    #[token("LEN", after(Dot))]
    #[regex("[A-Z]+")]
    #[token("*")]
    Fallback,
    #[token("<", through = "(?m)^>")]
    #[regex("^#!")]
    Block,
    #[token("?", after(Dot, Chain), not_after(If))]
    Chain,
    #[regex("@[0-9]+")]
    #[token("@", |_| 0)]
    Size(#[lexgen(with = str::len)] usize),
    #[regex("=(?&pair)", |lexer| lexer.group("left").is_some())]
    #[regex("-(?&pair)", |lexer| lexer.group("right").is_some())]
    #[regex("!(?<one>1)(?<two>2)", |lexer| ["one", "two"].iter().all(|name| lexer.group(name).is_some()))]
    Groups,
}

#[derive(Lexgen)]
#[lexgen(modes(head, body, main: common, common))]
enum SwitchedInsideAPush {
    #[token("<", mode = common, push = head)]
    #[token(":", mode = head, switch = body)]
    #[token(">", mode = body, pop)]
    Mark,
}

#[derive(Lexgen)]
#[lexgen(modes(inner))]
enum PushedByACallback {
    #[token("<", |lexer| lexer.push_mode(Self::MODE_INNER))]
    #[token(">", mode = inner, pop)]
    Mark,
}

fn main() {}
