//! Reads `lists/other-endings.txt`, the endings that stand for a standard one in some word classes.
//!
//! The line `ste st VVFIN Person=2` says that *wohnste* may be *wohnst*, but only as a verb in the
//! second person.

use crate::tag::{Stts, Tag};

/// One line of the list.
pub(crate) struct OtherEnding {
    other: String,
    pub standard: String,
    classes: Vec<Stts>,
    /// Features such as `Person=2`, which a reading must have.
    features: Vec<(String, String)>,
}

impl OtherEnding {
    /// The rules of all lines that have two endings, the longest ending first.
    pub fn parse_all(lines: &[String]) -> Vec<Self> {
        let mut all: Vec<Self> = lines.iter().filter_map(|line| Self::parse(line)).collect();
        all.sort_by_key(|ending| std::cmp::Reverse(ending.other.len()));
        all
    }

    fn parse(line: &str) -> Option<Self> {
        let mut fields = line.split_whitespace();
        let mut ending = || Some(fields.next()?.trim_matches('-').to_owned());
        let (other, standard) = (ending()?, ending()?);
        let features = fields.clone().filter_map(|field| field.split_once('='));
        Some(Self {
            other,
            standard,
            features: features.map(|(a, b)| (a.into(), b.into())).collect(),
            classes: fields.filter_map(Stts::from_name).collect(),
        })
    }

    /// `key` without this ending, if it has it.
    #[inline]
    pub fn stem_of<'k>(&self, key: &'k str) -> Option<&'k str> {
        // The last byte rules out nearly every line, and spares it the call that compares strings.
        let last = self.other.as_bytes().last();
        let may_fit = last.is_none() || last == key.as_bytes().last();
        may_fit.then(|| key.strip_suffix(self.other.as_str()))?
    }

    /// Whether a reading with this tag can have the ending.
    pub fn allows(&self, tag: Tag) -> bool {
        let has = |(name, value): &(String, String)| {
            let mut pairs = tag.features().pairs();
            pairs.any(|pair| pair == (name, value))
        };
        self.classes.contains(&tag.stts()) && self.features.iter().all(has)
    }
}
