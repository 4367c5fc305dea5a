//! Reads the lines of an entry file.
//!
//! `Haus n/es/uml-er freq=3` gives an [`Entry`], and `!Haus` the order to suppress one.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::entry::Inflection;
use super::{Base, Entry, Grammar, Part, Problem, Role, content_lines, tag_notation};
use crate::tag::Stts;

/// The longest field in bytes. It keeps every form within the 255 bytes that the artifact allows.
const MAX_FIELD: usize = 120;

const ATTRIBUTES: [&str; 7] = ["freq", "rare", "sein", "haben", "joined", "split", "part"];

/// What a line of an entry file says.
#[derive(Clone, Debug)]
pub enum Statement {
    /// The lexicon has this entry.
    Add(Entry),
    /// The lexicon lacks these entries.
    Suppress(Suppression),
}

/// `!Tuch` for all entries with a lemma, or `!Tuch n/es/e` for those that also have a type.
#[derive(Clone, Debug)]
pub struct Suppression {
    /// The lemma.
    pub lemma: String,
    like: Option<Entry>,
}

impl Suppression {
    fn parse(grammar: &Grammar, text: &str) -> Result<Self, Problem> {
        let like = text
            .contains(char::is_whitespace)
            .then(|| grammar.parse_entry(text));
        let like = like.transpose()?;
        let lemma = like
            .as_ref()
            .map_or_else(|| text.nfc().collect(), Entry::name);
        Ok(Self { lemma, like })
    }

    /// Whether this suppresses `entry`.
    pub fn matches(&self, entry: &Entry) -> bool {
        let is_like = |like: &Entry| like.head == entry.head && like.inflection == entry.inflection;
        entry.name() == self.lemma && self.like.as_ref().is_none_or(is_like)
    }
}

impl std::fmt::Display for Suppression {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.like {
            Some(entry) => entry.fmt(f),
            None => self.lemma.fmt(f),
        }
    }
}

/// The statements of an entry file, each with its line number.
pub fn statements<'a>(
    grammar: &'a Grammar,
    text: &'a str,
) -> impl Iterator<Item = (usize, Result<Statement, Problem>)> {
    content_lines(text).map(|(number, line)| {
        let statement = match line.strip_prefix('!').map(str::trim_start) {
            None => grammar.parse_entry(line).map(Statement::Add),
            Some(rest) => Suppression::parse(grammar, rest).map(Statement::Suppress),
        };
        (number, statement)
    })
}

/// Gives a prefixed verb with no stems of its own those of the verb that it is built on.
///
/// `find` gives the entries that have a lemma.
pub fn inherit_stems(entry: &mut Entry, find: impl Fn(&str) -> Vec<Entry>) {
    if !entry.is_verb() || !entry.stems.is_empty() {
        return;
    }
    let conjugation = |entry: &Entry| entry.type_name.split('/').next().map(str::to_owned);
    let marks = entry.head.match_indices([')', '-']);
    let stems = marks.map(|(at, _)| &entry.head[at + 1..]).find_map(|rest| {
        find(&rest.replace('-', "")).into_iter().find(|base| {
            base.head == rest && conjugation(base) == conjugation(entry) && !base.stems.is_empty()
        })
    });
    entry.stems = stems.map(|base| base.stems).unwrap_or_default();
}

