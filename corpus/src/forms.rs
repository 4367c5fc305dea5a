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
/// Formats and encodings are detected as for tagging. A CSV or JSON file that cannot be read as
/// records, such as a word list, is read as running text unless `text_field` is given. The result says
/// why, for each such file.
///
/// # Errors
///
/// Fails at the first file that cannot be read, or breaks the rules of its format.
pub fn for_each_form(
    paths: &[PathBuf],
    text_field: Option<&str>,
    lexicon: &Lexicon,
    mut each: impl FnMut(&str),
) -> Result<Vec<Error>, Error> {
    let (mut options, mut as_prose) = (Options::new(Format::Tsv), Vec::new());
    options.text_field = text_field.map(str::to_owned);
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
        let table =
            path.filter(|_| text_field.is_none() && matches!(job.input, Input::Csv | Input::Json));
        let result = match (
            read(job.source, job.input, job.is_guess, &mut has_begun),
            table,
        ) {
            (Err(fault), Some(path)) if !has_begun => {
                as_prose.push(fault.in_file(&job.name));
                read(JobSource::File(path), Input::Text, false, &mut has_begun)
            }
            (result, _) => result,
        };
        result.map_err(|fault| fault.in_file(&job.name))?;
    }
    Ok(as_prose)
}
