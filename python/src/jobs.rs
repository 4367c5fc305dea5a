//! Packs documents into jobs of whole sentences, and shares these among threads.
//!
//! Many short documents make one job, and a long one makes many. The results come back in order.
//! The threads end with each call. A pool would leave a forked process waiting for threads that
//! it does not have.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use vollform::{Passage, Sentence, Tagger};

use crate::input::{self, TextOrTokens};

// These three are round figures, not measured optima.
/// A job with fewer bytes is not worth starting a thread for.
const SMALLEST_JOB: usize = 16 << 10;
/// A job with more bytes would keep the other threads waiting at the end.
const LARGEST_JOB: usize = 256 << 10;
/// Several jobs for each thread even out texts that are slower than others.
const JOBS_PER_THREAD: usize = 8;

/// A part of a document.
enum JobPiece<'a> {
    Passage(Passage<'a>),
    Tokens(&'a [String]),
}

/// What a thread tags at a time.
#[derive(Default)]
pub struct Job<'a> {
    /// Each piece with the index of its document.
    pieces: Vec<(usize, JobPiece<'a>)>,
    /// The number of bytes of their text.
    pub size: usize,
}

/// How many of `threads` the documents can keep busy.
pub fn useful_threads(documents: &[TextOrTokens], threads: usize) -> usize {
    (total_size(documents) / SMALLEST_JOB).clamp(1, threads)
}

fn total_size(documents: &[TextOrTokens]) -> usize {
    documents.iter().map(TextOrTokens::size).sum()
}

/// The jobs that cover the documents, in order.
pub fn pack<'a>(
    documents: &'a [TextOrTokens],
    threads: usize,
    tagger: &mut Tagger,
) -> Vec<Job<'a>> {
    let share = total_size(documents) / (threads * JOBS_PER_THREAD);
    let target = share.clamp(SMALLEST_JOB, LARGEST_JOB);
    let mut jobs: Vec<Job<'_>> = Vec::new();
    for (index, document) in documents.iter().enumerate() {
        let mut push = |size, piece| {
            let open = jobs.pop_if(|job| job.size + size <= target);
            let mut job = open.unwrap_or_default();
            job.pieces.push((index, piece));
            job.size += size;
            jobs.push(job);
        };
        match document {
            TextOrTokens::Text(text) => {
                for passage in tagger.divide(text, target) {
                    push(passage.range().len(), JobPiece::Passage(passage));
                }
            }
            TextOrTokens::Sentences(sentences) => {
                for tokens in sentences {
                    push(input::size(tokens), JobPiece::Tokens(tokens));
                }
            }
        }
    }
    jobs
}

impl Job<'_> {
    /// Calls `each` with the index of a document and a sentence of it, for every sentence.
    pub fn tag(&self, tagger: &mut Tagger, mut each: impl FnMut(usize, &Sentence)) {
        for (document, piece) in &self.pieces {
            match piece {
                JobPiece::Tokens(tokens) => each(*document, &tagger.tag_tokens(*tokens)),
                JobPiece::Passage(passage) => {
                    let mut sentences = tagger.tag_passage(passage);
                    while let Some(sentence) = sentences.next_ref() {
                        each(*document, sentence);
                    }
                }
            }
        }
    }
}

/// The result of `work` for each job, in order.
///
/// The last worker runs on the calling thread, and each of the others on a new one.
pub fn map<W: Send, T: Send>(
    jobs: &[Job<'_>],
    workers: &mut [W],
    work: impl Fn(&mut W, &Job<'_>) -> T + Sync,
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let run = |worker: &mut W| -> Vec<(usize, T)> {
        let claimed = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let done = claimed.map_while(|at| Some((at, work(worker, jobs.get(at)?))));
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
