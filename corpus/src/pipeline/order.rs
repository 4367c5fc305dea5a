//! Keeps the blocks in order while threads work on them at different speeds.
//!
//! A block passes three gates. `admit` lets it be read once few enough are in flight, `count` tells
//! it how many sentences came before, and `hand_in` holds its output until it is due.

use std::collections::BTreeMap;
use std::sync::{Condvar, LockResult, Mutex, MutexGuard, PoisonError};

use super::sink::Done;
use crate::write::TableState;

/// Ignores that a lock is poisoned. A thread that panics stops the run, and the others need the
/// lock only to find that out.
pub fn unpoisoned<T>(result: LockResult<T>) -> T {
    result.unwrap_or_else(PoisonError::into_inner)
}

/// How many sentences come before a block.
#[derive(Clone, Copy, Default)]
pub struct Count {
    pub in_run: u64,
    pub in_document: u64,
}

#[derive(Default)]
struct OrderState {
    /// How many blocks have reported their number of sentences. `count` is the sum.
    counted: u64,
    count: Count,
    table: TableState,
    written: u64,
    ready: BTreeMap<u64, Done>,
    is_writing: bool,
    is_stopped: bool,
    /// How many threads wait. A notification costs a system call even if none does.
    sleepers: usize,
    spare_buffers: Vec<Vec<u8>>,
}

pub struct Order {
    state: Mutex<OrderState>,
    changed: Condvar,
    /// The most blocks that are read and not yet written.
    window: u64,
}

impl Order {
    pub fn new(window: usize) -> Self {
        Self {
            state: Mutex::default(),
            changed: Condvar::new(),
            window: window as u64,
        }
    }

    /// Waits until `is_ready`, or gives `None` if the run is stopped.
    fn when(&self, is_ready: impl Fn(&OrderState) -> bool) -> Option<MutexGuard<'_, OrderState>> {
        let mut state = unpoisoned(self.state.lock());
        while !state.is_stopped && !is_ready(&state) {
            state.sleepers += 1;
            state = unpoisoned(self.changed.wait(state));
            state.sleepers -= 1;
        }
        (!state.is_stopped).then_some(state)
    }

    fn wake(&self, state: &OrderState) {
        if state.sleepers > 0 {
            self.changed.notify_all();
        }
    }

    pub fn stop(&self) {
        unpoisoned(self.state.lock()).is_stopped = true;
        self.changed.notify_all();
    }

    /// Waits until block `sequence` may be read, and gives a buffer for its output.
    pub fn admit(&self, sequence: u64) -> Option<Vec<u8>> {
        let mut state = self.when(|state| sequence < state.written + self.window)?;
        Some(state.spare_buffers.pop().unwrap_or_default())
    }

    /// Adds a block's sentences, and gives the count before them.
    ///
    /// `pass` is called for one block after another, to carry on the state of the output's table.
    pub fn count<T>(
        &self,
        sequence: u64,
        starts_document: bool,
        sentences: u64,
        pass: impl FnOnce(&mut TableState) -> T,
    ) -> Option<(Count, T)> {
        let mut state = self.when(|state| state.counted == sequence)?;
        let mut before = state.count;
        if starts_document {
            before.in_document = 0;
        }
        state.count = Count {
            in_run: before.in_run + sentences,
            in_document: before.in_document + sentences,
        };
        let passed = pass(&mut state.table);
        state.counted += 1;
        self.wake(&state);
        Some((before, passed))
    }

    /// Waits until all blocks before `sequence` are written. No other is, until it is handed in.
    pub fn await_turn(&self, sequence: u64) -> Option<()> {
        self.when(|state| state.written == sequence).map(drop)
    }

    /// Hands in a block. Unless another thread is at it, passes all that are due to `write`.
    pub fn hand_in(&self, sequence: u64, done: Done, mut write: impl FnMut(Done) -> Vec<u8>) {
        let mut state = unpoisoned(self.state.lock());
        state.ready.insert(sequence, done);
        if std::mem::replace(&mut state.is_writing, true) {
            return;
        }
        while let (due, false) = (state.written, state.is_stopped)
            && let Some(done) = state.ready.remove(&due)
        {
            drop(state);
            let mut buffer = write(done);
            buffer.clear();
            state = unpoisoned(self.state.lock());
            state.spare_buffers.push(buffer);
            state.written += 1;
            self.wake(&state);
        }
        state.is_writing = false;
    }
}
