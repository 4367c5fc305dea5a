//! Letter case and umlauts.
//!
//! The lexicon is looked up in lower case, so *HAUS* comes in, and *haus* goes out together with
//! [`Casing::Upper`]. Lemmas get their capital back afterwards.

/// How a word uses capitals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Casing {
    /// *haus*
    Lower,
    /// *Haus*
    Capital,
    /// *HAUS*
    Upper,
    /// *GmbH*
    Mixed,
}

/// Appends `word` in lower case, and says how it was written.
pub fn push_lower(out: &mut String, word: &str) -> Casing {
    let (start, mut letters) = (out.len(), word.chars());
    let is_capital = letters.next().is_some_and(char::is_uppercase);
    if is_plain_lower(letters.as_str()) && !word.starts_with('İ') {
        out.push_str(word);
        if !is_capital {
            return Casing::Lower;
        }
        set_initial(out, start, false);
        return Casing::Capital;
    }
    let (mut capitals, mut small) = (0_usize, false);
    for c in word.chars() {
        if !c.is_uppercase() {
            small |= c != 'ß' && c.is_lowercase();
            out.push(c);
            continue;
        }
        capitals += 1;
        match c.is_ascii() {
            true => out.push(c.to_ascii_lowercase()),
            false => out.extend(c.to_lowercase()),
        }
    }
    match capitals {
        0 => Casing::Lower,
        1 if is_capital => Casing::Capital,
        2.. if !small => Casing::Upper,
        _ => Casing::Mixed,
    }
}

/// Whether `text` has only small letters of Latin-1, as nearly all German words do.
#[inline]
pub fn is_plain_lower(text: &str) -> bool {
    const PLAIN: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < 256 {
            // In UTF-8, those beyond ASCII are 0xC3 and a byte from 0x9F on, but for the sign ÷.
            table[byte] = matches!(byte as u8, b'a'..=b'z' | 0xc3 | 0x9f..=0xb6 | 0xb8..=0xbf);
            byte += 1;
        }
        table
    };
    // Eight bytes at a time, the last eight overlapping, so the loop's length is easy to predict.
    let are_plain = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(true, |all, &b| all & PLAIN[usize::from(b)])
    };
    let bytes = text.as_bytes();
    match bytes.last_chunk::<8>() {
        Some(last) => {
            let chunks = bytes[..bytes.len() - 1].as_chunks::<8>().0;
            chunks
                .iter()
                .fold(are_plain(last), |all, c| all & are_plain(c))
        }
        None => are_plain(bytes),
    }
}

/// Whether the word begins with a capital.
#[inline]
pub fn is_capitalised(word: &str) -> bool {
    word.chars().next().is_some_and(char::is_uppercase)
}

/// Gives the letter at byte `at` a capital, or takes it away.
#[inline]
pub fn set_initial(text: &mut String, at: usize, capital: bool) {
    match text.get_mut(at..=at) {
        Some(ascii) if capital => ascii.make_ascii_uppercase(),
        Some(ascii) => ascii.make_ascii_lowercase(),
        None => set_other_initial(text, at, capital),
    }
}

fn set_other_initial(text: &mut String, at: usize, capital: bool) {
    let Some(old) = text[at..].chars().next() else {
        return;
    };
    let new = match capital {
        true if old == 'ß' => old,
        true => old.to_uppercase().next().unwrap_or(old),
        false => old.to_lowercase().next().unwrap_or(old),
    };
    text.replace_range(at..at + old.len_utf8(), new.encode_utf8(&mut [0; 4]));
}

/// A copy of the word that begins with a capital, or without one.
pub fn with_initial(word: &str, capital: bool) -> String {
    let mut word = word.to_owned();
    set_initial(&mut word, 0, capital);
    word
}

/// The length in bytes of the letters that both words begin with.
pub fn common_prefix(a: &str, b: &str) -> usize {
    let same = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b);
    a.floor_char_boundary(same.count())
}

const UMLAUTS: [(char, char); 6] = [
    ('a', 'ä'),
    ('o', 'ö'),
    ('u', 'ü'),
    ('A', 'Ä'),
    ('O', 'Ö'),
    ('U', 'Ü'),
];

/// The plain vowel of an umlaut.
pub fn without_umlaut(letter: char) -> Option<char> {
    UMLAUTS.iter().find(|u| u.1 == letter).map(|u| u.0)
}

/// The bytes of the stem vowel, and the umlaut that replaces them: *Vater*, *Haus*, *Saal*.
pub fn umlaut(word: &str) -> Option<(std::ops::Range<usize>, char)> {
    let is_vowel = |&(_, c): &(usize, char)| "aeiouyäöüAEIOUÄÖÜ".contains(c);
    let mut vowels = word.char_indices().rev().filter(is_vowel);
    let (at, vowel) = match vowels.next()? {
        (_, 'e') => vowels.next()?,
        last => last,
    };
    let (range, vowel) = match (word[..at].chars().next_back(), vowel) {
        (Some(a @ ('a' | 'A')), 'u') => (at - 1..at, a),
        (Some('e' | 'E' | 'ä' | 'Ä'), 'u') => return None,
        (Some(first), 'a' | 'o') if first.eq_ignore_ascii_case(&vowel) => (at - 1..at + 1, first),
        _ => (at..at + 1, vowel),
    };
    Some((range, UMLAUTS.iter().find(|u| u.0 == vowel)?.1))
}
