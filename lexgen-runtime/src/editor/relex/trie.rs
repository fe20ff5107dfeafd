//! Lists as small numbers. Equal lists have one id, and a list costs one node more than its parent.

use alloc::vec::Vec;

/// 0 is the empty list, and any other is one more than the index of its node.
pub(super) type ListId = u32;

#[derive(Default)]
pub(super) struct Trie<V> {
    nodes: Vec<Node<V>>,
    /// The latest list of one value.
    first_child: ListId,
}

struct Node<V> {
    parent: ListId,
    first_child: ListId,
    next_sibling: ListId,
    len: u32,
    last: V,
}

impl<V: Copy + PartialEq> Trie<V> {
    pub(super) fn size(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.nodes.shrink_to_fit();
    }

    #[inline]
    fn node(&self, list: ListId) -> Option<&Node<V>> {
        self.nodes.get((list as usize).wrapping_sub(1))
    }

    #[inline]
    pub(super) fn len(&self, list: ListId) -> usize {
        self.node(list).map_or(0, |node| node.len as usize)
    }

    /// From the last to the first.
    pub(super) fn values(&self, list: ListId) -> impl Iterator<Item = V> {
        core::iter::successors(self.node(list), |node| self.node(node.parent)).map(|node| node.last)
    }

    /// The first `len` values of `list`.
    pub(super) fn truncate(&self, mut list: ListId, len: usize) -> ListId {
        while let Some(node) = self.node(list).filter(|node| node.len as usize > len) {
            list = node.parent;
        }
        list
    }

    /// `parent`, and then `last`.
    pub(super) fn push(&mut self, parent: ListId, last: V) -> ListId {
        let (next_sibling, len) = self
            .node(parent)
            .map_or((self.first_child, 1), |node| (node.first_child, node.len + 1));
        let mut child = next_sibling;
        while let Some(node) = self.node(child) {
            if node.last == last {
                return child;
            }
            child = node.next_sibling;
        }
        if self.nodes.len() == self.nodes.capacity() {
            // Doubling would leave more unused than the tokens themselves take.
            self.nodes.reserve_exact(self.nodes.len() / 8 + 8);
        }
        self.nodes.push(Node { parent, first_child: 0, next_sibling, len, last });
        let list = ListId::try_from(self.nodes.len()).expect("fewer than 2^32 distinct lists");
        match parent.checked_sub(1) {
            Some(index) => self.nodes[index as usize].first_child = list,
            None => self.first_child = list,
        }
        list
    }
}
