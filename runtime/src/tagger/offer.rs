//! The readings that the tagger chooses among: the analyser's, and those that no lexicon can
//! list. Any capitalised word may be a name, and any word foreign.

use super::counts::{self, Offer};
use super::key::Key;
use super::network::outputs::{Attributes, MAX_CANDIDATES, attributes};
use crate::analysis::{Group, Lexicon, MAX_FORM, Options, Readings, Source};
use crate::tag::{Case, Gender, Number, Stts, Tag};

/// Words beyond this many for one form are not offered.
const MAX_GROUPS: usize = 64;

/// One reading on offer.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// Its tag.
    pub tag: Tag,
    /// The outputs of the network that score it.
    pub attributes: Attributes,
    /// Its lemma: 0 is the form itself, and 1 the lemma of the analyser's first group.
    pub lemma: u8,
    /// What found it.
    pub source: Source,
    /// How it came to be offered.
    pub offer: Offer,
    /// How common its word is, from 0 to 3.
    pub commonness: u8,
    /// Whether its word can form the perfect with *sein*.
    pub perfect_with_sein: bool,
    /// Whether an earlier candidate differs from it in the lemma alone, as for *gehört*.
    pub is_twin: bool,
}

impl Candidate {
    /// What the paper's algorithms are told of it.
    pub fn counted(&self) -> counts::Candidate {
        counts::Candidate {
            tag: self.tag,
            offer: self.offer,
            commonness: self.commonness,
        }
    }

    /// A reading that the analyser did not give.
    pub fn extra(tag: Tag, lemma: u8, source: Source) -> Self {
        Self {
            tag,
            attributes: attributes(tag),
            lemma,
            source,
            offer: Offer::Extra,
            commonness: 0,
            perfect_with_sein: false,
            is_twin: false,
        }
    }
}

/// What a form's spelling allows besides the analyser's readings.
#[derive(Clone, Copy, Default, PartialEq)]
enum Spelling {
    #[default]
    Symbol,
    Lower,
    Capitalised,
}

pub(super) fn offer_of(group: &Group<'_>) -> Offer {
    match group.source {
        Source::Guess | Source::Unknown => Offer::Guess,
        _ if group.recased => Offer::Recased,
        Source::Compound | Source::Derivation => Offer::Compound,
        _ => Offer::Listed,
    }
}

/// A hash of all that the tagger asks of a group, but for its lemma.
pub(super) fn group_key(key: Key, group: &Group<'_>) -> Key {
    let key = key.and(u32::from_le_bytes([
        offer_of(group) as u8,
        group.commonness,
        group.recased.into(),
        0,
    ]));
    group
        .tags
        .iter()
        .fold(key, |key, tag| key.and(tag.to_bits()))
}

/// The readings on offer for one form. It is reused from form to form.
#[derive(Default)]
pub struct Offers {
    readings: Readings,
    spelling: Spelling,
    is_short: bool,
    candidates: Vec<Candidate>,
}

impl Offers {
    /// Looks a form up.
    pub fn analyze(&mut self, lexicon: &Lexicon, form: &str) {
        lexicon.analyze_into(form, Options::TAGGER, &mut self.readings);
        self.spelling = if form.len() > MAX_FORM {
            Spelling::Symbol
        } else if form.chars().any(char::is_uppercase) {
            Spelling::Capitalised
        } else if form.chars().any(char::is_alphabetic) {
            Spelling::Lower
        } else {
            Spelling::Symbol
        };
        self.is_short = form.len() <= 3;
    }

