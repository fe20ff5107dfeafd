//! A step, and the few bytes that it is stored in.
//!
//! Numbers are stored seven bits to a byte. A step begins with twice its length, plus one unless it
//! is *plain*: one token, read from nearby text, that changes no state. Any other step goes on with
//! a mask of the fields that are not zero, those fields, and its openers.

use alloc::vec::Vec;

use super::contexts::{Context, Opener};
use crate::regex::Shared;

/// The size of a run of steps, measured from its start.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub(super) bytes: usize,
    pub(super) tokens: usize,
    /// The end of what was read, of the steps that read more than `READ_AHEAD` past themselves.
    pub(super) reach: usize,
    /// One more than how far before the start a callback read, or 0. The one stands for the place
    /// where the reading began, since text that is inserted there may be read as well.
    pub(super) behind: usize,
}

impl Extent {
    #[inline]
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes + next.bytes,
            tokens: self.tokens + next.tokens,
            reach: self.reach.max(self.bytes + next.reach),
            behind: self.behind.max(next.behind.saturating_sub(self.bytes)),
        }
    }
}

/// What one call of `next` consumes, with any tokens that it queues or holds back.
pub(super) struct Step<'r, X> {
    pub(super) extent: Extent,
    /// Of the modes that the step pushed and left open.
    pub(super) openers: Openers<'r>,
    /// The context after the step.
    pub(super) context: Context,
    /// The extras after the step.
    pub(super) extras: &'r Shared<X>,
}

/// Tokens but one, reach, behind, whether the extras change, and the size of the openers. The
/// change in each word of the context follows.
const FIXED_FIELDS: usize = 5;
const FIELDS: usize = FIXED_FIELDS + size_of::<Context>() / size_of::<u32>();

#[inline(always)]
pub(super) fn put_plain(code: &mut Vec<u8>, bytes: usize) {
    put(code, bytes << 1);
}

impl<'r, X> Step<'r, X> {
    /// Appends the step to `code`, and its extras to `all_extras` if they are not the last there.
    pub(super) fn encode(
        &self,
        before: Context,
        code: &mut Vec<u8>,
        all_extras: &mut Vec<Shared<X>>,
    ) {
        let Extent { bytes, tokens, reach, behind } = self.extent;
        let has_new_extras =
            all_extras.last().is_none_or(|last| !Shared::ptr_eq(last, self.extras));
        if has_new_extras {
            all_extras.push(self.extras.clone());
        }
        let fixed = [tokens ^ 1, reach, behind, has_new_extras.into(), self.openers.0.len()];
        let fields: [usize; FIELDS] =
            core::array::from_fn(|at| match at.checked_sub(FIXED_FIELDS) {
                None => fixed[at],
                Some(word) => fold_sign(self.context[word].wrapping_sub(before[word])) as usize,
            });
        let mask = fields.iter().rfold(0, |mask, &field| mask << 1 | usize::from(field != 0));
        if mask == 0 {
            return put_plain(code, bytes);
        }
        put(code, bytes << 1 | 1);
        put(code, mask);
        fields.into_iter().filter(|&field| field != 0).for_each(|field| put(code, field));
        code.extend_from_slice(self.openers.0);
    }

    /// Takes a step off `code`. The first of `all_extras` is the current one, before and after.
    #[inline]
    pub(super) fn decode(
        before: Context,
        code: &mut &'r [u8],
        all_extras: &mut &'r [Shared<X>],
    ) -> Self {
        let head = take(code);
        let mut extent = Extent { bytes: head >> 1, tokens: 1, reach: 0, behind: 0 };
        if head & 1 == 0 {
            return Self { extent, openers: Openers(&[]), context: before, extras: &all_extras[0] };
        }
        let mask = take(code);
        let fields: [usize; FIELDS] =
            core::array::from_fn(|at| if mask >> at & 1 == 0 { 0 } else { take(code) });
        let [tokens, reach, behind, new_extras, openers_len, changes @ ..] = fields;
        (extent.tokens, extent.reach, extent.behind) = (tokens ^ 1, reach, behind);
        let mut context = before;
        for (word, change) in context.iter_mut().zip(changes) {
            *word = word.wrapping_add(unfold_sign(change as u32));
        }
        let openers;
        (openers, *code) = code.split_at(openers_len);
        *all_extras = &all_extras[new_extras..];
        Self { extent, openers: Openers(openers), context, extras: &all_extras[0] }
    }
}

/// Encoded openers, with offsets from the start of their step.
#[derive(Clone, Copy)]
pub(super) struct Openers<'r>(&'r [u8]);

impl<'r> Openers<'r> {
    pub(super) fn encode(
        openers: impl Iterator<Item = Opener>,
        step_start: usize,
        code: &'r mut Vec<u8>,
    ) -> Self {
        code.clear();
        for Opener { depth, start, end } in openers {
            put(code, depth);
            put(code, start - step_start);
            put(code, end - start);
        }
        Self(code)
    }

    pub(super) fn decode(mut self, step_start: usize) -> impl Iterator<Item = Opener> {
        core::iter::from_fn(move || {
            if self.0.is_empty() {
                return None;
            }
            let (depth, start) = (take(&mut self.0), step_start + take(&mut self.0));
            Some(Opener { depth, start, end: start + take(&mut self.0) })
        })
    }
}

/// Makes a small negative number a small number: 0, -1, 1, -2 become 0, 1, 2, 3.
#[inline]
fn fold_sign(change: u32) -> u32 {
    change << 1 ^ (change >> 31).wrapping_neg()
}

#[inline]
fn unfold_sign(folded: u32) -> u32 {
    folded >> 1 ^ (folded & 1).wrapping_neg()
}

#[inline(always)]
fn put(code: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        code.push(number as u8 | 0x80);
        number >>= 7;
    }
    code.push(number as u8);
}

#[inline]
fn take(code: &mut &[u8]) -> usize {
    let (mut number, mut shift) = (0, 0);
    while let [byte, rest @ ..] = *code {
        *code = rest;
        number |= usize::from(byte & 0x7F) << shift;
        if *byte < 0x80 {
            break;
        }
        shift += 7;
    }
    number
}
