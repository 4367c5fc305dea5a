//! An entry: one line of the lexicon source, such as `(ein)nehmen strong freq=3`.
//!
//! It has a root with its inflection type, or for a word such as *im* just its tags.

use std::fmt;

use super::grammar::TypeId;
use crate::characters::with_initial;
use crate::tag::Tag;

/// A root with its inflection type. It prints as its source line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The first field, as written.
    pub(super) head: String,
    /// The type or the tags, as written.
    pub(super) type_name: String,
    pub(super) inflection: Inflection,
    pub(super) role: Role,
    pub(super) word_class: Tag,
    /// Stems that replace those of the type, by name.
    pub stems: Vec<(String, Vec<String>)>,
    /// How common the word is, from 0 to 3.
    pub commonness: u8,
    /// Whether the verb can form its perfect with *sein*.
    pub perfect_with_sein: bool,
    /// Whether it can form it with *haben* as well: *ist gefahren*, but *hat ihn gefahren*.
    pub also_with_haben: bool,
    /// Whether its particle takes *ge* and *zu*, but never stands apart: *notgelandet*, *er notlandet*.
    pub(super) joined: bool,
    /// Whether all its forms are rare or colloquial variants.
    pub rare: bool,
    /// The lemmas of the parts, if they are fixed. None at all means that the word is no compound.
    pub split: Option<Vec<String>>,
    /// Where in a compound the word can stand, if the entry says so.
    pub part: Option<Part>,
    /// What a suffix attaches to, as `from=` has it.
    pub(super) from: Option<String>,
}

/// How an entry gets its forms: from an inflection type, or from the tags that it lists itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Inflection {
    Type(TypeId),
    Listed {
        tags: Vec<Tag>,
        endings: Option<(usize, String)>,
        lemma: Option<String>,
    },
}

/// Whether an entry is a word or an affix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// *Haus*
    Word,
    /// *un-*
    Prefix,
    /// *-ung*
    Suffix,
}

/// Where in a compound a word can stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Before the head.
    First,
    /// As the head.
    Head,
    /// In both places, however short it is: *Öl*.
    Any,
    /// Nowhere.
    No,
}

impl Part {
    pub(super) const NAMES: [(&str, Self); 4] = [
        ("first", Self::First),
        ("head", Self::Head),
        ("any", Self::Any),
        ("no", Self::No),
    ];
}

/// A kind of word that a suffix attaches to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    /// Any noun.
    Noun,
    /// A masculine noun.
    Masculine,
    /// A name of a place.
    Place,
    /// A verb.
    Verb,
    /// An adjective or a participle.
    Adjective,
    /// A number, in words or digits.
    Number,
}

impl Base {
    pub(crate) const NAMES: [(&str, Self); 6] = [
        ("noun", Self::Noun),
        ("masculine", Self::Masculine),
        ("place", Self::Place),
        ("verb", Self::Verb),
        ("adjective", Self::Adjective),
        ("number", Self::Number),
    ];

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|n| n.0 == name).map(|n| n.1)
    }
}

/// The pieces of a lemma in the paper's notation: `(an)er-kennen`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pieces<'a> {
    pub particle: &'a str,
    /// The inseparable prefixes, each with its hyphen.
    pub prefixes: &'a str,
    pub bare: &'a str,
}

impl Entry {
    /// The first field of the line: `(ein)nehmen`.
    pub fn notation(&self) -> &str {
        &self.head
    }

    /// The type, or the tags of a word that lists its forms.
    pub fn type_name(&self) -> &str {
        &self.type_name
    }

    /// Whether the entry has an inflection type, rather than tags.
    pub fn has_type(&self) -> bool {
        matches!(self.inflection, Inflection::Type(_))
    }

    /// The lemma of a word, or an affix with its hyphen.
    pub fn name(&self) -> String {
        match self.role {
            Role::Word => self.lemma(),
            Role::Prefix | Role::Suffix => self.head.clone(),
        }
    }

    /// Whether the entry is a word or an affix.
    pub fn role(&self) -> Role {
        self.role
    }

