//! Tells a block whether the blocks before it in its file had a lemma.
//!
//! The lemmas of a file share one row, with a separator before all but the first. With `--only`, a
//! block may have none, and that shows only once another thread has tagged it.

use std::sync::{Arc, OnceLock};

/// One block's link in the chain of its file's blocks.
#[derive(Clone, Debug, Default)]
pub struct Relay {
    before: Option<Arc<OnceLock<bool>>>,
    /// Whether the file has a lemma up to the end of this block.
    own: Arc<OnceLock<bool>>,
}

impl Relay {
    /// The link of the next block.
    pub fn next(&self) -> Self {
        Self {
            before: Some(self.own.clone()),
            own: Arc::default(),
        }
    }

    /// Waits to hear whether an earlier block had a lemma, and tells the next block.
    pub fn pass_on(&self, has_lemma: bool) -> bool {
        let had_lemma = self.before.as_ref().is_some_and(|before| *before.wait());
        self.own.get_or_init(|| had_lemma || has_lemma);
        had_lemma
    }

    /// Keeps the next block from waiting for one whose thread has panicked.
    pub fn give_up(&self) {
        self.own.get_or_init(|| false);
    }
}
