//! Takes words out of a rule's `except`, so that they need no states.

use lexgen_runtime::__private::build::{Node, node};
use lexgen_runtime::Regex;

/// `body`, no longer excepting the alternatives that `drops` picks, unless it picks none.
pub fn relax(body: &Regex, drops: &mut dyn FnMut(&Regex) -> bool) -> Option<Regex> {
    match node(body) {
        Node::And([left, right]) => match (relax(left, drops), relax(right, drops)) {
            (None, None) => None,
            (one, other) => one.unwrap_or(left.clone()).and(other.unwrap_or(right.clone())).ok(),
        },
        Node::Not(excepted) => {
            let (mut pending, mut kept, mut has_dropped) = (vec![excepted], Vec::new(), false);
            while let Some(item) = pending.pop() {
                match node(item) {
                    Node::Alt(items) => pending.extend(items),
                    _ if drops(item) => has_dropped = true,
                    _ => kept.push(item.clone()),
                }
            }
            Regex::alt(kept).and_then(Regex::complement).ok().filter(|_| has_dropped)
        }
        _ => None,
    }
}
