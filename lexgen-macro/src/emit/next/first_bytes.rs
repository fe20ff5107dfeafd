//! The two tables by which a front tells a token from its first byte and the byte after it.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use crate::automaton::{Bytes, Front};
use crate::emit::modes::row_of_mode;
use crate::emit::number;
use crate::emit::tables::Tables;

/// The low half of a first byte's entry has one bit, which names the followers that it doubts.
pub const DOUBT_BITS: usize = 16;

/// What a token's first byte and the byte after it say.
pub struct FirstBytes {
    /// For each first byte: a mark's action or `RUN` plus a run's index, above the doubt's bit.
    pub firsts: TokenStream,
    /// For each follower, the bits of the doubts that it raises.
    pub followers: Ident,
}

/// Marks have lower numbers than this.
pub const RUN: u32 = 0xFF00;

impl FirstBytes {
    /// `plans` are those of `modes`, which share their code.
    pub fn new(
        modes: &[usize],
        plans: &[&Front],
        runs_have_actions: bool,
        tables: &mut Tables<'_>,
    ) -> Self {
        // Bit 0 is raised by every follower, and stands for a byte that the automaton must see.
        let mut doubts: Vec<Doubt> = vec![Doubt { followers: [true; 256], first_count: 0 }];
        let rows: Vec<[u32; 256]> =
            plans.iter().map(|plan| Self::row(plan, runs_have_actions, &mut doubts)).collect();
        let raised = |byte: usize| {
            doubts
                .iter()
                .rev()
                .fold(0_u32, |bits, doubt| bits << 1 | u32::from(doubt.followers[byte]))
        };
        let followers: [Literal; 256] = std::array::from_fn(|byte| number(raised(byte)));
        Self {
            firsts: row_of_mode(modes, &rows, ("FIRSTS", quote!(u32)), tables),
            followers: tables.shared(
                "FOLLOWERS",
                quote!(&[__lexgen::u16; 256]),
                quote!(&[#(#followers),*]),
            ),
        }
    }

    /// The entries of `plan`'s first bytes. Their doubts are added to `doubts`.
    fn row(plan: &Front, runs_have_actions: bool, doubts: &mut Vec<Doubt>) -> [u32; 256] {
        let mut firsts = [0xFFFF_0001_u32; 256];
        let marks =
            plan.marks.iter().map(|mark| (mark.outcome.action, mark)).filter(|mark| mark.0 < RUN);
        let runs = (RUN..).zip(&plan.runs).map(|(index, kind)| {
            (if runs_have_actions { kind.outcome.action } else { index }, kind)
        });
        for (number, kind) in runs.chain(marks) {
            for byte in (0..256).filter(|&byte| kind.firsts[byte]) {
                firsts[byte] = number << DOUBT_BITS | 1 << bit_for(&plan.doubts[&byte], doubts);
            }
        }
        firsts
    }
}

/// What one bit stands for.
struct Doubt {
    followers: Bytes,
    first_count: usize,
}

/// The bit for a first byte that doubts `followers`. Once all are in use, it shares the one that
/// sends the fewest pairs of bytes to the automaton in vain.
fn bit_for(followers: &Bytes, doubts: &mut Vec<Doubt>) -> usize {
    /// A blank follows about as many tokens as all other bytes do.
    const BLANK_WEIGHT: usize = 64;
    let waste = |doubt: &Doubt| -> usize {
        let differing = (0..256).filter(|&byte| followers[byte] != doubt.followers[byte]);
        let weight = |byte: usize| if byte == usize::from(b' ') { BLANK_WEIGHT } else { 1 };
        differing
            .map(|byte| weight(byte) * if followers[byte] { doubt.first_count } else { 1 })
            .sum()
    };
    let known = doubts.iter().position(|doubt| doubt.followers == *followers);
    let bit = known.unwrap_or_else(|| {
        if doubts.len() < DOUBT_BITS {
            doubts.push(Doubt { followers: *followers, first_count: 0 });
            return doubts.len() - 1;
        }
        let bit = (0..DOUBT_BITS).min_by_key(|&bit| waste(&doubts[bit])).unwrap_or(0);
        let shared = &mut doubts[bit].followers;
        *shared = std::array::from_fn(|byte| shared[byte] || followers[byte]);
        bit
    });
    doubts[bit].first_count += 1;
    bit
}
