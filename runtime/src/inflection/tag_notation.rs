//! Reads tags as the source writes them.
//!
//! Commas list alternatives, so `VVFIN.1,3.Sing.Past.Ind` gives the two tags of *nahm*.

use super::Problem;
use crate::tag::{Case, Degree, Gender, Mood, Number, Person, Stts, Subclass, Tag, Tense};

/// A tag that states nothing. Its part of speech stands in until one is named.
pub(super) fn blank() -> Tag {
    Tag::new(Stts::Xy)
}

macro_rules! features {
    ($($get:ident $with:ident $type:ident,)*) => {
        fn with_value(tag: Tag, name: &str) -> Option<Tag> {
            Stts::from_name(name).map(|stts| tag.with_stts(stts))
                $(.or_else(|| $type::from_name(name).map(|value| tag.$with(value))))*
        }

        fn value_names() -> impl Iterator<Item = &'static str> {
            Stts::ALL.iter().map(|stts| stts.as_str())
                $(.chain($type::ALL.iter().map(|value| value.as_str())))*
        }

        /// `tag` with the features of `more` too, unless the two disagree.
        fn unify(mut tag: Tag, more: Tag) -> Option<Tag> {
            $(match (tag.$get(), more.$get()) {
                (Some(a), Some(b)) if a != b => return None,
                (a, b) => tag = tag.$with(a.or(b)),
            })*
            Some(tag)
        }
    };
}

features! {
    case with_case Case,
    number with_number Number,
    gender with_gender Gender,
    person with_person Person,
    tense with_tense Tense,
    mood with_mood Mood,
    degree with_degree Degree,
    subclass with_subclass Subclass,
}

/// Whether a field of an entry is meant as a tag. Names of types are in lower case.
pub(super) fn is_tag(field: &str) -> bool {
    field.starts_with(|c: char| c.is_ascii_uppercase())
}

/// All tags that the space-separated notations stand for.
pub(super) fn parse(notations: &str) -> Result<Vec<Tag>, Problem> {
    let mut all = Vec::new();
    for notation in notations.split_whitespace() {
        let mut tags = vec![blank()];
        for values in notation.split('.') {
            let values = match values {
                "Case" => "Nom,Gen,Dat,Acc",
                "Number" => "Sing,Plur",
                "Gender" => "Masc,Fem,Neut",
                values => values,
            };
            let mut product = Vec::new();
            for name in values.split(',') {
                for &tag in &tags {
                    let unknown = || Problem::unknown("tag or value", name, value_names());
                    product.push(with_value(tag, name).ok_or_else(unknown)?);
                }
            }
            tags = tidy(product);
        }
        all.extend(tags);
    }
    Ok(all)
}

/// Like [`parse`], for notations that must name a part of speech.
pub(super) fn parse_whole(notations: &str) -> Result<Vec<Tag>, Problem> {
    let tags = parse(notations)?;
    let is_class = |name| Stts::from_name(name).is_some();
    let mut each = notations.split_whitespace();
    if tags.is_empty() || !each.all(|notation| notation.split(['.', ',']).any(is_class)) {
        return Err(Problem::Expected("an STTS tag, as in NN.Nom.Sing"));
    }
    Ok(combine(&tags, &[blank()]))
}

/// Each of `tags` with each set of features that agrees with it.
pub(super) fn combine(tags: &[Tag], features: &[Tag]) -> Vec<Tag> {
    let pairs = tags
        .iter()
        .flat_map(|&tag| features.iter().filter_map(move |&more| unify(tag, more)));
    let genderless = |tag: &Tag| {
        tag.number() == Some(Number::Plur) && !matches!(tag.stts(), Stts::Nn | Stts::Ne)
    };
    let tags = pairs.map(|tag| tag.with_gender(tag.gender().filter(|_| !genderless(&tag))));
    tidy(tags.collect())
}

pub(super) fn tidy(mut tags: Vec<Tag>) -> Vec<Tag> {
    tags.sort_unstable();
    tags.dedup();
    tags
}
