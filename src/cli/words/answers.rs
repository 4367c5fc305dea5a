//! Works out the answer for each word of a list on several threads, and writes them in order.
//!
//! Running text repeats its words, so the answer for *und* is worked out once and then copied. The
//! lines come in batches. The threads share out the new words of a batch, and then it is written.

use std::hash::BuildHasher;
use std::io::Write;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::Mutex;
use std::thread;

use anyhow::bail;
use foldhash::HashMap;

/// A batch ends after this many bytes of input, which bounds the memory for its answers.
const BATCH_SIZE: usize = 1 << 18;
/// Output goes in pieces of the size of a pipe's buffer on Linux.
const WRITE_SIZE: usize = 1 << 16;
/// A thread takes this many words at a time. They take longer than it takes to start one.
const SHARE: usize = 128;
/// The kept answers are dropped when they take more bytes than this.
const CACHE_SIZE: usize = 128 << 20;
/// About how many bytes the cache takes for each word, besides its text.
const CACHE_OVERHEAD: usize = 64;

/// A word that was met.
struct Entry {
    /// Its place in [`Answers::words`].
    word: Range<usize>,
    /// Which of [`Answers::texts`] has its answer, and where.
    thread: usize,
    answer: Range<usize>,
}

/// Writes the answers. Each thread has its own copy of the function `F`, which appends one.
pub struct Answers<'a, F> {
    threads: NonZeroUsize,
    /// For each thread so far, its function and all that this has appended.
    functions: Vec<F>,
    texts: Vec<String>,
    words: String,
    entries: Vec<Entry>,
    /// For the hash of a word, the index of its entry.
    indices: HashMap<u64, usize>,
    /// The entry of each word of the batch.
    batch: Vec<usize>,
    pending: Vec<u8>,
    out: &'a mut dyn Write,
    lines: usize,
}

impl<'a, F: FnMut(&str, &mut String) + Clone + Send> Answers<'a, F> {
    pub fn new(answer: F, threads: NonZeroUsize, out: &'a mut dyn Write) -> Self {
        Self {
            threads,
            functions: vec![answer],
            texts: vec![String::new()],
            words: String::new(),
            entries: Vec::new(),
            indices: HashMap::default(),
            batch: Vec::new(),
            pending: Vec::new(),
            out,
            lines: 0,
        }
    }

    /// Answers whole lines, and flushes, as the writer of a pipe may be waiting.
    pub fn lines(&mut self, mut lines: &str) -> anyhow::Result<()> {
        while !lines.is_empty() {
            self.make_room();
            let known = self.entries.len();
            lines = self.read_batch(lines)?;
            self.answer_from(known);
            self.write_batch()?;
        }
        Ok(self.out.flush()?)
    }

    fn make_room(&mut self) {
        let text: usize = self.texts.iter().map(String::len).sum();
        if text + self.words.len() + CACHE_OVERHEAD * self.entries.len() > CACHE_SIZE {
            self.texts.iter_mut().for_each(String::clear);
            self.words.clear();
            self.entries.clear();
            self.indices.clear();
        }
    }

    /// Makes a batch of the first of `lines`, and gives the others.
    fn read_batch<'t>(&mut self, lines: &'t str) -> anyhow::Result<&'t str> {
        self.batch.clear();
        let mut start = 0;
        let bytes = lines.bytes().enumerate();
        let ends = bytes.filter(|end| matches!(end.1, b'\n' | b'\r'));
        for (end, byte) in ends.chain([(lines.len(), 0)]) {
            let word = lines[start..end].trim();
            if !word.is_empty() {
                let entry = self.entry(word)?;
                self.batch.push(entry);
            }
            start = end + 1;
            self.lines += usize::from(byte == b'\n');
            if start >= BATCH_SIZE {
                break;
            }
        }
        Ok(lines.get(start..).unwrap_or_default())
    }

    /// The index of the word's entry. A new one has no answer yet.
    fn entry(&mut self, word: &str) -> anyhow::Result<usize> {
        let hash = self.indices.hasher().hash_one(word);
        if let Some(&index) = self.indices.get(&hash)
            && self.words.as_bytes()[self.entries[index].word.clone()] == *word.as_bytes()
        {
            return Ok(index);
        }
        if word.contains('\t') {
            let line = self.lines + 1;
            bail!("line {line}: a tab; give one word to a line, for example with `cut -f 1`");
        }
        self.words.push_str(word);
        self.indices.insert(hash, self.entries.len());
        self.entries.push(Entry {
            word: self.words.len() - word.len()..self.words.len(),
            thread: 0,
            answer: 0..0,
        });
        Ok(self.entries.len() - 1)
    }

    /// Works out the answers of the entries from `first` on.
    fn answer_from(&mut self, first: usize) {
        let shares = self.entries[first..].chunks_mut(SHARE);
        let threads = shares.len().clamp(1, self.threads.get());
        while self.functions.len() < threads {
            self.functions.push(self.functions[0].clone());
            self.texts.push(String::new());
        }
        let (shares, words) = (Mutex::new(shares), &self.words);
        let work = |(thread, (function, kept)): (usize, (&mut F, &mut String))| {
            // The threads' strings lie side by side, so writing to them in place would be slow.
            let mut text = std::mem::take(kept);
            while let Some(share) = shares.lock().ok().and_then(|mut shares| shares.next()) {
                for entry in share {
                    let start = text.len();
                    function(&words[entry.word.clone()], &mut text);
                    (entry.thread, entry.answer) = (thread, start..text.len());
                }
            }
            *kept = text;
        };
        let mut workers = self.functions.iter_mut().zip(&mut self.texts).enumerate();
        let own = workers.next();
        thread::scope(|scope| {
            for worker in workers.take(threads - 1) {
                // If the system has no more threads to give, the others do this one's work.
                let _ = thread::Builder::new().spawn_scoped(scope, || work(worker));
            }
            own.map(work)
        });
    }

    fn write_batch(&mut self) -> std::io::Result<()> {
        for &index in &self.batch {
            let Entry { thread, answer, .. } = &self.entries[index];
            self.pending
                .extend_from_slice(&self.texts[*thread].as_bytes()[answer.clone()]);
            if self.pending.len() >= WRITE_SIZE {
                self.out.write_all(&self.pending)?;
                self.pending.clear();
            }
        }
        self.out.write_all(&self.pending)?;
        self.pending.clear();
        Ok(())
    }
}
