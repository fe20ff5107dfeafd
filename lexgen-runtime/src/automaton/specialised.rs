//! Derivatives for a grammar with `\k`: a mode that has one gets a grammar for each of its texts.

use alloc::vec::Vec;

use super::{Derivatives, Grammar, Record, Scanner, Texts};
use crate::Regex;
use crate::derivative::mix;
use crate::regex::Shared;

/// Nested strings take turns with a few texts.
const KEPT: usize = 4;

#[derive(Clone)]
pub(super) struct Specialised {
    /// With the names that each entry refers to.
    grammar: Shared<(Grammar, Vec<Vec<u8>>)>,
    /// For the modes that refer to none.
    plain: Scanner<Derivatives>,
    /// Each with the digest of its mode and texts, the last used first.
    recent: Vec<(u128, Scanner<Derivatives>)>,
}

impl Specialised {
    pub(super) fn new(grammar: Grammar) -> Self {
        let names = (0..grammar.entries.len()).map(|entry| grammar.texts_of(entry)).collect();
        let plain = Scanner::new(Derivatives::new(grammar.clone()));
        Self { grammar: Shared::new((grammar, names)), plain, recent: Vec::new() }
    }

    pub(super) fn scanner(
        &mut self,
        record: &mut Record,
        mode: usize,
        texts: Texts<'_>,
    ) -> &mut Scanner<Derivatives> {
        let (grammar, names) = &*self.grammar;
        if names[mode].is_empty() {
            return &mut self.plain;
        }
        let add_text = |digest: u128, &name: &u8| {
            let word = |bytes: &[u8]| bytes.iter().fold(1, |word, &byte| word << 8 | byte as u128);
            texts.get(name).chunks(15).map(word).fold(mix(digest, 0), mix)
        };
        let digest = names[mode].iter().fold(mode as u128 + 1, add_text);
        let found = self.recent.iter().position(|known| known.0 == digest);
        if found != Some(0) {
            // It is of a scan with other texts.
            record.pending = None;
        }
        let index = found.unwrap_or_else(|| {
            let derivatives = Derivatives::new(texts.fill_all(only(mode, grammar)));
            let stops =
                grammar.entries[mode].iter().filter_map(|&arm| grammar.arms[arm as usize].stop);
            let stops = stops.filter(|&stop| grammar.stop_has_texts(stop)).map(|stop| stop as u32);
            self.recent.truncate(KEPT - 1);
            self.recent
                .push((digest, Scanner::new(derivatives.with_salt(stops.collect(), digest))));
            self.recent.len() - 1
        });
        self.recent[..=index].rotate_right(1);
        &mut self.recent[0].1
    }
}

/// `grammar`, in which the rules of other modes match nothing, and so cost nothing to set up.
fn only(mode: usize, grammar: &Grammar) -> Grammar {
    let mut kept = grammar.clone();
    for (arm, number) in kept.arms.iter_mut().zip(0..) {
        if arm.rule != u32::MAX && grammar.entries[mode].binary_search(&number).is_err() {
            (arm.body, arm.stop) = (Regex::nothing(), None);
        }
    }
    kept
}
