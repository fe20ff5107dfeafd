//! The texts that `\k` stands for: groups of the rules that pushed the open modes.
//!
//! In a grammar, a `\k` is a class of one surrogate, which no input holds. [`substitute`] puts a
//! regex in its place.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use lexgen_core::spec::MAX_TEXT_LEN;

use super::{Grammar, Unit, escape_of};
use crate::Regex;
use crate::regex::{CharSet, Node, Shared, class, map_children, node};

const FIRST_PLACEHOLDER: u32 = 0xD800;

/// A `\k` that names a mode's text.
#[derive(Clone, Copy, PartialEq)]
pub struct Reference {
    /// The number of the group's name.
    pub name: u8,
    /// Whether ASCII letters match in either case.
    pub folds: bool,
}

impl Reference {
    /// What stands for it in a regex.
    pub fn placeholder(self) -> Regex {
        class(CharSet::single(FIRST_PLACEHOLDER + 2 * u32::from(self.name) + u32::from(self.folds)))
    }

    /// The reference that `regex` is the placeholder of.
    pub fn of(regex: &Regex) -> Option<Self> {
        let Node::Class(set) = node(regex) else { return None };
        let code = set.as_single()?.checked_sub(FIRST_PLACEHOLDER)?;
        Some(Self { name: u8::try_from(code / 2).ok()?, folds: code % 2 == 1 })
    }

    /// Whether `regex` holds a reference.
    pub fn is_in(regex: &Regex) -> bool {
        Self::of(regex).is_some() || node(regex).children().iter().any(Self::is_in)
    }

    /// Every reference in `regex`.
    pub fn all_in(regex: &Regex) -> Vec<Self> {
        let inner = node(regex).children().iter().flat_map(Self::all_in);
        Self::of(regex).into_iter().chain(inner).collect()
    }
}

/// `regex` with `meaning` in place of each reference.
pub fn substitute(regex: &Regex, meaning: &mut dyn FnMut(Reference) -> Regex) -> Regex {
    match Reference::of(regex) {
        Some(reference) => meaning(reference),
        None => map_children(regex, &mut |child| substitute(child, meaning)),
    }
}

/// The non-empty texts of all the open modes, the innermost first. Clones share them.
#[derive(Clone, Default)]
pub(crate) struct TextStack(Option<Shared<Text>>);

struct Text {
    outer: TextStack,
    /// Of this text and all the outer ones.
    digest: u64,
    /// The number of open modes while it is in force.
    depth: usize,
    name: u8,
    len: u8,
    bytes: [u8; MAX_TEXT_LEN],
}

impl Text {
    #[inline(always)]
    fn text(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }
}

impl TextStack {
    /// Adds `text`, unless it is too long.
    pub(crate) fn push(&mut self, depth: usize, name: u8, text: &[u8]) -> Option<()> {
        let len = u8::try_from(text.len()).ok()?;
        if len > 0 {
            let mix = |digest: u64, &byte: &u8| digest.wrapping_mul(0x100_0000_01B3) ^ byte as u64;
            let digest = text.iter().fold(self.digest().wrapping_add(depth as u64), mix);
            let mut bytes = [0; MAX_TEXT_LEN];
            bytes[..text.len()].copy_from_slice(text);
            let outer = core::mem::take(self);
            self.0 = Some(Shared::new(Text { outer, digest, depth, name, len, bytes }));
        }
        Some(())
    }

    /// Drops the texts of the modes that are closed once `depth` are open.
    #[inline]
    pub(crate) fn truncate(&mut self, depth: usize) {
        while let Some(text) = self.0.as_deref().filter(|text| text.depth > depth) {
            *self = text.outer.clone();
        }
    }

    /// Those in force while `depth` modes are open.
    #[inline(always)]
    pub(crate) fn at(&self, depth: usize) -> Texts<'_> {
        Texts(self.0.as_deref().filter(|text| text.depth == depth))
    }

    fn digest(&self) -> u64 {
        self.0.as_deref().map_or(0, |text| text.digest)
    }
}

impl PartialEq for TextStack {
    fn eq(&self, other: &Self) -> bool {
        let (mut ours, mut theirs) = (&self.0, &other.0);
        while let (Some(one), Some(other)) = (ours, theirs) {
            if Shared::ptr_eq(one, other) {
                return true;
            }
            if (one.depth, one.name, one.text()) != (other.depth, other.name, other.text()) {
                return false;
            }
            (ours, theirs) = (&one.outer.0, &other.outer.0);
        }
        ours.is_none() && theirs.is_none()
    }
}

impl Eq for TextStack {}

impl Hash for TextStack {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.digest().hash(hasher);
    }
}

/// One by one, since a long list dropped by recursion could overflow the stack.
impl Drop for Text {
    fn drop(&mut self) {
        let mut next = self.outer.0.take();
        while let Some(text) = next.as_mut().and_then(Shared::get_mut) {
            next = text.outer.0.take();
        }
    }
}

/// The texts of one mode.
#[derive(Clone, Copy, Default)]
pub struct Texts<'t>(Option<&'t Text>);

impl<'t> Texts<'t> {
    /// The text of the group whose name has this number.
    #[inline(always)]
    pub fn get(mut self, name: u8) -> &'t [u8] {
        while let Some(text) = self.0 {
            if text.name == name {
                return text.text();
            }
            self = text.outer.at(text.depth);
        }
        &[]
    }

    /// A stack that holds just these, to compare with others.
    pub(crate) fn only(mut self) -> TextStack {
        let mut stack = TextStack::default();
        while let Some(text) = self.0 {
            stack.push(0, text.name, text.text());
            self = text.outer.at(text.depth);
        }
        stack
    }

    /// `regex` with these texts written in.
    pub(crate) fn fill(self, regex: &Regex, unit: Unit) -> Regex {
        substitute(regex, &mut |Reference { name, folds }| {
            let (text, mut items, mut at) = (self.get(name), Vec::new(), 0);
            while at < text.len() {
                let (code, width) = unit.character_at(text, at);
                let other =
                    if folds && text[at].is_ascii_alphabetic() { code ^ 0x20 } else { code };
                items.push(class(CharSet::new([(code, code), (other, other)])));
                at += width;
            }
            Regex::within_limits(Node::Seq(items))
        })
    }

    /// `grammar` with these texts written in.
    pub(crate) fn fill_all(self, mut grammar: Grammar) -> Grammar {
        for arm in &mut grammar.arms {
            arm.body = self.fill(&arm.body, grammar.unit);
            // An empty text must not make an empty token.
            if arm.rule != u32::MAX && arm.body.is_nullable() {
                arm.body = arm.body.clone().except(Regex::empty()).unwrap_or(Regex::nothing());
            }
        }
        grammar
    }
}

impl Grammar {
    /// The names of the texts that the arms of `entry` refer to, with their stops and escapes.
    pub fn texts_of(&self, entry: usize) -> Vec<u8> {
        let mut names: Vec<u8> = Vec::new();
        for arm in self.entries[entry].iter().map(|&arm| &self.arms[arm as usize]) {
            names.extend(Reference::all_in(&arm.body).iter().map(|reference| reference.name));
            let escape = arm.stop.and_then(|stop| escape_of(&self.escapes, stop));
            names.extend(arm.stop.into_iter().chain(escape).flat_map(|entry| self.texts_of(entry)));
        }
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Whether the stop with this entry, or its escape, refers to a text.
    pub fn stop_has_texts(&self, stop: usize) -> bool {
        let mut entries = [stop].into_iter().chain(escape_of(&self.escapes, stop));
        entries.any(|entry| !self.texts_of(entry).is_empty())
    }
}
