//! The fast path, which takes most tokens: words of Latin-1 letters between single spaces.
//!
//! In *Der Zug kam, sah und hielt.* it takes all up to *hielt*, whose stop needs a closer look.

use super::layout::Span;

/// The bytes in one vector.
const LANES: usize = 16;

/// Pushes plain words and commas from `at` on, each with a token after it, until there are `limit`.
///
/// Returns the start of the first token that needs a closer look.
#[inline]
pub fn words(bytes: &[u8], mut at: usize, tokens: &mut Vec<Span>, limit: usize) -> usize {
    while tokens.len() + 2 < limit {
        let Some(window) = bytes[at..].first_chunk::<{ 2 * LANES + 4 }>() else {
            break;
        };
        let mut length = leading_letters(window);
        if length >= LANES - 1 {
            length = letters(&window[..2 * LANES]);
        }
        let starts_token = |b: u8| b.wrapping_sub(b'!') < 0x7f - b'!' || b == 0xc3;
        let end = at + length;
        match window[length..] {
            _ if length == 0 => break,
            [b' ', next, ..] if starts_token(next) => {
                tokens.push(at..end);
                at = end + 1;
            }
            [b',', b' ', next, ..] if starts_token(next) => {
                tokens.extend([at..end, end..end + 1]);
                at = end + 2;
            }
            _ => break,
        }
    }
    at
}

/// The number of bytes of Latin-1 letters at the start of `bytes`.
#[inline]
pub fn letters(bytes: &[u8]) -> usize {
    let mut at = 0;
    while bytes.len() - at >= LANES {
        let length = leading_letters(&bytes[at..]);
        at += length;
        if length < LANES - 1 {
            return at;
        }
    }
    at + letters_one_by_one(&bytes[at..])
}

fn letters_one_by_one(bytes: &[u8]) -> usize {
    let mut at = 0;
    loop {
        at += match bytes[at..] {
            [b, ..] if b.is_ascii_alphabetic() => 1,
            // The two that are left out are × and ÷.
            [0xc3, b, ..] if b | 0x20 != 0xb7 => 2,
            _ => return at,
        };
    }
}

/// What [`letters_one_by_one`] gives for the first [`LANES`] bytes.
#[cfg(target_arch = "x86_64")]
#[inline]
fn leading_letters(bytes: &[u8]) -> usize {
    use std::arch::x86_64::*;
    let window = &bytes[..LANES];
    // SAFETY: every x86-64 processor has SSE2, and the unaligned load reads the 16 bytes of `window`.
    let (ascii, lead, sign) = unsafe {
        let vector = _mm_loadu_si128(window.as_ptr().cast());
        let lower = _mm_or_si128(vector, _mm_set1_epi8(0x20));
        let from_a = _mm_add_epi8(lower, _mm_set1_epi8((0x80 - b'a') as i8));
        (
            _mm_movemask_epi8(_mm_cmplt_epi8(from_a, _mm_set1_epi8(i8::MIN + 26))),
            _mm_movemask_epi8(_mm_cmpeq_epi8(vector, _mm_set1_epi8(0xc3_u8 as i8))),
            _mm_movemask_epi8(_mm_cmpeq_epi8(lower, _mm_set1_epi8(0xb7_u8 as i8))),
        )
    };
    let lead = lead & !(sign >> 1) & 0x7fff;
    (ascii | lead | lead << 1).trailing_ones() as usize
}

#[cfg(not(target_arch = "x86_64"))]
#[inline]
fn leading_letters(bytes: &[u8]) -> usize {
    letters_one_by_one(&bytes[..LANES])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_vector_scan_agrees_with_the_plain_one() {
        for c in ('\0'..'\u{250}').chain(['…', '😀']) {
            for position in 0..40 {
                let text = format!("{}{c}ßz {}", "a".repeat(position), "b".repeat(20));
                let bytes = text.as_bytes();
                assert_eq!(letters(bytes), letters_one_by_one(bytes), "{text}");
            }
        }
    }
}
