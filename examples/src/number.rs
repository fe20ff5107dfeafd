//! Numeric literals, taken apart by named groups.

use std::str::FromStr;

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(deny(deferred))]
#[lexgen(skip r"[\s,]+")]
#[lexgen(subpattern decimal = r"[0-9][0-9_]*", subpattern int_type = r"[iu](?:8|16|32|64|128|size)")]
pub enum Token<'s> {
    #[regex(r"(?<radix>0x)(?<digits>[0-9a-fA-F][0-9a-fA-F_]*)(?<suffix>(?&int_type))?")]
    #[regex(r"(?<radix>0[bo]|)(?<digits>(?&decimal))(?<suffix>(?&int_type))?")]
    Integer { radix: Radix, digits: &'s str, suffix: Option<&'s str> },

    #[regex(r"(?<whole>(?&decimal))\.(?<fraction>(?&decimal))(?:[eE](?<exponent>[+-]?[0-9]+))?(?<suffix>f32|f64)?")]
    Float { whole: &'s str, fraction: &'s str, exponent: Option<i32>, suffix: Option<&'s str> },

    #[regex(r"v(?<major>[0-9]+)(?:\.(?<rest>[0-9]+))*(?:-(?<tag>[a-z]+))?")]
    Version { major: u32, rest: Vec<u32>, tag: Option<&'s str> },
}

/// The base that a prefix stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Radix(pub u32);

impl FromStr for Radix {
    type Err = ();

    fn from_str(prefix: &str) -> Result<Self, ()> {
        let bases = [("", 10), ("0b", 2), ("0o", 8), ("0x", 16)];
        bases
            .iter()
            .find(|(spelling, _)| *spelling == prefix)
            .map(|&(_, base)| Self(base))
            .ok_or(())
    }
}
