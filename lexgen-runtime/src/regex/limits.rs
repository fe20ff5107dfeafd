//! What a pattern may cost. `docs/limits.md` states the same figures for users.

/// Levels of groups, repetitions, sequences and alternations. It bounds every recursion.
pub const NESTING: u32 = 200;
/// The largest number in `{m,n}`.
pub const COUNT: u32 = 1_000_000;
/// Bytes of pattern text.
pub const TEXT: usize = 100_000;
/// Nodes in a pattern, once its subpatterns are expanded.
pub const NODES: u32 = 200_000;
/// Optional items in one sequence: a derivative's cost is quadratic in them.
pub const OPTIONAL_ITEMS: u32 = 1_000;
/// Nodes in the value for the empty string, which `(a?){n}` pads with `n` iterations.
pub const PADDING: u32 = 4_000_000;
/// Lookaheads in one pattern.
pub const LOOKAHEADS: usize = 64;
/// Top-level alternatives of a pattern in which some have anchors or lookaheads.
pub const BRANCHES: usize = 2_000;
/// Ranges in the distinct classes of one pattern.
pub const RANGES: usize = 200_000;
/// Rules in one lexer.
pub const RULES: usize = 20_000;
