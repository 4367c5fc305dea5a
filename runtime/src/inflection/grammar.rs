//! Word classes with their choices, as `lexicon-src/types` defines them.
//!
//! An inflection type takes one option from each choice of its class. In `n/es/uml-er` the class is
//! the nouns, and the options are the neuter, the genitive in *-es* and the plural in *-er* with umlaut.

use std::sync::OnceLock;

use super::Problem;
use super::steps::{Patterns, Results, Rule};
use crate::tag::{Stts, Tag};

/// A heading or a question in both languages.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Title {
    /// In German.
    pub german: String,
    /// In English.
    pub english: String,
}

impl Title {
    /// A heading from its German and its English text.
    pub fn new(german: &str, english: &str) -> Self {
        Self {
            german: german.to_owned(),
            english: english.to_owned(),
        }
    }
}

/// All inflection types.
#[derive(Debug, Default)]
pub struct Grammar {
    pub(super) rules: Vec<Rule>,
    pub(super) ending_sets: Vec<EndingSet>,
    pub(super) classes: Vec<Class>,
}

#[derive(Debug)]
pub(super) struct EndingSet {
    pub name: String,
    pub title: Title,
    pub endings: Vec<(Results, Vec<Tag>)>,
}

/// Words that share a paradigm, such as nouns.
#[derive(Debug, Default)]
pub struct Class {
    /// The name in the source.
    pub name: String,
    /// The name for people.
    pub title: Title,
    /// A type takes one option from each choice.
    pub choices: Vec<Choice>,
    /// What a speaker can be asked to tell the types apart.
    pub questions: Vec<Question>,
    /// The stems that a speaker can be asked to type.
    pub parts: Vec<PrincipalPart>,
    pub(super) stem_names: Vec<String>,
    /// `None` is a stem that each entry must give.
    pub(super) stems: Vec<Option<Results>>,
    pub(super) tables: Vec<Title>,
    pub(super) lines: Vec<CellLine>,
    /// One place for each combination of options, filled on first use.
    pub(super) types: Vec<OnceLock<InflectionType>>,
}

/// One respect in which the types of a class differ, such as the plural.
#[derive(Debug)]
pub struct Choice {
    /// The name in the source.
    pub name: String,
    /// The options, the default first.
    pub options: Vec<TypeOption>,
}

/// One option of a [`Choice`].
#[derive(Debug, Default)]
pub struct TypeOption {
    /// The name in a type.
    pub name: String,
    /// A word that takes the option.
    pub example: String,
    /// Whether no new word takes it.
    pub closed: bool,
    pub(super) fits: Option<Patterns>,
    pub(super) stems: Vec<(usize, Option<Results>)>,
    pub(super) features: Option<Vec<Tag>>,
    pub(super) retags: Vec<(Stts, Stts)>,
}

/// A question whose answers are forms in a frame: *du telefonierst*.
#[derive(Debug)]
pub struct Question {
    /// The question.
    pub text: Title,
    /// Each gap of the frame with the text before it.
    pub(super) gaps: Vec<(String, Results)>,
    pub(super) end: String,
}

/// A stem that can be typed in.
#[derive(Debug)]
pub struct PrincipalPart {
    /// The stem's name.
    pub stem: String,
    /// How to ask for it.
    pub prompt: Title,
}

#[derive(Debug)]
pub(super) struct CellLine {
    pub table: usize,
    pub tags: Vec<Tag>,
    pub results: Results,
    pub ending_sets: Vec<usize>,
}

/// Endings with their tags. No ending at all is `None`.
pub(super) type Endings = Vec<(Option<Results>, Vec<Tag>)>;

#[derive(Debug)]
pub(super) struct InflectionType {
    pub stems: Vec<Stem>,
    /// For each line of cells of the class, what its sets of endings give together.
    pub lines: Vec<Endings>,
    /// The tag of the first cell, without case and the like but with its gender.
    pub word_class: Tag,
    pub features: Vec<Tag>,
}

#[derive(Debug)]
pub(super) struct Stem {
    /// `None` if the entry must give the stem.
    pub results: Option<Results>,
    /// Whether it is a participle, whose *ge-* a prefix displaces.
    pub takes_ge: bool,
}

/// A class and a combination of its options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TypeId {
    pub class: usize,
    pub combination: usize,
}

impl Class {
    /// The options of a combination, which counts through the first choice fastest.
    pub(super) fn options(&self, mut combination: usize) -> impl Iterator<Item = &TypeOption> {
        self.choices.iter().map(move |choice| {
            let option = &choice.options[combination % choice.options.len()];
            combination /= choice.options.len();
            option
        })
    }

    pub(super) fn stem(&self, name: &str) -> Result<usize, Problem> {
        let names = || self.stem_names.iter().map(String::as_str);
        let found = names().position(|stem| stem == name);
        found.ok_or_else(|| Problem::unknown("stem", name, names()))
    }
}

impl Grammar {
    /// The word classes.
    pub fn classes(&self) -> &[Class] {
        &self.classes
    }

    pub(super) fn type_id(&self, name: &str) -> Result<TypeId, Problem> {
        let first = name.split('/').next().unwrap_or_default();
        let mut openers = self.classes.iter().enumerate().flat_map(|(index, class)| {
            let options = class.choices.iter().take(1).flat_map(|c| &c.options);
            options.map(move |option| (index, option.name.as_str()))
        });
        let known = openers.clone().map(|opener| opener.1);
        let found = openers.find(|opener| opener.1 == first);
        let (class, _) = found.ok_or_else(|| Problem::unknown("type", first, known))?;
        let mut choices = self.classes[class].choices.iter();
        let (mut combination, mut stride) = (0, 1);
        for part in name.split('/') {
            let too_long = Problem::Expected("fewer parts in the type");
            let choice = choices.next().ok_or(too_long)?;
            let names = || choice.options.iter().map(|option| option.name.as_str());
            let index = names().position(|name| name == part);
            let index = index.ok_or_else(|| Problem::unknown(&choice.name, part, names()))?;
            combination += stride * index;
            stride *= choice.options.len();
        }
        Ok(TypeId { class, combination })
    }

    pub(super) fn ending_set(&self, name: &str) -> Result<usize, Problem> {
        let names = || self.ending_sets.iter().map(|set| set.name.as_str());
        let found = names().position(|set| set == name);
        found.ok_or_else(|| Problem::unknown("set of endings", name, names()))
    }
}
