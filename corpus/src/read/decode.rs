//! Turns bytes into text, although their encoding may show only megabytes into the file.
//!
//! A byte-order mark, `--encoding` or an XML declaration names the encoding. Without one, each byte
//! sequence is judged where it stands: well-formed UTF-8 is UTF-8, and any other byte is Windows-1252.
//! So nothing is read twice, and *Grüße* comes out right even in a file pasted together from both.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use vollform_runtime::encoding::sniff;

use super::block::Block;
use super::code_page::CodePage;
use super::offsets::{Offset, Widths};
use super::stream::Stream;
use crate::error::Fault;
use crate::notice::{Notice, Remark};
use crate::options::{self, Input};

/// How many bytes are read at a time.
const CHUNK: usize = 48 << 10;
/// How many bad bytes of a file are reported one by one.
const REPORTED: u64 = 10;
/// After this many bytes of Windows-1252 with no UTF-8 among them, the whole file is reported as
/// Windows-1252. Fewer may still turn out to be stray bytes in a UTF-8 file.
const LEGACY_EVIDENCE: u64 = 8;

pub struct TextDecoder {
    encoding: &'static Encoding,
    /// That of the encoding, or in UTF-8 that of stray bytes.
    code_page: CodePage,
    strict: bool,
    /// The start of a character that the next bytes complete.
    incomplete: Vec<u8>,
    is_surely_utf8: bool,
    /// The bytes that were no UTF-8 before any UTF-8 came, and the first of them as a notice.
    legacy_bytes: u64,
    first_legacy: Option<Notice>,
    bad_bytes: u64,
}

/// The encoding in `<?xml version="1.0" encoding="ISO-8859-15"?>`, unless detection covers it.
fn declared(head: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head);
    let (declaration, _) = head.strip_prefix("<?xml")?.split_once("?>")?;
    let name = declaration
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label(name.as_bytes())
        .filter(|&found| found.is_single_byte() && found != WINDOWS_1252)
}

/// Appends a character that took one byte in the input.
fn push_narrow(block: &mut Block, c: char) {
    if let Widths::Utf8 { narrow } = &mut block.widths {
        narrow.push(block.text.len());
    }
    block.text.push(c);
}

fn notice(block: &Block, remark: Remark) -> Notice {
    let line = block.line_at(block.text.len());
    Notice { line, remark }
}

/// Moves the ASCII at the start of `bytes` to the block.
fn take_ascii(bytes: &mut &[u8], block: &mut Block) {
    let (ascii, rest) = bytes.split_at(Encoding::ascii_valid_up_to(bytes));
    block.text += simdutf8::basic::from_utf8(ascii).unwrap_or_default();
    *bytes = rest;
}

impl TextDecoder {
    /// The decoder for `stream`, and its empty first block. With `strict`, a bad byte is a fault.
    pub fn start(
        stream: &mut Stream<'_>,
        input: Input,
        asked: Option<options::Encoding>,
        strict: bool,
    ) -> Result<(Self, Block), Fault> {
        let is_cp850 = asked == Some(options::Encoding::CP850);
        let (head, asked) = (stream.head(), asked.map(|encoding| encoding.0));
        let is_utf16 = |encoding| encoding == Some(UTF_16LE) || encoding == Some(UTF_16BE);
        let (shown, mark) = match sniff(head) {
            // UTF-16 without a mark may look binary.
            Err(_) if is_utf16(asked) => (None, 0),
            other => other?,
        };
        let known = (shown.filter(|_| mark > 0).or(asked).or(shown))
            .or_else(|| declared(head).filter(|_| input.is_markup()));
        let decoder = Self {
            encoding: known.unwrap_or(UTF_8),
            code_page: match known.filter(|known| known.is_single_byte()) {
                Some(_) if is_cp850 => CodePage::cp850(),
                known => CodePage::of(known.unwrap_or(WINDOWS_1252)),
            },
            strict,
            incomplete: Vec::new(),
            is_surely_utf8: known.is_some(),
            legacy_bytes: 0,
            first_legacy: None,
            bad_bytes: 0,
        };
        stream.skip(mark);
        let block = Block {
            line: 1,
            origin: Offset {
                bytes: mark as u64,
                characters: 0,
            },
            widths: if is_utf16(known) {
                Widths::Utf16
            } else {
                Widths::default()
            },
            is_first: true,
            ..Block::default()
        };
        Ok((decoder, block))
    }

    /// Appends the next text of `stream` to `block`, or marks the block as the last. `bytes` is
    /// memory to read into.
    pub fn read(
        &mut self,
        stream: &mut Stream<'_>,
        bytes: &mut Vec<u8>,
        block: &mut Block,
    ) -> Result<(), Fault> {
        bytes.resize(CHUNK, 0);
        let count = stream.read(bytes).map_err(|error| Fault {
            line: (!block.is_first).then_some(block.line),
            cause: error.into(),
        })?;
        block.is_last = count == 0;
        self.decode(&bytes[..count], block.is_last, block)
    }

