//! The tokens of Lua 5.4. A long string or comment closes with as many `=` as it opened with.

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Copy, Debug, PartialEq, Eq)]
#[lexgen(deny(deferred))]
#[lexgen(skip r"[ \t\r\n\x0B\x0C]+", skip r"\A#[^\r\n]*")]
// A rule with `through` competes as its opener alone, so `--[[` beats `--` however long the line.
#[lexgen(skip(r"--\[(?<level>=*)\[", through = r"\]\k<level>\]"), skip("--", through = r"(?=[\r\n])|$"))]
#[lexgen(reject(r"\[=+", "a long bracket needs a second `[`"))]
#[lexgen(subpattern hex = "[0-9a-fA-F]")]
#[lexgen(subpattern escape = r#"\\(?:[abfnrtv\\"'0-9]|\r\n?|\n\r?|z[ \t\r\n\x0B\x0C]*|x(?&hex){2}|u\{(?&hex)+\})"#)]
#[rustfmt::skip]
pub enum Token {
    #[regex("and|break|do|else|elseif|end|false|for|function|goto|if|in")]
    #[regex("local|nil|not|or|repeat|return|then|true|until|while")]
    Keyword,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX](?:(?&hex)+\.?(?&hex)*|\.(?&hex)+)(?:[pP][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""(?:[^"\\\r\n]|(?&escape))*"|'(?:[^'\\\r\n]|(?&escape))*'"#)]
    String,
    #[regex(r"\[(?<level>=*)\[", through = r"\]\k<level>\]")]
    LongString,
    #[regex(r"[-+*/%^#&~|<>=;:,]|<<|>>|//|[=~<>]=|::|\.{1,3}")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
}
