//! `vollform diff` compares two lexicons, and prints each reading that only one of them has.
//!
//! After *Flurb* is added, one of the rows is `+ Flurben NN Flurb Case=Dat|Gender=Masc|Number=Plur`.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use vollform_build_lexicon::{SourceFolder, compile};
use vollform_runtime::analysis::Readings;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::Tag;

use crate::cli::guard::{Guard, OutputOption, is_text};
use crate::cli::output_name::Content;

/// Show the forms that an edit of the lexicon added, removed or changed
#[derive(clap::Args)]
#[command(after_help = "\
A lexicon is an artifact, a source folder, or a user lexicon (*.txt) on top of the built-in one.
Columns: + or -, form, tag, lemma, features. The counts go to standard error.

Examples:
  vollform diff old.lexicon new.lexicon
  vollform diff lexicon-src          # against the built-in lexicon
  vollform diff user-lexicon.txt")]
pub struct DiffCommand {
    /// The lexicon before the edit [if it stands alone: after it, compared with the built-in one]
    old: PathBuf,

    /// The lexicon after the edit
    new: Option<PathBuf>,

    #[command(flatten)]
    destination: OutputOption,
}

#[derive(Default)]
struct ChangedForms {
    added: usize,
    removed: usize,
    changed: usize,
}

impl DiffCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let guard = guard.reading_sources([&self.old].into_iter().chain(&self.new));
        let destination = self.destination.open(&guard, Content::Tsv)?;
        let (old, new) = match &self.new {
            Some(new) => (open(&self.old)?, open(new)?),
            None => (crate::builtin::lexicon::load(), open(&self.old)?),
        };
        let mut counts = ChangedForms::default();
        destination.write(|out| Ok(compare(&old, &new, &mut counts, out)?))?;
        let (added, removed, changed) = (counts.added, counts.removed, counts.changed);
        eprintln!("forms: {added} added, {removed} removed, {changed} changed");
        Ok(())
    }
}

fn open(path: &Path) -> anyhow::Result<Lexicon> {
    if path.is_dir() {
        Ok(Lexicon::from_bytes(compile(&SourceFolder::read(path)?)?)?)
    } else if is_text(path) {
        Ok(crate::builtin::lexicon::load().with_user_lexicon(path)?)
    } else {
        Ok(Lexicon::open(path)?)
    }
}

/// Walks both lists of forms in their common order.
fn compare(
    old: &Lexicon,
    new: &Lexicon,
    counts: &mut ChangedForms,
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
                let (stts, features) = (tag.stts(), tag.features());
                writeln!(out, "{sign}\t{form}\t{stts}\t{lemma}\t{features}")?;
            }
        }
    }
}

/// The lemma and the tag of each reading, sorted.
pub(super) fn rows(readings: &Readings) -> BTreeSet<(&str, Tag)> {
    let groups = readings.groups();
    let rows = groups.flat_map(|group| group.tags.iter().map(move |&tag| (group.lemma, tag)));
    // Readings that print alike are alike: a subclass does not show.
    rows.map(|(lemma, tag)| (lemma, tag.with_subclass(None)))
        .collect()
}
