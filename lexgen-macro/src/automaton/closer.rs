//! The automaton of a closer. It is always taken whole, since a search holds many of its states.

use lexgen_runtime::__private::build::{Looks, States};

use super::explore::Explorer;
use super::keywords::Extracted;
use super::minimise::minimise;
use super::{Bytes, Columns, Dfa, Target};
use crate::grammar::{Pieces, Step};

const MAX_STATES: usize = 4_000;

pub struct CloserAutomaton {
    pub columns: Columns,
    pub entries: Vec<Dfa>,
    /// The bytes at which a match can start, but for those of groups; `None` if all can.
    pub firsts: Option<Bytes>,
    /// The groups whose text can start a match.
    pub leading_groups: Vec<usize>,
    /// Whether a match can start anywhere once those are empty.
    pub is_all_groups: bool,
}

pub fn build(pieces: &Pieces) -> Result<CloserAutomaton, String> {
    let mut states = States::unbounded(&pieces.grammar);
    let columns = Columns::new(&states, pieces.grammar.unit);
    let (mut entries, mut left) = (Vec::new(), MAX_STATES);
    let (grammar, previous) = (&pieces.grammar, &[Looks::NONE]);
    let mut explorer = Explorer { grammar, states: &mut states, columns: &columns, previous };
    for arms in &pieces.grammar.entries {
        let dfa = explorer.explore(&Extracted::none(arms), left);
        if !dfa.is_whole() || !columns.fits_a_table() {
            return Err(format!(
                "this closer's automaton is past the limit of {MAX_STATES} states and 256 classes of characters; \
                 use smaller counts, or `enclose` with a mode"
            ));
        }
        left = left.saturating_sub(dfa.states.len());
        entries.push(minimise(dfa));
    }
    let (firsts, leading_groups) = (Some([false; 256]), Vec::new());
    let mut closer =
        CloserAutomaton { columns, entries, firsts, leading_groups, is_all_groups: false };
    closer.find_firsts(pieces);
    Ok(closer)
}

impl CloserAutomaton {
    fn find_firsts(&mut self, pieces: &Pieces) {
        let mut firsts = [false; 256];
        // Each step that a match reaches before any text, and whether by way of a group.
        let mut reached = vec![(0, false)];
        let mut index = 0;
        while let Some(&(step, mut is_past_group)) = reached.get(index) {
            index += 1;
            let nexts: Vec<usize> = match pieces.steps[step] {
                Step::Choose(ref steps) => steps.clone(),
                Step::Piece(entry) => {
                    self.add_firsts(entry, &mut firsts);
                    let empty = self.entries[entry].states[0].label.matched;
                    Vec::from_iter(empty.map(|outcome| outcome.action as usize))
                }
                Step::Group(group, next) => {
                    self.leading_groups.push(group);
                    is_past_group = true;
                    vec![next]
                }
                Step::Look(looks, _) if looks.meets(Looks::ENDS) => {
                    (firsts[usize::from(b'\n')], firsts[usize::from(b'\r')]) = (true, true);
                    Vec::new()
                }
                Step::Ahead(entry, false, _) if !self.may_match_at_once(entry) => {
                    self.add_firsts(entry, &mut firsts);
                    Vec::new()
                }
                Step::Look(_, next) | Step::Ahead(_, _, next) => vec![next],
                Step::Done if is_past_group => {
                    self.is_all_groups = true;
                    Vec::new()
                }
                Step::Done => {
                    self.firsts = None;
                    return;
                }
            };
            for next in nexts {
                if !reached.contains(&(next, is_past_group)) {
                    reached.push((next, is_past_group));
                }
            }
        }
        pieces.escape.into_iter().for_each(|entry| self.add_firsts(entry, &mut firsts));
        self.firsts = Some(firsts).filter(|firsts| firsts.contains(&false));
    }

    fn may_match_at_once(&self, entry: usize) -> bool {
        let dfa = &self.entries[entry];
        dfa.states[..dfa.starts.count].iter().any(|start| start.label.may_match())
    }

    fn add_firsts(&self, entry: usize, firsts: &mut Bytes) {
        let dfa = &self.entries[entry];
        for start in &dfa.states[..dfa.starts.count] {
            let has_wide = self.columns.wide(&start.edges).iter().any(|&edge| edge != Target::Dead);
            for (byte, is_first) in firsts.iter_mut().enumerate() {
                let column = self.columns.by_byte.get(byte);
                *is_first |= column.map_or(has_wide, |&column| start.edges[column] != Target::Dead);
            }
        }
    }
}
