//! The tokens of a corpus without their readings.

use std::path::PathBuf;
use std::sync::atomic::AtomicU64;

use vollform_runtime::analysis::Lexicon;
use vollform_runtime::text::Tokenizer;

use crate::parse::{Batch, parse};
use crate::read::{Block, Reader};
use crate::{Error, Format, Job, Options, Request};

/// Calls `each` with every form in files, folders or, if there are none, standard input.
///
/// Formats and encodings are detected as for tagging. The first fault ends the reading.
pub fn for_each_form(
    paths: &[PathBuf],
    lexicon: &Lexicon,
    mut each: impl FnMut(&str),
) -> Result<(), Error> {
    let options = Options::new(Format::Tsv);
    let request = Request {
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
    for Job {
        source,
        name,
        input,
        ..
    } in request.plan()?.jobs
    {
        let read = Reader::open(source, input, &options, &progress).and_then(|mut reader| {
            let mut block = Block::default();
            while !block.is_last {
                reader.next(&mut block, &mut tokenizer, &mut bytes)?;
                parse(input, &mut block, &options, &mut tokenizer, &mut batch)?;
                batch
                    .tokens
                    .iter()
                    .for_each(|token| each(token.form.of(&block.text)));
            }
            Ok(())
        });
        read.map_err(|fault| fault.in_file(&name))?;
    }
    Ok(())
}
