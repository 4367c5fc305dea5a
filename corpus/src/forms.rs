//! Reads the forms of a corpus without tagging it, as `vollform unknown` does.

use std::path::PathBuf;
use std::sync::atomic::AtomicU64;

use vollform_runtime::lexicon::Lexicon;

use crate::error::Error;
use crate::options::{Format, Options};
use crate::parse::{BlockParser, BlockReader};
use crate::plan::RunRequest;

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
    let mut parser = BlockParser::new(lexicon, &options);
    for job in request.plan()?.jobs {
        let opened = BlockReader::open(job.source, job.input, job.is_guess, &options, &progress);
        let read = opened.and_then(|(mut reader, input)| {
            loop {
                reader.next(&mut parser)?;
                parser.parse(input)?;
                for token in &parser.batch.tokens {
                    each(token.form.of(&parser.block.text));
                }
                if parser.block.is_last {
                    break Ok(());
                }
            }
        });
        read.map_err(|fault| fault.in_file(&job.name))?;
    }
    Ok(())
}
