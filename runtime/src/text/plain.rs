//! The fast path, which takes most tokens: words of Latin-1 letters and numbers between single spaces.
//!
//! In *Der Zug kam, sah und hielt.* it takes all up to *hielt*, whose stop needs a closer look. It
//! looks at a window of bytes at once, with one bit for each byte.

use super::layout::Span;

/// The bytes in a window.
const WINDOW: usize = u64::BITS as usize;
/// The bytes in one vector.
const LANES: usize = 16;
/// The first byte of each Latin-1 letter beyond ASCII.
const LEAD: u8 = 0xc3;
/// The bit in which a small letter differs from its capital.
const SMALL: u8 = 0x20;

/// Pushes plain words, numbers and commas from `at` on, each with a token after it. There will be
/// fewer than `limit`.
///
/// Returns the start of the first token that needs a closer look.
#[inline]
pub fn words(bytes: &[u8], mut at: usize, tokens: &mut Vec<Span>, limit: usize) -> usize {
    while tokens.len() + WINDOW < limit {
        let window = padded::<WINDOW>(&bytes[at..]);
        let (letters, digits) = (letter_bits(&window), bits(&window, 0, b'0', b'9'));
        let (spaces, commas) = (bits(&window, 0, b' ', b' '), bits(&window, 0, b',', b','));
        let word = letters | digits;
        let plain = letters & !(digits << 1)
            | digits & !(letters << 1)
            | commas & word << 1 & spaces >> 1
            | spaces & (word | commas) << 1;
        let starts_token = bits(&window, 0, b'!', b'~') | letters;
        let run = plain & !plain.wrapping_add(1);
        let Some(last_space) = (run & spaces & starts_token >> 1).checked_ilog2() else {
            break;
        };
        let mut starts = (word & !(word << 1) | commas) & !(u64::MAX << last_space);
        let mut ends = spaces | commas;
        tokens.extend((0..starts.count_ones()).map(|_| {
            let span = at + starts.trailing_zeros() as usize..at + ends.trailing_zeros() as usize;
            starts &= starts - 1;
            ends &= ends - 1;
            span
        }));
        at += last_space as usize + 1;
        // The last bytes may fail only because the next one is out of sight.
        if run.trailing_ones() as usize + 2 < WINDOW {
            break;
        }
    }
    at
}

/// The number of bytes of Latin-1 letters at the start of `bytes`.
#[inline]
pub fn letters(bytes: &[u8]) -> usize {
    let mut at = 0;
    loop {
        let length = letter_bits(&padded::<LANES>(&bytes[at..])).trailing_ones() as usize;
        at += length;
        if length < LANES - 1 {
            return at;
        }
    }
}

/// The first `N` of `bytes`, with zeros for those that are missing.
#[inline(always)]
fn padded<const N: usize>(bytes: &[u8]) -> [u8; N] {
    bytes.first_chunk().copied().unwrap_or_else(|| {
        let mut window = [0; N];
        window[..bytes.len()].copy_from_slice(bytes);
        window
    })
}

/// A bit for each byte that belongs to a Latin-1 letter which is wholly in `window`.
#[inline(always)]
fn letter_bits<const N: usize>(window: &[u8; N]) -> u64 {
    // The two that are left out are × and ÷.
    let second = !bits(window, SMALL, 0xb7, 0xb7) & bits(window, 0, LEAD, LEAD) << 1;
    let second = second & u64::MAX >> (WINDOW - N);
    bits(window, SMALL, b'a', b'z') | second | second >> 1
}

