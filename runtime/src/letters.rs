//! Letter case and umlauts.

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
    let (mut capitals, mut small) = (0_usize, false);
    if word.is_ascii() {
        let start = out.len();
        out.push_str(word);
        out[start..].make_ascii_lowercase();
        capitals = word.bytes().filter(u8::is_ascii_uppercase).count();
        small = capitals > 1 && word.bytes().any(|b| b.is_ascii_lowercase());
    } else {
        for c in word.chars() {
            if c.is_uppercase() {
                capitals += 1;
                out.extend(c.to_lowercase());
            } else {
                small |= c != 'ß' && c.is_lowercase();
                out.push(c);
            }
        }
    }
    match capitals {
        0 => Casing::Lower,
        1 if is_capitalised(word) => Casing::Capital,
        2.. if !small => Casing::Upper,
        _ => Casing::Mixed,
    }
}

pub fn is_capitalised(word: &str) -> bool {
    word.chars().next().is_some_and(char::is_uppercase)
}

/// Gives the letter at byte `at` a capital, or takes it away.
pub fn set_initial(text: &mut String, at: usize, capital: bool) {
    let Some(old) = text[at..].chars().next() else {
        return;
    };
    let new = match (old.is_ascii(), capital) {
        (true, true) => return text[at..=at].make_ascii_uppercase(),
        (true, false) => return text[at..=at].make_ascii_lowercase(),
        (false, true) if old == 'ß' => old,
        (false, true) => old.to_uppercase().next().unwrap_or(old),
        (false, false) => old.to_lowercase().next().unwrap_or(old),
    };
    text.replace_range(at..at + old.len_utf8(), new.encode_utf8(&mut [0; 4]));
}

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
