//! Where each mode goes when none of its rules matches.

use proc_macro2::Span;

use super::modes::{Lineages, number};
use crate::attributes::{Change, Definition};
use crate::errors::Errors;

/// A pop or a switch, and where it is written.
pub type Fallback = (Change<usize>, Span);

/// One for each mode. An heir has its parent's, unless that would lead it in a circle.
pub fn resolve(
    definition: &Definition,
    lineages: &Lineages,
    errors: &mut Errors,
) -> Vec<Option<Fallback>> {
    let names = &definition.settings.modes;
    let name =
        |mode: usize| names.get(mode).map_or("`main`".to_owned(), |name| format!("`{name}`"));
    let mut written: Vec<Option<Fallback>> = vec![None; names.len().max(1)];
    for otherwise in &definition.settings.otherwise {
        let before = errors.count();
        let switch = otherwise.switch.as_ref().map(|to| number(to, definition, errors));
        let mut modes: Vec<usize> =
            otherwise.modes.iter().map(|mode| number(mode, definition, errors)).collect();
        modes.extend(modes.is_empty().then_some(0));
        if names.is_empty() && errors.count() == before {
            errors.at(otherwise.span, "`otherwise` changes the mode, but this enum has no modes; declare them with `modes(..)`");
        }
        for mode in if errors.count() == before { modes } else { Vec::new() } {
            if written[mode].is_some() {
                let message =
                    format!("the mode {} has an `otherwise` already; keep one", name(mode));
                errors.at(otherwise.span, message);
            } else if let Some(circle) = circle(&written, mode, switch) {
                let circle = Vec::from_iter(circle.into_iter().map(name)).join(" → ");
                errors.at(otherwise.span, format!("these switches go in a circle, so text that none of the modes matches would never be passed: {circle}"));
            } else {
                written[mode] = Some((switch.map_or(Change::Pop, Change::Switch), otherwise.span));
            }
        }
    }
    let mut all = written.clone();
    for mode in 0..all.len() {
        let inherited = lineages.of(mode).iter().find_map(|&giver| written[giver]);
        all[mode] = inherited.filter(|&fallback| circle(&all, mode, target(fallback)).is_none());
    }
    all
}

fn target(fallback: Fallback) -> Option<usize> {
    if let (Change::Switch(mode), _) = fallback { Some(mode) } else { None }
}

/// The way back to `from`, if it switched `to` a mode. `known` has no circle.
fn circle(known: &[Option<Fallback>], from: usize, to: Option<usize>) -> Option<Vec<usize>> {
    let mut way = vec![from];
    for mode in std::iter::successors(to, |&mode| target(known[mode]?)) {
        way.push(mode);
        if mode == from {
            return Some(way);
        }
    }
    None
}
