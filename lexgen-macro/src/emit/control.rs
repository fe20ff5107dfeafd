//! Lays a graph of jumps out as nested blocks and loops, since Rust has no `goto`.
//!
//! A node that is jumped to from one place is written there. One that is jumped to from several
//! follows a labelled block, which a `break` leaves; the block holds only the nearest node that all
//! those places are reached through, so that unrelated parts do not nest. A cycle is a `loop`; if it can be entered at
//! several nodes, it begins with a `match` on which. Nothing here knows what the nodes do.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::number;
use crate::ordered::sort_by_key;

/// Deeper nesting strains the compiler's stack, so such a graph becomes one `loop` and `match`.
const MAX_DEPTH: usize = 96;
/// Past this many blocks around one node, nodes that cannot reach one another share a block.
const MAX_JOINS: usize = 32;

/// Writes one node's code, which never falls through, given the code for a jump to another.
pub trait Nodes {
    fn write(
        &mut self,
        node: usize,
        jump: &mut dyn FnMut(&mut Self, usize) -> TokenStream,
    ) -> TokenStream;
}

/// The code for all that can be reached from `root`, to which nothing jumps.
pub fn lay_out(nodes: &mut impl Nodes, root: usize) -> TokenStream {
    let mut jumps: HashMap<usize, Vec<usize>> = HashMap::new();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        jumps.entry(node).or_insert_with(|| {
            let mut targets = Vec::new();
            nodes.write(node, &mut |_, target| {
                targets.push(target);
                TokenStream::new()
            });
            pending.extend(&targets);
            targets
        });
    }
    let mut all: Vec<usize> = jumps.keys().copied().collect();
    all.sort_unstable();
    let mut layout = Layout {
        jumps: &jumps,
        ways: HashMap::new(),
        joins: HashMap::new(),
        depth: 0,
        is_too_deep: false,
    };
    let nested = layout.region(nodes, &all, &[root]);
    if !layout.is_too_deep {
        return nested;
    }
    let arms = all.iter().map(|&node| {
        let code = nodes.write(node, &mut |_, target| {
            let target = number(target);
            quote!({ __next = #target; continue 'states; })
        });
        let node = number(node);
        quote!(#node => { #code })
    });
    let root = number(root);
    quote!(__next = #root; 'states: loop { match __next { #(#arms)* _ => __next = #root } })
}

/// How to get to a node from the code being written.
#[derive(Clone)]
enum Way {
    /// By writing its component here.
    Inline(Component),
    Jump(TokenStream),
}

/// Nodes that can all reach one another, and those of them that are jumped to from outside.
#[derive(Clone)]
struct Component {
    members: Vec<usize>,
    entries: Vec<usize>,
    is_cycle: bool,
}

/// Components that are jumped to from several places, in order, behind the label of each block.
type Joins = Vec<(Lifetime, Vec<Component>)>;

struct Layout<'j> {
    jumps: &'j HashMap<usize, Vec<usize>>,
    ways: HashMap<usize, Way>,
    /// Those that follow the component with this first entry.
    joins: HashMap<usize, Joins>,
    depth: usize,
    is_too_deep: bool,
}

impl Layout<'_> {
    /// Lays out `members`, starting at whichever of `entries` is `__next`. Jumps to the entries and
    /// to other nodes already have their ways.
    fn region<N: Nodes>(
        &mut self,
        nodes: &mut N,
        members: &[usize],
        entries: &[usize],
    ) -> TokenStream {
        let inner: HashSet<usize> =
            members.iter().copied().filter(|node| !entries.contains(node)).collect();
        let components = components(self.jumps, &inner, members);
        let component_of: HashMap<usize, usize> = components
            .iter()
            .enumerate()
            .flat_map(|(index, nodes)| nodes.iter().map(move |&node| (node, index)))
            .collect();
        let mut incoming: Vec<Vec<usize>> = vec![Vec::new(); components.len()];
        // For each component, the last one that every way to it passes through. Sources come first.
        let mut gateways: Vec<Option<usize>> = vec![None; components.len()];
        // And the most components that a way to it passes through.
        let mut levels = vec![0; components.len()];
        for node in entries.iter().chain(components.iter().flatten()) {
            let source = component_of.get(node).copied();
            for target in self.jumps[node].iter().filter(|target| inner.contains(target)) {
                let component = component_of[target];
                if source != Some(component) {
                    let known =
                        if incoming[component].is_empty() { source } else { gateways[component] };
                    gateways[component] = common_gateway(&gateways, known, source);
                    levels[component] =
                        levels[component].max(source.map_or(0, |source| levels[source] + 1));
                    incoming[component].push(*target);
                }
            }
        }

        let (mut by_gateway, mut names) = (HashMap::<_, Vec<_>>::new(), Vec::new());
        for (index, (members, mut entries)) in components.into_iter().zip(incoming).enumerate() {
            let is_inline = entries.len() == 1;
            entries.sort_unstable();
            entries.dedup();
            names.push(entries[0]);
            let is_cycle = members.len() > 1 || self.jumps[&members[0]].contains(&members[0]);
            let component = Component { members, entries, is_cycle };
            if is_inline {
                self.ways.insert(component.entries[0], Way::Inline(component));
            } else {
                let gateway = gateways[index].map(|gateway| names[gateway]);
                by_gateway.entry(gateway).or_default().push((levels[index], component));
            }
        }
        let joins = self.blocks(by_gateway.remove(&None).unwrap_or_default());
        for (gateway, components) in by_gateway {
            let blocks = self.blocks(components);
            self.joins.extend(gateway.map(|gateway| (gateway, blocks)));
        }

        self.depth += joins.len();
        let code = select(
            quote!(__next),
            entries.iter().map(|&entry| (vec![entry], self.node(nodes, entry))).collect(),
        );
        self.then(nodes, code, joins)
    }

    /// The blocks to break out of for `components`, which come with their levels, sources first.
    fn blocks(&mut self, mut components: Vec<(usize, Component)>) -> Joins {
        let is_crowded = components.len() > MAX_JOINS;
        if is_crowded {
            sort_by_key(&mut components, |(level, _)| *level);
        }
        let block = |sharers: &[(usize, Component)]| {
            let label = label("to", sharers[0].1.entries[0]);
            let entries = sharers.iter().flat_map(|(_, component)| component.entries.clone());
            self.set_ways(&Vec::from_iter(entries), quote!(break #label));
            (label, sharers.iter().map(|(_, component)| component.clone()).collect())
        };
        components.chunk_by(|one, other| is_crowded && one.0 == other.0).map(block).collect()
    }

    /// `code`, which was written a level deeper for each of `joins`, and then those.
    fn then<N: Nodes>(
        &mut self,
        nodes: &mut N,
        mut code: TokenStream,
        joins: Joins,
    ) -> TokenStream {
        for (label, components) in joins {
            self.depth -= 1;
            let arm = |component: &Component| {
                (component.entries.clone(), self.component(nodes, component))
            };
            let after = select(quote!(__next), components.iter().map(arm).collect());
            code = quote!(#label: { #code } #after);
        }
        code
    }

    fn set_ways(&mut self, entries: &[usize], jump: TokenStream) {
        for &entry in entries {
            let which =
                (entries.len() > 1).then(|| number(entry)).map(|entry| quote!(__next = #entry;));
            self.ways.insert(entry, Way::Jump(quote!(#which #jump;)));
        }
    }

    fn component<N: Nodes>(&mut self, nodes: &mut N, component: &Component) -> TokenStream {
        let joins = self.joins.remove(&component.entries[0]).unwrap_or_default();
        self.depth += joins.len();
        let code = if component.is_cycle && !self.is_too_deep {
            let label = label("at", component.entries[0]);
            self.set_ways(&component.entries, quote!(continue #label));
            let body = self.region(nodes, &component.members, &component.entries);
            quote!(#label: loop { #body })
        } else {
            self.node(nodes, component.entries[0])
        };
        self.then(nodes, code, joins)
    }

    fn node<N: Nodes>(&mut self, nodes: &mut N, node: usize) -> TokenStream {
        self.is_too_deep |= self.depth > MAX_DEPTH;
        if self.is_too_deep {
            return TokenStream::new();
        }
        self.depth += 1;
        let code = nodes.write(node, &mut |nodes, target| match self.ways.get(&target).cloned() {
            Some(Way::Inline(component)) => self.component(nodes, &component),
            Some(Way::Jump(jump)) => jump,
            None => TokenStream::new(),
        });
        self.depth -= 1;
        code
    }
}

/// Runs the code that is for the number `value`, given each piece with its numbers.
pub fn select(value: TokenStream, mut arms: Vec<(Vec<usize>, TokenStream)>) -> TokenStream {
    let last = arms.pop().map(|arm| arm.1);
    if arms.is_empty() {
        return quote!(#last);
    }
    let arms = arms.iter().map(|(numbers, code)| {
        let numbers = numbers.iter().map(|&one| number(one));
        quote!(#(#numbers)|* => { #code })
    });
    quote!(match #value { #(#arms)* _ => { #last } })
}

/// The last component that is on every way to both, given that for each component.
fn common_gateway(
    gateways: &[Option<usize>],
    one: Option<usize>,
    other: Option<usize>,
) -> Option<usize> {
    let (mut one, mut other) = (one?, other?);
    while one != other {
        (one, other) = (gateways[one.max(other)]?, one.min(other));
    }
    Some(one)
}

fn label(prefix: &str, node: usize) -> Lifetime {
    Lifetime::new(&format!("'{prefix}_{node}"), Span::call_site())
}

/// The strongly connected components among `inner`, sources first, by Kosaraju's two searches.
fn components(
    jumps: &HashMap<usize, Vec<usize>>,
    inner: &HashSet<usize>,
    order: &[usize],
) -> Vec<Vec<usize>> {
    let mut sources: HashMap<usize, Vec<usize>> = HashMap::new();
    let mut unvisited = inner.clone();
    let mut finished = Vec::new();
    for &root in order {
        let mut path: Vec<(usize, usize)> =
            Vec::from_iter(unvisited.take(&root).map(|root| (root, 0)));
        while let Some((node, index)) = path.pop() {
            let Some(&target) = jumps[&node].get(index) else {
                finished.push(node);
                continue;
            };
            sources.entry(target).or_default().push(node);
            path.push((node, index + 1));
            path.extend(unvisited.take(&target).map(|target| (target, 0)));
        }
    }
    let mut unassigned = inner.clone();
    let mut components = Vec::new();
    for root in finished.into_iter().rev() {
        let mut members = Vec::from_iter(unassigned.take(&root));
        let mut next = 0;
        while let Some(node) = members.get(next).copied() {
            members.extend(
                sources
                    .get(&node)
                    .into_iter()
                    .flatten()
                    .filter_map(|source| unassigned.take(source)),
            );
            next += 1;
        }
        if !members.is_empty() {
            components.push(members);
        }
    }
    components
}
