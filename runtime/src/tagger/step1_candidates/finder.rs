//! Lists a form's candidates: the analyser's readings, and those that no lexicon can list.
//!
//! The analyser knows *Fischer* as a noun. But any capitalised word may be a name, and any word may
//! be foreign, so those readings are added.

use std::sync::LazyLock;

use super::candidate::Candidate;
use crate::analysis::{Group, MAX_FORM, Options, Readings, Source};
use crate::lexicon::Lexicon;
use crate::tag::{Case, Gender, Number, Stts, Tag};
use crate::tagger::model::counts::Origin;
use crate::tagger::model::key::Key;
use crate::tagger::model::network::outputs::MAX_CANDIDATES;

/// Words beyond this many for one form are not offered.
const MAX_GROUPS: usize = 64;

/// What a form's spelling allows besides the analyser's readings.
#[derive(Clone, Copy, Default, PartialEq)]
enum Spelling {
    #[default]
    Symbol,
    Lower,
    Capitalised,
}

pub(crate) fn origin_of(group: &Group<'_>) -> Origin {
    match group.source {
        Source::Guess | Source::Unknown => Origin::Guess,
        _ if group.recased => Origin::Recased,
        Source::Compound | Source::Derivation => Origin::Compound,
        _ => Origin::Listed,
    }
}

/// A hash of all that the tagger asks of a group, but for its lemma.
pub(crate) fn group_key(key: Key, group: &Group<'_>) -> Key {
    let key = key.and(u32::from_le_bytes([
        origin_of(group) as u8,
        group.commonness,
        group.recased.into(),
        0,
    ]));
    group
        .tags
        .iter()
        .fold(key, |key, tag| key.and(tag.to_bits()))
}

/// For each class, a bit for each cell that some candidate has. It spares most searches for a twin.
struct Seen([u128; Stts::ALL.len()]);

impl Default for Seen {
    fn default() -> Self {
        Self([0; _])
    }
}

impl Seen {
    fn add(&mut self, candidate: &Candidate) {
        let [class, cell, _] = candidate.attributes;
        self.0[usize::from(class)] |= 1 << cell;
    }

    /// Whether one of `known`, which have all been added, has the attributes of `candidate`.
    fn has(&self, known: &[Candidate], candidate: &Candidate) -> bool {
        let [class, cell, _] = candidate.attributes;
        self.0[usize::from(class)] >> cell & 1 != 0
            && known.iter().any(|c| c.attributes == candidate.attributes)
    }
}

/// Finds the candidates of one form after another, and keeps its memory in between.
#[derive(Default)]
pub struct CandidateFinder {
    readings: Readings,
    spelling: Spelling,
    /// Whether the form has at most three bytes, and so may be a non-word: *xy*.
    is_short: bool,
    /// A bit for each group whose lemma is the form itself.
    own_lemmas: u64,
    candidates: Vec<Candidate>,
}

