//! A minimal acyclic transducer from bytes to numbers, laid out as a double array.
//!
//! The transition of the state at `base` for a byte is the cell at `base ^ byte`, if that cell has
//! the byte as its label. So a step is one load and one comparison, which matters because a
//! compound takes some fifty of them. A final state has its number in the cell for the byte 0.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::container::TooLarge;
use crate::memory::prefetch;

/// A cell has its label in the low byte. A transition then has this bit if its target is final,
/// and the target's base above it.
const FINAL: u32 = 1 << 8;
const BASE_SHIFT: u32 = 9;
const VALUE_SHIFT: u32 = 8;

/// A walk collects this many final states at a time. Few words begin with more keys.
const FINALS: usize = 8;

/// Free cells further than this from the end are given up, so that the search for a place is short.
const WINDOW: usize = 512;

/// A completion adds at most this many bytes, which is enough for *zool(ogische)*.
const MAX_COMPLETION: usize = 7;
/// The search for completions gives up after this many states, and so takes microseconds.
const MAX_COMPLETION_STATES: usize = 1000;

/// One of several walks that go through a text in step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Walk {
    /// The transition into its state.
    state: u32,
    /// The places in the text of its first byte, and of its next one.
    pub start: u16,
    pub next: u16,
}

impl Walk {
    pub fn from(start: u16) -> Self {
        Self {
            state: 0,
            start,
            next: start,
        }
    }
}

/// Reads a transducer. Any bytes are safe to read.
#[derive(Clone, Copy)]
pub(super) struct Transducer<'a>(&'a [[u8; 4]]);

