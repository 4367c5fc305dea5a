//! Changes the lines of a text file, as when *Flurb* is added to a user lexicon.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use vollform_runtime::encoding::decode_file;

use super::atomic::AtomicFile;

/// Removes the lines with the numbers in `removed`, counted from 1, and appends `added`.
///
/// The file is created if need be. It keeps its line ends and permissions, and is UTF-8 afterwards.
///
/// # Errors
///
/// The file is no text, or cannot be read or written. It then stays as it was.
pub fn replace_lines(path: &Path, removed: &[usize], added: &[String]) -> io::Result<()> {
    let mut bytes = Vec::new();
    if path.is_file() {
        // Asking to write respects a read-only file, which replacing it would not.
        let mut file = File::options().read(true).write(true).open(path)?;
        file.read_to_end(&mut bytes)?;
    }
    let text = decode_file(&bytes).map_err(io::Error::other)?;
    let line_end = if bytes.contains(&b'\r') { "\r\n" } else { "\n" };
    let kept = (1..).zip(text.lines());
    let kept = kept.filter_map(|(number, line)| (!removed.contains(&number)).then_some(line));
    let mut lines = kept.chain(added.iter().map(String::as_str));
    let file = AtomicFile::filled(path, |out| {
        lines.try_for_each(|line| write!(out, "{line}{line_end}"))
    });
    file?.commit()
}
