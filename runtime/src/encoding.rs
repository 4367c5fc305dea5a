//! Turns the bytes of a file, as people save it, into text.
//!
//! *Grüße* comes out the same from UTF-8, UTF-16 and Windows-1252. A file that is no text at all,
//! such as a PDF, gets an error that says what it is.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How many bytes at the start of a file decide whether it is text, and whether it is UTF-16.
pub const HEAD: usize = 64;

/// Bytes that are no text.
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
pub enum DecodeError {
    /// The file is of another kind.
    #[error("this is {0}, not text; save or export it as plain text")]
    Binary(&'static str),
    /// The file is text, but for some bytes.
    #[error("line {line}: bytes that are not valid {encoding}; save the file as UTF-8")]
    Malformed {
        /// The line of the first such byte, from 1.
        line: usize,
        /// The encoding of the rest of the file.
        encoding: &'static str,
    },
}

/// Decodes a whole file in UTF-8, UTF-16 or Windows-1252.
///
/// The text has no byte-order mark, and its lines end in `\n` alone.
///
/// # Errors
///
/// Fails if the file is of another kind, or has bytes that its encoding does not allow.
pub fn decode_file(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    let (marked, mark) = sniff(bytes)?;
    let bytes = &bytes[mark..];
    let encoding = marked.unwrap_or_else(|| match std::str::from_utf8(bytes) {
        Err(_) if !is_mostly_utf8(bytes) => WINDOWS_1252,
        _ => UTF_8,
    });
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    let text = match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        false => text,
    };
    if malformed {
        let before = text.split('\u{fffd}').next().unwrap_or_default();
        return Err(DecodeError::Malformed {
            line: 1 + before.matches('\n').count(),
            encoding: encoding.name(),
        });
    }
    Ok(text)
}

/// The encoding that the start of a file shows, if any, and the length of its byte-order mark.
///
/// # Errors
///
/// Fails if the start is that of a file that is no text.
pub fn sniff(head: &[u8]) -> Result<(Option<&'static Encoding>, usize), DecodeError> {
    let head = &head[..head.len().min(HEAD)];
    if let Some(kind) = signature(head) {
        return Err(DecodeError::Binary(kind));
    }
    if let Some((encoding, mark)) = Encoding::for_bom(head) {
        return Ok((Some(encoding), mark));
    }
    let zeros = |from| {
        let every_second = head.iter().skip(from).step_by(2);
        every_second.filter(|&&b| b == 0).count()
    };
    // In UTF-16, every second byte of Latin text is zero. Which one tells the byte order.
    let (even, odd) = (zeros(0), zeros(1));
    let is_control = |b: &&u8| matches!(b, 0..=8 | 14..=25);
    if odd * 4 > head.len() && even * 8 <= odd {
        Ok((Some(UTF_16LE), 0))
    } else if even * 4 > head.len() && odd * 8 <= even {
        Ok((Some(UTF_16BE), 0))
    } else if head.iter().filter(is_control).count() > 3 {
        Err(DecodeError::Binary("a binary file"))
    } else {
        Ok((None, 0))
    }
}

/// Whether `bytes` hold at least as many well-formed characters beyond ASCII as faults.
///
/// Legacy text is almost never well-formed by chance, though `ß“` in Windows-1252 is. Such
/// chance characters belong to no script that German text quotes, so they do not count.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0_usize, 0_usize);
    for chunk in bytes.utf8_chunks() {
        let is_evidence = |b: &u8| *b >= 0xc2 && *b != 0xdf;
        good += chunk.valid().bytes().filter(is_evidence).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= bad
}

/// What kind of file begins with these bytes, if it is a well-known one that is no text.
fn signature(head: &[u8]) -> Option<&'static str> {
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window == part);
    Some(match head {
        [b'%', b'P', b'D', b'F', b'-', ..] => "a PDF file",
        [b'P', b'K', 3, 4, ..] if has(b"[Content_Types]") || has(b"word/") || has(b"_rels/") => {
            "a Word or other Office file"
        }
        [b'P', b'K', 3, 4, ..] if has(b"application/epub") => "an EPUB book",
        [b'P', b'K', 3, 4, ..] if has(b"mimetype") => "an OpenDocument file",
        [b'P', b'K', 3, 4, ..] => "a ZIP archive or a Word file",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "a Word or other Office file",
        [b'{', b'\\', b'r', b't', b'f', ..] => "an RTF document",
        [0x89, b'P', b'N', b'G', ..] => "a PNG image",
        [0xff, 0xd8, 0xff, ..] => "a JPEG image",
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => "a GIF image",
        [0x7f, b'E', b'L', b'F', ..] => "a program",
        [0x1f, 0x8b, ..] => "a gzip file",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "a Zstandard file",
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..] => "a bzip2 file",
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "an xz file",
        [b'7', b'z', 0xbc, 0xaf, ..] => "a 7-Zip archive",
        [b'P', b'A', b'R', b'1', 0x15, ..] => "a Parquet file",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "a UTF-32 file",
        _ if head.starts_with(b"SQLite format 3\0") => "an SQLite database",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_save_gives_the_same_text() {
        let text = "„Grüße“\naus Köln\n";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for saved in [
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            WINDOWS_1252.encode(text).0.into_owned(),
            [&[0xff, 0xfe], &little[..]].concat(),
            little,
            big,
        ] {
            assert_eq!(decode_file(&saved).unwrap(), text);
        }
    }

    #[test]
    fn what_is_no_text_says_why() {
        let stray = decode_file(b"gr\xc3\xbcn\nrot\xff\n").unwrap_err();
        assert!(stray.to_string().starts_with("line 2:"));
        assert_eq!(
            decode_file(b"%PDF-1.7"),
            Err(DecodeError::Binary("a PDF file"))
        );
    }
}
