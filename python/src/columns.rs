//! Lays tagged sentences out as Arrow columns, with one row for each token.
//!
//! Each job fills its own columns, which become one record batch. Python gets only the address
//! and the size of each buffer, and `_arrow.py` wraps them without a copy.

use std::any::Any;

use foldhash::HashMap;
use pyo3::prelude::*;
use vollform::{Sentence, Tag};

use crate::token::SpellTag;

/// Memory that stays in place and unchanged for as long as this object lives.
#[pyclass(frozen, name = "Buffer", module = "vollform._native")]
pub struct ArrowBuffer {
    #[pyo3(get)]
    address: usize,
    #[pyo3(get)]
    size: usize,
    _owner: Box<dyn Any + Send + Sync>,
}

impl<T: Copy + Send + Sync + 'static> From<Vec<T>> for ArrowBuffer {
    fn from(mut values: Vec<T>) -> Self {
        // Arrow wants a real address even for no bytes.
        values.shrink_to(1);
        values.reserve(usize::from(values.is_empty()));
        Self {
            address: values.as_ptr().expose_provenance(),
            size: size_of_val(&values[..]),
            _owner: Box::new(values),
        }
    }
}

/// A column of type `large_string`: the strings end to end, and where each starts and ends.
struct StringColumn {
    offsets: Vec<i64>,
    bytes: Vec<u8>,
}

impl StringColumn {
    fn with_capacity(rows: usize, bytes: usize) -> Self {
        let mut offsets = Vec::with_capacity(rows + 1);
        offsets.push(0);
        let bytes = Vec::with_capacity(bytes);
        Self { offsets, bytes }
    }

    #[inline]
    fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
        self.offsets.push(self.bytes.len() as i64);
    }

    fn buffers(self, validity: Option<ArrowBuffer>) -> Vec<Option<ArrowBuffer>> {
        vec![validity, Some(self.offsets.into()), Some(self.bytes.into())]
    }
}

/// A dictionary column: for each row an index into the distinct values.
#[derive(Default)]
struct CategoryColumn {
    indices: Vec<i16>,
    values: Vec<String>,
    index_of: HashMap<String, i16>,
}

impl CategoryColumn {
    fn index(&mut self, value: &str) -> i16 {
        self.index_of.get(value).copied().unwrap_or_else(|| {
            let index = self.values.len() as i16;
            self.values.push(value.to_owned());
            self.index_of.insert(value.to_owned(), index);
            index
        })
    }
}

/// How each tag is spelt in the tag, UPOS and features columns. It is kept from job to job.
pub type TagNames = HashMap<Tag, [String; 3]>;

/// The rows of one job.
pub struct TokenTable {
    document: Vec<i64>,
    sentence: Vec<i32>,
    position: Vec<i32>,
    form: StringColumn,
    lemma: StringColumn,
    /// The tag, UPOS and features columns.
    categories: [CategoryColumn; 3],
    /// A tag's index in each of these.
    category_indices: HashMap<Tag, [i16; 3]>,
    start: Vec<i64>,
    end: Vec<i64>,
    joined_lemma: StringColumn,
    /// One bit for each row, which is 0 where the joined lemma is null.
    has_joined_lemma: Vec<u8>,
    /// These two stay empty unless the tagger computes confidence.
    tag_confidence: Vec<f32>,
    confidence: Vec<f32>,
}

