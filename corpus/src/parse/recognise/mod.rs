//! Tells the format of a file from its first bytes, where its name does not.
//!
//! A file that begins with `<?xml` is XML, and one that begins with `{"text":` is JSON. The evidence
//! must be plain: `<Anna> Hallo!` and `{lacht} Ja.` stay running text. What only looks like a table
//! or like subtitles stays running text too, and [`Lookout`] warns of it.

mod binary;
mod container;
mod lookout;
mod start;
mod tags;

use encoding_rs::UTF_8;
use vollform_runtime::encoding::sniff;

pub use binary::refuse;
pub use lookout::Lookout;

use crate::error::Fault;
use crate::options::{Input, Options};
use crate::read::Stream;

/// How many bytes at the start of a file may decide its format.
const SAMPLE: usize = 16 << 10;

/// The format of `stream`, whose name stands for `named`, and a stream that still has all its bytes.
pub fn format<'a>(
    mut stream: Stream<'a>,
    named: Input,
    options: &Options,
) -> Result<(Stream<'a>, Input), Fault> {
    if stream.head().starts_with(container::MARK) {
        return container::format(stream);
    }
    let input = of_text(&mut stream, named, options)?;
    Ok((stream, input))
}

/// A pipe is waited for only as long as its text could be something else than running text.
fn of_text(stream: &mut Stream<'_>, named: Input, options: &Options) -> Result<Input, Fault> {
    let wants_records = options.text_field.is_some() || options.no_header;
    if named != Input::Text || stream.is_terminal() && !wants_records {
        return Ok(named);
    }
    let mut is_whole = false;
    loop {
        if !stream.may_wait() {
            while stream.look_ahead(SAMPLE)? {}
            is_whole = true;
        }
        let (encoding, mark) = sniff(stream.head()).unwrap_or_default();
        let bytes = &stream.seen()[mark..];
        let (text, _) = encoding.unwrap_or(UTF_8).decode_without_bom_handling(bytes);
        match start::format(&text, is_whole, wants_records) {
            Some(input) => return Ok(input),
            None if is_whole => return Ok(Input::Text),
            None => is_whole = !stream.look_ahead(SAMPLE)?,
        }
    }
}