impl CandidateFinder {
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
        let bits = self.groups().zip(0..);
        let bits = bits.map(|(group, at)| u64::from(group.lemma == form) << at);
        self.own_lemmas = bits.sum();
    }

    /// Whether the form is the lemma of the group at `index`.
    pub(crate) fn is_lemma(&self, index: usize) -> bool {
        self.own_lemmas >> index & 1 != 0
    }

    /// The analyser's readings.
    #[inline]
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'_>> + Clone {
        self.readings.groups().take(MAX_GROUPS)
    }

    /// A hash that two forms share if they get the same candidates.
    pub fn signature(&self) -> u64 {
        let start = Key::new(self.spelling as u8).and(self.is_short);
        let add = |key: Key, group: Group<'_>| {
            let facts = [
                group.source as u8,
                group.perfect_with_sein.into(),
                group.rare.into(),
                group.nominalised.into(),
            ];
            group_key(key.and(u32::from_le_bytes(facts)), &group)
        };
        self.groups().fold(start.and(self.own_lemmas), add).wide()
    }

    /// The candidates of the last form, twins last. There is at least one.
    pub fn collect(&mut self) -> &[Candidate] {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.clear();
        let mut seen = Seen::default();
        for (group, lemma) in self.groups().zip(1..) {
            for &tag in group.tags {
                let mut candidate = Candidate {
                    origin: origin_of(&group),
                    commonness: group.commonness,
                    perfect_with_sein: group.perfect_with_sein,
                    ..Candidate::extra(tag, lemma, group.source)
                };
                candidate.is_twin = seen.has(&candidates, &candidate);
                seen.add(&candidate);
                candidates.push(candidate);
            }
        }
        self.add_extras(&mut candidates, &seen);
        if candidates.iter().any(|candidate| candidate.is_twin) {
            candidates.sort_by_key(|candidate| candidate.is_twin);
        }
        if candidates.get(MAX_CANDIDATES).is_some_and(|c| !c.is_twin) {
            candidates.truncate(MAX_CANDIDATES);
        }
        self.candidates = candidates;
        &self.candidates
    }

    /// Adds the open classes that the form's spelling allows and the analyser has not given.
    fn add_extras(&self, candidates: &mut Vec<Candidate>, seen: &Seen) {
        use Stts::*;
        let has = |test: fn(&Candidate) -> bool| candidates.iter().any(test);
        let is_listed = has(|c| matches!(c.source, Source::Lexicon | Source::Spelling));
        let is_guessed = !has(|c| c.origin != Origin::Guess);
        let is_function_word = has(|c| {
            matches!(
                c.tag.stts(),
                Art | Appr | Apprart | Kon | Kous | Pper | Pdat | Pposat | Piat | Pav
            ) && c.source == Source::Lexicon
        });
        let has_noun = has(|c| c.tag.stts() == Nn);
        let is_address =
            has(|c| c.tag.stts() == Xy && c.source == Source::Pattern) && !self.is_short;
        // A label such as *8c* or *b* is no foreign word, and no name.
        let is_label = has(|c| c.source == Source::Pattern && matches!(c.tag.stts(), Card | Xy));
        let name_in = |case| {
            candidates
                .iter()
                .find(|c| c.tag.stts() == Ne && c.tag.case() == Some(case))
                .copied()
        };
        let (name, genitive) = (name_in(Case::Nom), name_in(Case::Gen));
        // A listed word in a role that the lexicon does not give it is a guess too.
        let given = candidates.len();
        let mut add = |extra: Candidate, like: Option<Candidate>| {
            if !seen.has(&candidates[..given], &extra) {
                let (lemma, source) = like.map_or((0, Source::Guess), |c| (c.lemma, c.source));
                candidates.push(Candidate {
                    lemma,
                    source,
                    ..extra
                });
            }
        };
        let bare = |class| Candidate::extra(Tag::new(class), 0, Source::Guess);
        let is_word = self.spelling != Spelling::Symbol && !is_address;
        let is_capitalised = is_word && self.spelling == Spelling::Capitalised && !is_function_word;
        if is_capitalised || name.or(genitive).is_some() || is_word && !is_listed && !is_label {
            for &extra in NAMES.iter() {
                let is_genitive = extra.tag.case() == Some(Case::Gen);
                add(extra, genitive.filter(|_| is_genitive).or(name));
            }
        }
        if !has_noun && (is_capitalised || is_word && is_guessed) {
            NOUNS.iter().for_each(|&extra| add(extra, None));
        }
        if is_word && (!is_label || is_function_word) {
            add(bare(Fm), None);
        }
        if is_guessed || is_word && self.is_short && !is_function_word {
            add(bare(Xy), None);
        }
        if is_word && is_guessed {
            add(bare(Itj), None);
            add(bare(Adv), None);
        }
    }
}

static NAMES: LazyLock<Vec<Candidate>> = LazyLock::new(|| in_every_cell(Stts::Ne));
static NOUNS: LazyLock<Vec<Candidate>> = LazyLock::new(|| in_every_cell(Stts::Nn));

/// An extra noun or name in each of its cells. Only a noun has a gender in the plural.
fn in_every_cell(class: Stts) -> Vec<Candidate> {
    let mut tags = Vec::new();
    for &case in Case::ALL {
        for &gender in Gender::ALL {
            let tag = Tag::new(class).with_case(case).with_gender(gender);
            let plural = tag.with_gender((class == Stts::Nn).then_some(gender));
            for tag in [
                tag.with_number(Number::Sing),
                plural.with_number(Number::Plur),
            ] {
                tags.extend((!tags.contains(&tag)).then_some(tag));
            }
        }
    }
    let extra = |tag| Candidate::extra(tag, 0, Source::Guess);
    tags.into_iter().map(extra).collect()
}
