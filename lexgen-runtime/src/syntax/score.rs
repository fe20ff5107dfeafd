//! How specific a pattern is, counted in characters even where the lexer reads bytes.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

/// Two for each character that a match must have, unless the pattern uses one of our additions.
pub fn score_in_characters(text: &str, unicode: bool) -> Option<u64> {
    let hir = ParserBuilder::new().utf8(false).unicode(unicode).build().parse(text).ok()?;
    Some(characters(&hir).saturating_mul(2))
}

fn characters(hir: &Hir) -> u64 {
    let parts = hir.kind().subs().iter().map(characters);
    match hir.kind() {
        HirKind::Class(_) => 1,
        HirKind::Literal(literal) => core::str::from_utf8(&literal.0)
            .map_or(literal.0.len(), |text| text.chars().count())
            as u64,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repeated) => parts.fold(repeated.min.into(), u64::saturating_mul),
        _ => parts.fold(0, u64::saturating_add),
    }
}
