//! Runs the tagger's steps on one sentence after another.
//!
//! A [`Tagger`] holds what all threads share. Each thread has a [`Worker`], which owns its buffers, so
//! that tagging known words takes no lock and allocates nothing.

use std::ops::Range;
use std::sync::Arc;

use super::model::Model;
use super::model::network::score_layer::OutputRows;
use super::model::network::{InstructionSet, Network, Version};
use super::step2_word_types::{LexiconAndModel, Precompiled, Reader, SharedCache};
use super::step3_choice::{Algorithm, CountsDecoder, Method, SentenceChoices, TrigramDecoder};
use super::step4_lemmas::particles;
use super::tagged::Tagged;
use crate::analysis::{Options, Readings};
use crate::lexicon::Lexicon;
use crate::tag::{Label, Stts};

/// The memory of at most this many tokens beyond a sentence is loaded while it is tagged.
const EXPECTED_AHEAD: usize = 48;

/// A lexicon and a model, which all threads share. Each thread tags with a [`Worker`].
#[derive(Clone)]
pub struct Tagger {
    lexicon: Lexicon,
    model: Model,
    rows: Arc<OutputRows>,
    algorithm: Algorithm,
    instructions: InstructionSet,
    cache: SharedCache,
    /// Workers clone it, and so share the index that it builds.
    counts_decoder: CountsDecoder,
}

impl Tagger {
    /// A tagger with the default algorithm.
    pub fn new(lexicon: Lexicon, model: Model) -> Self {
        Self {
            counts_decoder: CountsDecoder::for_version(model.version()),
            rows: Arc::new(OutputRows::new(model.weights().scores)),
            lexicon,
            model,
            algorithm: Algorithm::default(),
            instructions: InstructionSet::best(),
            cache: SharedCache::default(),
        }
    }

    /// The same tagger with another algorithm.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            cache: SharedCache::new(self.cache.frozen),
            ..self
        }
    }

    /// The same tagger on other vector instructions, which give the same result.
    #[must_use]
    pub fn with_instructions(self, instructions: InstructionSet) -> Self {
        Self {
            instructions,
            cache: SharedCache::new(self.cache.frozen),
            ..self
        }
    }

    /// The same tagger with a head start: those precompiled types that hold for its lexicon and model.
    #[must_use]
    pub fn with_precompiled(self, types: &Precompiled) -> Self {
        Self {
            cache: SharedCache::new(types.tables_for(&self.lexicon, &self.model)),
            ..self
        }
    }

    /// Prepares the model's common words, as the bytes of a [`Precompiled`].
    pub fn precompile(lexicon: Lexicon, model: Model) -> Vec<u8> {
        let tagger = Self::new(lexicon, model);
        Precompiled::write(&tagger.data(), &tagger.model)
    }

    /// The lexicon.
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The algorithm.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// A worker. It shares its cache with the other workers of this tagger and of its clones.
    pub fn worker(&self) -> Worker {
        Worker::new(self.clone())
    }

    fn data(&self) -> LexiconAndModel<'_> {
        LexiconAndModel {
            lexicon: &self.lexicon,
            network: Network {
                weights: self.model.weights(),
                rows: &self.rows,
                instructions: self.instructions,
            },
            counts: self.model.counts(),
            uses_network: self.algorithm == Algorithm::Trigram,
        }
    }
}

/// What a caller may ask besides the likeliest readings.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request<'a> {
    /// For each token, what is already settled about its tag. It may be empty.
    pub pins: &'a [Option<Label>],
    /// Whether to compute probabilities.
    pub confidence: bool,
}

/// Tags sentences. The cache of word types lives as long as a worker does, so keep one for each thread.
pub struct Worker {
    tagger: Tagger,
    reader: Reader,
    /// The forms of a sentence that did not come as parts of one text.
    text: String,
    spans: Vec<Range<usize>>,
    /// The tokens of the last lookup before this one have started to load.
    expected: usize,
    sentence: SentenceChoices,
    network_decoder: TrigramDecoder,
    counts_decoder: CountsDecoder,
    readings: Readings,
    joined: String,
}

impl Worker {
    fn new(tagger: Tagger) -> Self {
        Self {
            counts_decoder: tagger.counts_decoder.clone(),
            reader: Reader::new(tagger.cache.clone()),
            network_decoder: TrigramDecoder::new(&tagger.model.counts()),
            tagger,
            text: String::new(),
            spans: Vec::new(),
            expected: 0,
            sentence: SentenceChoices::default(),
            readings: Readings::default(),
            joined: String::new(),
        }
    }

    /// How many tokens so far were not in the cache.
    pub fn cache_misses(&self) -> u64 {
        self.reader.misses()
    }

