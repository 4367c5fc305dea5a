//! Undoes what typesetting and file formats do to a word.
//!
//! *ﬁnden* with its ligature, *Haus* with a long *ſ* and *für* with a separate diaeresis all get the
//! readings of the plain form.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::analysis::analyser::Analyser;

impl Analyser<'_> {
    /// If the form has decomposed accents, ligatures or invisible marks, adds the readings of
    /// the plain form.
    pub fn normalised(&mut self, form: &str) -> bool {
        let needs = |c: char| {
            plain(c) != Some(c) || is_ligature(c) || c >= '\u{300}' && is_combining_mark(c)
        };
        if form.is_ascii()
            || form.bytes().all(|b| b < 0xc2 || b == 0xc3)
            || !form.chars().any(needs)
            || !form.contains(char::is_alphabetic)
        {
            return false;
        }
        self.with_string(|this, normal| {
            for letter in form.chars().filter_map(plain).nfc() {
                match is_ligature(letter) {
                    true => normal.extend(std::iter::once(letter).nfkc()),
                    false => normal.push(letter),
                }
            }
            if normal == form {
                return false;
            }
            this.respelt(normal);
            true
        })
    }
}

/// The plain character for one that typography or hyphenation brings in.
fn plain(letter: char) -> Option<char> {
    match letter {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        '’' | '´' | 'ʼ' | '‘' => Some('\''),
        '\u{2010}' | '\u{2011}' => Some('-'),
        'ſ' => Some('s'),
        '\u{364}' => Some('\u{308}'),
        _ => Some(letter),
    }
}

fn is_ligature(letter: char) -> bool {
    ('\u{fb00}'..='\u{fb06}').contains(&letter)
}
