//! Oddities in a file that deserve a warning, but do not stop the reading.

use std::fmt;

use vollform_runtime::text::{MAX_SENTENCE_BYTES, MAX_SENTENCE_TOKENS};

/// A token of more bytes than this is no word, and the analyser leaves it alone.
pub const LONG_TOKEN: usize = 1024;

/// Something odd at one line of a file that is tagged all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    /// The line, from 1.
    pub line: u64,
    /// What is odd.
    pub remark: Remark,
}

/// The kinds of [`Notice`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    /// The file is taken to be Windows-1252.
    LegacyEncoding,
    /// A byte in a UTF-8 file is no UTF-8, and is read as this character.
    StrayByte(u8, char),
    /// A file that began as Windows-1252 has UTF-8 too.
    MixedEncodings,
    /// A UTF-16 file has half a character.
    BrokenUtf16,
    /// The file has more bad bytes than were reported: this many in all.
    MoreBadBytes(u64),
    /// A record is left out, for this reason.
    SkippedRecord(String),
    /// A JSON record lacks the field with the text.
    NoTextField,
    /// A row has fewer cells than its table has columns.
    ShortRow,
    /// The header of a table looks like data.
    DoubtfulHeader,
    /// There is more than a title above the header of a table.
    RowsAboveHeader,
    /// Of a workbook's sheets, the first of these is read, and the others are not.
    OtherSheets(Vec<String>),
    /// Running text looks like a table.
    LooksLikeTable,
    /// Running text looks like subtitles.
    LooksLikeSubtitles,
    /// A sentence reaches the limit.
    LongSentence,
    /// A token is too long to be a word.
    LongToken,
    /// A file of tokens has more than one column.
    ExtraColumns,
    /// A line that should be one token looks like a sentence.
    ManySpaces,
    /// A table of lemmas has no column for a field, as its first records lacked that.
    FieldsLeftOut,
    /// `--select` matches no element of the file.
    NothingSelected,
}

impl Remark {
    /// Whether a file gets this remark only for the first line that deserves it.
    pub(crate) fn is_made_once(&self) -> bool {
        matches!(
            self,
            Self::FieldsLeftOut
                | Self::LongSentence
                | Self::LongToken
                | Self::ExtraColumns
                | Self::ManySpaces
                | Self::NoTextField
                | Self::ShortRow
        )
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        match self.remark {
            Remark::LegacyEncoding => f.write_str(
                "not UTF-8, so the file is read as Windows-1252 (Latin-1); --encoding names another",
            ),
            Remark::StrayByte(byte, c) => {
                write!(f, "byte 0x{byte:02X} is not valid UTF-8; read as {c:?} (Windows-1252)")
            }
            Remark::MixedEncodings => f.write_str("UTF-8 in a file that began as Windows-1252; both are read"),
            Remark::BrokenUtf16 => f.write_str("half a UTF-16 character; read as U+FFFD"),
            Remark::MoreBadBytes(count) => write!(f, "the file ends with {count} bad bytes in all"),
            Remark::SkippedRecord(ref why) => write!(f, "{why}; the record is left out"),
            Remark::NoTextField => f.write_str("a record lacks the field with the text; such records count as empty"),
            Remark::ShortRow => f.write_str("a row has fewer cells than the header; the missing ones count as empty"),
            Remark::DoubtfulHeader => f.write_str("this row is taken for the header and is not tagged; if it is data, add --no-header"),
            Remark::RowsAboveHeader => f.write_str("this row is taken for the header, and the rows above it are left out"),
            Remark::OtherSheets(ref names) => write!(
                f,
                "only the sheet {:?} is read; to tag {:?}, save each as a file of its own",
                names[0],
                &names[1..]
            ),
            Remark::LooksLikeTable => f.write_str("this looks like a table, but is read as running text; use --input csv, or --input text if it is none"),
            Remark::LooksLikeSubtitles => f.write_str("this looks like subtitles, but is read as running text; use --input subtitles, or --input text if it is none"),
            Remark::LongSentence => write!(
                f,
                "a sentence reaches the limit of {MAX_SENTENCE_TOKENS} tokens or {} KiB; such sentences are divided",
                MAX_SENTENCE_BYTES >> 10
            ),
            Remark::LongToken => {
                write!(f, "a token of more than {LONG_TOKEN} bytes; such tokens are passed through unanalysed")
            }
            Remark::ManySpaces => f.write_str("a line of many words is taken as one token; for running text, use --input text or xml"),
            Remark::NothingSelected => f.write_str("--select matches no element, so no text is read; --skip none looks in headers and navigation too"),
            Remark::FieldsLeftOut => f.write_str("from about here on there are fields that the header lacks, which are left out; use --columns or --format jsonl"),
            Remark::ExtraColumns => {
                f.write_str("a tab; the token is the first column (--input vrt --format vrt keeps the others)")
            }
        }
    }
}
