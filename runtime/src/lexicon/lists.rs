//! The short lists of words and endings that the tokeniser, the analyser and the tagger consult.
//!
//! They come from `lexicon-src/lists`, which says what each is for. A long list has a file of its
//! own, with one word a line. The short ones share `grammar.txt`, where a line such as
//! `infinitive-endings en ln rn tun` gives a list's name and its words.

use std::ops::Deref;

use crate::artifact::{Fst, suffixes_after};
use crate::inflection::{Problem, SourceErrors, content_lines};

/// The source file of the short lists.
pub const GRAMMAR_LISTS: &str = "lists/grammar.txt";

/// Some words or endings, in sorted order.
#[derive(Clone, Debug, Default)]
pub struct List {
    words: Vec<String>,
    /// The [`tail`] of each word, and a mask for the bytes that it has.
    tails: Vec<(u32, u32)>,
}

/// The last four bytes of a word as a number, the last one lowest.
#[inline]
fn tail(word: &str) -> u32 {
    match word.as_bytes().last_chunk() {
        Some(&last) => u32::from_be_bytes(last),
        None => word.bytes().fold(0, |all, byte| all << 8 | u32::from(byte)),
    }
}

impl List {
    pub(crate) fn new(mut words: Vec<String>) -> Self {
        words.sort_unstable();
        let mask = |word: &str| !u32::MAX.unbounded_shl(8 * word.len().min(4) as u32);
        let tails = words.iter().map(|word| (tail(word), mask(word))).collect();
        Self { words, tails }
    }

    /// Whether the list has exactly this word.
    pub fn has(&self, word: &str) -> bool {
        // The words are too short for a call that compares memory to pay.
        let found = self.binary_search_by(|listed| listed.bytes().cmp(word.bytes()));
        found.is_ok()
    }

    /// Whether `word` begins with something in the list.
    pub fn begins(&self, word: &str) -> bool {
        self.iter().any(|start| word.starts_with(start.as_str()))
    }

    /// `word` without the ending in the list that it ends in, if there is one.
    pub fn stem_of<'w>(&self, word: &'w str) -> Option<&'w str> {
        // The last bytes rule out most endings, and spare them the call that compares strings.
        let last = tail(word);
        let ends = self.tails.iter().zip(&self.words);
        let mut ends = ends.filter(|&(&(tail, mask), _)| last & mask == tail);
        ends.find_map(|(_, end)| word.strip_suffix(end.as_str()))
    }

    /// Whether `word` ends in something in the list.
    pub fn ends(&self, word: &str) -> bool {
        self.stem_of(word).is_some()
    }

    /// The word of a list that is meant to have just one.
    pub fn only(&self) -> &str {
        self.first().map_or("", String::as_str)
    }
}

impl Deref for List {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.words
    }
}

macro_rules! word_lists {
    (files: $($file:ident)*; grammar: $($line:ident)*) => {
        /// Every list. The source spells a field's name with hyphens.
        #[derive(Clone, Debug, Default)]
        #[allow(missing_docs, reason = "the lexicon source explains each list")]
        pub struct WordLists {
            $(pub $file: List,)*
            $(pub $line: List,)*
        }

        impl WordLists {
            const GRAMMAR_NAMES: &[&str] = &[$(stringify!($line)),*];

            /// Reads an artifact's lists. One that its `grammar.txt` lacks comes from `defaults`.
            pub(super) fn read(stored: &Fst, defaults: &Self) -> Self {
                let grammar = suffixes_after(stored, "grammar");
                Self {
                    $($file: List::new(suffixes_after(stored, &hyphenated(stringify!($file)))),)*
                    $($line: short_list(&grammar, stringify!($line))
                        .unwrap_or_else(|| defaults.$line.clone()),)*
                }
            }
        }
    };
}

word_lists! {
    files: clitics dative_verbs gender_endings leading_abbreviations ordinal_cues ordinal_nouns
        other_endings polite_forms truncation_links units;
    grammar: word_endings abbreviation_endings adjective_abbreviation_endings domains
        list_endings number_abbreviations lettered_nouns infinitive_marker percent_suffixes feminine_inner
        infinitive_endings adjective_lemma_ending adjective_consonants genitive_ending
        regular_noun_endings regular_adjective_endings regular_verb_endings name_endings_in_s
        english_participle_ending
        feminine_singular feminine_plural capital_i_singular capital_i_plural
        inclusive_inflections inclusive_masculine_ending
        auxiliary_sein auxiliary_haben dative_prepositions contraction_articles article_lemma
        transitive_verbs measure_nouns empty_subjects object_clauses
        free_adverbs perfect_with_sein perfect_with_haben
        negative_pronouns total_pronouns not_total_pronouns
}

impl WordLists {
    /// Checks the text of [`GRAMMAR_LISTS`]. Errors call it `file`.
    ///
    /// # Errors
    ///
    /// Fails on each line that names no list, since a misspelt one would have no effect.
    pub fn check(file: &str, text: &str) -> Result<(), SourceErrors> {
        let known: Vec<String> = Self::GRAMMAR_NAMES.iter().map(|n| hyphenated(n)).collect();
        let errors = content_lines(text).filter_map(|(number, line)| {
            let name = line.split_whitespace().next()?;
            let names = known.iter().map(String::as_str);
            let is_unknown = !names.clone().any(|known| known == name);
            is_unknown.then(|| Problem::unknown("list", name, names).at(file, number))
        });
        SourceErrors::check(errors.collect(), ())
    }
}

fn hyphenated(field: &str) -> String {
    field.replace('_', "-")
}

/// The words of all lines that begin with the list's name, if there is such a line.
fn short_list(lines: &[String], field: &str) -> Option<List> {
    let (name, mut found) = (hyphenated(field), None);
    for mut words in lines.iter().map(|line| line.split_whitespace()) {
        if words.next() == Some(&name) {
            let list: &mut Vec<_> = found.get_or_insert_default();
            list.extend(words.map(str::to_owned));
        }
    }
    found.map(List::new)
}
