//! The tokens of Rust, with the boundaries and kinds of the compiler's own lexer: blanks and
//! comments are tokens, keywords are identifiers, and each punctuation mark stands alone.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(modes(comment))]
#[lexgen(skip(r"/\*", mode = comment, push = comment), skip(r"\*/", mode = comment, pop))]
#[lexgen(skip(r"[^*/]+|[*/]", mode = comment))]
#[lexgen(subpattern start = r"[\p{XID_Start}_]", subpattern word = r"(?&start)\p{XID_Continue}*")]
#[lexgen(subpattern decimal = r"[0-9][0-9_]*", subpattern exponent = r"[eE][+-]?[0-9_]*")]
#[lexgen(subpattern whole = r"(?&decimal)|0[bo]_*(?&decimal)|0x_*[0-9a-fA-F][0-9a-fA-F_]*")]
#[lexgen(subpattern quoted = r"'(?:[^\\]|(?:\\[^\n][^'\n/]*)?)'")]
#[lexgen(subpattern string = r#""(?:[^"\\]|\\(?s:.))*""#)]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"\p{Pattern_White_Space}+")] Whitespace,
    #[regex(r"//![^\n]*")] InnerLineDoc,
    #[regex(r"///(?:[^/\n][^\n]*)?")] OuterLineDoc,
    #[regex(r"//[^\n]*")] LineComment,
    #[token("/*!", enclose = comment)] InnerBlockDoc,
    #[regex(r"/\*\*(?![*/])", enclose = comment)] OuterBlockDoc,
    #[token("/*", enclose = comment)] BlockComment,

    #[regex(r##"(?&word)(?=[#"'])"##)] UnknownPrefix,
    #[regex(r"(?&word)")] Ident,
    #[regex(r"r#(?&word)")] RawIdent,
    #[regex(r"k#(?&word)")] ForcedKeyword,
    #[regex(r"'(?&word)(?=#)")] UnknownPrefixLifetime,
    #[regex(r"'[(?&start)0-9]\p{XID_Continue}*")] Lifetime,
    #[regex(r"'r#(?&word)")] RawLifetime,
    #[regex(r##"#["#]"##)] GuardedStrPrefix,

    // `1..2` and `1.foo()` begin with an integer.
    #[regex(r"(?&whole)\.(?![.(?&start)])")]
    #[regex(r"(?&whole)\.(?&decimal)(?&exponent)?(?&word)?")]
    #[regex(r"(?&decimal)(?&exponent)(?&word)?")]
    Float,
    #[regex(r"0b[0-9_]*(?&word)?")] BinaryInt,
    #[regex(r"0o[0-9_]*(?&word)?")] OctalInt,
    #[regex(r"0x[0-9a-fA-F_]*(?&word)?")] HexInt,
    #[regex(r"(?&decimal)(?&word)?")] DecimalInt,
    #[regex(r"(?&quoted)(?&word)?")] #[regex(r"'[(?&start)0-9]\p{XID_Continue}+'")] Char,
    #[regex(r"b(?&quoted)(?&word)?")] Byte,
    #[regex(r"(?&string)(?&word)?")] Str,
    #[regex(r"b(?&string)(?&word)?")] ByteStr,
    #[regex(r"c(?&string)(?&word)?")] CStr,
    // The first closer ends the token, so a lookahead makes it wait for the whole suffix.
    #[regex(r#"r(?<hashes>#*)""#, through = r#""\k<hashes>(?!(?&start))|"\k<hashes>(?&word)(?!\p{XID_Continue})"#)]
    RawStr,
    #[regex(r#"br(?<hashes>#*)""#, through = r#""\k<hashes>(?!(?&start))|"\k<hashes>(?&word)(?!\p{XID_Continue})"#)]
    RawByteStr,
    #[regex(r#"cr(?<hashes>#*)""#, through = r#""\k<hashes>(?!(?&start))|"\k<hashes>(?&word)(?!\p{XID_Continue})"#)]
    RawCStr,

    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("@")] At,
    #[token("#")] Pound,
    #[token("~")] Tilde,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token("$")] Dollar,
    #[token("=")] Eq,
    #[token("!")] Bang,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("-")] Minus,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("+")] Plus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("%")] Percent,
}
