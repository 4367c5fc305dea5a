//! Reads the words of `analyze` and `split`, from the arguments or standard input.

use std::io::{self, Read, Write};
use std::num::NonZeroUsize;
use std::thread::available_parallelism;

use anyhow::{Context, bail};
use vollform_runtime::encoding::{decode_file, sniff};

use super::answers::Answers;

const INPUT: &str = "standard input";
/// So much input is asked for at a time. A pipe gives what it has.
const READ_SIZE: usize = 1 << 18;
/// A longer line is refused, so that input without line ends cannot fill the memory.
const MAX_LINE: usize = 1 << 20;

#[derive(clap::Args)]
pub struct WordList {
    /// The words [default: one to a line from standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,

    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl WordList {
    /// Writes the answer for each word. Each thread calls its own clone of `answer`.
    pub fn answer(
        &self,
        out: &mut dyn Write,
        answer: impl FnMut(&str, &mut String) + Clone + Send,
    ) -> anyhow::Result<()> {
        let threads = self.threads.or_else(|| available_parallelism().ok());
        let mut answers = Answers::new(answer, threads.unwrap_or(NonZeroUsize::MIN), out);
        if self.words.is_empty() {
            return for_each_block(io::stdin().lock(), |block| answers.lines(block));
        }
        answers.lines(&self.words.join("\n"))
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
