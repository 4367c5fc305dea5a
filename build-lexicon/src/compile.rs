//! From checked entries to the bytes of an artifact.

use std::path::Path;

use rayon::prelude::*;
use ruzstd::encoding::{CompressionLevel, compress_to_vec};
use vollform_runtime::artifact::{
    self, Evidence, Expander, Listing, ListingKind, RootKeys, TableBuilder, build_set,
};
use vollform_runtime::inflection::{Entry, Grammar, content_lines};

use crate::endings::Samples;
use crate::evidence::PartCounts;
use crate::source::{Content, SourceFolder, pack};
use crate::{BuildError, Checked};
use vollform_runtime::lexicon::{GRAMMAR_LISTS, WordLists};

/// Entries are expanded in batches of a fixed size, so that threads cannot change the result.
const BATCH: usize = 4096;

/// A word is taken as the head after an unknown first part if this many compounds end in it.
const FREQUENT_HEAD: u32 = 2;

/// The artifact of a source. The same source always gives the same bytes.
///
/// # Errors
///
/// Fails with every faulty line of the source, or if the lexicon outgrows the format.
pub fn compile(source: &SourceFolder) -> Result<Vec<u8>, BuildError> {
    compile_entries(source, &source.check()?)
}

/// The artifact of `checked`, which may lack some entries of its source, as in a trial.
///
/// # Errors
///
/// Fails if a list has an unknown name, or the lexicon outgrows the format.
pub fn compile_entries(source: &SourceFolder, checked: &Checked) -> Result<Vec<u8>, BuildError> {
    let Checked { grammar, entries } = checked;
    if let Some((path, text)) = source.all().find(|file| file.0 == GRAMMAR_LISTS) {
        WordLists::check(&source.folder.join(path).display().to_string(), text)?;
    }
    let (evidence, packed) = rayon::join(
        || PartCounts::new(grammar, entries),
        || compress_to_vec(pack(source.all()).as_bytes(), CompressionLevel::Fastest),
    );

    let batches = entries
        .par_chunks(BATCH)
        .map(|batch| expand(grammar, batch, &evidence));
    let mut all = ExpandedEntries::default();
    for batch in batches.collect::<Vec<_>>() {
        all.append(batch);
    }
    let ExpandedEntries {
        mut forms,
        mut heads,
        samples,
        roots,
    } = all;
    forms
        .rows
        .par_sort_unstable_by(|a, b| a.compare(b, &forms.keys));
    heads.sort();
    let build_rest = || {
        let endings = samples.rows().build();
        (build_set(roots), endings, counts(entries, &forms))
    };
    let (form_table, (roots, endings, counts)) = rayon::join(|| forms.build(), build_rest);
    let text = |content| source.with(content).map(|file| file.1).collect::<String>();
    let (credits, spellings) = (text(Content::Credits), text(Content::Spellings));
    let types = pack(source.with(Content::Types));
    let [counts, credits, types, spellings] =
        [&counts, &credits, &types, &spellings].map(|t| t.as_bytes());
    let sections = [
        counts,
        credits,
        types,
        spellings,
        &build_set(lists(source))?,
        &roots?,
        &packed,
    ];
    let tables = [&form_table?, &heads.build()?, &endings?];
    Ok(artifact::write(sections, tables)?)
}

#[derive(Default)]
struct ExpandedEntries {
    forms: TableBuilder,
    heads: TableBuilder,
    samples: Samples,
    roots: Vec<String>,
}

impl ExpandedEntries {
    fn append(&mut self, other: Self) {
        self.forms.append(&other.forms);
        self.heads.append(&other.heads);
        self.samples.append(&other.samples);
        self.roots.extend(other.roots);
    }
}

fn expand(grammar: &Grammar, entries: &[Entry], evidence: &PartCounts) -> ExpandedEntries {
    let (mut out, mut expander) = (ExpandedEntries::default(), Expander::new(grammar));
    for entry in entries {
        let mut roots = RootKeys::new(entry);
        // A hundred compounds of *Liste* say no more about *-listen* than *Liste* does.
        let is_simple = !evidence.is_compound(entry);
        let is_frequent_head = evidence
            .as_head(entry)
            .is_some_and(|count| count >= FREQUENT_HEAD);
        expander.forms(entry, evidence, |key, word| {
            if word.traits.kind() == ListingKind::Suffix {
                return out.heads.push(key.bytes().rev(), word);
            }
            if is_frequent_head && word.traits.cost() > 0 && !word.traits.rare() {
                out.heads.push(key.bytes().rev(), Listing::default());
            }
            roots.cover(key);
            if is_simple {
                out.samples.add_form(entry, key, word);
            }
            out.forms.push(key.bytes(), word);
        });
        expander.first_parts(entry, evidence, |key, word| {
            out.forms.push(key.bytes(), word)
        });
        if is_simple {
            out.samples.add_type(entry);
        }
        out.roots.extend(roots.strings(entry));
    }
    out
}

/// Each word of each list, after the list's name and a tab.
fn lists(source: &SourceFolder) -> Vec<String> {
    let words = source.with(Content::List).flat_map(|(path, text)| {
        let name = Path::new(path).file_stem().unwrap_or_default().display();
        content_lines(text).map(move |(_, word)| format!("{name}\t{word}"))
    });
    words.collect()
}

fn counts(entries: &[Entry], table: &TableBuilder) -> String {
    let tag_counts = table.words.iter().map(|word| match word.traits.kind() {
        ListingKind::Form => word.tags.len(),
        _ => 0,
    });
    let tag_counts: Vec<usize> = tag_counts.collect();
    let (mut forms, mut readings) = (0, 0);
    for (_, rows) in table.by_key() {
        let count: usize = rows.iter().map(|row| tag_counts[row.word as usize]).sum();
        forms += usize::from(count > 0);
        readings += count;
    }
    let entries = entries.len();
    format!("entries {entries}\nforms {forms}\nreadings {readings}\n")
}
