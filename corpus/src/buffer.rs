//! Appends text, numbers and escaped strings to the output, without the formatting machinery.
//!
//! A copy of a fixed size takes a few instructions, while a copy of any size is a function call. So
//! short strings are copied together with some bytes after them, which are then cut off again.

use vollform_runtime::tag::Tag;

use crate::span::ByteSpan;

/// The size of the fixed copy of printed columns. Longer ones are copied in the usual way.
const PADDED: usize = 64;
/// The same for a form or a lemma.
const PADDED_FORM: usize = 32;
/// 2⁶⁴ divided by the golden ratio, the multiplier of Fibonacci hashing.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// Columns that are printed once and copied often.
pub struct Printed {
    padded: [u8; PADDED],
    text: Box<str>,
}

impl Printed {
    pub fn new(text: &str) -> Self {
        let mut padded = [0; PADDED];
        let length = text.len().min(PADDED);
        padded[..length].copy_from_slice(&text.as_bytes()[..length]);
        Self {
            padded,
            text: text.into(),
        }
    }
}

/// Appends lines that each have a form, columns, a lemma and more columns.
///
/// The output is longer than its content until this is dropped, so a line needs one test for room.
pub struct TokenLines<'a> {
    out: &'a mut Vec<u8>,
    end: usize,
}

impl<'a> TokenLines<'a> {
    const LONGEST: usize = 2 * (PADDED_FORM + PADDED) + 1;
    /// The output grows by this much at a time, which is enough for a usual sentence.
    const GROWTH: usize = 1024;

    pub fn new(out: &'a mut Vec<u8>) -> Self {
        let end = out.len();
        Self { out, end }
    }

    /// Appends a line. A word comes as the bytes from its start on, and its length.
    #[inline(always)]
    pub fn push(&mut self, words: [(&[u8], usize); 2], columns: [&Printed; 2]) {
        let [form, lemma] = words.map(|(bytes, len)| {
            bytes
                .first_chunk::<PADDED_FORM>()
                .filter(|_| len <= PADDED_FORM)
        });
        let lens = columns.map(|printed| printed.text.len());
        let (Some(form), Some(lemma), true) = (form, lemma, lens[0] <= PADDED && lens[1] <= PADDED)
        else {
            return self.push_long(words, columns);
        };
        if self.out.len() < self.end + Self::LONGEST {
            self.out.resize(self.end + Self::GROWTH, 0);
        }
        let (line, mut at) = (&mut self.out[self.end..][..Self::LONGEST], 0);
        let mut put = |padded: &[u8], len: usize| {
            line[at..][..padded.len()].copy_from_slice(padded);
            at += len;
        };
        put(form, words[0].1);
        put(&columns[0].padded, lens[0]);
        put(lemma, words[1].1);
        put(&columns[1].padded, lens[1]);
        put(b"\n", 1);
        self.end += at;
    }

    /// Lets `write` append to the last line.
    #[inline]
    pub fn extend_last(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        self.out.truncate(self.end - 1);
        write(self.out);
        self.out.push(b'\n');
        self.end = self.out.len();
    }

    #[cold]
    fn push_long(&mut self, words: [(&[u8], usize); 2], columns: [&Printed; 2]) {
        self.out.truncate(self.end);
        for (word, printed) in words.into_iter().zip(columns) {
            self.out.start_of(word);
            self.out.printed(printed);
        }
        self.out.push(b'\n');
        self.end = self.out.len();
    }
}

impl Drop for TokenLines<'_> {
    fn drop(&mut self) {
        self.out.truncate(self.end);
    }
}

/// A value for each tag that has come so far.
pub struct TagCache<T> {
    /// A hash table with linear probing. A slot has a tag's bits and the number of its value,
    /// which counts from 1, so that 0 marks a free slot.
    slots: Vec<(u32, u32)>,
    values: Vec<T>,
}

impl<T> Default for TagCache<T> {
    fn default() -> Self {
        Self {
            slots: vec![(0, 0); 1024],
            values: Vec::new(),
        }
    }
}

