//! Gives every token of a corpus one whole tag: that of the candidate which its label means.
//!
//! The label `ART` on *der* allows a nominative, a genitive and a dative. In *mit der Bahn*, the
//! words around it pick the dative.

use foldhash::HashMap;
use vollform_runtime::tag::{Label, Stts, Tag};
use vollform_runtime::tagger::model::counts::lexical::opens_sentence;
use vollform_runtime::tagger::model::counts::{CountedCandidate, Counts, Origin, counted};
use vollform_runtime::tagger::step3_choice::viterbi::{Lattice, Viterbi};

use super::sighting::{SeenType, Sighting};
use crate::labelled::{LabelledSentence, LabelledToken};

// These three are rules of thumb. The first two are differences of natural logarithms.
/// The search drops a path that scores this much less than the best one.
const BEAM: f32 = 8.0;
/// What a path loses where a word disagrees with the one before it.
const DISAGREEMENT: f32 = -6.0;
/// How many tokens after a preposition are searched for the case that it governs.
const PHRASE_REACH: usize = 5;

/// A corpus in which every token has one whole tag.
pub struct Resolved {
    pub words: Vec<SeenType>,
    pub sentences: Vec<Vec<Sighting>>,
}

/// A word under one label, and the tags that this leaves.
struct Meaning {
    word: usize,
    tags: Vec<(Tag, Origin)>,
}

/// Picks a tag for each token among the candidates that `offered` gives for its form.
///
/// Where a label leaves several readings, the context decides: by the trigrams of `base`, or
/// else by agreement.
pub fn resolve(
    sentences: &[LabelledSentence],
    mut offered: impl FnMut(&str) -> Vec<CountedCandidate>,
    base: Option<Counts<'_>>,
) -> Resolved {
    let (mut words, mut meanings) = (Vec::<SeenType>::new(), Vec::<Meaning>::new());
    let mut word_ids: HashMap<&str, usize> = HashMap::default();
    let mut meaning_ids: HashMap<(usize, Label), usize> = HashMap::default();
    let mut certain: HashMap<(usize, Tag), u32> = HashMap::default();
    let mut tokens = Vec::new();
    for sentence in sentences {
        for (i, token) in sentence.tokens.iter().enumerate() {
            let word = *word_ids.entry(&token.form).or_insert_with(|| {
                let (form, candidates) = (token.form.clone(), offered(&token.form));
                words.push(SeenType { form, candidates });
                words.len() - 1
            });
            let label = with_governed_case(token.label, &sentence.tokens[i + 1..]);
            let meaning = *meaning_ids.entry((word, label)).or_insert_with(|| {
                let tags = meant(label, &words[word].candidates);
                meanings.push(Meaning { word, tags });
                meanings.len() - 1
            });
            if let [(tag, _)] = meanings[meaning].tags[..] {
                *certain.entry((word, tag)).or_default() += 1;
            }
            tokens.push(meaning);
        }
    }

    let (mut lattice, mut viterbi) = (Lattice::default(), Viterbi::with_beam(BEAM));
    // The lattice numbers the tags of one sentence, after the boundary.
    let mut tags: Vec<Option<Tag>> = Vec::new();
    let mut tokens = tokens.iter().map(|&meaning| &meanings[meaning]);
    let resolve_sentence = |sentence: &LabelledSentence| {
        let meanings: Vec<_> = tokens.by_ref().take(sentence.tokens.len()).collect();
        lattice.clear();
        tags.clear();
        tags.push(None);
        for meaning in &meanings {
            for &(tag, offer) in &meaning.tags {
                let known = tags.iter().position(|&other| other == Some(tag));
                if known.is_none() {
                    tags.push(Some(tag));
                }
                let seen = certain.get(&(meaning.word, tag)).copied().unwrap_or(0);
                let score = (seen as f32).ln_1p() - f32::from(offer as u8);
                let symbol = base.map(|base| base.symbol(tag));
                let own_number = known.unwrap_or(tags.len() - 1) as u16;
                lattice.push(symbol.unwrap_or(own_number), score);
            }
            lattice.end_token();
        }
        let path = viterbi.best_path(&lattice, |a, b, c| match base {
            Some(base) => base.trigram(a, b, c),
            None => agreement(tags[usize::from(b)], tags[usize::from(c)]),
        });
        let mut is_initial = true;
        let chosen = meanings.iter().zip(path).zip(sentence.forms());
        let sighting = |((meaning, &k), form): ((&&Meaning, &usize), &str)| Sighting {
            word: meaning.word,
            is_initial: std::mem::replace(&mut is_initial, opens_sentence(form)),
            tag: meaning.tags[k].0,
        };
        chosen.map(sighting).collect()
    };
    let sentences = sentences.iter().map(resolve_sentence).collect();
    Resolved { words, sentences }
}

/// Gives a preposition's label the case of the noun phrase `after` it, as most corpora state it
/// only there.
pub fn with_governed_case(label: Label, after: &[LabelledToken]) -> Label {
    let stated = label.to_tag(Stts::Appr);
    if !label.allows_class(Stts::Appr) || stated.case().is_some() {
        return label;
    }
    let may_precede_head = |class| {
        use Stts::*;
        matches!(class, Adv | Adjd | Adja | Card | Piat | Punct | Trunc | Kon)
    };
    for token in after.iter().take(PHRASE_REACH) {
        let case = token.label.to_tag(Stts::Nn).case();
        if case.is_some() {
            return label.with_features_of(stated.with_case(case));
        }
        if !token.label.classes().any(may_precede_head) {
            break;
        }
    }
    label
}

/// The readings that `label` allows. If there is none, the label stands as it is.
fn meant(label: Label, candidates: &[CountedCandidate]) -> Vec<(Tag, Origin)> {
    // The tags here are counted ones, which have lost subclasses such as the abbreviation.
    let without_subclass =
        Label::of_classes(label.classes()).with_features_of(label.to_tag(Stts::Xy));
    for label in [label, without_subclass] {
        let allowed = candidates.iter().filter(|c| label.allows(c.tag));
        let tags: Vec<_> = allowed.map(|c| (c.tag, c.origin)).collect();
        if !tags.is_empty() {
            return tags;
        }
    }
    let mut tags = candidates.iter().map(|c| c.tag);
    let offered = tags.find(|tag| label.allows_class(tag.stts()));
    let class = offered.map(Tag::stts).or(label.classes().next());
    let tag = label.to_tag(class.unwrap_or(Stts::Xy));
    let tag = counted(tag.with_subclass(offered.and_then(Tag::subclass)));
    vec![(tag, Origin::Extra)]
}

/// Penalises a word that disagrees with the preposition, determiner or adjective before it.
fn agreement(before: Option<Tag>, tag: Option<Tag>) -> f32 {
    use Stts::*;
    let (Some(before), Some(tag)) = (before, tag) else {
        return 0.0;
    };
    let is_attribute = matches!(
        before.stts(),
        Appr | Apprart | Art | Adja | Pdat | Piat | Pposat | Pwat | Ne
    );
    let label = Label::ANY.with_features_of(before.with_degree(None));
    if is_attribute && tag.case().is_some() && !label.allows(tag) {
        DISAGREEMENT
    } else {
        0.0
    }
}
