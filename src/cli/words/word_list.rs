//! The words of a command: its arguments, or the lines of standard input.

use std::io::{self, BufRead, Write};

/// Calls `answer` for each word.
pub fn for_each_word(
    words: &[String],
    out: &mut dyn Write,
    mut answer: impl FnMut(&str, &mut Vec<u8>),
) -> anyhow::Result<()> {
    let mut buffer = Vec::new();
    let mut lines = words.to_vec();
    if words.is_empty() {
        lines = io::stdin().lock().lines().collect::<Result<_, _>>()?;
    }
    for word in lines
        .iter()
        .map(|line| line.trim())
        .filter(|word| !word.is_empty())
    {
        buffer.clear();
        answer(word, &mut buffer);
        out.write_all(&buffer)?;
    }
    Ok(out.flush()?)
}
