//! What a run tells its caller while it goes on.

use crate::error::Error;
use crate::notice::Notice;

/// What a run has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    /// The bytes read, before decompression.
    pub bytes: u64,
    /// The sentences tagged.
    pub sentences: u64,
    /// The tokens tagged.
    pub tokens: u64,
    /// The tokens that the ending guesser had to read, or that nothing could.
    pub guessed: u64,
    /// The files finished.
    pub files: u64,
    /// The files given up.
    pub failed: u64,
}

/// Hears of a run as it goes, in the order of the input.
pub trait Observer: Send {
    /// A block is written.
    fn progress(&mut self, _totals: &Totals) {}
    /// Something in a file is odd.
    fn notice(&mut self, _file: &str, _notice: &Notice) {}
    /// A file is given up, and the run goes on.
    fn failure(&mut self, error: Error);
}
