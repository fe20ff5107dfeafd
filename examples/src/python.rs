//! The tokens of Python 3.11, as its `tokenize` module gives them.
//!
//! A line break ends a statement only after code, and not inside brackets, which push a mode.

use lexgen::{Indentation, Lexgen, Mode};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(extras = Layout, modes(brackets: main), subpattern eol = r"\r?\n|\r")]
#[lexgen(reject(r"\\(?&eol)\z", "the file ends after a backslash"))]
#[lexgen(skip r"[ \t\x0C]+", skip(r"\\(?&eol)", continues_line = true))]
#[lexgen(subpattern digits = r"[0-9](?:_?[0-9])*", subpattern exponent = r"[eE][+-]?(?&digits)")]
#[lexgen(subpattern float = r"(?:(?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexgen(subpattern prefix = r"(?i-u:[rubf]|[bf]r|r[bf])?", subpattern escape = r"\\(?:\r\n|(?s:.))")]
#[rustfmt::skip]
pub enum Token {
    #[regex("False|None|True|and|as|assert|async|await|break|class|continue|def|del")]
    #[regex("elif|else|except|finally|for|from|global|if|import|in|is|lambda")]
    #[regex("nonlocal|not|or|pass|raise|return|try|while|with|yield")]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"0(?:_?0)*|[1-9](?:_?[0-9])*|(?&float)|(?:(?&float)|(?&digits))[jJ]")]
    #[regex(r"0[xX](?:_?[0-9a-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+")]
    Number,
    #[regex(r#"(?&prefix)(?:'(?:[^'\\\r\n]|(?&escape))*'|"(?:[^"\\\r\n]|(?&escape))*")"#)]
    #[regex("(?&prefix)'''", through = "'''", escape = "(?&escape)")]
    #[regex(r#"(?&prefix)""""#, through = r#"""""#, escape = "(?&escape)")]
    String,
    #[regex(r"(?:[-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[.,;~]")]
    Operator,
    #[regex(r"[(\[{]", push = brackets)]
    Open,
    #[regex(r"[)\]}]", pop)]
    Close,
    #[lexgen(trivia)]
    #[regex(r"#[^\r\n]*")]
    Comment,
    /// A line break that ends no statement.
    #[lexgen(trivia)]
    #[regex("(?&eol)", priority = -1)]
    Nl,
    /// The end of a logical line.
    #[regex(r"(?&eol)|\z", not_mode(brackets), after(Keyword, Name, Number, String, Operator, Close))]
    Newline,
    #[lexgen(indent(tab = consistent))]
    Indent,
    #[lexgen(dedent)]
    Dedent,
    #[lexgen(eof)]
    EndMarker,
}

impl Token {
    /// A comment leaves the mode as it is.
    pub const MODE_AFTER_COMMENT: Mode<Self> = Self::MODE_MAIN;
}

/// For callers of `Lexer::indent`. The lexer keeps the blocks of `Token::Indent` itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    indentation: Indentation,
}

impl AsMut<Indentation> for Layout {
    fn as_mut(&mut self) -> &mut Indentation {
        &mut self.indentation
    }
}
