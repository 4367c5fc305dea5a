//! The classes of characters that the tokeniser tells apart.

/// Whether `c` separates tokens: white space, a control character or a zero-width space.
#[inline]
pub fn is_space(c: char) -> bool {
    c <= ' '
        || c >= '\u{7f}'
            && (c <= '\u{a0}' || c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'))
}

/// Whether `c` belongs to the character before it: an accent, a soft hyphen, a joiner.
#[inline]
pub fn is_attached(c: char) -> bool {
    c == '\u{ad}'
        || c >= '\u{300}'
            && (matches!(c, '\u{200c}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
                || unicode_normalization::char::is_combining_mark(c))
}

/// Whether `c` is a pictograph that can start an emoji.
pub fn is_emoji(c: char) -> bool {
    matches!(c, '\u{1f000}'..='\u{1faff}' | '\u{2600}'..='\u{27bf}' | '\u{231a}' | '\u{231b}'
        | '\u{23e9}'..='\u{23fa}' | '\u{2b50}' | '\u{2b55}')
}

/// Whether `c` can stand for a missing letter.
pub fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’' | '´' | '`' | '‘')
}

/// Whether `c` joins the parts of a compound.
pub fn is_hyphen(c: char) -> bool {
    matches!(c, '-' | '\u{2010}' | '\u{2011}')
}

/// Whether `c` can close a quotation.
pub fn is_closing_quote(c: char) -> bool {
    matches!(
        c,
        '"' | '\'' | '“' | '”' | '‘' | '’' | '«' | '»' | '‹' | '›'
    )
}

/// The length of the run of characters that pass `test`, looking no further than `limit` bytes.
#[inline]
pub fn run(text: &str, limit: usize, test: impl Fn(char) -> bool) -> usize {
    let mut end = 0;
    while let Some(&byte) = text.as_bytes().get(end).filter(|_| end < limit) {
        let c = match byte.is_ascii() {
            true => char::from(byte),
            false => text[end..].chars().next().unwrap_or_default(),
        };
        if !test(c) {
            break;
        }
        end += c.len_utf8();
    }
    end
}

/// The letters at the start of `text`, as far as a look ahead needs them.
pub fn first_word(text: &str) -> &str {
    &text[..run(text, 64, |c| c.is_alphabetic() || is_attached(c))]
}

/// Whether `c` is one of the digits 0 to 9.
pub fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// Whether `word` is a single letter.
pub fn is_letter(word: &str) -> bool {
    let mut letters = word.chars();
    letters.next().is_some_and(char::is_alphabetic) && letters.next().is_none()
}

/// Whether `c` is a symbol that can be a part of a word: *5%-Hürde*, *C++-Kurs*.
pub fn is_word_symbol(c: char) -> bool {
    matches!(
        c,
        '%' | '‰' | '°' | '€' | '$' | '£' | '§' | '+' | '#' | '@' | '&'
    )
}

/// The characters that begin the ending of a gender-inclusive form: *Fahrer:in*, *Mieter(in)*.
pub const GENDER_MARKERS: [char; 6] = ['*', ':', '_', '/', '·', '('];
