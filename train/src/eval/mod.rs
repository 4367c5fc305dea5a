//! Scores a tagger against a labelled corpus.

mod judge;
mod report;
mod segmentation;
mod table;

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use vollform_runtime::analysis::{Lexicon, Source};
use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::Tagger;
use vollform_runtime::tagger::offer::Offers;
use vollform_runtime::tagset::Tagset;

use crate::labelled::{Sentence, Token};
pub use judge::{Measure, Ratio, Scores, Verdict, stated_tag};
pub use report::Report;
pub use segmentation::{Segmentation, TextMismatch, raw_text};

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
pub fn answers(tagger: &Tagger, sentences: &[Sentence]) -> Vec<Vec<Answer>> {
    let share = sentences.len().div_ceil(rayon::current_num_threads());
    let tag_all = |sentences: &[Sentence]| {
        let mut worker = tagger.worker();
        let tag = |sentence: &Sentence| {
            let tagged = worker.tag(sentence.forms());
            tagged
                .iter()
                .map(|c| Answer {
                    tag: c.tag,
                    lemma: c.lemma.to_owned(),
                })
                .collect()
        };
        sentences.iter().map(tag).collect::<Vec<_>>()
    };
    sentences
        .par_chunks(share.max(SENTENCES_PER_WORKER))
        .flat_map_iter(tag_all)
        .collect()
}

/// The accuracy of `tagger` on `sentences`.
pub fn score(tagger: &Tagger, sentences: &[Sentence]) -> Scores {
    let mut scores = Scores::default();
    let tokens = sentences.iter().flat_map(|sentence| &sentence.tokens);
    for (token, answer) in tokens.zip(answers(tagger, sentences).iter().flatten()) {
        scores.add(&Verdict::new(token, answer.tag, &answer.lemma));
    }
    scores
}

/// What the analyser knows of a word type.
struct Analysis {
    is_listed: bool,
    /// How many tags the analyser gives, in each of [`Tagset::ALL`].
    readings: [usize; 4],
    offered: Vec<Tag>,
}

/// Counts of what the corpus says, with what the tagger said in its place.
type Confusions = HashMap<(String, String), BTreeMap<String, usize>>;

/// Gathers all that [`Report`] shows, file by file.
pub struct Evaluation {
    lexicon: Lexicon,
    offers: Offers,
    analyses: HashMap<String, Analysis>,
    files: Vec<(String, Scores)>,
    all: Scores,
    listed: Scores,
    unlisted: Scores,
    features: BTreeMap<&'static str, Ratio>,
    readings: [usize; 4],
    ambiguous: [usize; 4],
    on_offer: Ratio,
    /// For tags, features and lemmas, with the forms that were confused.
    confusions: [Confusions; 3],
    /// How well the tokeniser did, if raw text was scored.
    pub segmentation: Segmentation,
}

impl Evaluation {
    /// An evaluation of nothing yet, for a tagger with this lexicon.
    pub fn new(lexicon: &Lexicon) -> Self {
        Self {
            lexicon: lexicon.clone(),
            offers: Offers::default(),
            analyses: HashMap::default(),
            files: Vec::new(),
            all: Scores::default(),
            listed: Scores::default(),
            unlisted: Scores::default(),
            features: BTreeMap::new(),
            readings: [0; 4],
            ambiguous: [0; 4],
            on_offer: Ratio::default(),
            confusions: Default::default(),
            segmentation: Segmentation::default(),
        }
    }

    /// Scores the answers for one file.
    pub fn add(&mut self, name: &str, sentences: &[Sentence], answers: &[Vec<Answer>]) {
        let mut scores = Scores::default();
        let tokens = sentences.iter().flat_map(|sentence| &sentence.tokens);
        for (token, answer) in tokens.zip(answers.iter().flatten()) {
            let verdict = Verdict::new(token, answer.tag, &answer.lemma);
            scores.add(&verdict);
            self.add_verdict(token, &verdict);
            self.add_confusions(token, answer, &verdict);
        }
        self.files.push((name.to_owned(), scores));
    }

    fn analysis(&mut self, form: &str) -> &Analysis {
        self.analyses.entry(form.to_owned()).or_insert_with(|| {
            let offers = &mut self.offers;
            offers.analyze(&self.lexicon, form);
            let is_listed =
                |source| matches!(source, Source::Lexicon | Source::Spelling | Source::Pattern);
            let distinct = |tagset: Tagset| {
                let tags = offers.groups().flat_map(|group| group.tags);
                let names: HashSet<_> = tags.map(|&tag| tagset.display(tag).to_string()).collect();
                names.len().max(1)
            };
            let readings = Tagset::ALL.map(distinct);
            let is_listed = offers.groups().any(|group| is_listed(group.source));
            let offered = offers
                .collect()
                .iter()
                .map(|candidate| candidate.tag)
                .collect();
            Analysis {
                is_listed,
                readings,
                offered,
            }
        })
    }

    /// Whether the tagger could have chosen a reading that fits the token's label.
    pub fn is_on_offer(&mut self, token: &Token) -> bool {
        let offered = &self.analysis(&token.form).offered;
        offered.iter().any(|&tag| token.label.allows(tag))
    }

    fn add_verdict(&mut self, token: &Token, verdict: &Verdict) {
        let &Analysis {
            is_listed,
            readings,
            ..
        } = self.analysis(&token.form);
        self.all.add(verdict);
        if is_listed {
            &mut self.listed
        } else {
            &mut self.unlisted
        }
        .add(verdict);
        for (i, count) in readings.into_iter().enumerate() {
            self.readings[i] += count;
            self.ambiguous[i] += usize::from(count > 1);
        }
        if token.tagset.is_some() {
            let is_on_offer = self.is_on_offer(token);
            self.on_offer.add(is_on_offer);
        }
    }

    fn add_confusions(&mut self, token: &Token, answer: &Answer, verdict: &Verdict) {
        let mut note = |kind: usize, gold: String, system: String| {
            let forms = self.confusions[kind].entry((gold, system)).or_default();
            *forms.entry(token.form.clone()).or_default() += 1;
        };
        if let Some(tagset) = token.tagset.filter(|_| !verdict.has_right_tag()) {
            let tagset = if tagset == Tagset::Large {
                Tagset::Small
            } else {
                tagset
            };
            let name = |tag| tagset.display(tag).to_string();
            note(0, name(stated_tag(token.label)), name(answer.tag));
        }
        for (name, gold, system) in judge::stated_features(token, answer.tag) {
            self.features
                .entry(name)
                .or_default()
                .add(Some(gold) == system);
            if Some(gold) != system {
                note(
                    1,
                    format!("{name}={gold}"),
                    system.unwrap_or("none").to_owned(),
                );
            }
        }
        if let (Some(false), Some(gold)) = (verdict.get(Measure::Lemma), &token.lemma) {
            note(2, gold.clone(), answer.lemma.clone());
        }
    }
}
