//! Runs the tagger on the tokens of a labelled corpus.

use rayon::prelude::*;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::Tagger;

use super::judge::{Accuracy, Verdict};
use crate::labelled::LabelledSentence;

/// Fewer sentences than this are not worth another worker's cache.
const SENTENCES_PER_WORKER: usize = 2000;

/// What the tagger made of a token.
#[derive(Clone, Debug)]
pub struct Answer {
    /// The chosen tag.
    pub tag: Tag,
    /// The chosen lemma.
    pub lemma: String,
}

/// Tags the tokens of `sentences`, on all threads.
pub fn answers(tagger: &Tagger, sentences: &[LabelledSentence]) -> Vec<Vec<Answer>> {
    let share = sentences.len().div_ceil(rayon::current_num_threads());
    let tag_all = |sentences: &[LabelledSentence]| {
        let mut worker = tagger.worker();
        let tag = |sentence: &LabelledSentence| {
            let tagged = worker.tag(sentence.forms());
            let answers = tagged.iter().map(|choice| Answer {
                tag: choice.tag,
                lemma: choice.lemma.to_owned(),
            });
            answers.collect()
        };
        sentences.iter().map(tag).collect::<Vec<_>>()
    };
    let shares = sentences.par_chunks(share.max(SENTENCES_PER_WORKER));
    shares.flat_map_iter(tag_all).collect()
}

/// The accuracy of `tagger` on `sentences`.
pub fn score(tagger: &Tagger, sentences: &[LabelledSentence]) -> Accuracy {
    let mut scores = Accuracy::default();
    let tokens = sentences.iter().flat_map(|sentence| &sentence.tokens);
    for (token, answer) in tokens.zip(answers(tagger, sentences).iter().flatten()) {
        scores.add(&Verdict::new(token, answer.tag, &answer.lemma));
    }
    scores
}
