//! One thread's share of tagging.

use super::counts::{self, Method};
use super::decode::Decoder;
use super::lemmas::Cues;
use super::network::Network;
use super::offer::Candidate;
use super::types::{Data, Token, Types};
use super::{Algorithm, Tagged, Tagger, particles};
use crate::analysis::{Lexicon, Options, Readings};
use crate::tag::{Label, Stts};

/// What a caller may ask besides the likeliest readings.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request<'a> {
    /// For each token, what is already settled about its tag. It may be empty.
    pub pins: &'a [Option<Label>],
    /// Whether to compute probabilities.
    pub confidence: bool,
}

/// A sentence and what was chosen for it.
#[derive(Default)]
pub(super) struct Sentence {
    pub tokens: Vec<Token>,
    pub chosen: Vec<Candidate>,
    /// Each separated particle with its verb, in order.
    pub particles: Vec<(usize, usize)>,
    /// On request, the probability of every distinct candidate, and where each token's start.
    pub probabilities: Vec<f32>,
    pub probability_starts: Vec<usize>,
}

/// Tags sentences. It owns a cache of up to about 120 MB, so keep one for each thread.
pub struct Worker {
    tagger: Tagger,
    types: Types,
    sentence: Sentence,
    network_decoder: Decoder,
    counts_decoder: counts::Decoder,
    readings: Readings,
    joined: String,
}

impl Worker {
    pub(super) fn new(tagger: Tagger) -> Self {
        Self {
            counts_decoder: tagger.counts_decoder.clone(),
            tagger,
            types: Types::new(),
            sentence: Sentence::default(),
            network_decoder: Decoder::default(),
            readings: Readings::default(),
            joined: String::new(),
        }
    }

    /// How many tokens so far were not in the cache.
    pub fn cache_misses(&self) -> u64 {
        self.types.misses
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
        let Self {
            tagger,
            types,
            sentence,
            ..
        } = self;
        let data = Data {
            lexicon: &tagger.lexicon,
            network: Network {
                weights: tagger.model.weights(),
                instructions: tagger.instructions,
            },
            counts: tagger.model.counts(),
        };
        sentence.clear();
        types.look_up(&data, forms.into_iter(), request.pins, &mut sentence.tokens);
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
            types,
            sentence,
            readings,
            joined,
            ..
        } = self;
        for (candidate, pin) in sentence.chosen.iter_mut().zip(request.pins) {
            if let Some(upos) = pin.and_then(Label::upos) {
                candidate.tag = candidate.tag.with_upos(upos);
            }
        }
        if request.confidence {
            let starts = sentence.tokens.iter().scan(0, |next, token| {
                Some(std::mem::replace(next, *next + token.set.distinct().len()))
            });
            sentence.probability_starts.extend(starts);
        }
        for at in 0..sentence.chosen.len() {
            match sentence.chosen[at].tag.stts() {
                Stts::Appr => sentence.govern_case(at),
                Stts::Vvpp if !sentence.tokens[at].set.twins().is_empty() => {
                    sentence.choose_participle(at, types, &tagger.lexicon)
                }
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
                _ => {}
            }
        }
        Tagged { types, sentence }
    }
}

impl Sentence {
    fn clear(&mut self) {
        self.tokens.clear();
        self.chosen.clear();
        self.particles.clear();
        self.probabilities.clear();
        self.probability_starts.clear();
    }

    #[inline]
    pub fn lemma<'a>(&self, types: &'a Types, at: usize) -> &'a str {
        types
            .cache
            .string(self.tokens[at].id, self.chosen[at].lemma)
    }

    fn choose_by_network(
        &mut self,
        decoder: &mut Decoder,
        data: &Data<'_>,
        types: &Types,
        confidence: bool,
    ) {
        decoder.choose(data, types, &self.tokens, &mut self.chosen);
        if confidence {
            decoder.weigh(data, types, &self.tokens, &mut self.probabilities);
        }
    }

    fn choose_by_counts(
        &mut self,
        decoder: &mut counts::Decoder,
        data: &Data<'_>,
        types: &Types,
        method: Method,
        confidence: bool,
    ) {
        let candidates = |token: &Token| &types.sets.candidates[token.set.distinct()];
        decoder.clear();
        for token in &self.tokens {
            decoder.push(
                &data.counts,
                types.cache.string(token.id, 0),
                candidates(token).iter().map(Candidate::counted),
            );
        }
        decoder.decode(&data.counts, method, confidence);
        for (at, token) in self.tokens.iter().enumerate() {
            self.chosen.push(Candidate {
                tag: decoder.tag(at),
                ..candidates(token)[decoder.chosen(at)]
            });
            if confidence {
                self.probabilities.extend(decoder.probabilities(at));
            }
        }
    }

    /// Gives a preposition the case of the phrase that follows it.
    fn govern_case(&mut self, at: usize) {
        let ends_phrase = |class| {
            matches!(
                class,
                Stts::Appr
                    | Stts::Apprart
                    | Stts::Vvfin
                    | Stts::Vafin
                    | Stts::Vmfin
                    | Stts::Comma
                    | Stts::Stop
            )
        };
        let phrase = self.chosen[at + 1..]
            .iter()
            .take(4)
            .map(|c| c.tag)
            .take_while(|tag| !ends_phrase(tag.stts()));
        // In *mit dessen Hilfe*, the genitive is not the preposition's.
        let case = phrase
            .filter(|tag| tag.stts() != Stts::Prelat)
            .find_map(|tag| tag.case());
        let tag = &mut self.chosen[at].tag;
        *tag = tag.with_case(tag.case().or(case));
    }

    fn choose_participle(&mut self, at: usize, types: &Types, lexicon: &Lexicon) {
        let cues = Cues::around(at, self.chosen.len(), |at| {
            (self.chosen[at].tag, self.lemma(types, at))
        });
        let dative_verbs = lexicon.list("dative-verbs");
        let token = self.tokens[at];
        let fit = |c: &Candidate| {
            cues.fit(
                c,
                dative_verbs.contains(types.cache.string(token.id, c.lemma)),
            )
        };
        let chosen = &mut self.chosen[at];
        for twin in &types.sets.candidates[token.set.twins()] {
            if twin.attributes == chosen.attributes && fit(twin) > fit(chosen) {
                *chosen = Candidate {
                    tag: chosen.tag,
                    ..*twin
                };
            }
        }
    }
}
