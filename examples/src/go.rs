//! The tokens of Go. A line break is a semicolon after a token that can end a statement, and so is
//! a comment of several lines. `End` stands for the semicolon of a last line with no line break.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(skip r"[ \t\r]+", skip r"//[^\n]*", skip(r"/\*", through = r"\*/"))]
#[lexgen(skip(r"\n", not_after(Name, Number, Rune, String, Jump, Step, Close)))]
#[lexgen(subpattern digits = "[0-9](?:_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexgen(subpattern hex = "[0-9a-fA-F]", subpattern hexes = "(?&hex)(?:_?(?&hex))*")]
#[lexgen(subpattern escape = r"\\(?:[abfnrtv\\]|[0-7]{3}|x(?&hex){2}|u(?&hex){4}|U(?&hex){8})")]
#[rustfmt::skip]
pub enum Token {
    #[token(";")]
    #[token("\n", after(Name, Number, Rune, String, Jump, Step, Close))]
    #[regex(r"/\*(?:[^*\n]|\*+[^*/\n])*\**\n", through = r"\*/", after(Name, Number, Rune, String, Jump, Step, Close))]
    Semicolon,
    /// The keywords that can end a statement.
    #[regex("break|continue|fallthrough|return")]
    Jump,
    #[regex("case|chan|const|default|defer|else|for|func|go|goto|if|import")]
    #[regex("interface|map|package|range|select|struct|switch|type|var")]
    Keyword,
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Name,
    #[regex(r"(?:(?&digits)(?:\.(?&digits)?)?|\.(?&digits))(?&exponent)?i?")]
    #[regex(r"0(?:[bB](?:_?[01])+|[oO](?:_?[0-7])+|[xX]_?(?&hexes))i?")]
    #[regex(r"0[xX](?:_?(?&hexes)(?:\.(?&hexes)?)?|\.(?&hexes))[pP][+-]?(?&digits)i?")]
    Number,
    #[regex(r"'(?:[^'\\\n]|\\'|(?&escape))'")]
    Rune,
    #[regex(r#""(?:[^"\\\n]|\\"|(?&escape))*""#)]
    #[token("`", through = "`")]
    String,
    #[regex(r"\+\+|--")]
    Step,
    #[regex(r"(?:[-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\.\.\.|[.,~]")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[lexgen(eof)]
    End,
}
