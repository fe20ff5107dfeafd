//! Hash-consing: equal values get one small number.
//!
//! `alloc` has no hash table, and a crate for one would cost every user build time.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{Hash, Hasher};

/// Numbers distinct values from 0 in the order they arrive.
#[derive(Clone)]
pub(crate) struct Interner<T> {
    values: Vec<T>,
    /// Open addressing, at most half full: a hash and a value's number, or `VACANT`.
    slots: Vec<(u32, u32)>,
}

const VACANT: u32 = u32::MAX;

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), slots: Vec::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    pub(crate) fn find<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
    {
        self.probe(hash_of(value), value)
    }

    pub(crate) fn intern(&mut self, value: T) -> u32 {
        let hash = hash_of(&value);
        if let Some(id) = self.probe(hash, &value) {
            return id;
        }
        let id = self.values.len() as u32;
        self.values.push(value);
        if self.values.len() * 2 > self.slots.len() {
            self.slots = grown(&self.slots);
        }
        place(&mut self.slots, (hash, id));
        id
    }

    /// Interns `value` and tells whether it was new.
    pub(crate) fn insert(&mut self, value: T) -> bool {
        let before = self.values.len();
        self.intern(value) as usize == before
    }

    fn probe<Q: Eq + ?Sized>(&self, hash: u32, value: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
    {
        let slots: &[(u32, u32)] = &self.slots;
        let mask = slots.len().checked_sub(1)?;
        let mut index = hash as usize & mask;
        while slots[index].1 != VACANT {
            let (stored, id) = slots[index];
            if stored == hash && self.values[id as usize].borrow() == value {
                return Some(id);
            }
            index = (index + 1) & mask;
        }
        None
    }
}

impl<T> Interner<T> {
    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn get(&self, id: u32) -> &T {
        &self.values[id as usize]
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.values) + bytes_of(&self.slots)
    }
}

/// The heap memory that a vector holds directly.
pub(crate) fn bytes_of<T>(vector: &Vec<T>) -> usize {
    vector.capacity() * size_of::<T>()
}

fn grown(slots: &[(u32, u32)]) -> Vec<(u32, u32)> {
    let mut larger = alloc::vec![(0, VACANT); (slots.len() * 2).max(32)];
    for &slot in slots.iter().filter(|slot| slot.1 != VACANT) {
        place(&mut larger, slot);
    }
    larger
}

fn place(slots: &mut [(u32, u32)], slot: (u32, u32)) {
    let mask = slots.len() - 1;
    let mut index = slot.0 as usize & mask;
    while slots[index].1 != VACANT {
        index = (index + 1) & mask;
    }
    slots[index] = slot;
}

fn hash_of<Q: Hash + ?Sized>(value: &Q) -> u32 {
    let mut hasher = Multiplicative(0);
    value.hash(&mut hasher);
    (hasher.finish() >> 32) as u32
}

struct Multiplicative(u64);

impl Hasher for Multiplicative {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.0 =
            ((self.0 >> 29) ^ (self.0 << 35) ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u32(word as u32);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
