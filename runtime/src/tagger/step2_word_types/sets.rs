//! Stores sets of candidates. Many word types share one, as *Kindern* and *Feldern* do, so each set
//! is prepared only once.

use std::ops::Range;

use foldhash::HashMap;

use crate::tagger::model::counts::Counts;
use crate::tagger::model::network::EmbeddingSum;
use crate::tagger::model::network::outputs::{AttributeBlock, BLOCK};
use crate::tagger::step1_candidates::Candidate;

/// Ordinary text stays far below this many sets.
const MAX_SETS: usize = 1 << 15;

/// Where a set's candidates stand among those of all sets.
#[derive(Clone, Copy)]
pub struct CandidateSet {
    start: u32,
    first_twin: u32,
    end: u32,
    first_block: u32,
}

impl CandidateSet {
    /// The candidates that the tagger chooses among.
    #[inline]
    pub fn distinct(self) -> Range<usize> {
        self.start as usize..self.first_twin as usize
    }

    /// The candidates that differ from one of those in their lemma alone.
    #[inline]
    pub fn twins(self) -> Range<usize> {
        self.first_twin as usize..self.end as usize
    }

    /// The [`CandidateSets::blocks`] of the distinct candidates.
    #[inline]
    pub fn blocks(self) -> Range<usize> {
        let first = self.first_block as usize;
        first..first + ((self.first_twin - self.start) as usize).div_ceil(BLOCK)
    }

    /// All of them.
    pub fn all(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Default)]
pub struct CandidateSets {
    numbers: HashMap<u64, u32>,
    pub sets: Vec<CandidateSet>,
    /// For each set, the sum of the embeddings of its features.
    pub embeddings: Vec<EmbeddingSum>,
    pub candidates: Vec<Candidate>,
    pub blocks: Vec<AttributeBlock>,
    /// For each candidate, its symbol in the counts.
    pub symbols: Vec<u16>,
}

impl CandidateSets {
    pub fn is_full(&self) -> bool {
        self.sets.len() >= MAX_SETS
    }

    pub fn find(&self, signature: u64) -> Option<u32> {
        self.numbers.get(&signature).copied()
    }

    /// Adds a set, whose twins come last. Without a signature it is never found again.
    pub fn insert(
        &mut self,
        signature: Option<u64>,
        candidates: &[Candidate],
        embedding: EmbeddingSum,
        counts: &Counts<'_>,
    ) -> u32 {
        let (number, start) = (self.sets.len() as u32, self.candidates.len() as u32);
        self.numbers
            .extend(signature.map(|signature| (signature, number)));
        let distinct = &candidates[..candidates.partition_point(|c| !c.is_twin)];
        self.sets.push(CandidateSet {
            start,
            first_twin: start + distinct.len() as u32,
            end: start + candidates.len() as u32,
            first_block: self.blocks.len() as u32,
        });
        self.embeddings.push(embedding);
        self.candidates.extend(candidates);
        self.blocks.extend(
            distinct
                .chunks(BLOCK)
                .map(|block| AttributeBlock::new(block, |c| c.attributes)),
        );
        self.symbols
            .extend(candidates.iter().map(|c| counts.symbol(c.tag)));
        number
    }
}
