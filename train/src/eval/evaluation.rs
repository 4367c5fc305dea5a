//! Sums up the verdicts on all tokens: by file, by listed and unlisted words, and by what was
//! confused with what.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use vollform_runtime::analysis::Source;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::step1_candidates::CandidateFinder;
use vollform_runtime::tagset::Tagset;

use super::answers::Answer;
use super::judge::{self, Accuracy, Measure, Ratio, Verdict, stated_tag};
use super::segmentation::Segmentation;
use crate::labelled::{LabelledSentence, LabelledToken};

/// What the analyser knows of a word type.
struct Analysis {
    is_listed: bool,
    /// How many tags the analyser gives, in each of [`Tagset::ALL`].
    readings: [usize; 4],
    offered: Vec<Tag>,
}

/// Counts of what the corpus says, with what the tagger said in its place.
pub(super) type Confusions = HashMap<(String, String), BTreeMap<String, usize>>;

/// Gathers all that the report shows, file by file.
pub struct Evaluation {
    lexicon: Lexicon,
    offers: CandidateFinder,
    analyses: HashMap<String, Analysis>,
    pub(super) files: Vec<(String, Accuracy)>,
    pub(super) all: Accuracy,
    pub(super) listed: Accuracy,
    pub(super) unlisted: Accuracy,
    pub(super) features: BTreeMap<&'static str, Ratio>,
    pub(super) readings: [usize; 4],
    pub(super) ambiguous: [usize; 4],
    pub(super) on_offer: Ratio,
    /// For tags, features and lemmas, with the forms that were confused.
    pub(super) confusions: [Confusions; 3],
    /// How well the tokeniser did, if raw text was scored.
    pub segmentation: Segmentation,
}

impl Evaluation {
    /// An evaluation of nothing yet, for a tagger with this lexicon.
    pub fn new(lexicon: &Lexicon) -> Self {
        Self {
            lexicon: lexicon.clone(),
            offers: CandidateFinder::default(),
            analyses: HashMap::default(),
            files: Vec::new(),
            all: Accuracy::default(),
            listed: Accuracy::default(),
            unlisted: Accuracy::default(),
            features: BTreeMap::new(),
            readings: [0; 4],
            ambiguous: [0; 4],
            on_offer: Ratio::default(),
            confusions: Default::default(),
            segmentation: Segmentation::default(),
        }
    }

    /// Scores the answers for one file.
    pub fn add(&mut self, name: &str, sentences: &[LabelledSentence], answers: &[Vec<Answer>]) {
        let mut scores = Accuracy::default();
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
            let offered = offers.collect().iter().map(|c| c.tag).collect();
            Analysis {
                is_listed,
                readings,
                offered,
            }
        })
    }

    /// Whether the tagger could have chosen a reading that fits the token's label.
    pub fn is_on_offer(&mut self, token: &LabelledToken) -> bool {
        let offered = &self.analysis(&token.form).offered;
        offered.iter().any(|&tag| token.label.allows(tag))
    }

    fn add_verdict(&mut self, token: &LabelledToken, verdict: &Verdict) {
        let analysis = self.analysis(&token.form);
        let (is_listed, readings) = (analysis.is_listed, analysis.readings);
        self.all.add(verdict);
        match is_listed {
            true => self.listed.add(verdict),
            false => self.unlisted.add(verdict),
        }
        for (i, count) in readings.into_iter().enumerate() {
            self.readings[i] += count;
            self.ambiguous[i] += usize::from(count > 1);
        }
        if token.tagset.is_some() {
            let is_on_offer = self.is_on_offer(token);
            self.on_offer.add(is_on_offer);
        }
    }

    fn add_confusions(&mut self, token: &LabelledToken, answer: &Answer, verdict: &Verdict) {
        let mut note = |kind: usize, gold: String, system: String| {
            let forms = self.confusions[kind].entry((gold, system)).or_default();
            *forms.entry(token.form.clone()).or_default() += 1;
        };
        if let Some(tagset) = token.tagset.filter(|_| !verdict.has_right_tag()) {
            let tagset = match tagset {
                Tagset::Large => Tagset::Small,
                other => other,
            };
            let name = |tag| tagset.display(tag).to_string();
            note(0, name(stated_tag(token.label)), name(answer.tag));
        }
        for (name, gold, system) in judge::stated_features(token, answer.tag) {
            let is_right = Some(gold) == system;
            self.features.entry(name).or_default().add(is_right);
            if !is_right {
                let system = system.unwrap_or("none").to_owned();
                note(1, format!("{name}={gold}"), system);
            }
        }
        if let (Some(false), Some(gold)) = (verdict.get(Measure::Lemma), &token.lemma) {
            note(2, gold.clone(), answer.lemma.clone());
        }
    }
}
