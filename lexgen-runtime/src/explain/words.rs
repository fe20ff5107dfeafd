//! Text and sets of characters, short enough for one line and with nothing in them that a terminal
//! would act on.

use alloc::vec::Vec;
use core::fmt;

use crate::automaton::Unit;
use crate::regex::CharSet;

/// Text in double quotes, without its middle if it is long.
pub(super) struct Quoted<'t>(pub(super) &'t [u8], pub(super) Unit);

/// The first character of a text, or its end.
pub(super) struct Next<'t>(pub(super) &'t [u8], pub(super) Unit);

/// One character, or a class in brackets.
pub(super) struct Characters(pub(super) CharSet, pub(super) Unit);

/// `special` lists the characters that take a backslash.
fn escaped(f: &mut fmt::Formatter<'_>, code: u32, unit: Unit, special: &str) -> fmt::Result {
    match char::from_u32(code).filter(|character| character.is_ascii() || unit == Unit::Char) {
        Some(character) if special.contains(character) => write!(f, "\\{character}"),
        Some(quote @ ('"' | '\'')) => write!(f, "{quote}"),
        Some(character) => write!(f, "{}", character.escape_debug()),
        None if unit == Unit::Byte => write!(f, "\\x{code:02X}"),
        None => write!(f, "\\u{{{code:x}}}"),
    }
}

fn single(f: &mut fmt::Formatter<'_>, code: u32, unit: Unit) -> fmt::Result {
    f.write_str("'")?;
    escaped(f, code, unit, "'")?;
    f.write_str("'")
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const KEPT_AT_EACH_END: usize = 20;
        let Self(bytes, unit) = *self;
        let left_out = KEPT_AT_EACH_END..bytes.len().saturating_sub(KEPT_AT_EACH_END);
        let (mut at, mut is_eliding) = (0, false);
        f.write_str("\"")?;
        while at < bytes.len() {
            let (code, width) = unit.character_at(bytes, at);
            if !left_out.contains(&at) {
                escaped(f, code, unit, "\"")?;
            } else if !core::mem::replace(&mut is_eliding, true) {
                f.write_str("\"…\"")?;
            }
            at += width;
        }
        f.write_str("\"")
    }
}

impl fmt::Display for Next<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self([], _) => f.write_str("the end of the input"),
            Self(bytes, unit) => single(f, unit.character_at(bytes, 0).0, unit),
        }
    }
}

impl fmt::Display for Characters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RANGES_SHOWN: usize = 16;
        let (mut set, unit) = (self.0.clone(), self.1);
        if set.ranges().is_empty() {
            return f.write_str("nothing");
        }
        if set.contains(unit.end() - 1) && set.contains(0x80) {
            let starts = [0].into_iter().chain(set.ranges().iter().map(|range| range.1 + 1));
            let gaps = starts.zip(set.ranges()).filter(|(start, next)| *start < next.0);
            let gaps: Vec<(u32, u32)> = gaps.map(|(start, next)| (start, next.0 - 1)).collect();
            if gaps.is_empty() {
                return f.write_str("anything");
            }
            f.write_str("anything but ")?;
            set = CharSet::new(gaps);
        }
        if let Some(only) = set.as_single() {
            return single(f, only, unit);
        }
        f.write_str("[")?;
        for &(lo, hi) in set.ranges().iter().take(RANGES_SHOWN) {
            escaped(f, lo, unit, "[]-^")?;
            if lo < hi {
                f.write_str(if lo + 1 < hi { "-" } else { "" })?;
                escaped(f, hi, unit, "[]-^")?;
            }
        }
        f.write_str(if set.ranges().len() > RANGES_SHOWN { "…]" } else { "]" })
    }
}
