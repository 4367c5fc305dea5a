//! Divides documents into blocks of whole sentences, and shares these among threads.
//!
//! The threads end with each call, so a forked process misses none.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use vollform::{Sentence, Tagger};

use crate::document::{self, Document};

/// Less text is not worth a thread.
const SMALLEST: usize = 16 << 10;
const LARGEST: usize = 256 << 10;
const BLOCKS_PER_THREAD: usize = 8;

/// Some bytes of a text, or some sentences of a list.
struct Piece {
    document: usize,
    range: Range<usize>,
    chars_before: usize,
}

#[derive(Default)]
pub struct Block {
    pieces: Vec<Piece>,
    size: usize,
}

/// How many of `threads` the documents can keep busy.
pub fn useful_threads(documents: &[Document], threads: usize) -> usize {
    (total_size(documents) / SMALLEST).clamp(1, threads)
}

fn total_size(documents: &[Document]) -> usize {
    documents.iter().map(Document::size).sum()
}

pub fn divide(documents: &[Document], threads: usize, tagger: &mut Tagger) -> Vec<Block> {
    let target = (total_size(documents) / (threads * BLOCKS_PER_THREAD)).clamp(SMALLEST, LARGEST);
    let mut blocks: Vec<Block> = Vec::new();
    let mut push = |piece, size| {
        let open = blocks.pop_if(|block| block.size + size <= target);
        let mut block = open.unwrap_or_default();
        block.pieces.push(piece);
        block.size += size;
        blocks.push(block);
    };
    for (index, document) in documents.iter().enumerate() {
        let piece = |range, chars_before| Piece {
            document: index,
            range,
            chars_before,
        };
        match document {
            Document::Text(text) => {
                let (mut start, mut chars) = (0, 0);
                while start < text.len() {
                    let end = tagger.block_end(text, start, target);
                    push(piece(start..end, chars), end - start);
                    if end < text.len() {
                        chars += text[start..end].chars().count();
                    }
                    start = end;
                }
            }
            Document::Sentences(sentences) => {
                for (at, tokens) in sentences.iter().enumerate() {
                    push(piece(at..at + 1, 0), document::size(tokens));
                }
            }
        }
    }
    blocks
}

impl Block {
    /// About how many bytes of text the block has.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Calls `each` with every sentence and the index of its document.
    pub fn tag(
        &self,
        documents: &[Document],
        tagger: &mut Tagger,
        mut each: impl FnMut(usize, Sentence),
    ) {
        for piece in &self.pieces {
            let (index, range) = (piece.document, piece.range.clone());
            match &documents[index] {
                Document::Text(text) => tagger
                    .tag_block(text, range, piece.chars_before)
                    .for_each(|sentence| each(index, sentence)),
                Document::Sentences(sentences) => sentences[range]
                    .iter()
                    .for_each(|tokens| each(index, tagger.tag_tokens(tokens))),
            }
        }
    }
}

/// The result of `work` for each block, in order. Each worker has a thread, and the last this one.
pub fn map<W: Send, T: Send>(
    blocks: &[Block],
    workers: &mut [W],
    work: impl Fn(&mut W, &Block) -> T + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let run = |worker: &mut W| -> Vec<(usize, T)> {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let done = claimed.map_while(|at| Some((at, work(worker, blocks.get(at)?))));
        done.collect()
    };
    let (own, others) = workers.split_last_mut().expect("there is a worker");
    let mut results = thread::scope(|scope| {
        // A thread that the system refuses leaves its share to the others.
        let spawn = |worker| thread::Builder::new().spawn_scoped(scope, || run(worker));
        let threads: Vec<_> = others.iter_mut().flat_map(spawn).collect();
        let mut results = run(own);
        for thread in threads {
            let share = thread.join();
            results.extend(share.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}
