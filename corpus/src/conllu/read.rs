//! Reads CoNLL-U without copying it.

use vollform_runtime::text::is_space;

use crate::lines::lines;

/// A line that is no CoNLL-U.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct SyntaxError {
    /// The line, from 1.
    pub line: u64,
    /// What is wrong with it.
    pub message: String,
}

/// What the first column makes of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Id {
    /// A word: `3`.
    Word(u32),
    /// A token of several words: `3-4`.
    Range(u32, u32),
    /// An empty node: `3.1`.
    Empty,
}

/// A line of ten columns.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the fields are the format's columns")]
pub struct Row<'a> {
    pub kind: Id,
    pub id: &'a str,
    pub form: &'a str,
    pub lemma: &'a str,
    pub upos: &'a str,
    pub xpos: &'a str,
    pub feats: &'a str,
    pub head: &'a str,
    pub deprel: &'a str,
    pub deps: &'a str,
    pub misc: &'a str,
}

/// The comments and rows up to a blank line. There are no rows if a blank line follows comments.
#[derive(Clone, Debug, Default)]
pub struct Sentence<'a> {
    /// The first line, from 1.
    pub line: u64,
    /// The comment lines, each with its `#`.
    pub comments: Vec<&'a str>,
    /// The rows in order.
    pub rows: Vec<Row<'a>>,
}

/// A token as the text has it.
#[derive(Clone, Copy, Debug)]
pub struct Token<'s, 'a> {
    /// Its own row.
    pub row: &'s Row<'a>,
    /// If it is a multiword token, the rows that it spans.
    pub parts: &'s [Row<'a>],
}

impl<'a> Row<'a> {
    fn parse(line: &'a str) -> Result<Self, String> {
        let mut columns = line.split('\t').map(|column| column.trim_matches(' '));
        let found: [_; 10] = std::array::from_fn(|_| columns.next());
        if found[9].is_none() || columns.any(|extra| !extra.is_empty()) {
            let count = line.split('\t').count();
            return Err(format!(
                "a CoNLL-U row has 10 columns separated by tabs, and this has {count}"
            ));
        }
        let [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc] =
            found.map(|column| column.filter(|text| !text.is_empty()).unwrap_or("_"));
        if found[1] == Some("") {
            return Err("the form in column 2 is empty".into());
        }
        let number = |text: &str| text.parse::<u32>().ok();
        let kind = match (id.split_once('-'), id.split_once('.')) {
            (Some((first, last)), _) => (number(first).zip(number(last)))
                .filter(|(first, last)| first < last)
                .map(|(first, last)| Id::Range(first, last)),
            (_, Some((word, node))) => number(word).and(number(node)).map(|_| Id::Empty),
            _ => number(id).map(Id::Word),
        };
        let kind = kind.ok_or_else(|| format!("{id:.40?} is no word id such as 3, 3-4 or 3.1"))?;
        Ok(Self {
            kind,
            id,
            form,
            lemma,
            upos,
            xpos,
            feats,
            head,
            deprel,
            deps,
            misc,
        })
    }

    /// Whether white space follows the token.
    pub fn has_space_after(&self) -> bool {
        !self.misc.split('|').any(|item| item == "SpaceAfter=No")
    }
}

impl<'a> Sentence<'a> {
    /// The value of the comment `# key = value`.
    pub fn comment(&self, key: &str) -> Option<&'a str> {
        let mut pairs = self
            .comments
            .iter()
            .filter_map(|line| line[1..].split_once('='));
        pairs
            .find(|(name, _)| name.trim() == key)
            .map(|(_, value)| value.trim())
    }

    /// The tokens of the text, and the empty nodes between them.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_, 'a>> + Clone {
        let mut rows = &self.rows[..];
        std::iter::from_fn(move || {
            let row = rows.split_off_first()?;
            let spanned = match row.kind {
                Id::Range(_, last) => rows.iter().position(|row| row.kind == Id::Word(last)),
                _ => None,
            };
            let parts = rows.split_off(..spanned.map_or(0, |last| last + 1))?;
            Some(Token { row, parts })
        })
    }
}

/// The sentences of `text`. The caller stops at the first error.
pub fn sentences(text: &str) -> impl Iterator<Item = Result<Sentence<'_>, SyntaxError>> {
    let mut lines = lines(text).map(|line| line.text).zip(1..);
    std::iter::from_fn(move || read(&mut lines).transpose())
}

fn read<'a>(
    lines: impl Iterator<Item = (&'a str, u64)>,
) -> Result<Option<Sentence<'a>>, SyntaxError> {
    let mut sentence = Sentence::default();
    let (mut words, mut open_range) = (0, None);
    for (text, line) in lines {
        // Files that were joined with `cat` have byte-order marks in the middle.
        let text = text.trim_start_matches(is_space);
        if text.is_empty() {
            if sentence.line > 0 {
                break;
            }
            continue;
        }
        if sentence.line == 0 {
            sentence.line = line;
        }
        let fault = |message: String| SyntaxError { line, message };
        if text.starts_with('#') {
            if !sentence.rows.is_empty() {
                return Err(fault(
                    "a comment inside a sentence; is a blank line missing?".into(),
                ));
            }
            sentence.comments.push(text.trim_end());
            continue;
        }
        let row = Row::parse(text).map_err(fault)?;
        match row.kind {
            Id::Word(id) if id == words + 1 => {
                words = id;
                open_range = open_range.filter(|&(last, _)| last > id);
            }
            Id::Range(first, last) if first == words + 1 && open_range.is_none() => {
                open_range = Some((last, line));
            }
            Id::Empty => {}
            _ => {
                return Err(fault(format!(
                    "expected word {}, and found the id {}",
                    words + 1,
                    row.id
                )));
            }
        }
        sentence.rows.push(row);
    }
    if let Some((last, line)) = open_range {
        let message = format!("the sentence ends before word {last} of this multiword token");
        return Err(SyntaxError { line, message });
    }
    Ok((sentence.line > 0).then_some(sentence))
}