    /// Tags one sentence.
    pub fn tag<'f>(&mut self, forms: impl IntoIterator<Item = &'f str>) -> Tagged<'_> {
        self.tag_with(forms, Request::default())
    }

    /// Tags one sentence around the tokens that are pinned, with probabilities on request.
    pub fn tag_with<'f>(
        &mut self,
        forms: impl IntoIterator<Item = &'f str>,
        request: Request<'_>,
    ) -> Tagged<'_> {
        self.expected = 0;
        self.text.clear();
        self.spans.clear();
        for form in forms {
            let start = self.text.len();
            self.text.push_str(form);
            self.spans.push(start..self.text.len());
        }
        if self
            .reader
            .look_up(&self.tagger.data(), &self.text, &self.spans, request.pins)
        {
            self.counts_decoder.forget_numbers();
        }
        self.tag_looked_up(0..self.spans.len(), request)
    }

    /// Looks up the forms at `spans` of `text`, for [`tag_looked_up`](Self::tag_looked_up).
    ///
    /// This is quickest for about a thousand tokens at a time, whatever sentences they are in.
    pub fn look_up(
        &mut self,
        text: &str,
        spans: impl IntoIterator<Item = Range<usize>>,
        pins: &[Option<Label>],
    ) {
        self.spans.clear();
        self.spans.extend(spans);
        self.expected = 0;
        if self
            .reader
            .look_up(&self.tagger.data(), text, &self.spans, pins)
        {
            self.counts_decoder.forget_numbers();
        }
    }

    /// Tags some tokens of the last lookup as one sentence. The request repeats their pins.
    pub fn tag_looked_up(&mut self, tokens: Range<usize>, request: Request<'_>) -> Tagged<'_> {
        let Self {
            tagger, sentence, ..
        } = self;
        let (data, (looked_up, types)) = (tagger.data(), self.reader.tokens());
        let (types, expected) = (&types, &mut self.expected);
        let due = looked_up.get((*expected).max(tokens.start)..tokens.end);
        for token in due.filter(|_| data.uses_network).into_iter().flatten() {
            types.expect(token);
        }
        *expected = (*expected).max(tokens.end);
        let soon = &looked_up[..looked_up.len().min(tokens.end + EXPECTED_AHEAD)];
        let expect_next = || {
            if let Some(token) = soon.get(*expected) {
                types.expect(token);
                *expected += 1;
            }
        };
        sentence.clear();
        sentence.tokens.extend_from_slice(&looked_up[tokens]);
        let mut by_counts = |method| {
            sentence.choose_by_counts(
                &mut self.counts_decoder,
                &data,
                types,
                method,
                request.confidence,
            )
        };
        match tagger.algorithm {
            Algorithm::Trigram => sentence.choose_by_network(
                &mut self.network_decoder,
                &data,
                types,
                expect_next,
                request.confidence,
            ),
            Algorithm::Church => by_counts(Method::Church),
            Algorithm::VariableContext => by_counts(Method::VariableContext),
        }
        self.finish(request)
    }

    /// Settles what follows from the chosen tags.
    fn finish(&mut self, request: Request<'_>) -> Tagged<'_> {
        let Self {
            tagger,
            sentence,
            readings,
            joined,
            ..
        } = self;
        let types = &self.reader.tokens().1;
        for (candidate, pin) in sentence.chosen.iter_mut().zip(request.pins) {
            if let Some(upos) = pin.and_then(Label::upos) {
                candidate.tag = candidate.tag.with_upos(upos);
            }
        }
        if request.confidence {
            let starts = sentence.tokens.iter().scan(0, |next, token| {
                Some(std::mem::replace(next, *next + token.set.distinct_len()))
            });
            sentence.probability_starts.extend(starts);
        }
        // A version 1 model keeps the tags that it has always given.
        if tagger.algorithm == Algorithm::Trigram && tagger.model.version() != Version::One {
            sentence.find_missed_particles(types, &tagger.lexicon, (joined, readings));
        }
        for at in 0..sentence.chosen.len() {
            // One test that can be predicted passes over most tokens. A jump by their class could not be.
            let class = sentence.chosen[at].tag.stts();
            let has_twins = sentence.tokens[at].set.twins > 0;
            let is_verb = (class == Stts::Vvpp) | (class == Stts::Vvfin);
            if !((class == Stts::Appr) | (class == Stts::Ptkvz) | (is_verb & has_twins)) {
                continue;
            }
            match class {
                Stts::Appr => sentence.govern_case(at),
                Stts::Ptkvz => {
                    let is_listed = |verb| {
                        joined.clear();
                        joined.extend([at, verb].map(|at| sentence.lemma(types, at)));
                        tagger
                            .lexicon
                            .analyze_into(joined, Options::LISTED, readings);
                        !readings.is_empty()
                    };
                    let verb =
                        particles::verb_of(at, |at| sentence.chosen[at].tag.stts(), is_listed);
                    sentence.particles.extend(verb.map(|verb| (at, verb)));
                }
                _ => sentence.choose_twin(at, types, tagger.lexicon.lists()),
            }
        }
        Tagged {
            types: *types,
            sentence,
        }
    }
}
