//! The sizes and tag sets that the experiments try.

use vollform_runtime::tagset::Tagset;

/// The sizes of the training text, in tokens.
pub const SIZES: [usize; 11] = [
    1_000, 2_500, 5_000, 10_000, 15_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000,
];
/// The size of the paper's training text.
pub const PAPER_SIZE: usize = 20_000;
/// The test text is a fifth of the corpus, but no longer than this.
pub const TEST_SIZE: usize = 20_000;
/// The paper's two tag sets.
pub const TAGSETS: [Tagset; 2] = [Tagset::Small, Tagset::Large];
