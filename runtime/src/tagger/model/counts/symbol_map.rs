//! Finds what is stored for a symbol with one load, and without a search.

use super::format::MAX_SYMBOLS;
use crate::memory::prefetch;

const BLOCKS: usize = MAX_SYMBOLS / 32;

/// Leads from some symbols to consecutive indices, in the order of the symbols.
///
/// Each block has a bit for each of 32 symbols, and the index of the first one that is present.
#[derive(Clone, Debug)]
pub struct SymbolMap([(u32, u32); BLOCKS]);

impl SymbolMap {
    /// The map in which the lowest of `symbols` has the index `first`.
    pub fn new(symbols: impl Iterator<Item = u16>, mut first: u32) -> Self {
        let mut blocks = [(0_u32, 0); BLOCKS];
        for symbol in symbols {
            blocks[usize::from(symbol / 32) % BLOCKS].0 |= 1 << (symbol % 32);
        }
        for (bits, start) in &mut blocks {
            *start = first;
            first += bits.count_ones();
        }
        Self(blocks)
    }

    /// Starts to load what it has for `symbol`.
    #[inline(always)]
    pub fn expect(&self, symbol: u16) {
        prefetch(&self.0[usize::from(symbol / 32) % BLOCKS]);
    }

    #[inline(always)]
    pub fn has(&self, symbol: u16) -> bool {
        self.0[usize::from(symbol / 32) % BLOCKS].0 >> (symbol % 32) & 1 != 0
    }

    /// The index of `symbol`, or of the next one if the map does not have it.
    #[inline(always)]
    pub fn index(&self, symbol: u16) -> usize {
        let (bits, start) = self.0[usize::from(symbol / 32) % BLOCKS];
        (start + (bits & !(u32::MAX << (symbol % 32))).count_ones()) as usize
    }
}
