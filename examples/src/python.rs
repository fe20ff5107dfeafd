//! The tokens of Python 3.11, as its `tokenize` module gives them.
//!
//! A line break ends a statement only after code, and not inside brackets, which push a mode.

use lexgen::{Indentation, Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(extras = Layout, modes(brackets, after_comment), at_end = end_text)]
#[lexgen(subpattern blank = r"[ \t\x0C]", subpattern eol = r"\r?\n|\r")]
#[lexgen(skip(r"(?&blank)+$", note_blank_end, not_after(Keyword, Name, Number, String, Operator, Close)))]
#[lexgen(skip(r"(?&blank)+", mode(main, brackets)))]
#[lexgen(skip(r"\\(?&eol)", mode(main, brackets), continues_line = true))]
#[lexgen(subpattern digits = r"[0-9](?:_?[0-9])*", subpattern exponent = r"[eE][+-]?(?&digits)")]
#[lexgen(subpattern float = r"(?:(?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexgen(subpattern prefix = r"(?i-u:[rubf]|[bf]r|r[bf])?", subpattern escape = r"\\(?:\r\n|(?s:.))")]
#[allow(clippy::duplicated_attributes, reason = "two skips have the same modes")]
#[rustfmt::skip]
pub enum Token {
    #[regex("False|None|True|and|as|assert|async|await|break|class|continue|def|del", mode(main, brackets))]
    #[regex("elif|else|except|finally|for|from|global|if|import|in|is|lambda", mode(main, brackets))]
    #[regex("nonlocal|not|or|pass|raise|return|try|while|with|yield", mode(main, brackets))]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode(main, brackets))]
    Name,
    #[regex(r"0(?:_?0)*|[1-9](?:_?[0-9])*|(?&float)|(?:(?&float)|(?&digits))[jJ]", mode(main, brackets))]
    #[regex(r"0[xX](?:_?[0-9a-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+", mode(main, brackets))]
    Number,
    #[regex(r#"(?&prefix)(?:'(?:[^'\\\r\n]|(?&escape))+'|"(?:[^"\\\r\n]|(?&escape))+")"#, mode(main, brackets))]
    #[regex(r#"(?&prefix)''(?!')|(?&prefix)""(?!")"#, mode(main, brackets))]
    #[regex(r"(?&prefix)'''(?:[^\\]|(?&escape))*?'''", mode(main, brackets))]
    #[regex(r#"(?&prefix)"""(?:[^\\]|(?&escape))*?""""#, mode(main, brackets))]
    String,
    #[regex(r"(?:[-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[.,;~]", mode(main, brackets))]
    Operator,
    #[regex(r"[(\[{]", mode(main, brackets), push = brackets)]
    Open,
    #[regex(r"[)\]}]", mode(main, brackets), pop)]
    Close,
    #[regex(r"#[^\r\n]*", after(Keyword, Name, Number, String, Operator, Close), switch = after_comment)]
    #[regex(r"#[^\r\n]*$", note_blank_end)]
    #[regex(r"#[^\r\n]*", mode(main, brackets))]
    Comment,
    /// A line break that ends no statement.
    #[regex(r"(?&eol)", not_after(Keyword, Name, Number, String, Operator, Close))]
    #[regex(r"(?&eol)", mode = brackets)]
    Nl,
    /// The end of a logical line.
    #[regex(r"(?&eol)", mode(main, after_comment), switch = main)]
    Newline,
    #[lexgen(indent(ignore(Comment, Nl, Newline)))]
    Indent,
    #[lexgen(dedent)]
    Dedent,
    #[lexgen(eof)]
    EndMarker,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// For callers of `Lexer::indent`. The lexer keeps the blocks of `Token::Indent` itself.
    indentation: Indentation,
    last_line_is_blank: bool,
}

impl AsMut<Indentation> for Layout {
    fn as_mut(&mut self) -> &mut Indentation {
        &mut self.indentation
    }
}

fn note_blank_end(lexer: &mut Lexer<'_, Token>) {
    lexer.extras.last_line_is_blank = true;
}

/// Ends a last statement that has no line break.
fn end_text(lexer: &mut Lexer<'_, Token>) {
    let text = lexer.before();
    let is_line_empty = matches!(text, "" | "\u{FEFF}") || text.ends_with(['\n', '\r']);
    if !is_line_empty && !lexer.extras.last_line_is_blank {
        lexer.emit(Token::Newline);
    }
}
