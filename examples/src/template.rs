//! A template language in the style of Jinja: text, `{{ values }}`, `{% tags %}` and `{# comments #}`.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(modes(code, value: code, tag: code, braces: code), skip(r"\{#", through = r"#\}"))]
#[lexgen(skip(r"[ \t\r\n]+", mode = code))]
#[rustfmt::skip]
pub enum Token {
    // A leading byte-order mark is skipped only if no rule takes it.
    #[regex(r"(?s).+", stop_before = r"\{[{%#]|\A\u{FEFF}")]
    Text,
    #[regex(r"\{%-? *raw *-?%\}", through = r"\{%-? *endraw *-?%\}")]
    Raw,
    #[regex(r"\{\{-?", push = value)]
    OpenValue,
    #[regex(r"-?\}\}", mode = value, pop)]
    CloseValue,
    #[regex(r"\{%-?", push = tag)]
    OpenTag,
    #[regex(r"-?%\}", mode = tag, pop)]
    CloseTag,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = code)]
    Name,
    #[regex(r"[0-9]+(?:\.[0-9]+)?", mode = code)]
    Number,
    #[regex(r#"(?<quote>["'])"#, through = r"\k<quote>", escape = r"\\.", mode = code)]
    String,
    #[regex(r"[-+*/%~|.,:<>=()\[\]]|\*\*|//|[=!<>]=", mode = code)]
    Operator,
    // In `{{ {1: {2: 3}} }}`, the first `}}` closes two dictionaries.
    #[token("{", mode = code, push = braces)]
    OpenBrace,
    #[token("}", mode = braces, pop)]
    CloseBrace,
}
