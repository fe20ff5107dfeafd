//! A template language in the style of Jinja: text, `{{ values }}`, `{% tags %}` and `{# comments #}`.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(modes(value, tag, braces), skip(r"\{#", through = r"#\}"))]
#[lexgen(skip(r"[ \t\r\n]+", mode(value, tag, braces)))]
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

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode(value, tag, braces))]
    Name,
    #[regex(r"[0-9]+(?:\.[0-9]+)?", mode(value, tag, braces))]
    Number,
    #[regex(r#""(?:[^"\\]|\\(?s:.))*"|'(?:[^'\\]|\\(?s:.))*'"#, mode(value, tag, braces))]
    String,
    #[regex(r"[-+*/%~|.,:<>=()\[\]]|\*\*|//|[=!<>]=", mode(value, tag, braces))]
    Operator,
    // In `{{ {1: {2: 3}} }}`, the first `}}` closes two dictionaries.
    #[token("{", mode(value, tag, braces), push = braces)]
    OpenBrace,
    #[token("}", mode = braces, pop)]
    CloseBrace,
}
