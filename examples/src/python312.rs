//! The tokens of Python 3.12, as its `tokenize` module gives them. An f-string comes in pieces, and
//! its fields hold any code, even strings in the same quotes.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(modes(brackets: main, field: brackets, format_spec))]
#[lexgen(modes(fstring, short: fstring, long: fstring, raw_short: fstring, raw_long: fstring))]
#[lexgen(subpattern eol = r"\r?\n|\r")]
#[lexgen(reject(r"\\(?&eol)\z", "the file ends after a backslash"))]
#[lexgen(skip r"[ \t\x0C]+", skip(r"\\(?&eol)", continues_line = true))]
#[lexgen(subpattern digits = "[0-9](?:_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexgen(subpattern point_float = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexgen(subpattern prefix = "(?i-u:[rub]|br|rb)?", subpattern raw_f = "(?i-u:fr|rf)")]
#[lexgen(subpattern escape = r"\\(?:\r\n|(?s:.))")]
// In an f-string, a brace is escaped by doubling it and never by a backslash.
#[lexgen(subpattern raw_f_escape = r"\{\{|\}\}|\\(?:\r\n|[^{}])", subpattern named = r"\\N\{[- 0-9A-Za-z]*\}")]
#[lexgen(subpattern f_escape = "(?&raw_f_escape)|(?&named)")]
#[rustfmt::skip]
pub enum Token {
    #[regex("False|None|True|and|as|assert|async|await|break|class|continue|def|del|elif|else|except")]
    #[regex("finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield")]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("0(?:_?0)*|[1-9](?:_?[0-9])*|0[xX](?:_?[0-9a-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+")]
    #[regex("(?:(?&point_float)(?&exponent)?|(?&digits)(?&exponent))[jJ]?|(?&digits)[jJ]")]
    Number,
    #[regex(r"(?&prefix)'(?:[^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"(?:[^"\\\r\n]|(?&escape))*""#)]
    #[regex("(?&prefix)'''", through = "'''", escape = "(?&escape)")]
    #[regex(r#"(?&prefix)""""#, through = r#"""""#, escape = "(?&escape)")]
    String,

    #[regex(r#"[fF](?<quote>'|")"#, push = short)]
    #[regex(r#"[fF](?<quote>'''|""")"#, push = long)]
    #[regex(r#"(?&raw_f)(?<quote>'|")"#, push = raw_short)]
    #[regex(r#"(?&raw_f)(?<quote>'''|""")"#, push = raw_long)]
    FStringStart,
    #[regex("(?s).+", mode = short, stop_before = r"\k<quote>|[{}\r\n]", escape = "(?&f_escape)")]
    #[regex("(?s).+", mode = long, stop_before = r"\k<quote>|[{}]", escape = "(?&f_escape)")]
    #[regex("(?s).+", mode = raw_short, stop_before = r"\k<quote>|[{}\r\n]", escape = "(?&raw_f_escape)")]
    #[regex("(?s).+", mode = raw_long, stop_before = r"\k<quote>|[{}]", escape = "(?&raw_f_escape)")]
    #[regex("(?:[^{}]|(?&named))+", mode = format_spec)]
    FStringMiddle,
    #[regex(r"\k<quote>", mode = fstring, pop)]
    FStringEnd,

    #[regex(r"(?:[-+*/%&|^@<>=!]|\*\*|//|<<|>>)=?|->|\.\.\.|[.,:;~]")]
    #[token(":=", not_mode(field))]
    #[token(":", mode = field, switch = format_spec)]
    Operator,
    #[regex(r"[(\[{]", push = brackets)]
    #[token("{", mode(fstring, format_spec), push = field)]
    Open,
    #[regex(r"[)\]}]", pop)]
    #[token("}", mode = format_spec, pop)]
    Close,

    /// The end of a logical line.
    #[regex(r"(?&eol)|\z", not_mode(brackets), after(Keyword, Name, Number, String, FStringEnd, Operator, Close))]
    Newline,
    /// Any other line break.
    #[lexgen(trivia)]
    #[regex("(?&eol)")]
    Nl,
    #[lexgen(trivia)]
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[lexgen(indent(tab = consistent))]
    Indent,
    #[lexgen(dedent)]
    Dedent,
    #[lexgen(eof)]
    EndMarker,
}
