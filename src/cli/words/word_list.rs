//! Reads the words of `analyze` and `split`, from the arguments or standard input, and writes the
//! answer for each.
//!
//! Running text repeats its words, so the answer for *und* is worked out once and then copied.

use std::hash::BuildHasher;
use std::io::{self, Read, Write};
use std::num::NonZeroUsize;
use std::ops::Range;

use anyhow::{Context, bail};
use foldhash::HashMap;
use vollform_runtime::encoding::{decode_file, sniff};

const INPUT: &str = "standard input";
/// Input and output go in pieces of the size of a pipe's buffer on Linux.
const READ_SIZE: usize = 1 << 16;
const WRITE_SIZE: usize = 1 << 16;
/// A longer line is refused, so that input without line ends cannot fill the memory.
const MAX_LINE: usize = 1 << 20;
/// The kept answers are dropped when they take more bytes than this.
const CACHE_SIZE: usize = 128 << 20;
/// About how many bytes the map takes for each word, besides its text.
const CACHE_OVERHEAD: usize = 64;

#[derive(clap::Args)]
pub struct WordList {
    /// The words [default: one to a line from standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,

    /// The most threads to use; this command needs only one
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl WordList {
    /// Writes the answer for each word. `answer` is not asked again for a word that it just had.
    pub fn answer(
        &self,
        out: &mut dyn Write,
        answer: impl FnMut(&str, &mut String),
    ) -> anyhow::Result<()> {
        let mut answers = Answers {
            answer,
            places: HashMap::default(),
            text: String::new(),
            pending: Vec::new(),
            out,
            lines: 0,
        };
        if self.words.is_empty() {
            return for_each_block(io::stdin().lock(), |block| answers.block(block));
        }
        answers.block(&self.words.join("\n"))
    }
}

struct Answers<'a, F> {
    answer: F,
    /// For the hash of a word, where the word begins in `text`, and the answer that follows it.
    places: HashMap<u64, (usize, Range<usize>)>,
    text: String,
    pending: Vec<u8>,
    out: &'a mut dyn Write,
    lines: usize,
}

impl<F: FnMut(&str, &mut String)> Answers<'_, F> {
    /// Answers whole lines, and flushes, as the writer of a pipe may be waiting.
    fn block(&mut self, block: &str) -> anyhow::Result<()> {
        let mut start = 0;
        let bytes = block.bytes().enumerate();
        let ends = bytes.filter(|end| matches!(end.1, b'\n' | b'\r'));
        for (end, byte) in ends.chain([(block.len(), 0)]) {
            let word = block[start..end].trim();
            if !word.is_empty() {
                let hash = self.places.hasher().hash_one(word);
                let is_word = |range: Range<usize>| self.text.as_bytes()[range] == *word.as_bytes();
                let place = match self.places.get(&hash) {
                    Some((at, place)) if is_word(*at..place.start) => place.clone(),
                    _ => self.new_word(word, hash)?,
                };
                self.pending.extend_from_slice(&self.text.as_bytes()[place]);
            }
            start = end + 1;
            self.lines += usize::from(byte == b'\n');
            if self.pending.len() >= WRITE_SIZE {
                self.out.write_all(&self.pending)?;
                self.pending.clear();
            }
        }
        self.out.write_all(&self.pending)?;
        self.pending.clear();
        Ok(self.out.flush()?)
    }

    fn new_word(&mut self, word: &str, hash: u64) -> anyhow::Result<Range<usize>> {
        if word.contains('\t') {
            let line = self.lines + 1;
            bail!("line {line}: a tab; give one word to a line, for example with `cut -f 1`");
        }
        if self.text.len() + CACHE_OVERHEAD * self.places.len() > CACHE_SIZE {
            self.places.clear();
            self.text.clear();
        }
        self.text.push_str(word);
        let start = self.text.len();
        (self.answer)(word, &mut self.text);
        self.places
            .insert(hash, (start - word.len(), start..self.text.len()));
        Ok(start..self.text.len())
    }
}

/// Calls `each` with whole lines, as soon as they have come.
fn for_each_block(
    mut input: impl Read,
    mut each: impl FnMut(&str) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let (mut bytes, mut is_first) = (Vec::new(), true);
    loop {
        let known = bytes.len();
        bytes.resize(known + READ_SIZE, 0);
        let count = input.read(&mut bytes[known..]).context(INPUT)?;
        bytes.truncate(known + count);
        let line_end = bytes[known..]
            .iter()
            .rposition(|b| matches!(b, b'\n' | b'\r'));
        let end = match line_end {
            _ if count == 0 => bytes.len(),
            Some(at) => known + at + 1,
            None if bytes.len() > MAX_LINE => {
                bail!("{INPUT}: a line of more than 1 MiB; give one word to a line")
            }
            None => continue,
        };
        let mut start = 0;
        if std::mem::take(&mut is_first) {
            let encoding;
            (encoding, start) = sniff(&bytes).context(INPUT)?;
            if encoding.is_some_and(|encoding| !encoding.is_ascii_compatible()) {
                input.read_to_end(&mut bytes).context(INPUT)?;
                return each(&decode_file(&bytes).context(INPUT)?);
            }
        }
        match str::from_utf8(&bytes[start..end]) {
            Ok(block) => each(block)?,
            // Each line is judged on its own, so that a list pasted from two files comes out right.
            Err(_) => {
                let lines = bytes[start..end].split_inclusive(|&b| b == b'\n');
                let lines = lines.map(decode_file);
                each(&lines.collect::<Result<String, _>>().context(INPUT)?)?;
            }
        }
        if count == 0 {
            return Ok(());
        }
        bytes.drain(..end);
    }
}
