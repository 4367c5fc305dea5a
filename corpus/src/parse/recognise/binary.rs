//! Refuses the files that hold text in a form that we do not read, and says how to get at it.

use std::path::Path;

use crate::error::{Cause, Fault};
use crate::read::Stream;

/// Where a tar archive has its mark, `ustar`.
const TAR_MARK: std::ops::Range<usize> = 257..262;

/// Fails if `stream`, which may come from the file at `path`, is a PDF, an archive or an old
/// Office file. Other files that are no text are refused when they are decoded.
pub fn refuse(stream: &mut Stream<'_>, path: Option<&Path>) -> Result<(), Fault> {
    // A tar archive begins with a name that is padded with zeros.
    if !stream.may_wait() || stream.head().ends_with(&[0, 0]) {
        while stream.look_ahead(TAR_MARK.end)? {}
    }
    let file = path.map_or("FILE".into(), quoted);
    let message = match stream.seen() {
        [b'%', b'P', b'D', b'F', b'-', ..] => format!(
            "this is a PDF file; take its text out first: pdftotext -enc UTF-8 {file} - | vollform tag --dehyphenate"
        ),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "this is an old Word or Excel file (.doc, .xls), or one with a password; save it as .docx or .xlsx without a password".into(),
        [b'{', b'\\', b'r', b't', b'f', ..] => "this is an RTF document; save it as .docx or as plain text".into(),
        bytes if bytes.get(TAR_MARK) == Some(b"ustar") && bytes[..TAR_MARK.start].contains(&0) => {
            format!("this is a tar archive; unpack it with `tar xf {file}`, and name the folder")
        }
        _ => return Ok(()),
    };
    Err(Cause::Malformed(message).into())
}

/// `path` as a shell takes it.
fn quoted(path: &Path) -> String {
    let path = path.to_string_lossy();
    match path
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-".contains(c))
    {
        true => path.into(),
        false => format!("'{}'", path.replace('\'', r"'\''")),
    }
}
