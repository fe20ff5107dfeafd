//! Which tokens an editor should colour, and as what.

use lexgen_examples::rust::Token;
use lsp_types::SemanticTokenType;

/// In the order of `LEGEND`, since the protocol names a colour by its index.
#[derive(Clone, Copy)]
pub enum Colour {
    Comment,
    Keyword,
    Name,
    Lifetime,
    Number,
    String,
    Operator,
}

pub const LEGEND: [SemanticTokenType; 7] = [
    SemanticTokenType::COMMENT,
    SemanticTokenType::KEYWORD,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::TYPE_PARAMETER,
    SemanticTokenType::NUMBER,
    SemanticTokenType::STRING,
    SemanticTokenType::OPERATOR,
];

/// Rust's lexer gives these as identifiers.
const KEYWORDS: [&str; 38] = [
    "Self", "as", "async", "await", "break", "const", "continue", "crate", "dyn", "else", "enum",
    "extern", "false", "fn", "for", "if", "impl", "in", "let", "loop", "match", "mod", "move",
    "mut", "pub", "ref", "return", "self", "static", "struct", "super", "trait", "true", "type",
    "unsafe", "use", "where", "while",
];

pub fn colour(token: Token, text: &str) -> Option<Colour> {
    use Token::*;
    Some(match token {
        LineComment | InnerLineDoc | OuterLineDoc => Colour::Comment,
        BlockComment | InnerBlockDoc | OuterBlockDoc => Colour::Comment,
        Ident if KEYWORDS.contains(&text) => Colour::Keyword,
        ForcedKeyword => Colour::Keyword,
        Ident | RawIdent | UnknownPrefix => Colour::Name,
        Lifetime | RawLifetime | UnknownPrefixLifetime => Colour::Lifetime,
        Float | BinaryInt | OctalInt | HexInt | DecimalInt => Colour::Number,
        Char | Byte | Str | ByteStr | CStr | RawStr | RawByteStr | RawCStr => Colour::String,
        Eq | Bang | Lt | Gt | Minus | And | Or | Plus | Star | Slash | Caret | Percent => {
            Colour::Operator
        }
        _ => return None,
    })
}
