//! What logos makes of a pattern, which it hands whole to regex-syntax.

use alloc::string::{String, ToString};

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

/// Two for each character that a match must have, unless the pattern uses one of our additions.
pub fn score_in_characters(text: &str, unicode: bool) -> Option<u64> {
    Some(characters(&read(text, unicode)?).saturating_mul(2))
}

/// The pattern with `é` for `(?-u)\xC3\xA9`, if it has such bytes and matches only UTF-8.
pub fn bytes_as_characters(text: &str) -> Option<String> {
    let is_wide = |hex: &str| hex.trim_start_matches('{').starts_with(|digit| digit > '7');
    if !text.contains("-u") || !text.split("\\x").skip(1).any(is_wide) {
        return None;
    }
    read(text, true).filter(|hir| hir.properties().is_utf8()).map(|hir| hir.to_string())
}

fn read(text: &str, unicode: bool) -> Option<Hir> {
    ParserBuilder::new().utf8(false).unicode(unicode).build().parse(text).ok()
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
