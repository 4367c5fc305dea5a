//! A CoNLL-U file as a list of sentences, each kept as its text.
//!
//! Only a sentence that is shown or edited is taken apart, so all others are saved as they came.

use std::hash::{DefaultHasher, Hasher};
use std::iter::zip;
use std::ops::Range;
use std::sync::Arc;

use vollform_corpus::conllu::{self, BLANK, comment_value, is_word_line};
use vollform_corpus::detect_tagset;
use vollform_runtime::lexicon::WordLists;
use vollform_runtime::tagset::Tagset;
use vollform_runtime::text::is_space;

use super::sentence::{EditableSentence, confirms};
use crate::error::{Error, Result};

/// How many tags at the start of a file decide its tag set.
const SAMPLE: usize = 500;

/// The lines from the end of the sentence before to the blank line after this one.
struct SentenceText {
    text: String,
    is_confirmed: bool,
}

pub struct AnnotatedFile {
    blocks: Vec<SentenceText>,
    /// What follows the last sentence.
    tail: String,
    tagset: Tagset,
}

impl AnnotatedFile {
    /// Checks `text` and divides it into sentences. An error calls the file `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        let mut sample = Vec::new();
        for sentence in conllu::sentences(text) {
            let sentence = sentence.map_err(|cause| {
                Error::BadFile(format!("{name}:{}: {}", cause.line, cause.message))
            })?;
            let tags = sentence.lines.iter().map(|line| line.reading[2]);
            sample.extend(tags.filter(|&tag| tag != BLANK).take(SAMPLE - sample.len()));
        }
        let (mut blocks, mut tail) = (Vec::new(), String::new());
        let (mut has_rows, mut is_confirmed) = (false, false);
        for line in text.lines().map(Some).chain([None]) {
            if line.is_none() && !has_rows {
                break;
            }
            let line = line.unwrap_or_default();
            tail.extend([line, "\n"]);
            if has_rows && line.chars().all(is_space) {
                let text = std::mem::take(&mut tail);
                blocks.push(SentenceText { text, is_confirmed });
                (has_rows, is_confirmed) = (false, false);
            } else if !has_rows {
                (has_rows, is_confirmed) = (is_word_line(line), is_confirmed || confirms(line));
            }
        }
        Ok(Self {
            blocks,
            tail,
            tagset: detect_tagset(sample).0,
        })
    }

    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    /// The tag set of the XPOS column.
    pub fn tagset(&self) -> Tagset {
        self.tagset
    }

    pub fn sentence(&self, index: usize, lists: &Arc<WordLists>) -> EditableSentence {
        EditableSentence::parse(&self.blocks[index].text, lists)
    }

    pub fn is_confirmed(&self, index: usize) -> bool {
        self.blocks[index].is_confirmed
    }

    /// The text of each confirmed sentence.
    pub fn confirmed(&self) -> impl Iterator<Item = &str> {
        let confirmed = self.blocks.iter().filter(|block| block.is_confirmed);
        confirmed.map(|block| &block.text[..])
    }

    pub fn text(&self, range: Range<usize>) -> String {
        self.blocks[range].iter().map(|b| &b.text[..]).collect()
    }

    /// The whole file, piece by piece.
    pub fn pieces(&self) -> impl Iterator<Item = &str> {
        let sentences = self.blocks.iter().map(|block| &block.text[..]);
        sentences.chain([&self.tail[..]])
    }

    /// A hash of a sentence's text, which a restart does not change.
    pub fn version(&self, index: usize) -> String {
        let mut hasher = DefaultHasher::new();
        hasher.write(self.blocks[index].text.as_bytes());
        format!("{:016x}", hasher.finish())
    }

    /// The sentences with these versions: at `index`, or else at the only place that has them,
    /// since another tab may have split a sentence before them.
    pub fn find(&self, index: usize, versions: &[String]) -> Option<Range<usize>> {
        let starts = 0..(self.len() + 1).checked_sub(versions.len())?;
        let fits = |&start: &usize| zip(start.., versions).all(|(at, v)| self.version(at) == *v);
        let start = if starts.contains(&index) && fits(&index) {
            index
        } else {
            let mut found = starts.filter(fits);
            found.next().filter(|_| found.next().is_none())?
        };
        Some(start..start + versions.len())
    }

    /// A `sent_id` like `id` that no sentence has.
    pub fn free_id(&self, id: &str) -> String {
        let comments = self.blocks.iter().flat_map(|block| {
            let lines = block.text.lines();
            lines.take_while(|line| !is_word_line(line))
        });
        let ids = comments.filter_map(|line| comment_value(line, "sent_id"));
        let numbers = ids.filter_map(|other| other.strip_prefix(id)?.strip_prefix('-'));
        let last = numbers.filter_map(|n| n.parse::<u32>().ok()).max();
        format!("{id}-{}", u64::from(last.unwrap_or(1)) + 1)
    }

    /// Puts the sentences of `new` in the place of `range`, and returns where they are.
    pub fn splice(&mut self, range: Range<usize>, new: Self) -> Range<usize> {
        let place = range.start..range.start + new.len();
        self.blocks.splice(range, new.blocks);
        place
    }
}
