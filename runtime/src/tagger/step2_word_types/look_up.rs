//! Turns a run of forms into cached word types, and has those that are new prepared.
//!
//! Each step is taken for many tokens before the next, so that their waits for memory overlap.

use std::ops::Range;
use std::sync::Arc;

use super::cache::{Cache, SharedCache, WordTypes};
use super::preparation::{LexiconAndModel, NewTypes};
use super::record::{self, CachedToken, Form};
use crate::memory::Full;
use crate::tag::Label;

/// The memory of this many tokens is fetched at a time.
const LOOKAHEAD: usize = 64;

/// One worker's way into the shared cache, and the tokens that it has last looked up.
pub struct Reader {
    shared: SharedCache,
    cache: Arc<Cache>,
    tokens: Vec<CachedToken>,
    /// The tokens that the cache did not have at first.
    missing: Vec<usize>,
    new_types: NewTypes,
}

impl Reader {
    pub fn new(shared: SharedCache) -> Self {
        Self {
            cache: shared.current(),
            shared,
            tokens: Vec::new(),
            missing: Vec::new(),
            new_types: NewTypes::default(),
        }
    }

    /// How many word types this reader has prepared.
    pub fn misses(&self) -> u64 {
        self.new_types.prepared
    }

    /// The tokens of the last lookup, and the view that they are valid in.
    #[inline]
    pub fn tokens(&self) -> (&[CachedToken], WordTypes<'_>) {
        (&self.tokens, self.cache.word_types())
    }

    /// Looks up the forms at `spans` of `text`. `pins` may be shorter than `spans`.
    pub fn look_up(
        &mut self,
        data: &LexiconAndModel<'_>,
        text: &str,
        spans: &[Range<usize>],
        pins: &[Option<Label>],
    ) {
        if self.cache.is_retired() {
            self.cache = self.shared.current();
        }
        let mut failures = 0;
        loop {
            self.find_known(text, spans, pins);
            let Err(Full) = self.prepare_missing(data, text, spans, pins) else {
                return;
            };
            self.cache.retire();
            // Forms that do not even fit a new cache get a larger one, for this lookup alone.
            self.cache = match failures {
                0 => self.shared.current(),
                _ => Arc::new(Cache::new(1 << failures)),
            };
            if failures > 0 {
                self.cache.retire();
            }
            failures += 1;
        }
    }

    fn find_known(&mut self, text: &str, spans: &[Range<usize>], pins: &[Option<Label>]) {
        let (cache, index) = (&*self.cache, &self.cache.records.index);
        let records = cache.records.values.as_slice();
        let sets = cache.sets.values.as_slice();
        self.tokens.resize(spans.len(), CachedToken::default());
        self.missing.clear();
        let (mut hashes, mut found) = ([0; LOOKAHEAD], [0; LOOKAHEAD]);
        let chunks = spans
            .chunks(LOOKAHEAD)
            .zip(self.tokens.chunks_mut(LOOKAHEAD));
        for (first, (spans, tokens)) in (0..).step_by(LOOKAHEAD).zip(chunks) {
            for (hash, span) in hashes.iter_mut().zip(spans) {
                *hash = cache.hash(Form::new(text, span.clone()));
                index.expect(*hash);
            }
            for (found, &hash) in found.iter_mut().zip(&hashes[..spans.len()]) {
                *found = index.find(hash).unwrap_or(u32::MAX);
                record::expect(records, *found);
            }
            for (at, (span, token)) in spans.iter().zip(tokens).enumerate() {
                let is_pinned = matches!(pins.get(first + at), Some(Some(_)));
                match record::read(records, sets, found[at], Form::new(text, span.clone())) {
                    Some(known) if !is_pinned => *token = known,
                    _ => self.missing.push(first + at),
                }
            }
        }
    }

    fn prepare_missing(
        &mut self,
        data: &LexiconAndModel<'_>,
        text: &str,
        spans: &[Range<usize>],
        pins: &[Option<Label>],
    ) -> Result<(), Full> {
        for missing in self.missing.chunks(NewTypes::BATCH) {
            let form = |at: usize| Form::new(text, spans[at].clone());
            let mut records = [0; NewTypes::BATCH];
            let mut is_new = [false; NewTypes::BATCH];
            self.new_types.clear();
            for (index, &at) in missing.iter().enumerate() {
                let pin = pins.get(at).copied().flatten();
                // An earlier batch, or another thread, may have prepared the form by now.
                let hash = self.cache.hash(form(at));
                let known =
                    self.cache.records.index.find(hash).filter(|&record| {
                        pin.is_none() && self.cache.read(record, form(at)).is_some()
                    });
                is_new[index] = known.is_none();
                records[index] = match known {
                    Some(record) => record,
                    None => {
                        let form = &text[spans[at].clone()];
                        self.new_types.add(data, &self.cache, form, hash, pin)?
                    }
                };
            }
            let first_new = self.new_types.store(data, &self.cache)?;
            for (index, &at) in missing.iter().enumerate() {
                let record = records[index] + if is_new[index] { first_new } else { 0 };
                let token = self.cache.read(record, form(at));
                self.tokens[at] = token.expect("the record was written for this form");
            }
        }
        Ok(())
    }
}
