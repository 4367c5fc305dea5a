//! The parts of a token's output that depend on its tag alone. They are printed once for each tag.

use vollform_runtime::tag::Tag;

use super::confidence::ConfidenceColumns;
use crate::buffer::{Printed, TagCache};
use crate::options::{Format, Options};

/// What stands between form and lemma, and what follows the lemma.
pub struct TagColumns {
    pub before_lemma: Printed,
    pub after_lemma: Printed,
}

pub struct ColumnCache<'a> {
    cache: TagCache<TagColumns>,
    pub options: &'a Options,
    pub confidence: ConfidenceColumns,
}

impl<'a> ColumnCache<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            cache: TagCache::default(),
            options,
            confidence: ConfidenceColumns::new(options.tagset),
        }
    }

    #[inline]
    pub fn of(&mut self, tag: Tag) -> &TagColumns {
        self.cache.get(tag, || print(tag, self.options))
    }
}

#[cold]
fn print(tag: Tag, options: &Options) -> TagColumns {
    let (name, features) = (options.tagset.display(tag), tag.features());
    let (before, after) = match options.format {
        Format::Jsonl => {
            let member = |(name, value)| format!(r#""{name}":"{value}""#);
            let pairs: Vec<_> = features.pairs().map(member).collect();
            (
                format!(r#""tag":"{name}","upos":"{}","lemma":""#, tag.upos()),
                format!(r#"","features":{{{}}}"#, pairs.join(",")),
            )
        }
        _ => (format!("\t{name}\t"), format!("\t{features}")),
    };
    TagColumns {
        before_lemma: Printed::new(&before),
        after_lemma: Printed::new(&after),
    }
}
