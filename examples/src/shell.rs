//! The tokens of the POSIX shell. Pieces with no `Blank` between them make one word.
//!
//! A here-document's body begins after its operator's line, which may hold more tokens and more
//! such operators. So the delimiters wait in the extras, and each line of a body is a token.

use std::collections::VecDeque;

use lexgen::{LexError, Lexer, Lexgen};

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(extras = Heredocs, modes(quoted, arithmetic, body), skip r"\\\r?\n")]
#[lexgen(skip(r"\(", mode = arithmetic, push = arithmetic), skip("[^()]+", mode = arithmetic))]
#[lexgen(skip(r"\)", mode = arithmetic, pop))]
#[lexgen(subpattern plain = r#"[^ \t\r\n|&;<>()$`\\"']"#)]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[ \t]+")]
    Blank,
    #[regex(r"\r?\n", begin_bodies)]
    Newline,
    #[regex(r"#[^\r\n]*", not_after(Word, SingleQuoted, Quote, Parameter, Backquoted, Arithmetic))]
    Comment,
    #[regex(r"(?:(?&plain)|\\[^\r\n])+|\$", stop_before = r"\A\u{FEFF}")]
    Word,
    #[token("'", through = "'")]
    SingleQuoted,
    #[token("\"", push = quoted)]
    #[token("\"", mode = quoted, pop)]
    Quote,
    #[regex(r#"(?:[^"$`\\]|\\(?s:.))+|\$"#, mode = quoted)]
    Text,
    #[regex(r"\$(?:[A-Za-z_][A-Za-z0-9_]*|[-0-9@*#?$!]|\{(?:[^{}]|\{[^{}]*\})*\})", mode(main, quoted))]
    Parameter,
    #[token("`", through = "`", escape = r"\\.", mode(main, quoted))]
    Backquoted,
    /// One token, so that a shift in it opens no here-document.
    #[regex(r"\$\((?=\()", mode(main, quoted), enclose = arithmetic)]
    Arithmetic,
    #[token("$(", mode(main, quoted), push = main)]
    #[token("(", push = main)]
    Open,
    // A pattern of `case` ends with a `)` that nothing opened.
    #[token(")", |lexer| if lexer.mode_depth() == 0 { Ok(()) } else { lexer.pop_mode() })]
    Close,
    #[regex(r"[|&;]|&&|\|\||;;")]
    Operator,
    #[regex(r"[0-9]*(?:[<>]&?|>>|<>|>\|)")]
    Redirection,
    #[regex(r#"[0-9]*<<(?<dash>-)?[ \t]*(?<word>(?:\\?(?&plain)|'[^'"\\\n]*'|"[^'"\\\n]*")+)"#, expect_body)]
    Heredoc,
    #[regex(r"[^\n]+\n?|\n", body_line, mode = body)]
    HeredocLine,
    HeredocEnd,
}

/// The here-documents whose bodies have not ended, in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heredocs(VecDeque<Delimiter>);

#[derive(Clone, Debug, PartialEq)]
struct Delimiter {
    word: String,
    may_be_indented: bool,
}

fn expect_body(lexer: &mut Lexer<'_, Token>) {
    let word = lexer.group("word").unwrap_or_default().replace(['\'', '"', '\\'], "");
    let may_be_indented = lexer.group("dash").is_some();
    lexer.extras.0.push_back(Delimiter { word, may_be_indented });
}

fn begin_bodies(lexer: &mut Lexer<'_, Token>) -> Result<(), LexError> {
    if lexer.extras.0.is_empty() { Ok(()) } else { lexer.push_mode(Token::MODE_BODY) }
}

fn body_line(lexer: &mut Lexer<'_, Token>) -> Result<Token, LexError> {
    let line = lexer.slice().trim_end_matches(['\r', '\n']);
    let is_end = |delimiter: &Delimiter| {
        delimiter.word
            == if delimiter.may_be_indented { line.trim_start_matches('\t') } else { line }
    };
    if !lexer.extras.0.front().is_some_and(is_end) {
        return Ok(Token::HeredocLine);
    }
    lexer.extras.0.pop_front();
    if lexer.extras.0.is_empty() {
        lexer.pop_mode()?;
    }
    Ok(Token::HeredocEnd)
}
