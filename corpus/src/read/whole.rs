//! Reads a whole file into memory, for the commands that need all of a corpus at once.

use std::path::Path;
use std::sync::atomic::AtomicU64;

use super::block::Block;
use super::decode::TextDecoder;
use super::stream::Stream;
use crate::error::{Error, Fault};
use crate::notice::Notice;
use crate::options::{Encoding, Input};
use crate::plan::JobSource;

/// The text of a file, unpacked and decoded as for tagging, and the warnings about its bytes.
///
/// # Errors
///
/// Fails if the file cannot be read, if its compression is damaged, or if it is no text.
pub fn read_text(path: &Path, encoding: Option<Encoding>) -> Result<(String, Vec<Notice>), Error> {
    let read = || -> Result<Block, Fault> {
        let progress = AtomicU64::new(0);
        let mut stream = Stream::open(JobSource::File(path.to_owned()), &progress)?;
        let (mut decoder, mut block) =
            TextDecoder::start(&mut stream, Input::of_path(path), encoding, false)?;
        let mut bytes = Vec::new();
        while !block.is_last {
            decoder.read(&mut stream, &mut bytes, &mut block)?;
        }
        Ok(block)
    };
    let block = read().map_err(|fault| fault.in_file(&path.to_string_lossy()))?;
    Ok((block.text, block.notices))
}
