//! The tokens of JavaScript (ES2025), with templates in the pieces that acorn gives.
//!
//! A slash divides after an operand, and begins a regex after anything else. Line breaks are
//! tokens, since they may end a statement. `docs/examples.md` lists what is left to a parser.

use lexgen::{LexError, Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(modes(template, property))]
#[lexgen(subpattern eol = r"[\n\r\u{2028}\u{2029}]", subpattern blank = r"[\t\x0B\x0C\u{FEFF}\p{Zs}]")]
#[lexgen(subpattern breaks = r"(?&eol)[ \t\r\n]*")]
#[lexgen(subpattern comment = r"/\*(?:[^*(?&eol)]|\*+[^*/(?&eol)])*")]
#[lexgen(skip r"(?&blank)+", skip r"//[^(?&eol)]*", skip r"\A#![^(?&eol)]*", skip r"(?&comment)\*+/")]
#[lexgen(reject(r"(?&comment)\**", "this comment is never closed"))]
#[lexgen(subpattern unicode = r"\\u(?:[0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexgen(subpattern name = r"(?:[\p{ID_Start}$_]|(?&unicode))(?:[\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode))*")]
#[lexgen(subpattern digits = r"[0-9](?:_?[0-9])*")]
#[lexgen(subpattern based = r"0[xX][0-9a-fA-F](?:_?[0-9a-fA-F])*|0[oO][0-7](?:_?[0-7])*|0[bB][01](?:_?[01])*")]
#[lexgen(subpattern escape = r"\\(?:\r\n|(?s:.))")]
#[lexgen(subpattern atom = r"[^*/\\\[(?&eol)]|\\[^(?&eol)]|\[(?:[^\]\\(?&eol)]|\\[^(?&eol)])*\]")]
#[lexgen(subpattern before_operand = "await|case|default|delete|do|else|extends|in|instanceof|new|return|throw|typeof|void|yield")]
#[rustfmt::skip]
pub enum Token {
    /// A line break that a slash would divide after. A comment of several lines is one too.
    #[regex("(?&breaks)", after(
        Name, PrivateName, Number, BigInt, String, Regex, TemplateEnd, CloseParen, CloseBracket,
        PlusPlus, MinusMinus, This, Super, Null, True, False, LineBreakAfterOperand,
    ))]
    #[regex(r"(?&comment)\**(?&eol)", through = r"\*/", after(
        Name, PrivateName, Number, BigInt, String, Regex, TemplateEnd, CloseParen, CloseBracket,
        PlusPlus, MinusMinus, This, Super, Null, True, False, LineBreakAfterOperand,
    ))]
    LineBreakAfterOperand,
    /// Any other line break.
    #[regex("(?&breaks)")]
    #[regex(r"(?&comment)\**(?&eol)", through = r"\*/")]
    LineBreak,
    #[regex(r"/(?&atom)(?:(?&atom)|\*)*/[a-z]*", not_after(
        Name, PrivateName, Number, BigInt, String, Regex, TemplateEnd, CloseParen, CloseBracket,
        PlusPlus, MinusMinus, This, Super, Null, True, False, LineBreakAfterOperand,
    ))]
    Regex,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[regex("(?&name)")]
    #[regex("[a-z]+", mode = property, switch = main)]
    Name,
    #[regex("#(?&name)")] PrivateName,
    #[regex(r"(?:(?&digits)(?:\.(?&digits)?)?|\.(?&digits))(?:[eE][+-]?(?&digits))?|(?&based)")] Number,
    #[regex("(?:(?&digits)|(?&based))n")] BigInt,
    #[regex(r#""(?:[^"\\\r\n]|(?&escape))*"|'(?:[^'\\\r\n]|(?&escape))*'"#)] String,

    #[token("`", push = template)] TemplateStart,
    #[regex("(?s).+", mode = template, stop_before = r"`|\$\{", escape = "(?&escape)")] TemplateText,
    #[token("${", mode = template, push = main)] DollarBrace,
    #[token("`", mode = template, pop)] TemplateEnd,
    #[token("{", open_brace)] OpenBrace,
    #[token("}", close_brace)] CloseBrace,

    // In `a.default / 2` the keyword is a name, so that the slash divides.
    #[regex(r"\.(?=(?&before_operand) ?/)", switch = property)]
    #[token(".")]
    Dot,
    #[regex(r"\?\.(?=(?&before_operand) ?/)", switch = property)]
    #[regex(r"\?\.(?![0-9])")]
    QuestionDot,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("...")] Ellipsis,
    #[token("=>")] Arrow,
    #[token("?")] Question,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("=")] Eq,
    #[token("==")] EqEq,
    #[token("===")] EqEqEq,
    #[token("!=")] BangEq,
    #[token("!==")] BangEqEq,
    #[token("<")] Lt,
    #[token("<=")] LtEq,
    #[token(">")] Gt,
    #[token(">=")] GtEq,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("+")] Plus,
    #[token("+=")] PlusEq,
    #[token("-")] Minus,
    #[token("-=")] MinusEq,
    #[token("*")] Star,
    #[token("*=")] StarEq,
    #[token("**")] StarStar,
    #[token("**=")] StarStarEq,
    #[token("/")] Slash,
    #[token("/=")] SlashEq,
    #[token("%")] Percent,
    #[token("%=")] PercentEq,
    #[token("<<")] Shl,
    #[token("<<=")] ShlEq,
    #[token(">>")] Shr,
    #[token(">>=")] ShrEq,
    #[token(">>>")] UnsignedShr,
    #[token(">>>=")] UnsignedShrEq,
    #[token("&")] And,
    #[token("&=")] AndEq,
    #[token("|")] Or,
    #[token("|=")] OrEq,
    #[token("^")] Caret,
    #[token("^=")] CaretEq,
    #[token("&&")] AndAnd,
    #[token("&&=")] AndAndEq,
    #[token("||")] OrOr,
    #[token("||=")] OrOrEq,
    #[token("??")] Coalesce,
    #[token("??=")] CoalesceEq,
}

impl Token {
    /// Whether the next token has a line break before it, which may stand for a semicolon.
    pub fn is_line_break(self) -> bool {
        matches!(self, Self::LineBreak | Self::LineBreakAfterOperand)
    }
}

/// Braces are counted only inside a template, so that typing one elsewhere relexes nothing below.
fn open_brace(lexer: &mut Lexer<'_, Token>) -> Result<(), LexError> {
    if lexer.mode_depth() == 0 { Ok(()) } else { lexer.push_mode(Token::MODE_MAIN) }
}

fn close_brace(lexer: &mut Lexer<'_, Token>) -> Result<(), LexError> {
    if lexer.mode_depth() == 0 { Ok(()) } else { lexer.pop_mode() }
}
