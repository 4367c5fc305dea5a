//! Adds lines to a file of entries.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use vollform_runtime::text::decode_file;

use crate::{BuildError, write_atomically};

/// Appends lines to a file, which is created if need be and never left half-written.
///
/// The file keeps its line ends and permissions, and is UTF-8 afterwards.
pub fn append_lines(path: &Path, lines: &[String]) -> Result<(), BuildError> {
    replace_lines(path, &[], lines)
}

/// [`append_lines`], after removing the lines with these numbers, counted from 1.
pub fn replace_lines(path: &Path, removed: &[usize], lines: &[String]) -> Result<(), BuildError> {
    let mut bytes = Vec::new();
    if path.is_file() {
        // Asking to write respects a read-only file, which replacing it would not.
        let file = File::options().read(true).write(true).open(path);
        let read = file.and_then(|mut file| file.read_to_end(&mut bytes));
        read.map_err(|error| BuildError::Io(path.to_owned(), error))?;
    }
    let text = decode_file(&bytes).map_err(|error| BuildError::Decode(path.to_owned(), error))?;
    let line_end = if bytes.contains(&b'\r') { "\r\n" } else { "\n" };
    let kept = (1..)
        .zip(text.lines())
        .filter(|line| !removed.contains(&line.0));
    let all = kept
        .map(|line| line.1)
        .chain(lines.iter().map(String::as_str));
    let text: String = all.flat_map(|line| [line, line_end]).collect();
    write_atomically(path, text.as_bytes())
}
