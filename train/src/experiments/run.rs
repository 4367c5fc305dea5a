//! Trains and tests every algorithm at every size of the training text.

use rayon::prelude::*;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::model::counts::counted;
use vollform_runtime::tagger::step1_candidates::CandidateFinder;
use vollform_runtime::tagger::{Algorithm, Model, Tagger};

use super::classic::Classic;
use super::design::{PAPER_SIZE, SIZES, TAGSETS, TEST_SIZE};
use super::results::{Findings, Trial};
use super::small_tags::in_small_tags;
use super::test_text::{Setting, TestCondition, TestText};
use crate::counts::{self, resolve};
use crate::labelled::{LabelledSentence, token_count};
use crate::{eval, network};

/// What the caller may choose.
#[derive(Clone, Copy, Debug)]
pub struct ExperimentOptions {
    /// It decides the order of the sentences, the unknown words and the networks.
    pub seed: u64,
    /// The largest training text.
    pub max_tokens: usize,
}

/// A corpus that leaves too little to train on.
#[derive(Debug, thiserror::Error)]
#[error("the experiments need {least} tokens for training besides the test text, and there are {0}", least = SIZES[0])]
pub struct TooSmall(usize);

/// How many of the first `sentences` it takes to reach `tokens`.
fn prefix(sentences: &[LabelledSentence], tokens: usize) -> usize {
    let mut before = 0;
    let is_needed = |sentence: &&LabelledSentence| {
        before += sentence.tokens.len();
        before - sentence.tokens.len() < tokens
    };
    sentences.iter().take_while(is_needed).count()
}

/// Runs every experiment. With no `test` text, one is taken out of `corpus`.
///
/// `progress` hears of each training size before its turn.
///
/// # Errors
///
/// The corpus leaves less than the smallest training text.
pub fn run(
    mut corpus: Vec<LabelledSentence>,
    test: Option<Vec<LabelledSentence>>,
    lexicon: &Lexicon,
    options: ExperimentOptions,
    progress: &mut dyn FnMut(usize),
) -> Result<Findings, TooSmall> {
    fastrand::Rng::with_seed(options.seed).shuffle(&mut corpus);
    let test = test.unwrap_or_else(|| {
        let count = prefix(&corpus, TEST_SIZE.min(token_count(&corpus) / 5));
        corpus.drain(..count).collect()
    });
    corpus.truncate(prefix(&corpus, options.max_tokens));
    let largest = token_count(&corpus).min(options.max_tokens);
    if largest < SIZES[0] {
        return Err(TooSmall(largest));
    }
    let mut sizes: Vec<usize> = SIZES.into_iter().filter(|&size| size < largest).collect();
    sizes.push(largest);

    let mut offers = CandidateFinder::default();
    let mut offered = |form: &str| counts::offered(&mut offers, lexicon, form);
    let large = resolve(&corpus, &mut offered, None);
    let small = in_small_tags(&large);
    let texts = TestText::all(&test, &mut offered, options.seed);
    let mut results = Findings::new(&texts, [&small, &large], largest);
    for size in sizes {
        progress(size);
        let count = prefix(&corpus, size);
        let is_varied = size == PAPER_SIZE || size == largest;
        let is_tried = |text: &&TestText| is_varied || text.condition == TestCondition::Plain;
        let texts = || texts.iter().filter(is_tried);
        let train = |tagset, resolved| Classic::new(tagset, resolved, count, is_varied);
        let (small, large) =
            rayon::join(|| train(TAGSETS[0], &small), || train(TAGSETS[1], &large));
        let tagger = default_tagger(&corpus[..count], lexicon, large.counts(), options.seed);
        for text in texts().filter(|text| text.setting == Setting::Product) {
            let answers = eval::answers(&tagger, &text.sentences);
            let tags: Vec<_> = answers.iter().flatten().map(|a| counted(a.tag)).collect();
            let run = |tagset| Trial::new(size, tagset, Algorithm::Trigram, text, &tags);
            results.runs.extend(TAGSETS.into_iter().filter_map(run));
        }
        let jobs = Vec::from_iter(texts().flat_map(|text| [(text, &small), (text, &large)]));
        let runs = jobs
            .par_iter()
            .flat_map_iter(|(text, classic)| classic.runs(size, text));
        results.runs.par_extend(runs);
    }
    Ok(results)
}

/// Trains the network. To keep the whole run to minutes, the epochs fall from 16 on a small
/// corpus to 3 on a million tokens.
fn default_tagger(
    sentences: &[LabelledSentence],
    lexicon: &Lexicon,
    counts: &[u8],
    seed: u64,
) -> Tagger {
    let epochs = 3.0 * (1e6 / token_count(sentences) as f64).powf(0.42);
    let epochs = Some((epochs.round() as usize).clamp(3, 16));
    let options = network::TrainingOptions { seed, epochs };
    let (version, network) = network::train(sentences, lexicon, None, options, &mut |_| {});
    let model = Model::from_bytes(Model::assemble(version, &network, counts, "", &[]));
    let model = model.expect("the trainer's model is whole");
    Tagger::new(lexicon.clone(), model)
}
