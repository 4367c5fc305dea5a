//! The test text, as each experiment changes it.
//!
//! Labelled sentences come in, and a text for each setting and condition goes out, with the candidates
//! of each token. To make a word unknown, *Zeitung* becomes something like *Kolefibung*.

use foldhash::HashMap;
use serde::Serialize;
use vollform_runtime::tag::{Stts, Tag};
use vollform_runtime::tagger::model::counts::{CountedCandidate, Origin};
use vollform_runtime::tagset::Tagset;

use super::small_tags::SmallTags;
use crate::counts::{Resolved, resolve, with_governed_case};
use crate::labelled::{LabelledSentence, LabelledToken};

/// One token in this many is made unknown, which is the 2 % of the conditions' titles.
const UNKNOWN_EVERY: usize = 50;
/// How many unknown words stand together in [`TestCondition::UnknownRuns`].
const RUN: usize = 3;
/// Text without sentence boundaries is cut into pieces of this many tokens, wherever that falls.
const PIECE: usize = 500;

/// Where a word's possible tags come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Setting {
    /// A complete lexicon: the right tag is always on offer. An unknown word may have any tag.
    Paper,
    /// The analyser, as in `vollform tag`. An unknown word keeps its capital and its ending.
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum TestCondition {
    Plain,
    UnknownWords,
    UnknownRuns,
    NoBoundaries,
    NoLexicalProbabilities,
}

impl TestCondition {
    pub const ALL: [Self; 5] = [
        Self::Plain,
        Self::UnknownWords,
        Self::UnknownRuns,
        Self::NoBoundaries,
        Self::NoLexicalProbabilities,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Plain => "unchanged",
            Self::UnknownWords => "2 % unknown words",
            Self::UnknownRuns => "2 % unknown, in runs of three",
            Self::NoBoundaries => "no sentence boundaries",
            Self::NoLexicalProbabilities => "no lexical probabilities",
        }
    }
}

/// A token's candidates in both tag sets.
pub struct TokenCandidates {
    pub small: Vec<CountedCandidate>,
    pub large: Vec<CountedCandidate>,
    pub is_replaced: bool,
}

pub struct TestText {
    pub setting: Setting,
    pub condition: TestCondition,
    /// Labelled in the large tag set.
    pub sentences: Vec<LabelledSentence>,
    pub tokens: Vec<TokenCandidates>,
}

impl TestText {
    /// The text of every experiment.
    pub fn all(
        test: &[LabelledSentence],
        offered: &mut impl FnMut(&str) -> Vec<CountedCandidate>,
        seed: u64,
    ) -> Vec<Self> {
        let resolved = resolve(test, &mut *offered, None);
        let gold = in_large_tags(test, &resolved);
        let complete = complete_lexicon(&resolved);
        let mut small_tags = SmallTags::default();
        let mut text = |setting, condition| {
            let mut sentences = gold.clone();
            let replaced = make_unknown(&mut sentences, setting, condition, seed);
            let forms = sentences.iter().flat_map(LabelledSentence::forms);
            let sightings = resolved.sentences.iter().flatten();
            let mut tokens = Vec::new();
            for ((form, sighting), is_replaced) in forms.zip(sightings).zip(replaced) {
                let large = match setting {
                    Setting::Paper => complete[&(sighting.word, sighting.is_initial)].clone(),
                    Setting::Product if is_replaced => offered(form),
                    Setting::Product => resolved.words[sighting.word].candidates.clone(),
                };
                tokens.push(TokenCandidates {
                    small: small_tags.candidates(&large),
                    large,
                    is_replaced,
                });
            }
            if condition == TestCondition::NoBoundaries {
                let all: Vec<LabelledToken> =
                    sentences.into_iter().flat_map(|s| s.tokens).collect();
                let piece = |tokens: &[LabelledToken]| LabelledSentence {
                    tokens: tokens.to_vec(),
                    text: None,
                };
                sentences = all.chunks(PIECE).map(piece).collect();
            }
            Self {
                setting,
                condition,
                sentences,
                tokens,
            }
        };
        let mut texts = Vec::new();
        for condition in TestCondition::ALL {
            texts.push(text(Setting::Paper, condition));
            // Without its probability, every word would be as likely foreign as anything else.
            if condition != TestCondition::NoLexicalProbabilities {
                texts.push(text(Setting::Product, condition));
            }
        }
        texts
    }
}

