//! SQL. The build script puts a case-insensitive token for each word of `sql-keywords.txt` first.

#[derive(Lexgen, Clone, Copy, Debug, PartialEq)]
#[lexgen(skip r"[ \t\r\n]+", skip(r"--[^\n]*", allow_greedy = true))]
pub enum Token {
    // keywords
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_$]*")] Identifier,
    #[regex(r#""(?:[^"]|"")*""#)] QuotedIdentifier,
    #[regex(r"'(?:[^']|'')*'")] String,
    #[regex(r"[0-9]+(?:\.[0-9]*)?(?:[eE][+-]?[0-9]+)?")] Number,
    #[regex(r"\$[0-9]+")] Parameter,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(".")] Dot,
    #[token("*")] Star,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("/")] Slash,
    #[token("=")] Equal,
    #[token("<>")] #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("||")] Concatenate,
    #[token("::")] DoubleColon,
}
