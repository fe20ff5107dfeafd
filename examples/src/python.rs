//! The tokens of Python 3.11, as its `tokenize` module gives them.
//!
//! Brackets push a mode in which line breaks mean nothing. Outside them, a line break that code
//! follows takes that code's indentation along, and its callback emits the layout tokens.

use lexgen::{Indentation, LexError, Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(extras = Layout, modes(brackets), at_end = end_text)]
#[lexgen(subpattern blank = r"[ \t\x0C]", subpattern eol = r"\r?\n|\r", subpattern code = r"[^(?&blank)#\r\n]")]
#[lexgen(skip(r"\A(?&blank)+(?=(?&code))", indent))]
#[lexgen(skip(r"\A(?&blank)+", note_blank_line))]
#[lexgen(skip(r"\A(?&eol)(?&blank)*(?=(?&code))", |lexer| { note_blank_line(lexer); end_line_before_code(lexer) }))]
#[lexgen(skip(r"\A(?&eol)", |lexer| { note_blank_line(lexer); end_line(lexer) }))]
#[lexgen(skip(r"(?&eol)(?&blank)*(?=(?&code))", end_line_before_code))]
#[lexgen(skip(r"(?&eol)", end_line))]
#[lexgen(skip(r"(?&blank)+|\\(?&eol)", mode(main, brackets)))]
#[lexgen(subpattern digits = r"[0-9](?:_?[0-9])*", subpattern exponent = r"[eE][+-]?(?&digits)")]
#[lexgen(subpattern float = r"(?:(?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexgen(subpattern prefix = r"(?i-u:[rubf]|[bf]r|r[bf])?", subpattern escape = r"\\(?:\r\n|(?s:.))")]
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
    #[regex(r"\A#[^\r\n]*", note_blank_line)]
    #[regex(r"#[^\r\n]*", mode(main, brackets))]
    Comment,
    /// A line break that ends no statement.
    #[regex(r"(?&eol)", mode = brackets)]
    Nl,
    /// The end of a logical line.
    Newline,
    Indent,
    Dedent,
    #[lexgen(eof)]
    EndMarker,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    indentation: Indentation,
    line_is_blank: bool,
}

impl AsMut<Indentation> for Layout {
    fn as_mut(&mut self) -> &mut Indentation {
        &mut self.indentation
    }
}

fn note_blank_line(lexer: &mut Lexer<'_, Token>) {
    lexer.extras.line_is_blank = true;
}

fn indent(lexer: &mut Lexer<'_, Token>) -> Result<(), LexError> {
    lexer.extras.line_is_blank = false;
    lexer.indent(Token::Indent, Token::Dedent)
}

fn end_line(lexer: &mut Lexer<'_, Token>) {
    let token = if lexer.extras.line_is_blank { Token::Nl } else { Token::Newline };
    let (start, len) = (lexer.span().start, if lexer.slice().starts_with("\r\n") { 2 } else { 1 });
    lexer.emit_at(token, start..start + len);
    note_blank_line(lexer);
}

fn end_line_before_code(lexer: &mut Lexer<'_, Token>) -> Result<(), LexError> {
    end_line(lexer);
    indent(lexer)
}

fn end_text(lexer: &mut Lexer<'_, Token>) {
    if !lexer.extras.line_is_blank && !matches!(lexer.source(), "" | "\u{FEFF}") {
        lexer.emit(Token::Newline);
    }
    lexer.dedent_all(Token::Dedent);
}
