//! A line of CoNLL-U that can be edited.

use std::fmt;

use vollform_corpus::conllu::{self, Id};

/// What an empty column holds.
pub const BLANK: &str = "_";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// A multiword token of this many words.
    Range(u32),
    /// An empty node of the enhanced dependencies.
    Node,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub kind: Kind,
    pub id: String,
    pub form: String,
    /// LEMMA, UPOS, XPOS and FEATS.
    pub reading: [String; 4],
    pub head: String,
    pub deprel: String,
    pub deps: String,
    pub misc: String,
}

impl Row {
    /// A word with nothing but its form. It gets its id when the sentence is numbered.
    pub fn word(form: &str) -> Self {
        Self {
            kind: Kind::Word,
            id: String::new(),
            form: form.to_owned(),
            reading: [BLANK; 4].map(str::to_owned),
            head: BLANK.into(),
            deprel: BLANK.into(),
            deps: BLANK.into(),
            misc: BLANK.into(),
        }
    }

    /// The value of `key` in MISC.
    pub fn item(&self, key: &str) -> Option<&str> {
        let mut pairs = self.misc.split('|').filter_map(|item| item.split_once('='));
        pairs.find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    /// Sets or removes `key` in MISC, and leaves the other items as they are.
    pub fn set_item(&mut self, key: &str, value: Option<&str>) {
        if self.item(key) == value {
            return;
        }
        let new = value.map(|value| format!("{key}={value}"));
        let is_other = |item: &&str| *item != BLANK && item.split('=').next() != Some(key);
        let others = self.misc.split('|').filter(is_other);
        self.misc = list(others.chain(new.as_deref()).collect());
    }

    pub fn has_space_after(&self) -> bool {
        self.item("SpaceAfter") != Some("No")
    }

    pub fn set_space_after(&mut self, space: bool) {
        self.set_item("SpaceAfter", (!space).then_some("No"));
    }
}

/// A column of several items.
pub fn list(items: Vec<&str>) -> String {
    match items.is_empty() {
        true => BLANK.into(),
        false => items.join("|"),
    }
}

impl From<&conllu::Row<'_>> for Row {
    fn from(row: &conllu::Row<'_>) -> Self {
        Self {
            kind: match row.kind {
                Id::Word(_) => Kind::Word,
                Id::Range(first, last) => Kind::Range(last - first + 1),
                Id::Empty => Kind::Node,
            },
            id: row.id.into(),
            form: row.form.into(),
            reading: [row.lemma, row.upos, row.xpos, row.feats].map(str::to_owned),
            head: row.head.into(),
            deprel: row.deprel.into(),
            deps: row.deps.into(),
            misc: row.misc.into(),
        }
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\t{}\t{}", self.id, self.form, self.reading.join("\t"))?;
        let rest = [&self.head, &self.deprel, &self.deps, &self.misc];
        rest.iter().try_for_each(|column| write!(f, "\t{column}"))
    }
}
