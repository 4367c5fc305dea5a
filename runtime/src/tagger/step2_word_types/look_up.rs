//! Turns a run of forms into cached word types, and has those that are new prepared.
//!
//! Each step is taken for many tokens before the next, so that their waits for memory overlap.

use std::ops::Range;
use std::sync::Arc;

use foldhash::fast::SeedableRandomState;

use super::cache::{Cache, Capacity, SharedCache, WordTypes};
use super::preparation::{LexiconAndModel, NewTypes};
use super::record::{self, CachedToken, Form};
use crate::lexicon::Lookahead;
use crate::memory::Full;
use crate::tag::Label;

/// The memory of this many tokens is fetched at a time.
const LOOKAHEAD: usize = 64;

/// One worker's way into the shared cache, and the tokens that it has last looked up.
pub struct Reader {
    shared: SharedCache,
    cache: Arc<Cache>,
    tokens: Vec<CachedToken>,
    /// The tokens that have not been found so far.
    missing: Vec<usize>,
    lookahead: Lookahead,
    new_types: NewTypes,
}

impl Reader {
    pub fn new(shared: SharedCache) -> Self {
        Self {
            cache: shared.current(),
            shared,
            tokens: Vec::new(),
            missing: Vec::new(),
            lookahead: Lookahead::default(),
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
    ///
    /// Says whether that took another cache than the last lookup, in which records have other numbers.
    pub fn look_up(
        &mut self,
        data: &LexiconAndModel<'_>,
        text: &str,
        spans: &[Range<usize>],
        pins: &[Option<Label>],
    ) -> bool {
        let was_retired = self.cache.is_retired();
        if was_retired {
            self.cache = self.shared.current();
        }
        let mut failures = 0;
        loop {
            self.find_known(text, spans, pins);
            let Err(Full) = self.prepare_missing(data, text, spans, pins) else {
                return was_retired || failures > 0;
            };
            self.cache.retire();
            // Forms that do not even fit a new cache get a larger one, for this lookup alone.
            self.cache = match failures {
                0 => self.shared.current(),
                _ => Arc::new(Cache::new(
                    &self.shared.frozen,
                    Capacity::USUAL.times(1 << failures),
                )),
            };
            if failures > 0 {
                self.cache.retire();
            }
            failures += 1;
        }
    }

    /// Looks among the precompiled types first, and among the added ones for what is left.
    fn find_known(&mut self, text: &str, spans: &[Range<usize>], pins: &[Option<Label>]) {
        let (cache, records) = (&*self.cache, &self.cache.records);
        self.tokens.resize(spans.len(), CachedToken::default());
        let is_pinned = |&at: &usize| pins[at].is_some();
        let pinned = (0..pins.len().min(spans.len())).filter(is_pinned);
        self.missing.clear();
        match pinned.clone().next() {
            None => self.missing.extend(0..spans.len()),
            Some(_) => self
                .missing
                .extend((0..spans.len()).filter(|at| *at >= pins.len() || !is_pinned(at))),
        }
        let mut search = Search {
            cache,
            forms: |at: usize| Form::new(text, spans[at].clone()),
            tokens: &mut self.tokens,
            missing: &mut self.missing,
        };
        let frozen = records.frozen;
        if !frozen.values.is_empty() {
            let index = (
                |hash| frozen.index.expect(hash),
                |hash| frozen.index.find(hash),
            );
            search.among((frozen.values, 0), &SeedableRandomState::fixed(), index);
        }
        let index = (
            |hash| records.index.expect(hash),
            |hash| records.index.find(hash),
        );
        search.among(
            (records.added.as_slice(), records.first_added()),
            &cache.hasher,
            index,
        );
        self.missing.extend(pinned);
    }

    fn prepare_missing(
        &mut self,
        data: &LexiconAndModel<'_>,
        text: &str,
        spans: &[Range<usize>],
        pins: &[Option<Label>],
    ) -> Result<(), Full> {
        let (cache, first_added) = (&*self.cache, self.cache.records.first_added());
        let form = |at: usize| Form::new(text, spans[at].clone());
        let read = |record, at| record::read(cache.records.added.as_slice(), record, form(at));
        for missing in self.missing.chunks(NewTypes::BATCH) {
            let forms = missing.iter().map(|&at| &text[spans[at].clone()]);
            data.lexicon.expect(forms.clone(), &mut self.lookahead);
            let mut records = [0; NewTypes::BATCH];
            let mut is_new = [false; NewTypes::BATCH];
            self.new_types.clear();
            for (index, (&at, text)) in missing.iter().zip(forms).enumerate() {
                let pin = pins.get(at).copied().flatten();
                // An earlier batch, or another thread, may have prepared the form by now.
                let hash = form(at).hash(&cache.hasher);
                let known = cache.records.index.find(hash);
                let known = known.filter(|&record| pin.is_none() && read(record, at).is_some());
                is_new[index] = known.is_none();
                records[index] = match known {
                    Some(record) => record,
                    None => self.new_types.add(data, cache, text, hash, pin)?,
                };
            }
            let first_new = self.new_types.store(data, cache)? - first_added;
            for (index, &at) in missing.iter().enumerate() {
                let record = records[index] + if is_new[index] { first_new } else { 0 };
                let header = read(record, at).expect("the record was written for this form");
                let set = *cache.sets.values().get(header.set);
                self.tokens[at] = CachedToken::new(first_added + record, header, set);
            }
        }
        Ok(())
    }
}

/// The search for the records of some tokens.
struct Search<'a, F> {
    cache: &'a Cache,
    forms: F,
    tokens: &'a mut [CachedToken],
    missing: &'a mut Vec<usize>,
}

impl<'t, F: Fn(usize) -> Form<'t>> Search<'_, F> {
    /// Fills in the missing tokens that are among some records, which are numbered from `first`.
    #[inline(always)]
    fn among(
        &mut self,
        (records, first): (&[u32], u32),
        hasher: &SeedableRandomState,
        (expect, find): (impl Fn(u64), impl Fn(u64) -> Option<u32>),
    ) {
        // The sets are viewed after the records, and so have every set that a record names.
        let (sets, mut still_missing) = (self.cache.sets.values(), 0);
        let (mut hashes, mut found) = ([0; LOOKAHEAD], [0; LOOKAHEAD]);
        let mut forms = [Form::default(); LOOKAHEAD];
        for start in (0..self.missing.len()).step_by(LOOKAHEAD) {
            let len = LOOKAHEAD.min(self.missing.len() - start);
            for (index, &at) in self.missing[start..start + len].iter().enumerate() {
                forms[index] = (self.forms)(at);
                hashes[index] = forms[index].hash(hasher);
                expect(hashes[index]);
            }
            for index in 0..len {
                found[index] = find(hashes[index]).unwrap_or(u32::MAX);
                record::expect(records, found[index]);
            }
            for index in 0..len {
                let at = self.missing[start + index];
                match record::read(records, found[index], forms[index]) {
                    Some(header) => {
                        let set = *sets.get(header.set);
                        self.tokens[at] = CachedToken::new(first + found[index], header, set);
                    }
                    None => {
                        self.missing[still_missing] = at;
                        still_missing += 1;
                    }
                }
            }
        }
        self.missing.truncate(still_missing);
    }
}
