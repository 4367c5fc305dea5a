//! `vollform diff`

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use vollform_build_lexicon::{Source, compile};
use vollform_runtime::analysis::{Lexicon, Readings};
use vollform_runtime::tag::Tag;

/// Show the forms that an edit of the lexicon added, removed or changed
#[derive(clap::Args)]
#[command(after_help = "\
A lexicon is an artifact, a source folder, or a user lexicon (*.txt) on top of the built-in one.
Columns: + or -, form, tag, lemma, features. The counts go to standard error.

Examples:
  vollform diff old.lexicon new.lexicon
  vollform diff lexicon-src          # against the built-in lexicon
  vollform diff user-lexicon.txt")]
pub struct Diff {
    /// The lexicon before the edit [if it stands alone: after it, compared with the built-in one]
    old: PathBuf,

    /// The lexicon after the edit
    new: Option<PathBuf>,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Default)]
struct Counts {
    added: usize,
    removed: usize,
    changed: usize,
}

impl Diff {
    pub fn run(self) -> anyhow::Result<()> {
        let (old, new) = match &self.new {
            Some(new) => (open(&self.old)?, open(new)?),
            None => (crate::builtin::lexicon::load(), open(&self.old)?),
        };
        let mut counts = Counts::default();
        super::print_to(self.output.as_deref(), |out| {
            compare(&old, &new, &mut counts, out)
        })?;
        let Counts {
            added,
            removed,
            changed,
        } = counts;
        eprintln!("forms: {added} added, {removed} removed, {changed} changed");
        Ok(())
    }
}

fn open(path: &Path) -> anyhow::Result<Lexicon> {
    if path.is_dir() {
        Ok(Lexicon::from_bytes(compile(&Source::read(path)?)?)?)
    } else if path
        .extension()
        .is_some_and(|end| end.eq_ignore_ascii_case("txt"))
    {
        Ok(crate::builtin::lexicon::load().with_user_lexicon(path)?)
    } else {
        Ok(Lexicon::open(path)?)
    }
}

/// Walks both lists of forms in their common order.
fn compare(
    old: &Lexicon,
    new: &Lexicon,
    counts: &mut Counts,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut old, mut new) = (old.forms().peekable(), new.forms().peekable());
    loop {
        let order = match (old.peek(), new.peek()) {
            (None, None) => return Ok(()),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (Some((a, _)), Some((b, _))) if a == b => Ordering::Equal,
            (Some((a, _)), Some((b, _))) => (a.to_lowercase(), a).cmp(&(b.to_lowercase(), b)),
        };
        let before = old.next_if(|_| order.is_le());
        let after = new.next_if(|_| order.is_ge());
        let [was, is] =
            [&before, &after].map(|side| side.as_ref().map(|s| rows(&s.1)).unwrap_or_default());
        let Some((form, _)) = before.as_ref().or(after.as_ref()).filter(|_| was != is) else {
            continue;
        };
        match (was.is_empty(), is.is_empty()) {
            (true, _) => counts.added += 1,
            (_, true) => counts.removed += 1,
            _ => counts.changed += 1,
        }
        for (sign, from, without) in [('-', &was, &is), ('+', &is, &was)] {
            for (lemma, tag) in from.difference(without) {
                writeln!(
                    out,
                    "{sign}\t{form}\t{}\t{lemma}\t{}",
                    tag.stts(),
                    tag.features()
                )?;
            }
        }
    }
}

pub(super) fn rows(readings: &Readings) -> BTreeSet<(&str, Tag)> {
    let groups = readings.groups();
    let rows = groups.flat_map(|group| group.tags.iter().map(move |&tag| (group.lemma, tag)));
    // Readings that print alike are alike: a subclass does not show.
    rows.map(|(lemma, tag)| (lemma, tag.with_subclass(None)))
        .collect()
}