/// A bit for each byte that lies from `low` to `high` once it has the bits of `set`.
#[inline(always)]
fn bits<const N: usize>(window: &[u8; N], set: u8, low: u8, high: u8) -> u64 {
    let mut bits = 0;
    for (index, vector) in window.as_chunks().0.iter().enumerate() {
        bits |= u64::from(vector_bits(vector, set, low, high)) << (index * LANES);
    }
    bits
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn vector_bits(vector: &[u8; LANES], set: u8, low: u8, high: u8) -> u16 {
    use std::arch::x86_64::*;
    // SAFETY: every x86-64 processor has SSE2, and the unaligned load reads the 16 bytes of `vector`.
    unsafe {
        let bytes = _mm_or_si128(
            _mm_loadu_si128(vector.as_ptr().cast()),
            _mm_set1_epi8(set as i8),
        );
        let passed = if low == high {
            _mm_cmpeq_epi8(bytes, _mm_set1_epi8(low as i8))
        } else {
            // The comparison is signed, so `low` is moved to the least signed byte.
            let moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x80_u8.wrapping_sub(low) as i8));
            _mm_cmplt_epi8(moved, _mm_set1_epi8((0x81 + (high - low)) as i8))
        };
        _mm_movemask_epi8(passed) as u16
    }
}

#[cfg(not(target_arch = "x86_64"))]
use portable_vector_bits as vector_bits;

/// Treats eight bytes as one number. The range must not cross from ASCII to the bytes beyond it.
#[cfg(any(test, not(target_arch = "x86_64")))]
#[inline(always)]
fn portable_vector_bits(vector: &[u8; LANES], set: u8, low: u8, high: u8) -> u16 {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let half = |bytes: u64| {
        let bytes = (bytes | each(set)) ^ each(low & 0x80);
        let seven = bytes & each(0x7f);
        let (from_low, above_high) = (
            seven + each(0x80 - (low & 0x7f)),
            seven + each(0x7f - (high & 0x7f)),
        );
        // The product has the highest bits of the eight bytes side by side.
        ((from_low & !above_high & !bytes & each(0x80)).wrapping_mul(0x0002_0408_1020_4081) >> 56)
            as u16
    };
    let bytes = u128::from_le_bytes(*vector);
    half(bytes as u64) | half((bytes >> 64) as u64) << 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn letters_end_at_the_first_other_character() {
        let is_letter =
            |c: char| c.is_ascii_alphabetic() || ('À'..='ÿ').contains(&c) && c.is_alphabetic();
        for c in ('\0'..'\u{250}').chain(['…', '😀']) {
            for position in 0..40 {
                let text = format!("{}{c}ßz", "a".repeat(position));
                let wanted = text.find(|c| !is_letter(c)).unwrap_or(text.len());
                assert_eq!(letters(text.as_bytes()), wanted, "{text}");
            }
        }
    }

    #[test]
    fn words_stop_before_what_is_not_plain_wherever_the_window_ends() {
        for last in ["5km", "3,5", "so.", "so  weit", "so ,", "so \n", "A7", "so"] {
            for length in 1..30 {
                let plain = format!("{} {}", "a".repeat(length), "Züge, 80 groß ".repeat(5));
                let (text, mut tokens) = (plain.clone() + last, Vec::new());
                let at = words(text.as_bytes(), 0, &mut tokens, 1000);
                let taken = if last == "so ," { "so " } else { "" };
                assert_eq!(text[..at], plain + taken);
                let forms: Vec<&str> = tokens.into_iter().map(|span| &text[span]).collect();
                assert_eq!(forms.join(" ").replace(" ,", ",") + " ", text[..at]);
            }
        }
    }

    #[test]
    fn vectors_give_the_bits_of_the_bytes_in_a_range() {
        for (set, low, high) in [
            (SMALL, b'a', b'z'),
            (0, b'!', b'~'),
            (SMALL, 0xb7, 0xb7),
            (0, LEAD, LEAD),
        ] {
            for first in 0..=u8::MAX {
                let vector: [u8; LANES] =
                    std::array::from_fn(|at| first.wrapping_add(at as u8 * 17));
                let bit = |byte: &u8| u16::from((low..=high).contains(&(byte | set)));
                let wanted = vector
                    .iter()
                    .rev()
                    .fold(0, |bits, byte| bits << 1 | bit(byte));
                assert_eq!(vector_bits(&vector, set, low, high), wanted);
                assert_eq!(portable_vector_bits(&vector, set, low, high), wanted);
            }
        }
    }
}
