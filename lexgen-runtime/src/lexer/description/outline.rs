//! A grammar with each of its rules apart, for the tools that say which one matched.
//!
//! The lexer's own automata merge rules that act alike, as all plain skips do. Nothing but those
//! tools names an [`Outline`], so no other program holds one.

/// The rules of a derived lexer, as they were written.
pub struct Outline {
    /// The encoded grammar, in which the action of each arm is the arm's own number.
    pub grammar: &'static [u8],
    /// For each arm, its rule and the action that the lexer takes.
    pub arms: &'static [(u32, u32)],
    /// One for each rule.
    pub rules: &'static [RuleOutline],
}

/// What there is to say of one rule.
pub struct RuleOutline {
    /// What tells it from the other rules.
    pub(crate) label: &'static str,
    /// What the text that it skips is called.
    pub(crate) name: Option<&'static str>,
    pub(crate) priority: i128,
}

/// A [`RuleOutline`].
pub const fn rule_outline(
    label: &'static str,
    name: Option<&'static str>,
    priority: i128,
) -> RuleOutline {
    RuleOutline { label, name, priority }
}
