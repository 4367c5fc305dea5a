//! Reads the forms of a corpus without tagging it, as `vollform unknown` does.

use std::path::PathBuf;
use std::sync::atomic::AtomicU64;

use vollform_runtime::analysis::Lexicon;
use vollform_runtime::text::Tokenizer;

use crate::error::Error;
use crate::options::{Format, Options};
use crate::parse::{Batch, BlockReader, parse};
use crate::plan::RunRequest;
use crate::read::Block;

/// Calls `each` with every form in files, folders or, if there are none, standard input.
///
/// Formats and encodings are detected as for tagging.
///
/// # Errors
///
/// Fails at the first file that cannot be read, or breaks the rules of its format.
pub fn for_each_form(
    paths: &[PathBuf],
    lexicon: &Lexicon,
    mut each: impl FnMut(&str),
) -> Result<(), Error> {
    let options = Options::new(Format::Tsv);
    let request = RunRequest {
        paths,
        input: None,
        output: None,
        format: options.format,
        compression: None,
        resume: false,
    };
    let progress = AtomicU64::new(0);
    let mut tokenizer = Tokenizer::new(lexicon);
    let (mut batch, mut bytes) = (Batch::default(), Vec::new());
    for job in request.plan()?.jobs {
        let opened = BlockReader::open(job.source, job.input, &options, &progress);
        let read = opened.and_then(|mut reader| {
            let mut block = Block::default();
            while !block.is_last {
                reader.next(&mut block, &mut tokenizer, &mut bytes)?;
                parse(job.input, &mut block, &options, &mut tokenizer, &mut batch)?;
                for token in &batch.tokens {
                    each(token.form.of(&block.text));
                }
            }
            Ok(())
        });
        read.map_err(|fault| fault.in_file(&job.name))?;
    }
    Ok(())
}
