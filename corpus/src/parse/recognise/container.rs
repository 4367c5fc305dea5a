//! Tells DOCX, XLSX, ODT and EPUB apart, all of which are ZIP files, by the parts that they hold.

use crate::error::{Cause, Fault};
use crate::options::Input;
use crate::read::{Stream, ZipContainer};

/// What a ZIP file begins with.
pub const MARK: &[u8] = b"PK\x03\x04";

/// The format of the ZIP file `stream`, and a stream that has all its bytes again.
pub fn format(stream: Stream<'_>) -> Result<(Stream<'static>, Input), Fault> {
    let refuse = |why: &str| Err(Cause::Malformed(format!("this is {why}")).into());
    let mut zip = ZipContainer::open(stream)?;
    let kind = zip.read("mimetype")?.unwrap_or_default();
    let kind = String::from_utf8_lossy(&kind);
    let input = if kind.contains("opendocument.text") {
        Input::Odt
    } else if kind.contains("opendocument.spreadsheet") {
        return refuse("an OpenDocument spreadsheet (.ods); save it as .xlsx or .csv");
    } else if zip.has("META-INF/container.xml") {
        Input::Epub
    } else if zip.has("xl/workbook.xml") {
        Input::Xlsx
    } else if zip.has("xl/workbook.bin") {
        return refuse("a binary Excel workbook (.xlsb); save it as .xlsx or .csv");
    } else if zip.has("word/") {
        Input::Docx
    } else if zip.has("ppt/") || kind.contains("opendocument") {
        return refuse("a presentation or a drawing; export its text as .docx or as plain text");
    } else {
        return refuse("a ZIP archive; unpack it, and name the folder");
    };
    Ok((Stream::of_bytes(zip.into_bytes())?, input))
}