    /// The analyser's readings.
    pub fn groups(&self) -> impl Iterator<Item = Group<'_>> + Clone {
        self.readings.groups().take(MAX_GROUPS)
    }

    /// A hash that two forms share if they get the same candidates.
    pub fn signature(&self) -> u64 {
        let start = Key::new(self.spelling as u8).and(self.is_short);
        let add = |key: Key, group: Group<'_>| {
            group_key(
                key.and(group.source as u8 + 128 * u8::from(group.perfect_with_sein)),
                &group,
            )
        };
        self.groups().fold(start, add).wide()
    }

    /// Every reading on offer, twins last. There is at least one.
    pub fn collect(&mut self) -> &[Candidate] {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.clear();
        for (group, lemma) in self.groups().zip(1..) {
            for &tag in group.tags {
                let mut candidate = Candidate {
                    offer: offer_of(&group),
                    commonness: group.commonness,
                    perfect_with_sein: group.perfect_with_sein,
                    ..Candidate::extra(tag, lemma, group.source)
                };
                candidate.is_twin = candidates
                    .iter()
                    .any(|c| c.attributes == candidate.attributes);
                candidates.push(candidate);
            }
        }
        self.add_extras(&mut candidates);
        candidates.sort_by_key(|candidate| candidate.is_twin);
        if candidates.get(MAX_CANDIDATES).is_some_and(|c| !c.is_twin) {
            candidates.truncate(MAX_CANDIDATES);
        }
        self.candidates = candidates;
        &self.candidates
    }

    fn add_extras(&self, candidates: &mut Vec<Candidate>) {
        use Stts::*;
        let has = |test: &dyn Fn(&Candidate) -> bool| candidates.iter().any(test);
        let is_listed = has(&|c| matches!(c.source, Source::Lexicon | Source::Spelling));
        let is_guessed = !has(&|c| c.offer != Offer::Guess);
        let is_function_word = has(&|c| {
            matches!(
                c.tag.stts(),
                Art | Appr | Apprart | Kon | Kous | Pper | Pdat | Pposat | Piat | Pav
            ) && c.source == Source::Lexicon
        });
        let has_noun = has(&|c| c.tag.stts() == Nn);
        let is_address =
            has(&|c| c.tag.stts() == Xy && c.source == Source::Pattern) && !self.is_short;
        let name_in = |case| {
            candidates
                .iter()
                .find(|c| c.tag.stts() == Ne && c.tag.case() == Some(case))
                .copied()
        };
        let (name, genitive) = (name_in(Case::Nom), name_in(Case::Gen));
        // A listed word in a role that the lexicon does not give it is a guess too.
        let mut add = |tag: Tag, like: Option<Candidate>| {
            let extra = Candidate::extra(
                tag,
                like.map_or(0, |c| c.lemma),
                like.map_or(Source::Guess, |c| c.source),
            );
            if !candidates.iter().any(|c| c.attributes == extra.attributes) {
                candidates.push(extra);
            }
        };
        let is_word = self.spelling != Spelling::Symbol && !is_address;
        let is_capitalised = is_word && self.spelling == Spelling::Capitalised && !is_function_word;
        if is_capitalised || name.or(genitive).is_some() || is_word && !is_listed {
            nominal_tags(Ne).for_each(|tag| {
                add(
                    tag,
                    genitive.filter(|_| tag.case() == Some(Case::Gen)).or(name),
                )
            });
        }
        if !has_noun && (is_capitalised || is_word && is_guessed) {
            nominal_tags(Nn).for_each(|tag| add(tag, None));
        }
        if is_word {
            add(Tag::new(Fm), None);
        }
        if is_guessed || is_word && self.is_short && !is_function_word {
            add(Tag::new(Xy), None);
        }
        if is_word && is_guessed {
            add(Tag::new(Itj), None);
            add(Tag::new(Adv), None);
        }
    }
}

/// Every cell of a noun or a name. Only a noun has a gender in the plural.
fn nominal_tags(class: Stts) -> impl Iterator<Item = Tag> {
    let cases = Case::ALL
        .iter()
        .map(move |&case| Tag::new(class).with_case(case));
    let genders = cases.flat_map(|tag| {
        Gender::ALL
            .iter()
            .map(move |&gender| tag.with_gender(gender))
    });
    genders.flat_map(move |tag| {
        let plural = tag.with_number(Number::Plur);
        [
            tag.with_number(Number::Sing),
            if class == Stts::Nn {
                plural
            } else {
                plural.with_gender(None)
            },
        ]
    })
}