impl<T> TagCache<T> {
    #[inline]
    fn find(&self, bits: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = (u64::from(bits).wrapping_mul(GOLDEN) >> 40) as usize & mask;
        while self.slots[slot].0 != bits && self.slots[slot].1 != 0 {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline(always)]
    pub fn get(&mut self, tag: Tag, make: impl FnOnce() -> T) -> &mut T {
        let number = match self.slots[self.find(tag.to_bits())].1 {
            0 => self.insert(tag.to_bits(), make),
            number => number,
        };
        &mut self.values[number as usize - 1]
    }

    #[cold]
    fn insert(&mut self, bits: u32, make: impl FnOnce() -> T) -> u32 {
        self.values.push(make());
        let mut entries = vec![(bits, self.values.len() as u32)];
        if self.values.len() * 4 > self.slots.len() {
            let larger = vec![(0, 0); self.slots.len() * 2];
            entries.extend(std::mem::replace(&mut self.slots, larger));
        }
        for entry in entries.into_iter().filter(|entry| entry.1 != 0) {
            let slot = self.find(entry.0);
            self.slots[slot] = entry;
        }
        self.values.len() as u32
    }
}

/// The characters of a probability: `0.9731`.
#[inline]
pub fn four_decimals(probability: f32) -> [u8; 6] {
    let parts = (f64::from(probability.clamp(0.0, 1.0)) * 10_000.0 + 0.5) as u32;
    let digit = |place: u32| b'0' + (parts / place % 10) as u8;
    [
        digit(10_000),
        b'.',
        digit(1000),
        digit(100),
        digit(10),
        digit(1),
    ]
}

/// `text` as XML on one line, fit for an attribute's value.
pub fn escape_xml(text: &str) -> String {
    let mut escaped = Vec::with_capacity(text.len());
    escaped.xml(text, true);
    String::from_utf8(escaped).unwrap_or_default()
}

/// The ways to append to an output.
pub trait Buffer {
    fn text(&mut self, text: &str);
    /// Appends `text` and a line feed.
    fn line(&mut self, text: &str) {
        self.text(text);
        self.text("\n");
    }
    fn span(&mut self, text: &str, span: ByteSpan);
    /// Appends the first `len` of `bytes`.
    fn start_of(&mut self, bytes_and_len: (&[u8], usize));
    fn printed(&mut self, printed: &Printed);
    fn number(&mut self, number: u64);
    /// Appends a probability with four decimals.
    fn probability(&mut self, probability: f32);
    /// Appends `text` as the inside of a JSON string.
    fn json(&mut self, text: &str);
    /// Appends `text` as XML on one line. With `is_attribute`, double quotes are escaped too.
    fn xml(&mut self, text: &str, is_attribute: bool);
    /// Appends `text` with one space in place of each run of line ends and tabs.
    fn one_line(&mut self, text: &str);
}

impl Buffer for Vec<u8> {
    #[inline]
    fn text(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }

    #[inline(always)]
    fn span(&mut self, text: &str, span: ByteSpan) {
        let range = span.range();
        self.start_of((&text.as_bytes()[range.start..], range.len()));
    }

    #[inline(always)]
    fn start_of(&mut self, (bytes, len): (&[u8], usize)) {
        match bytes.first_chunk::<PADDED_FORM>() {
            Some(padded) if len <= padded.len() => {
                let end = self.len() + len;
                self.extend_from_slice(padded);
                self.truncate(end);
            }
            _ => self.extend_from_slice(&bytes[..len]),
        }
    }

    #[inline]
    fn printed(&mut self, printed: &Printed) {
        if printed.text.len() > PADDED {
            return self.text(&printed.text);
        }
        let length = self.len();
        self.extend_from_slice(&printed.padded);
        self.truncate(length + printed.text.len());
    }

    #[inline(always)]
    fn number(&mut self, number: u64) {
        let length = self.len();
        if number < 100 {
            let digits = [b'0' + (number / 10) as u8, b'0' + (number % 10) as u8];
            let is_short = usize::from(number < 10);
            self.extend_from_slice(&[digits[is_short], digits[1]]);
            return self.truncate(length + 2 - is_short);
        }
        self.text(itoa::Buffer::new().format(number));
    }

    fn probability(&mut self, probability: f32) {
        self.extend_from_slice(&four_decimals(probability));
    }

    #[inline]
    fn json(&mut self, text: &str) {
        // Bytes 0xC2 and 0xE2 may begin U+0085 and U+2028, at which some readers split lines.
        if !text
            .bytes()
            .any(|b| b < b' ' || matches!(b, b'"' | b'\\' | 0xc2 | 0xe2))
        {
            return self.text(text);
        }
        for c in text.chars() {
            match c {
                '"' | '\\' => self.extend_from_slice(&[b'\\', c as u8]),
                ..' ' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                    self.text(&format!("\\u{:04x}", c as u32))
                }
                _ => self.text(c.encode_utf8(&mut [0; 4])),
            }
        }
    }

    #[inline]
    fn xml(&mut self, text: &str, is_attribute: bool) {
        if !text
            .bytes()
            .any(|b| b < b' ' || matches!(b, b'<' | b'>' | b'&' | b'"' | 0xef))
        {
            return self.text(text);
        }
        for c in text.chars() {
            match c {
                '<' => self.text("&lt;"),
                '>' => self.text("&gt;"),
                '&' => self.text("&amp;"),
                '"' if is_attribute => self.text("&quot;"),
                '\t' | '\n' | '\r' => self.push(b' '),
                // XML has no way to write these.
                ..' ' | '\u{fffe}' | '\u{ffff}' => self.text("\u{fffd}"),
                _ => self.text(c.encode_utf8(&mut [0; 4])),
            }
        }
    }

    fn one_line(&mut self, text: &str) {
        let parts = text
            .split(['\n', '\r', '\t'])
            .filter(|part| !part.is_empty());
        for (i, part) in parts.enumerate() {
            self.text(if i > 0 { " " } else { "" });
            self.text(part);
        }
    }
}
