use logos::Logos;

struct Rope;

#[derive(Logos)]
#[logos(source = Rope)]
enum OwnSource {
    #[token("a")]
    A,
}

#[derive(Logos)]
#[logos(skip("rem", ignore(case)))]
enum IgnoreOnASkip {}

#[derive(Logos)]
enum RepeatedBoundary {
    #[regex(r"(a(?-u:\b) ?)+")]
    Words,
}

#[derive(Logos)]
#[logos(extra = u8)]
enum Misspelt {
    #[regex("(?&missing)")]
    A,
}

#[derive(Logos)]
struct NotAnEnum;

fn main() {}