/// What `_arrow.py` needs for a record batch: the number of rows, the name and buffers of each
/// plain column, and the name, indices and values of each dictionary column.
pub type BatchParts = (
    usize,
    Vec<(&'static str, Vec<Option<ArrowBuffer>>)>,
    Vec<(&'static str, ArrowBuffer, Vec<String>)>,
);

/// The benchmark text has a token for every 6.5 bytes, so this leaves room to spare.
const BYTES_PER_ROW: usize = 5;

impl TokenTable {
    /// Columns with room for about `size` bytes of German text.
    pub fn with_capacity(size: usize) -> Self {
        let rows = size / BYTES_PER_ROW;
        Self {
            document: Vec::with_capacity(rows),
            sentence: Vec::with_capacity(rows),
            position: Vec::with_capacity(rows),
            form: StringColumn::with_capacity(rows, size),
            lemma: StringColumn::with_capacity(rows, size),
            categories: Default::default(),
            category_indices: HashMap::default(),
            start: Vec::with_capacity(rows),
            end: Vec::with_capacity(rows),
            joined_lemma: StringColumn::with_capacity(rows, 0),
            has_joined_lemma: Vec::new(),
            tag_confidence: Vec::new(),
            confidence: Vec::new(),
        }
    }

    /// Appends a row for each token. Sentences are numbered from 0 in each document.
    pub fn push(
        &mut self,
        document: i64,
        sentence: &Sentence,
        names: &mut TagNames,
        spell: SpellTag,
    ) {
        let rows = self.document.len() + sentence.len();
        self.sentence.resize(rows, self.next_sentence(document));
        self.document.resize(rows, document);
        self.position.extend(0..sentence.len() as i32);
        self.has_joined_lemma.resize(rows.div_ceil(8), 0);
        for token in sentence.tokens() {
            let (row, joined) = (self.start.len(), token.joined_lemma());
            self.has_joined_lemma[row / 8] |= u8::from(joined.is_some()) << (row % 8);
            self.joined_lemma.push(joined.unwrap_or_default());
            self.form.push(token.form());
            self.lemma.push(token.lemma());
            self.start.push(token.char_range().start as i64);
            self.end.push(token.char_range().end as i64);
            self.tag_confidence.extend(token.tag_confidence());
            self.confidence.extend(token.confidence());
            self.push_tag(token.tag(), names, spell);
        }
    }

    #[inline]
    fn push_tag(&mut self, tag: Tag, names: &mut TagNames, spell: SpellTag) {
        let indices = self.category_indices.entry(tag).or_insert_with(|| {
            let spelt = || {
                let (upos, features) = (tag.upos().to_string(), tag.features().to_string());
                [spell(tag), upos, features]
            };
            let names = names.entry(tag).or_insert_with(spelt);
            std::array::from_fn(|column| self.categories[column].index(&names[column]))
        });
        for (column, &index) in self.categories.iter_mut().zip(&*indices) {
            column.indices.push(index);
        }
    }

    /// The number of the document's sentence that would follow these rows.
    fn next_sentence(&self, document: i64) -> i32 {
        match self.document.last().zip(self.sentence.last()) {
            Some((&last, number)) if last == document => number + 1,
            _ => 0,
        }
    }
}

/// The batches of consecutive jobs. Where a document spans jobs, its sentence numbers run on.
pub fn batches(mut tables: Vec<TokenTable>) -> Vec<BatchParts> {
    tables.retain(|table| !table.document.is_empty());
    for at in 1..tables.len() {
        let document = tables[at].document[0];
        let before = tables[at - 1].next_sentence(document);
        let rows = tables[at].document.partition_point(|&d| d == document);
        for number in &mut tables[at].sentence[..rows] {
            *number += before;
        }
    }
    tables.into_iter().map(batch).collect()
}

fn batch(table: TokenTable) -> BatchParts {
    // A column's first buffer says which rows are null, and `None` stands for no row.
    let numbers = |buffer| vec![None, Some(buffer)];
    let (rows, validity) = (table.document.len(), Some(table.has_joined_lemma.into()));
    let plain = vec![
        ("document", numbers(table.document.into())),
        ("sentence", numbers(table.sentence.into())),
        ("position", numbers(table.position.into())),
        ("form", table.form.buffers(None)),
        ("lemma", table.lemma.buffers(None)),
        ("start", numbers(table.start.into())),
        ("end", numbers(table.end.into())),
        ("joined_lemma", table.joined_lemma.buffers(validity)),
        ("tag_confidence", numbers(table.tag_confidence.into())),
        ("confidence", numbers(table.confidence.into())),
    ];
    let categories = ["tag", "upos", "features"]
        .into_iter()
        .zip(table.categories);
    let categories = categories.map(|(name, c)| (name, c.indices.into(), c.values));
    (rows, plain, categories.collect())
}
