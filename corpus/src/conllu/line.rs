//! One line of ten columns, and the tokens that such lines make.
//!
//! Most tokens are one line. A multiword token is several: `4-5 im`, then `4 in` and `5 dem`.

use std::fmt;

use vollform_runtime::lexicon::WordLists;

/// What an empty column holds.
pub const BLANK: &str = "_";

/// The keys in MISC under which `vollform tag` describes a reading. They go when it is replaced.
pub const READING_ITEMS: [&str; 4] = ["JoinedLemma", "TagConfidence", "Confidence", "Alternatives"];

/// What the id in the first column makes of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// A word, such as `3`.
    Word,
    /// A token of this many words, such as `3-4`.
    Multiword(u32),
    /// An empty node of the enhanced dependencies, such as `3.1`. The text does not have it.
    EmptyNode,
}

/// A line of ten columns. The reader gives `&str` columns, and an editor keeps them as `String`.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "the fields are the format's columns")]
pub struct ConlluLine<T> {
    pub kind: LineKind,
    /// The line of the text that it was read from, counted from 1.
    pub number: u64,
    pub id: T,
    pub form: T,
    /// LEMMA, UPOS, XPOS and FEATS.
    pub reading: [T; 4],
    pub head: T,
    pub deprel: T,
    pub deps: T,
    pub misc: T,
}

impl<T> ConlluLine<T> {
    /// The line with these ten columns.
    pub fn new(kind: LineKind, number: u64, columns: [T; 10]) -> Self {
        let [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc] = columns;
        let reading = [lemma, upos, xpos, feats];
        Self {
            kind,
            number,
            id,
            form,
            reading,
            head,
            deprel,
            deps,
            misc,
        }
    }
}

impl<T: AsRef<str>> ConlluLine<T> {
    fn columns(&self) -> [&str; 10] {
        let ([lemma, upos, xpos, feats], id, form) = (&self.reading, &self.id, &self.form);
        let [head, deprel, deps, misc] = [&self.head, &self.deprel, &self.deps, &self.misc];
        [id, form, lemma, upos, xpos, feats, head, deprel, deps, misc].map(T::as_ref)
    }

    /// A copy that can be edited.
    pub fn owned(&self) -> ConlluLine<String> {
        ConlluLine::new(self.kind, self.number, self.columns().map(str::to_owned))
    }

    /// The value of `key` in MISC.
    pub fn item(&self, key: &str) -> Option<&str> {
        let mut items = self.misc.as_ref().split('|');
        items.find_map(|item| item.strip_prefix(key)?.strip_prefix('='))
    }

    /// Whether white space follows the token.
    pub fn has_space_after(&self) -> bool {
        self.item("SpaceAfter") != Some("No")
    }
}

impl ConlluLine<String> {
    /// Sets or removes `key` in MISC, and leaves the other items as they are.
    pub fn set_item(&mut self, key: &str, value: Option<&str>) {
        if self.item(key) == value {
            return;
        }
        let new = value.map(|value| format!("{key}={value}"));
        let is_other = |item: &&str| *item != BLANK && item.split('=').next() != Some(key);
        let others = self.misc.split('|').filter(is_other);
        self.misc = Vec::from_iter(others.chain(new.as_deref())).join("|");
        if self.misc.is_empty() {
            self.misc = BLANK.into();
        }
    }

    /// Says whether white space follows the token.
    pub fn set_space_after(&mut self, space: bool) {
        self.set_item("SpaceAfter", (!space).then_some("No"));
    }
}

impl<T: AsRef<str>> fmt::Display for ConlluLine<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.columns().join("\t"))
    }
}

/// The lines of each token: its own line, and after that of a multiword token those of its words.
///
/// An empty node between two tokens comes as if it were one.
pub fn tokens<T>(mut lines: &[ConlluLine<T>]) -> impl Iterator<Item = &[ConlluLine<T>]> {
    std::iter::from_fn(move || {
        let mut missing = match lines.first()?.kind {
            LineKind::Multiword(words) => words,
            _ => 0,
        };
        let mut length = 1;
        while let Some(part) = lines.get(length).filter(|_| missing > 0) {
            missing -= u32::from(part.kind != LineKind::EmptyNode);
            length += 1;
        }
        lines.split_off(..length)
    })
}

/// Whether a token's lines are a preposition with its article, which the tagger takes as one.
pub fn is_contraction<T: AsRef<str>>(token: &[ConlluLine<T>], lists: &WordLists) -> bool {
    let is_article = |form: &str| lists.contraction_articles.has(&form.to_lowercase());
    matches!(token, [_, _, second] if is_article(second.form.as_ref()))
}

/// The text that the lines spell, as the comment `# text` has it.
pub fn text_of<T: AsRef<str>>(lines: &[ConlluLine<T>]) -> String {
    let (mut text, mut space) = (String::new(), "");
    let own_lines = tokens(lines).map(|token| &token[0]);
    for line in own_lines.filter(|line| line.kind != LineKind::EmptyNode) {
        text.extend([space, line.form.as_ref()]);
        space = if line.has_space_after() { " " } else { "" };
    }
    text
}
