//! A state's self-loop, scanned ahead of its other edges.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Scanner;
use super::dispatch::{FAIL, Way};
use crate::automaton::{Bytes, Target, closing_pair, lasts};

/// A loop on this few bytes at the start of a token, such as a number's, tends to end at once.
const MAX_SHORT_LOOP_BYTES: usize = 16;

impl Scanner<'_, '_> {
    /// The code that runs the state's loop to its end. Its bytes are then taken out of `ways`.
    pub(super) fn take_loops(&mut self, index: usize, ways: &mut [Way; 256]) -> TokenStream {
        let itself = Target::State(index);
        let lasts = match self.states[index].edges.contains(&itself) {
            true => lasts(self.states, index, &self.automaton.columns),
            false => [true; 256],
        };
        let loops: Bytes = std::array::from_fn(|byte| {
            [Way::Narrow(itself), Way::Wide(itself)].contains(&ways[byte])
                && self.may_pass_guards(index, &lasts, byte)
        });
        let scan = loops.contains(&true).then(|| self.scan_loop(index, &loops));
        ways.iter_mut().zip(loops).filter(|(_, loops)| *loops).for_each(|(way, _)| *way = FAIL);

        let wide_scan = (ways[0x80] == Way::Lookup && self.loops_on_wide(index))
            .then(|| self.scan_wide(index, &loops));
        quote!(#scan #wide_scan)
    }

    fn scan_loop(&mut self, index: usize, loops: &Bytes) -> TokenStream {
        let is_few = loops.iter().filter(|&&member| member).count() <= MAX_SHORT_LOOP_BYTES;
        let set = self.tables.byte_set(loops);
        match is_few && self.is_first[index] {
            true => quote!(__pos = #set.skip_short::<3>(__bytes, __pos);),
            false => {
                let closer = closing_pair(self.states, &self.automaton.columns, index)
                    .map(|pair| Literal::byte_string(&pair));
                let leap = closer
                    .map(|pair| quote!(__pos = __lexgen::skip_to_pair(*#pair, __bytes, __pos);));
                quote!(#leap __pos = #set.skip(__bytes, __pos);)
            }
        }
    }

    pub(super) fn loops_on_wide(&self, index: usize) -> bool {
        let wide_edges = self.wide_edges(index);
        wide_edges.contains(&Some(Target::State(index)))
            && self.may_pass_guards(index, &[true; 256], 0x80)
    }

    /// Where one wide character comes, more will, so the rest of the loop goes without vectors.
    fn scan_wide(&mut self, index: usize, loops: &Bytes) -> TokenStream {
        let wide_edges = self.wide_edges(index);
        let classes: Vec<u8> =
            wide_edges.iter().map(|&edge| u8::from(edge == Some(Target::State(index)))).collect();
        let (ascii, classes) =
            (Literal::byte_string(&loops.map(u8::from)[..0x80]), Literal::byte_string(&classes));
        let wide = self.tables.wide_classes();
        quote! {
            if __pos < __len && __bytes[__pos] >= 0x80 {
                __pos = #wide.skip(#ascii, #classes, __bytes, __pos);
            }
        }
    }

    /// Whether a loop may run over `byte` without asking the state's guards: a longer match is
    /// certain, or the byte itself turns them all down.
    fn may_pass_guards(&self, index: usize, lasts: &Bytes, byte: usize) -> bool {
        let label = &self.states[index].label;
        label.matched.is_some()
            || self.automaton.refuses_guards(&self.lexicon.grammar, label, lasts, byte)
    }
}
