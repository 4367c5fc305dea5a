//! The parts of a row that depend on the tag alone.

use vollform_runtime::tag::Tag;

use super::buffer::{Printed, TagCache};
use crate::{Format, Options};

/// What stands between form and lemma, and what follows the lemma.
pub struct Columns {
    pub before_lemma: Printed,
    pub after_lemma: Printed,
}

pub struct Cache<'a> {
    cache: &'a mut TagCache<Columns>,
    pub options: &'a Options,
}

impl<'a> Cache<'a> {
    pub fn new(cache: &'a mut TagCache<Columns>, options: &'a Options) -> Self {
        Self { cache, options }
    }

    #[inline]
    pub fn of(&mut self, tag: Tag) -> &Columns {
        self.cache.get(tag, || print(tag, self.options))
    }
}

#[cold]
fn print(tag: Tag, options: &Options) -> Columns {
    let (name, features) = (options.tagset.display(tag), tag.features());
    let (before, after) = match options.format {
        Format::Jsonl => {
            let pairs: Vec<_> = features
                .pairs()
                .map(|(name, value)| format!(r#""{name}":"{value}""#))
                .collect();
            (
                format!(r#""tag":"{name}","upos":"{}","lemma":""#, tag.upos()),
                format!(r#"","features":{{{}}}"#, pairs.join(",")),
            )
        }
        _ => (format!("\t{name}\t"), format!("\t{features}")),
    };
    Columns {
        before_lemma: Printed::new(&before),
        after_lemma: Printed::new(&after),
    }
}