impl<'a> Transducer<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    /// The transition into the first state, which the last cell holds.
    #[inline]
    fn start(self) -> u32 {
        self.0.last().map_or(0, |cell| u32::from_le_bytes(*cell))
    }

    #[inline]
    fn cell(self, from: u32, byte: u8) -> Option<u32> {
        let index = (from >> BASE_SHIFT ^ u32::from(byte)) as usize;
        Some(u32::from_le_bytes(*self.0.get(index)?)).filter(|&cell| cell as u8 == byte)
    }

    #[inline]
    fn step(self, from: u32, byte: u8) -> Option<u32> {
        self.cell(from, byte).filter(|_| byte != 0)
    }

    #[inline]
    fn value(self, at: u32) -> Option<u32> {
        if at & FINAL == 0 {
            return None;
        }
        self.cell(at, 0).map(|cell| cell >> VALUE_SHIFT)
    }

    #[inline]
    pub fn get(self, key: &[u8]) -> Option<u32> {
        let step = |at, &byte| self.step(at, byte);
        self.value(key.iter().try_fold(self.start(), step)?)
    }

    /// Calls `each` with the length and the number of every key that `bytes` begin with.
    #[inline]
    pub fn walk(self, bytes: impl Iterator<Item = u8>, mut each: impl FnMut(usize, u32)) {
        // Whether a state is final cannot be predicted, so the final ones are collected without a
        // branch. Their numbers can then be fetched side by side.
        let (mut bytes, mut at) = (bytes.zip(1..), self.start());
        loop {
            let (mut finals, mut count) = ([(0_u32, 0); FINALS], 0);
            while count < FINALS
                && let Some((byte, length)) = bytes.next()
                && let Some(next) = self.step(at, byte)
            {
                (at, finals[count]) = (next, (length, next));
                count += usize::from(next & FINAL != 0);
            }
            for &(length, at) in &finals[..count] {
                if let Some(cell) = self.cell(at, 0) {
                    each(length as usize, cell >> VALUE_SHIFT);
                }
            }
            if count < FINALS {
                return;
            }
        }
    }

    /// Takes all `walks` to their end, a byte of each in turn, and puts each final state that they
    /// reach in `finals`. Every step of a single walk waits for memory. Here the waits overlap.
    ///
    /// A walk ends at a zero byte at the latest.
    #[inline]
    pub fn walk_in_step(self, text: &[u8], mut walks: &mut [Walk], finals: &mut Vec<Walk>) {
        walks.iter_mut().for_each(|walk| walk.state = self.start());
        let last = self.0.len().saturating_sub(1);
        let cell = |walk: &Walk, byte: u8| {
            self.0
                .get(last.min((walk.state >> BASE_SHIFT ^ u32::from(byte)) as usize))
        };
        let byte = |walk: &Walk| text.get(usize::from(walk.next)).copied().unwrap_or(0);
        let mut found = 0;
        while !walks.is_empty() {
            finals.resize(finals.len().max(found + walks.len()), Walk::default());
            // Which walks go on cannot be predicted, so they are kept without a branch.
            let mut kept = 0;
            for index in 0..walks.len() {
                let (mut walk, label) = (walks[index], byte(&walks[index]));
                walk.state = cell(&walk, label).map_or(0, |cell| u32::from_le_bytes(*cell));
                walk.next = walk.next.wrapping_add(1);
                let goes_on = (walk.state as u8 == label) & (label != 0);
                (walks[kept], finals[found]) = (walk, walk);
                kept += usize::from(goes_on);
                found += usize::from(goes_on & (walk.state & FINAL != 0));
            }
            walks = &mut walks[..kept];
            walks
                .iter()
                .filter_map(|walk| cell(walk, byte(walk)))
                .for_each(prefetch);
        }
        finals.truncate(found);
        finals
            .iter()
            .filter_map(|walk| cell(walk, 0))
            .for_each(prefetch);
    }

    /// The number of the final state that a walk has reached.
    #[inline]
    pub fn value_of(self, walk: Walk) -> u32 {
        self.cell(walk.state, 0)
            .map_or(0, |cell| cell >> VALUE_SHIFT)
    }

    /// How many bytes of `bytes` some key begins with.
    #[inline]
    pub fn known_length(self, bytes: &[u8]) -> usize {
        let mut at = self.start();
        let step = |&byte| self.step(at, byte).map(|next| at = next);
        bytes.iter().map_while(step).count()
    }

    /// Calls `each` with the number of every key that is `prefix` and a few more small letters.
    pub fn completions(self, prefix: &[u8], mut each: impl FnMut(u32)) {
        let step = |at, &byte| self.step(at, byte);
        if let Some(at) = prefix.iter().try_fold(self.start(), step) {
            self.complete(
                at,
                MAX_COMPLETION,
                &mut { MAX_COMPLETION_STATES },
                &mut each,
            );
        }
    }

    fn complete(self, from: u32, bytes: usize, states: &mut usize, each: &mut impl FnMut(u32)) {
        // The bytes after *z* are those of *ß*, *ä*, *ö* and *ü*.
        let letters = (b'a'..=b'z').chain([0xc3, 0x9f, 0xa4, 0xb6, 0xbc]);
        for at in letters.filter_map(|byte| self.step(from, byte)) {
            self.value(at).map(&mut *each);
            if bytes > 1 && *states > 0 {
                *states -= 1;
                self.complete(at, bytes - 1, states, each);
            }
        }
    }

    /// Every key with its number, in order.
    pub fn iter(self) -> impl Iterator<Item = (Vec<u8>, u32)> + use<'a> {
        let (mut key, mut pending) = (Vec::new(), vec![(0, self.start())]);
        std::iter::from_fn(move || {
            while let Some((length, at)) = pending.pop() {
                key.resize(length, 0);
                if let Some(last) = key.last_mut() {
                    *last = at as u8;
                }
                // The bound ends the walk through a forged file with a cycle.
                let next = (1..=255).rev().filter_map(|byte| self.step(at, byte));
                let next = next.filter(|_| length < 1024);
                pending.extend(next.map(|next| (length + 1, next)));
                if let Some(value) = self.value(at) {
                    return Some((key.clone(), value));
                }
            }
            None
        })
    }
}

/// Builds a transducer from keys in order, placing each state as soon as it is complete.
#[derive(Default)]
struct Builder {
    cells: Vec<u32>,
    is_taken: Vec<bool>,
    is_base: Vec<bool>,
    first_free: usize,
    /// The base and the number of cells of the states so far, by the hash of their cells.
    placed: HashMap<u64, (u32, u32)>,
    /// The cells of the states along the last key, and where each state begins among them.
    open: Vec<u32>,
    starts: Vec<usize>,
}

/// The transducer of distinct keys in order. A key with a zero byte is left out.
pub(super) fn build<'k>(keys: impl Iterator<Item = (&'k [u8], u32)>) -> Result<Vec<u8>, TooLarge> {
    let mut builder = Builder {
        starts: vec![0],
        ..Builder::default()
    };
    let mut last: &[u8] = &[];
    for (key, value) in keys.filter(|(key, _)| !key.is_empty() && !key.contains(&0)) {
        let shared = key.iter().zip(last).take_while(|(a, b)| a == b).count();
        builder.close(&last[shared..]);
        builder.starts.resize(key.len() + 1, builder.open.len());
        let cell = value.checked_mul(1 << VALUE_SHIFT).ok_or(TooLarge)?;
        builder.open.push(cell);
        last = key;
    }
    builder.close(last);
    let start = builder.place(0);
    builder.cells.push(start);
    match builder.cells.len() >> (32 - BASE_SHIFT) {
        0 => Ok(bytemuck::cast_slice(&builder.cells).to_vec()),
        _ => Err(TooLarge),
    }
}