    /// The tag of the first form, with no feature but a noun's gender.
    pub fn word_class(&self) -> Tag {
        self.word_class
    }

    /// The lemma, without marks.
    pub fn lemma(&self) -> String {
        if let Inflection::Listed {
            lemma: Some(lemma), ..
        } = &self.inflection
        {
            return lemma.clone();
        }
        let pieces = self.pieces();
        let mut lemma = pieces.particle.to_owned();
        lemma.extend(pieces.prefixes.split('-'));
        lemma + pieces.bare
    }

    /// Replaces a stem of the type. No forms at all mean that the word lacks the stem.
    pub fn set_stem(&mut self, name: &str, forms: Vec<String>) {
        self.stems.retain(|stem| stem.0 != name);
        self.stems.push((name.to_owned(), forms));
    }

    pub(crate) fn suffix_bases(&self) -> &str {
        self.from.as_deref().unwrap_or_default()
    }

    /// Whether the entry is a verb with an inflection type.
    pub fn is_verb(&self) -> bool {
        self.has_type() && self.word_class.is_verb()
    }

    pub(crate) fn pieces(&self) -> Pieces<'_> {
        let mut pieces = Pieces::default();
        pieces.bare = match self.role {
            Role::Prefix => &self.head[..self.head.len() - 1],
            Role::Suffix => &self.head[1..],
            Role::Word if self.is_verb() => {
                let bracketed = self.head.strip_prefix('(').and_then(|h| h.split_once(')'));
                let rest;
                (pieces.particle, rest) = bracketed.unwrap_or(("", &self.head));
                let end = rest.rfind('-').map_or(0, |at| at + 1);
                pieces.prefixes = &rest[..end];
                &rest[end..]
            }
            Role::Word => &self.head,
        };
        pieces
    }

    /// The entry of a word that ends in this one, and inflects like it.
    pub(crate) fn with_front(&self, front: &str) -> Self {
        let join = |end: &str| match front.ends_with('-') {
            true => format!("{front}{end}"),
            false => format!("{front}{}", with_initial(end, false)),
        };
        let mut entry = self.with_notation(&join(self.pieces().bare));
        for form in entry.stems.iter_mut().flat_map(|stem| &mut stem.1) {
            *form = join(form);
        }
        entry
    }

    /// A new word with the type and the stems of this one.
    pub(crate) fn with_notation(&self, notation: &str) -> Self {
        let stems = self.stems.iter().filter(|stem| stem.0 != "link");
        Self {
            head: notation.to_owned(),
            role: Role::Word,
            stems: stems.cloned().collect(),
            commonness: 0,
            split: None,
            part: None,
            from: None,
            ..self.clone()
        }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |items: &[String], separator| match items {
            [] => "-".to_owned(),
            _ => items.join(separator),
        };
        write!(f, "{} {}", self.head, self.type_name)?;
        if let Inflection::Listed { endings, lemma, .. } = &self.inflection {
            if let Some((_, name)) = endings {
                write!(f, " endings={name}")?;
            }
            if let Some(lemma) = lemma {
                write!(f, " lemma={lemma}")?;
            }
        }
        for (name, forms) in &self.stems {
            write!(f, " {name}={}", list(forms, ","))?;
        }
        if let Some(from) = &self.from {
            write!(f, " from={from}")?;
        }
        if self.perfect_with_sein {
            f.write_str(" sein")?;
        }
        if self.also_with_haben {
            f.write_str(" haben")?;
        }
        if self.joined {
            f.write_str(" joined")?;
        }
        if self.rare {
            f.write_str(" rare")?;
        }
        if let Some(parts) = &self.split {
            write!(f, " split={}", list(parts, "+"))?;
        }
        if let Some((name, _)) = Part::NAMES.iter().find(|name| Some(name.1) == self.part) {
            write!(f, " part={name}")?;
        }
        if self.commonness > 0 {
            write!(f, " freq={}", self.commonness)?;
        }
        Ok(())
    }
}
