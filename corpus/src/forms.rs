//! Reads the forms of a corpus without tagging it, as `vollform unknown` does.

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicU64;

use vollform_runtime::lexicon::Lexicon;

use crate::error::{Error, Fault};
use crate::options::{Format, Input, Options};
use crate::parse::{BlockParser, BlockReader};
use crate::plan::{JobSource, RunRequest};

/// Calls `each` with every form in files, folders or, if there are none, standard input.
///
/// Formats and encodings are detected as for tagging. No field can be named here, so of a CSV or JSON
/// file that has none named `text`, such as a word list, all forms count.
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
        let mut has_begun = false;
        let mut read = |source, input, is_guess, has_begun: &mut bool| -> Result<(), Fault> {
            let (mut reader, input) =
                BlockReader::open(source, input, is_guess, &options, &progress)?;
            loop {
                reader.next(&mut parser)?;
                parser.parse(input)?;
                *has_begun = true;
                for token in &parser.batch.tokens {
                    each(token.form.of(&parser.block.text));
                }
                if parser.block.is_last {
                    return Ok(());
                }
            }
        };
        let path = job.source.path().map(Path::to_owned);
        let table = path.filter(|_| matches!(job.input, Input::Csv | Input::Json));
        let result = match (
            read(job.source, job.input, job.is_guess, &mut has_begun),
            table,
        ) {
            (Err(_), Some(path)) if !has_begun => {
                read(JobSource::File(path), Input::Text, false, &mut has_begun)
            }
            (result, _) => result,
        };
        result.map_err(|fault| fault.in_file(&job.name))?;
    }
    Ok(())
}
