//! Puts the keywords of each mode's hosts into tables.
//!
//! Modes that have a host or a keyword in common share a table, in which a keyword is barred from the modes that
//! lack it. So a mode that adds a keyword to those it inherits needs no code of its own for names.

use std::collections::{HashMap, HashSet};

use lexgen_core::expansion::key_of;
use lexgen_runtime::__private::build::Looks;

use super::{Keyword, KeywordTable};
use crate::ordered::{Map, sort};

/// Keywords with one key are compared in turn, so only a few of them are taken.
const MAX_PER_KEY: usize = 16;
/// Each has a bit of a context, whose last bit is taken.
const MAX_LISTS: usize = u64::BITS as usize - Looks::MAX_PREVIOUS - 1;

/// The keywords of one host in one mode.
#[derive(PartialEq)]
pub struct Guests {
    /// In order.
    pub keywords: Vec<Keyword>,
    /// Whether the host's lexeme may end in what looks like padding.
    pub has_padding: bool,
}

/// A table in the making.
#[derive(Default)]
pub struct Shared {
    lists: Vec<Guests>,
    /// The rules of their hosts.
    hosts: HashSet<u32>,
    /// An index of `lists` for each mode that has one.
    by_mode: Map<usize, usize>,
    /// Those of all the lists, in order.
    keywords: Vec<Keyword>,
}

/// Adds the `guests` of the rule `host` to the first of `tables` that can take them, and gives its index.
pub fn share(tables: &mut Vec<Shared>, mode: usize, host: u32, guests: Guests) -> usize {
    let index =
        tables.iter().position(|table| table.takes(mode, host, &guests)).unwrap_or_else(|| {
            tables.push(Shared::default());
            tables.len() - 1
        });
    let table = &mut tables[index];
    let list = table.lists.iter().position(|list| *list == guests).unwrap_or_else(|| {
        table.keywords = table.with(&guests);
        table.lists.push(guests);
        table.lists.len() - 1
    });
    table.hosts.insert(host);
    table.by_mode.insert(mode, list);
    index
}

impl Shared {
    fn takes(&self, mode: usize, host: u32, guests: &Guests) -> bool {
        if let Some(&list) = self.by_mode.get(&mode) {
            return self.lists[list] == *guests;
        }
        let has_room = || {
            let (all, mut texts) = (self.with(guests), Texts::default());
            self.lists.len() < MAX_LISTS
                && self.lists[0].has_padding == guests.has_padding
                && (self.hosts.contains(&host)
                    || all.len() < self.keywords.len() + guests.keywords.len())
                && all.iter().all(|keyword| texts.admit(keyword))
        };
        self.lists.contains(guests) || has_room()
    }

    fn with(&self, guests: &Guests) -> Vec<Keyword> {
        let mut all = [&self.keywords[..], &guests.keywords].concat();
        sort(&mut all);
        all.dedup();
        all
    }

    pub fn finish(mut self, mode_count: usize) -> Option<KeywordTable> {
        let bit = |list: usize| 1 << (Looks::MAX_PREVIOUS + list);
        for keyword in &mut self.keywords {
            let lacks = |&list: &usize| self.lists[list].keywords.binary_search(keyword).is_err();
            keyword.bars |= (0..self.lists.len()).filter(lacks).map(bit).sum::<u64>();
        }
        let modes = (0..mode_count).filter(|_| self.lists.len() > 1);
        let modes = modes.map(|mode| self.by_mode.get(&mode).map_or(0, |&list| bit(list)));
        KeywordTable::new(self.keywords, self.lists[0].has_padding, modes.collect())
    }
}

/// The texts in one table.
#[derive(Default)]
pub struct Texts {
    known: HashSet<(Vec<u8>, Spelling)>,
    key_counts: HashMap<u64, usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Spelling {
    Exact,
    SomeCase,
    AnyCase,
}

impl Texts {
    /// Notes `keyword`, and tells whether a lookup can tell it from those before it.
    pub fn admit(&mut self, keyword: &Keyword) -> bool {
        let count = self.key_counts.entry(key_of(&keyword.text, true).0).or_default();
        *count += 1;
        // Two that differ only in case can share a table as long as neither ignores it.
        let folded = keyword.text.to_ascii_lowercase();
        let clashes = self.known.contains(&(folded.clone(), Spelling::AnyCase))
            || self.known.contains(&match keyword.ignores_case {
                true => (folded.clone(), Spelling::SomeCase),
                false => (keyword.text.clone(), Spelling::Exact),
            });
        let spelling = if keyword.ignores_case { Spelling::AnyCase } else { Spelling::SomeCase };
        self.known.extend([(keyword.text.clone(), Spelling::Exact), (folded, spelling)]);
        *count <= MAX_PER_KEY && !clashes
    }
}