impl Builder {
    /// Completes the states that the end of the last key leads through.
    fn close(&mut self, end: &[u8]) {
        for &byte in end.iter().rev() {
            let start = self.starts.pop().unwrap_or(0);
            let transition = self.place(start) | u32::from(byte);
            self.open.truncate(start);
            self.open.push(transition);
        }
    }

    /// Stores the last open state unless an equal one is stored, and gives a transition into it.
    fn place(&mut self, start: usize) -> u32 {
        let state = &self.open[start..];
        let index = |base: usize, cell: u32| base ^ usize::from(cell as u8);
        let is_final = state.first().is_some_and(|&cell| cell as u8 == 0);
        let transition =
            |base: usize| (base as u32) << BASE_SHIFT | if is_final { FINAL } else { 0 };
        let hash = FixedState::default().hash_one(state);
        let is_stored = |base: u32, cell| self.cells[index(base as usize, cell)] == cell;
        if let Some(&(base, length)) = self.placed.get(&hash)
            && length as usize == state.len()
            && state.iter().all(|&cell| is_stored(base, cell))
        {
            return transition(base as usize);
        }
        let is_set = |flags: &[bool], at: usize| flags.get(at).is_some_and(|&flag| flag);
        self.first_free = self.first_free.max(self.cells.len().saturating_sub(WINDOW));
        while is_set(&self.is_taken, self.first_free) {
            self.first_free += 1;
        }
        let free = (self.first_free..).filter(|&at| !is_set(&self.is_taken, at));
        let mut bases = free.map(|at| index(at, state.first().copied().unwrap_or(0)));
        let fits = |&base: &usize| {
            let is_free = |&cell: &u32| !is_set(&self.is_taken, index(base, cell));
            !is_set(&self.is_base, base) && state.iter().all(is_free)
        };
        let base = bases.find(fits).unwrap_or(0);
        let length = self.cells.len().max((base | 255) + 1);
        self.cells.resize(length, 0);
        self.is_taken.resize(length, false);
        self.is_base.resize(length, false);
        self.is_base[base] = true;
        for &cell in state {
            self.cells[index(base, cell)] = cell;
            self.is_taken[index(base, cell)] = true;
        }
        self.placed.insert(hash, (base as u32, state.len() as u32));
        transition(base)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn holds_exactly_its_keys() {
        let key = |n: u32| format!("{:x}ä", n.wrapping_mul(2_654_435_761) >> (n % 28)).into_bytes();
        let map: BTreeMap<Vec<u8>, u32> = (0..20_000).map(|n| (key(n), n % 7)).collect();
        let bytes = build(map.iter().map(|(key, &value)| (&key[..], value))).unwrap();
        let transducer = Transducer::new(&bytes);
        assert!(transducer.iter().eq(map.clone()));
        for probe in (0..40_000).map(key) {
            assert_eq!(transducer.get(&probe), map.get(&probe).copied());
            assert_eq!(transducer.get(&probe[..probe.len() - 1]), None);
        }
        assert_eq!(transducer.get(b"\0"), None);
    }

    #[test]
    fn a_walk_meets_every_key_on_its_way() {
        let keys: Vec<_> = (1..=3 * FINALS).map(|length| vec![b'a'; length]).collect();
        let bytes = build(keys.iter().map(|key| (&key[..], key.len() as u32))).unwrap();
        let mut found = Vec::new();
        let text = std::iter::repeat_n(b'a', 2 * FINALS).chain(*b"ba");
        Transducer::new(&bytes).walk(text, |length, value| found.push((length, value)));
        assert!(
            found
                .into_iter()
                .eq((1..=2 * FINALS).map(|n| (n, n as u32)))
        );
    }

    #[test]
    fn may_be_empty() {
        let bytes = build(std::iter::empty()).unwrap();
        assert_eq!(Transducer::new(&bytes).get(b"a"), None);
        assert_eq!(Transducer::new(&[]).iter().count(), 0);
    }
}
