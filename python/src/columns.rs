//! The tokens of a block in Arrow's memory layout. `_arrow.py` wraps the buffers without a copy.

use std::any::Any;

use foldhash::HashMap;
use pyo3::prelude::*;
use vollform::{Sentence, Tag};

use crate::token::Spell;

/// Memory that stays in place and unchanged for as long as this object lives.
#[pyclass(frozen, module = "vollform._native")]
pub struct Buffer {
    #[pyo3(get)]
    address: usize,
    #[pyo3(get)]
    size: usize,
    _owner: Box<dyn Any + Send + Sync>,
}

impl<T: Copy + Send + Sync + 'static> From<Vec<T>> for Buffer {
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

/// A column of type `large_string`.
struct Strings {
    offsets: Vec<i64>,
    bytes: Vec<u8>,
}

impl Strings {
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

    fn buffers(self, validity: Option<Buffer>) -> Vec<Option<Buffer>> {
        vec![validity, Some(self.offsets.into()), Some(self.bytes.into())]
    }
}

/// How each tag is spelt in the tag, UPOS and features columns.
#[derive(Default)]
pub struct Spellings(HashMap<Tag, [String; 3]>);

pub struct Columns {
    document: Vec<i64>,
    sentence: Vec<i32>,
    position: Vec<i32>,
    form: Strings,
    lemma: Strings,
    /// Each token's place in `tags`.
    tag: Vec<i16>,
    start: Vec<i64>,
    end: Vec<i64>,
    joined_lemma: Strings,
    has_joined_lemma: Vec<u8>,
    tags: Vec<Tag>,
    places: HashMap<Tag, i16>,
}

/// The number of rows, the buffers of each plain column, and the buffer and values of the others.
pub type Batch = (
    usize,
    Vec<(&'static str, Vec<Option<Buffer>>)>,
    Vec<(&'static str, Buffer, Vec<String>)>,
);

impl Columns {
    /// Columns with room for about `size` bytes of German text.
    pub fn with_capacity(size: usize) -> Self {
        let rows = size / 5;
        Self {
            document: Vec::with_capacity(rows),
            sentence: Vec::with_capacity(rows),
            position: Vec::with_capacity(rows),
            form: Strings::with_capacity(rows, size),
            lemma: Strings::with_capacity(rows, size),
            tag: Vec::with_capacity(rows),
            start: Vec::with_capacity(rows),
            end: Vec::with_capacity(rows),
            joined_lemma: Strings::with_capacity(rows, 0),
            has_joined_lemma: Vec::new(),
            tags: Vec::new(),
            places: HashMap::default(),
        }
    }

    pub fn push(&mut self, document: i64, sentence: &Sentence) {
        let rows = self.document.len() + sentence.len();
        self.sentence.resize(rows, self.next_sentence(document));
        self.document.resize(rows, document);
        self.position.extend(0..sentence.len() as i32);
        self.has_joined_lemma.resize(rows.div_ceil(8), 0);
        for token in sentence.tokens() {
            let (row, joined) = (self.tag.len(), token.joined_lemma());
            self.has_joined_lemma[row / 8] |= u8::from(joined.is_some()) << (row % 8);
            self.joined_lemma.push(joined.unwrap_or_default());
            self.form.push(token.form());
            self.lemma.push(token.lemma());
            self.start.push(token.char_range().start as i64);
            self.end.push(token.char_range().end as i64);
            let place = self.places.entry(token.tag()).or_insert_with(|| {
                self.tags.push(token.tag());
                self.tags.len() as i16 - 1
            });
            self.tag.push(*place);
        }
    }

    fn next_sentence(&self, document: i64) -> i32 {
        match self.document.last().zip(self.sentence.last()) {
            Some((&last, number)) if last == document => number + 1,
            _ => 0,
        }
    }
}

/// A block's columns with their tags spelt out.
pub struct Spelt {
    columns: Columns,
    dictionaries: [(Vec<i16>, Vec<String>); 3],
}

impl Spellings {
    pub fn spell(&mut self, columns: Columns, spell: Spell) -> Spelt {
        for &tag in &columns.tags {
            let upos = tag.upos().as_str();
            let spelt = || [spell(tag), upos.to_owned(), tag.features().to_string()];
            self.0.entry(tag).or_insert_with(spelt);
        }
        let dictionaries = std::array::from_fn(|column| {
            let (mut values, mut known) = (Vec::new(), HashMap::default());
            let places = columns.tags.iter().map(|tag| {
                let value = &self.0[tag][column];
                *known.entry(value).or_insert_with(|| {
                    values.push(value.clone());
                    values.len() as i16 - 1
                })
            });
            let places: Vec<i16> = places.collect();
            let indices = columns.tag.iter().map(|&tag| places[tag as usize]);
            (indices.collect(), values)
        });
        Spelt {
            columns,
            dictionaries,
        }
    }
}

/// The batches of consecutive blocks. Sentences are numbered on where a document spans blocks.
pub fn batches(mut blocks: Vec<Spelt>) -> Vec<Batch> {
    blocks.retain(|block| !block.columns.document.is_empty());
    for at in 1..blocks.len() {
        let document = blocks[at].columns.document[0];
        let before = blocks[at - 1].columns.next_sentence(document);
        let columns = &mut blocks[at].columns;
        let rows = columns.document.partition_point(|&d| d == document);
        for number in &mut columns.sentence[..rows] {
            *number += before;
        }
    }
    blocks.into_iter().map(batch).collect()
}

fn batch(block: Spelt) -> Batch {
    let numbers = |buffer| vec![None, Some(buffer)];
    let (columns, rows) = (block.columns, block.dictionaries[0].0.len());
    let validity = Some(columns.has_joined_lemma.into());
    let plain = vec![
        ("document", numbers(columns.document.into())),
        ("sentence", numbers(columns.sentence.into())),
        ("position", numbers(columns.position.into())),
        ("form", columns.form.buffers(None)),
        ("lemma", columns.lemma.buffers(None)),
        ("start", numbers(columns.start.into())),
        ("end", numbers(columns.end.into())),
        ("joined_lemma", columns.joined_lemma.buffers(validity)),
    ];
    let encoded = ["tag", "upos", "features"]
        .into_iter()
        .zip(block.dictionaries);
    let encoded = encoded.map(|(name, (indices, values))| (name, indices.into(), values));
    (rows, plain, encoded.collect())
}
