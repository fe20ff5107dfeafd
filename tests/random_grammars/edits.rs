//! A relexer after random edits.

use lexgen::{Excerpts, Relexed, Relexer, Span};
use lexgen_oracle::Rng;
use lexgen_oracle::lexing::{Item, Spanned};

use super::{Case, Drawn, Text, assert_same, observe};

#[path = "../checks/cut.rs"]
mod cut;

pub(super) fn check<T: Drawn<S>, S: Text + ?Sized>(case: &Case, other: &str, rng: &mut Rng) {
    let (mut old, mut relexer) = (case.clone(), Relexer::new(T::lexer(S::of(&case.text))));
    for _ in 0..3 {
        let (text, replaced, len) = edit(rng, &old.text, other);
        let (new, lexer) = (Case::by_iterator::<T, S>(&text), || T::lexer(S::of(&text)));
        let context = format!("Relexer after {replaced:?} of {:?} gave {text:?}", old.text);
        let change = relexer.edit(lexer(), replaced, len).unwrap();
        check_change(&old, &new, &change, &context);
        for range in [change.inserted, rng.usize(..=new.lexed.items.len())..new.lexed.items.len()] {
            let items: Vec<Spanned> =
                relexer.tokens(lexer(), range.clone()).unwrap().map(observe).collect();
            assert_same(&items, &new.lexed.items[range], &context);
        }
        old = new;
    }
    if rng.usize(..12) == 0 {
        check_in_chunks::<T, S>([&case.text, other].concat(), other, rng);
    }
}

/// The text is made long enough that an edit reads only a part of it.
fn check_in_chunks<T: Drawn<S>, S: Text + ?Sized>(unit: String, other: &str, rng: &mut Rng) {
    let mut old = Case::by_iterator::<T, S>(&String::from_iter(unit.chars().cycle().take(2_500)));
    let mut relexer = Relexer::new(T::lexer(S::of(&old.text)));
    for _ in 0..4 {
        let (text, replaced, len) = edit(rng, &old.text, other);
        let (new, cut) =
            (Case::by_iterator::<T, S>(&text), cut::Cut(text.as_bytes(), rng.usize(1..9)));
        let context =
            format!("Relexer on chunks after {replaced:?} of {:?} gave {text:?}", old.text);
        let excerpts = Excerpts::new(&cut);
        let change = relexer.edit_chunks::<T>(&excerpts, replaced, len).unwrap();
        check_change(&old, &new, &change, &context);
        let from = rng.usize(..=new.lexed.items.len());
        for range in [change.inserted, from..new.lexed.items.len().min(from + 30)] {
            let items = relexer.tokens_in_chunks::<T>(&excerpts, range.clone()).unwrap();
            assert_same(&Vec::from_iter(items.map(observe)), &new.lexed.items[range], &context);
        }
        old = new;
    }
}

/// Replaces a random stretch of `old` by one of `other`.
fn edit(rng: &mut Rng, old: &str, other: &str) -> (String, Span, usize) {
    let stretch = |rng: &mut Rng, text: &str| {
        let offsets: Vec<usize> =
            text.char_indices().map(|(offset, _)| offset).chain([text.len()]).collect();
        let first = rng.usize(..offsets.len());
        offsets[first]..offsets[(first + rng.usize(..4)).min(offsets.len() - 1)]
    };
    let (replaced, inserted) = (stretch(rng, old), &other[stretch(rng, other)]);
    ([&old[..replaced.start], inserted, &old[replaced.end..]].concat(), replaced, inserted.len())
}

/// The items outside the change are the same, and those after it have moved.
fn check_change(old: &Case, new: &Case, change: &Relexed, context: &str) {
    let shift = new.text.len().wrapping_sub(old.text.len());
    let moved = |items: &[Spanned], shift: usize| -> Vec<Spanned> {
        let move_one = |(item, span): &Spanned| {
            let item = match item {
                Item::Unclosed(_) => Item::Unclosed(0..0),
                Item::Misfit(at) => {
                    Item::Misfit(at.start.wrapping_add(shift)..at.end.wrapping_add(shift))
                }
                _ => item.clone(),
            };
            (item, span.start.wrapping_add(shift)..span.end.wrapping_add(shift))
        };
        items.iter().map(move_one).collect()
    };
    let (old, new) = (&old.lexed.items, &new.lexed.items);
    assert_same(&old[..change.removed.start], &new[..change.inserted.start], context);
    assert_same(
        &moved(&old[change.removed.end..], shift),
        &moved(&new[change.inserted.end..], 0),
        context,
    );
}