impl Grammar {
    /// Reads one line without its comment. [`Grammar::check`] tells whether it inflects.
    ///
    /// # Errors
    ///
    /// Fails if the line is not in the format, or names an unknown type, tag or attribute.
    pub fn parse_entry(&self, line: &str) -> Result<Entry, Problem> {
        if !line.is_ascii() && !is_nfc(line) {
            return self.parse_entry(&line.nfc().collect::<String>());
        }
        let mut fields = line.split_whitespace().peekable();
        let (Some(head), Some(first)) = (fields.next(), fields.next()) else {
            return Err(Problem::Expected(
                "a word and its type, as in `Haus n/es/uml-er`",
            ));
        };
        if head.len() > MAX_FIELD || head.contains(char::is_control) {
            return Err(Problem::Expected(
                "a word of at most 120 bytes, with no control character",
            ));
        }
        let mut type_name = first.to_owned();
        let (inflection, word_class) = if tag_notation::is_tag(first) {
            while let Some(tag) = fields.next_if(|field| tag_notation::is_tag(field)) {
                type_name.extend([" ", tag]);
            }
            let tags = tag_notation::parse_whole(&type_name)?;
            let word_class = tag_notation::parse_whole(first)?[0].uninflected();
            let (endings, lemma) = (None, None);
            (
                Inflection::Listed {
                    tags,
                    endings,
                    lemma,
                },
                word_class,
            )
        } else {
            let id = self.type_id(first)?;
            (Inflection::Type(id), self.inflection_type(id).word_class)
        };
        let is_prefix = matches!(inflection, Inflection::Listed { .. })
            && word_class.stts() != Stts::Trunc
            && head
                .strip_suffix('-')
                .is_some_and(|p| p.ends_with(char::is_alphabetic));
        let mut entry = Entry {
            head: head.to_owned(),
            type_name,
            inflection,
            role: if is_prefix { Role::Prefix } else { Role::Word },
            word_class,
            stems: Vec::new(),
            commonness: 0,
            perfect_with_sein: false,
            also_with_haben: false,
            joined: false,
            rare: false,
            split: None,
            part: None,
            from: None,
        };
        fields.try_for_each(|field| self.attribute(&mut entry, field))?;
        let pieces = entry.pieces();
        let stray = |piece: &str| piece.contains(['(', ')']);
        if entry.is_verb()
            && (stray(pieces.prefixes) || stray(pieces.bare) || pieces.bare.is_empty())
        {
            return Err(Problem::Expected(
                "a verb such as (ein)nehmen or ver-spielen",
            ));
        }
        Ok(entry)
    }

    /// Reads one of the fields after the type: `freq=3`, `past=nahm`, `sein`.
    fn attribute(&self, entry: &mut Entry, field: &str) -> Result<(), Problem> {
        let (name, value) = field.split_once('=').unwrap_or((field, ""));
        let list = |separator| match value {
            "-" => Ok(Vec::new()),
            _ if value
                .split(separator)
                .any(|v: &str| v.is_empty() || v.len() > MAX_FIELD) =>
            {
                Err(Problem::Expected(
                    "words of 1 to 120 bytes after =, or - for none",
                ))
            }
            _ => Ok(value.split(separator).map(str::to_owned).collect()),
        };
        match (name, &mut entry.inflection) {
            ("sein", _) if value.is_empty() => entry.perfect_with_sein = true,
            ("haben", _) if value.is_empty() => entry.also_with_haben = true,
            ("joined", _) if value.is_empty() => entry.joined = true,
            ("rare", _) if value.is_empty() => entry.rare = true,
            ("freq", _) => {
                let class = value.parse().ok().filter(|&class| class <= 3);
                entry.commonness = class.ok_or(Problem::Expected("freq=0, 1, 2 or 3"))?;
            }
            ("split", _) => entry.split = Some(list('+')?),
            ("part", _) => {
                let part = Part::NAMES.iter().find(|part| part.0 == value);
                let expected = Problem::Expected("part=first, part=head, part=any or part=no");
                entry.part = Some(part.ok_or(expected)?.1);
            }
            ("from", _) => {
                if entry.head.len() < 2 || !entry.head.starts_with('-') || value.len() > MAX_FIELD {
                    return Err(Problem::Expected(
                        "a suffix such as -ung, with a short from=",
                    ));
                }
                for base in value.split('/') {
                    let name = base.split(':').next().unwrap_or_default();
                    let unknown = || Problem::unknown("base", name, Base::NAMES.map(|n| n.0));
                    Base::from_name(name).ok_or_else(unknown)?;
                }
                (entry.role, entry.from) = (Role::Suffix, Some(value.to_owned()));
            }
            ("lemma", Inflection::Listed { lemma, .. }) => *lemma = list(' ')?.pop(),
            ("endings", Inflection::Listed { endings, .. }) => {
                *endings = Some((self.ending_set(value)?, value.to_owned()));
            }
            (_, Inflection::Listed { .. }) => {
                let known = ATTRIBUTES.into_iter().chain(["lemma", "endings"]);
                return Err(Problem::unknown("attribute", name, known));
            }
            (_, Inflection::Type(id)) => {
                let stems = &self.classes[id.class].stem_names;
                if !stems.iter().any(|stem| stem == name) {
                    let known = stems.iter().map(String::as_str).chain(ATTRIBUTES);
                    return Err(Problem::unknown("stem or attribute", name, known));
                }
                if entry.stems.iter().any(|stem| stem.0 == name) {
                    return Err(Problem::Twice(name.to_owned()));
                }
                entry.stems.push((name.to_owned(), list(',')?));
            }
        }
        Ok(())
    }
}