    fn decode(&mut self, bytes: &[u8], is_last: bool, block: &mut Block) -> Result<(), Fault> {
        let mut joined = std::mem::take(&mut self.incomplete);
        let mut bytes = match joined.is_empty() {
            true => bytes,
            false => {
                joined.extend_from_slice(bytes);
                &joined
            }
        };
        if self.encoding == UTF_8 {
            self.utf8(&mut bytes, is_last, block)?;
        } else if self.encoding.is_single_byte() {
            take_ascii(&mut bytes, block);
            while let Some(&byte) = bytes.split_off_first() {
                push_narrow(block, self.code_page.get(byte));
                take_ascii(&mut bytes, block);
            }
        } else {
            self.utf16(&mut bytes, is_last, block)?;
        }
        self.incomplete = bytes.to_vec();
        if is_last {
            self.note_legacy(block);
            if self.bad_bytes > REPORTED {
                let remark = Remark::MoreBadBytes(self.bad_bytes);
                block.notices.push(notice(block, remark));
            }
        }
        Ok(())
    }

    fn utf8(&mut self, bytes: &mut &[u8], is_last: bool, block: &mut Block) -> Result<(), Fault> {
        loop {
            if self.is_surely_utf8 && self.legacy_bytes == 0 {
                let valid = simdutf8::compat::from_utf8(bytes).unwrap_or_else(|error| {
                    simdutf8::basic::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default()
                });
                block.text.push_str(valid);
                *bytes = &bytes[valid.len()..];
            } else {
                take_ascii(bytes, block);
            }
            let Some(&lead) = bytes.first() else {
                return Ok(());
            };
            let sequence = &bytes[..bytes.len().min(lead.leading_ones() as usize)];
            match str::from_utf8(sequence) {
                Err(error) if error.error_len().is_none() && !is_last => return Ok(()),
                Ok(character) if self.accepts(lead, block)? => {
                    block.text.push_str(character);
                    *bytes = &bytes[character.len()..];
                }
                _ => {
                    self.legacy(lead, block)?;
                    *bytes = &bytes[1..];
                }
            }
        }
    }

    /// Whether the well-formed sequence that starts with `lead` is meant as UTF-8.
    ///
    /// Some pairs of Windows-1252, such as the `ß“` in *„Gruß“*, are well-formed by chance. So a lead
    /// byte that is a common letter there is no evidence of UTF-8.
    fn accepts(&mut self, lead: u8, block: &mut Block) -> Result<bool, Fault> {
        match char::from(lead) {
            'ß' => return Ok(false),
            'Ä' | 'Ö' | 'Ü' | 'É' | 'ä' | 'à' | 'è' | 'é' => {
                return Ok(self.is_surely_utf8 || self.legacy_bytes == 0);
            }
            _ if self.is_surely_utf8 => return Ok(true),
            _ => self.is_surely_utf8 = true,
        }
        if let Some(first) = self.first_legacy.take() {
            self.report(block, |_| first)?;
        } else if self.legacy_bytes > 0 {
            self.report(block, |block| notice(block, Remark::MixedEncodings))?;
        }
        Ok(true)
    }

    /// Reads a byte that is no UTF-8 as Windows-1252.
    fn legacy(&mut self, byte: u8, block: &mut Block) -> Result<(), Fault> {
        let c = self.code_page.get(byte);
        let stray = |block: &Block| notice(block, Remark::StrayByte(byte, c));
        if self.is_surely_utf8 {
            self.report(block, stray)?;
        } else {
            self.legacy_bytes += 1;
            match self.legacy_bytes {
                1 => self.first_legacy = Some(stray(block)),
                LEGACY_EVIDENCE => self.note_legacy(block),
                _ => {}
            }
        }
        push_narrow(block, c);
        Ok(())
    }

    fn note_legacy(&mut self, block: &mut Block) {
        let remark = Remark::LegacyEncoding;
        if let Some(first) = self.first_legacy.take() {
            block.notices.push(Notice { remark, ..first });
        }
    }

    fn utf16(&mut self, bytes: &mut &[u8], is_last: bool, block: &mut Block) -> Result<(), Fault> {
        let is_little = self.encoding == UTF_16LE;
        let unit = |&pair: &[u8; 2]| match is_little {
            true => u16::from_le_bytes(pair),
            false => u16::from_be_bytes(pair),
        };
        let (mut pairs, _) = bytes.as_chunks::<2>();
        let is_high_surrogate = |pair| unit(pair) & 0xfc00 == 0xd800;
        if !is_last && pairs.last().is_some_and(is_high_surrogate) {
            pairs = &pairs[..pairs.len() - 1];
        }
        *bytes = &bytes[2 * pairs.len()..];
        let half = (is_last && !bytes.is_empty()).then_some(None);
        for c in char::decode_utf16(pairs.iter().map(unit))
            .map(Result::ok)
            .chain(half)
        {
            if c.is_none() {
                self.report(block, |block| notice(block, Remark::BrokenUtf16))?;
            }
            block.text.push(c.unwrap_or(char::REPLACEMENT_CHARACTER));
        }
        Ok(())
    }

    /// Counts a bad byte, and makes a warning of it or, if the decoder is strict, a fault.
    fn report(
        &mut self,
        block: &mut Block,
        notice: impl FnOnce(&Block) -> Notice,
    ) -> Result<(), Fault> {
        self.bad_bytes += 1;
        if self.bad_bytes > REPORTED {
            return Ok(());
        }
        let notice = notice(block);
        if self.strict {
            let what = match notice.remark {
                Remark::StrayByte(byte, _) => format!("byte 0x{byte:02X} is not valid UTF-8"),
                Remark::MixedEncodings => "UTF-8 in a file that began as Windows-1252".into(),
                _ => "half a UTF-16 character".into(),
            };
            return Err(Fault::at(
                notice.line,
                format!("{what}; repair it, or run without --strict"),
            ));
        }
        block.notices.push(notice);
        Ok(())
    }
}