/// Only the features that the corpus states are scored, and a preposition's case if they imply it.
fn in_large_tags(test: &[LabelledSentence], resolved: &Resolved) -> Vec<LabelledSentence> {
    let mut gold = test.to_vec();
    for ((sentence, original), sightings) in gold.iter_mut().zip(test).zip(&resolved.sentences) {
        for (i, (token, sighting)) in sentence.tokens.iter_mut().zip(sightings).enumerate() {
            let stated =
                with_governed_case(token.label, &original.tokens[i + 1..]).to_tag(Stts::Xy);
            let small = Tagset::Small.display(sighting.tag).to_string();
            if let (Some(_), Ok(label)) = (token.tagset, Tagset::Small.parse(&small, "")) {
                (token.label, token.tagset) = (label.with_features_of(stated), Some(Tagset::Large));
            }
        }
    }
    gold
}

/// For each word, inside a sentence and at its start: the readings that the analyser is sure of,
/// and all of each part of speech that the test text gives it.
fn complete_lexicon(test: &Resolved) -> HashMap<(usize, bool), Vec<CountedCandidate>> {
    let mut seen: HashMap<(usize, bool), Vec<Tag>> = HashMap::default();
    for sighting in test.sentences.iter().flatten() {
        let word = (sighting.word, sighting.is_initial);
        seen.entry(word).or_default().push(sighting.tag);
    }
    let entry = |((word, is_initial), seen): ((usize, bool), Vec<Tag>)| {
        let mut candidates = test.words[word].candidates.clone();
        candidates.retain(|c| {
            let is_sure = matches!(c.origin, Origin::Listed | Origin::Compound);
            is_sure
                || is_initial && c.origin == Origin::Recased
                || seen.iter().any(|t| t.stts() == c.tag.stts())
        });
        for tag in seen {
            if !candidates.iter().any(|c| c.tag == tag) {
                candidates.push(CountedCandidate {
                    tag,
                    origin: Origin::Listed,
                    commonness: 0,
                });
            }
        }
        ((word, is_initial), candidates)
    };
    seen.into_iter().map(entry).collect()
}

/// Replaces words at random, and says for each token whether it was.
fn make_unknown(
    sentences: &mut [LabelledSentence],
    setting: Setting,
    condition: TestCondition,
    seed: u64,
) -> Vec<bool> {
    let mut tokens: Vec<&mut LabelledToken> =
        sentences.iter_mut().flat_map(|s| &mut s.tokens).collect();
    let mut replaced = vec![false; tokens.len()];
    let run = match condition {
        TestCondition::UnknownWords => 1,
        TestCondition::UnknownRuns => RUN,
        _ => return replaced,
    };
    // The analyser knows every function word, so only the paper's setting replaces those.
    let is_open = |class| {
        matches!(class, Stts::Nn | Stts::Ne | Stts::Adja | Stts::Adjd)
            || Stts::as_str(class).starts_with("VV")
    };
    let is_eligible = |token: &&mut LabelledToken| {
        let is_content_word = token.label.classes().any(is_open) && token.form.chars().count() >= 4;
        token.form.chars().all(char::is_alphabetic)
            && (setting == Setting::Paper || is_content_word)
    };
    let windows = tokens.windows(run).enumerate();
    let eligible = windows.filter(|(_, window)| window.iter().all(is_eligible));
    let mut starts: Vec<usize> = eligible.map(|(start, _)| start).collect();
    let mut random = fastrand::Rng::with_seed(seed);
    random.shuffle(&mut starts);
    let mut wanted = tokens.len() / UNKNOWN_EVERY / run;
    for start in starts {
        let around = start.saturating_sub(1)..tokens.len().min(start + run + 1);
        if wanted > 0 && !replaced[around].contains(&true) {
            wanted -= 1;
            replaced[start..start + run].fill(true);
            for token in &mut tokens[start..start + run] {
                token.form = invented(&token.form, &mut random);
            }
        }
    }
    replaced
}

/// Three made-up syllables with the capital and the ending of `form`: *Zeitung*, *Kolefibung*.
fn invented(form: &str, random: &mut fastrand::Rng) -> String {
    let pools = ["bdfgklmnprstvz", "aeiou"].into_iter().cycle().take(7);
    let mut word: String = pools
        .map(|pool| char::from(pool.as_bytes()[random.usize(..pool.len())]))
        .collect();
    if form.starts_with(char::is_uppercase) {
        word[..1].make_ascii_uppercase();
    }
    let ending_start = form.chars().count().saturating_sub(3).max(2);
    word.extend(form.chars().skip(ending_start));
    word
}
