use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skip " *")]
enum Token {
    #[token("")]
    Empty,
    #[regex("a?(?=b)")]
    OnlyContext,
    #[regex("[a&&b]")]
    EmptyClass,
    #[regex("[0-9]+", except = ".*")]
    NothingLeft,
    #[token(b"\xFF")]
    Bytes,
    #[regex(r"(?-u:\xFF)")]
    BytesInside,
}

fn main() {}
