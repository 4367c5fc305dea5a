//! The paper's two algorithms, trained on one of its tag sets.

use foldhash::HashMap;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::Algorithm;
use vollform_runtime::tagger::model::counts::{CountedCandidate, Counts, Origin};
use vollform_runtime::tagger::step3_choice::{CountsDecoder, Method};
use vollform_runtime::tagset::Tagset;

use super::results::Trial;
use super::test_text::{Setting, TestCondition, TestText};
use crate::counts::{Resolved, Sighting, count_resolved};

/// A word of which nothing is known may have any of this many commonest tags.
const TAGS_OF_UNKNOWN: usize = 150;

/// Counts, with the decoder whose clones share their index.
type Trained = (Vec<u8>, CountsDecoder);

pub struct Classic {
    tagset: Tagset,
    by_sentence: Trained,
    run_on: Option<Trained>,
    any_tag: Vec<CountedCandidate>,
}

impl Classic {
    /// Counts the first `count` sentences, and with `run_on` once more without their boundaries.
    pub fn new(tagset: Tagset, corpus: &Resolved, count: usize, run_on: bool) -> Self {
        let sentences = &corpus.sentences[..count];
        let train = |sentences: &[Vec<Sighting>]| {
            let counts = count_resolved(&corpus.words, sentences);
            (counts, CountsDecoder::default())
        };
        let mut seen: HashMap<Tag, usize> = HashMap::default();
        for sighting in sentences.iter().flatten() {
            *seen.entry(sighting.tag).or_default() += 1;
        }
        let mut ranked: Vec<_> = seen.into_iter().map(|(tag, count)| (count, tag)).collect();
        ranked.sort_unstable();
        let candidate = |&(_, tag): &(usize, Tag)| CountedCandidate {
            tag,
            origin: Origin::Guess,
            commonness: 0,
        };
        let commonest = ranked.iter().rev().take(TAGS_OF_UNKNOWN);
        Self {
            tagset,
            by_sentence: train(sentences),
            run_on: run_on.then(|| train(&[sentences.concat()])),
            any_tag: commonest.map(candidate).collect(),
        }
    }

    pub fn counts(&self) -> &[u8] {
        &self.by_sentence.0
    }

    /// Tags `text` with both algorithms.
    pub fn runs(&self, size: usize, text: &TestText) -> Vec<Trial> {
        let run = |(algorithm, method)| {
            Trial::new(size, self.tagset, algorithm, text, &self.tag(method, text))
        };
        let algorithms = [
            (Algorithm::Church, Method::Church),
            (Algorithm::VariableContext, Method::VariableContext),
        ];
        algorithms.into_iter().filter_map(run).collect()
    }

    fn tag(&self, method: Method, text: &TestText) -> Vec<Tag> {
        let runs_on = text.condition == TestCondition::NoBoundaries;
        let run_on = self.run_on.as_ref().filter(|_| runs_on);
        let (bytes, decoder) = run_on.unwrap_or(&self.by_sentence);
        let counts = Counts::new(bytes).expect("the trainer's counts are whole");
        let (mut decoder, mut tags) = (decoder.clone(), Vec::new());
        for sentence in &text.sentences {
            decoder.clear();
            let forms = (tags.len() as u32..).zip(sentence.forms());
            for ((number, form), token) in forms.zip(&text.tokens[tags.len()..]) {
                let is_blind = token.is_replaced && text.setting == Setting::Paper;
                let candidates = match self.tagset {
                    _ if is_blind => &self.any_tag,
                    Tagset::Small => &token.small,
                    _ => &token.large,
                };
                let candidates = candidates.iter().copied();
                if is_blind || text.condition == TestCondition::NoLexicalProbabilities {
                    decoder.push_without_lexical_probabilities(&counts, method, form, candidates);
                } else {
                    decoder.push(&counts, (number, form), candidates);
                }
            }
            decoder.decode(&counts, method, false);
            tags.extend((0..sentence.tokens.len()).map(|i| decoder.tag(i)));
        }
        tags
    }
}
