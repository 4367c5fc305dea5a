//! Reads and checks all entries of a source.
//!
//! The text of the files comes in. The inflection types and the entries go out, or else every fault
//! with its file and line. Here *(ab)fahren* also inherits the stems of *fahren*.

use foldhash::HashMap;
use rayon::prelude::*;
use vollform_runtime::inflection::{Entry, Generator, Grammar, Problem, SourceError, SourceErrors};
use vollform_runtime::inflection::{Statement, content_lines, inherit_stems, statements};

use crate::source::{Content, SourceFolder};

/// A source without faults.
pub struct Checked {
    /// The inflection types.
    pub grammar: Grammar,
    /// The entries, with their inherited stems, and without those that are suppressed.
    pub entries: Vec<Entry>,
}

/// An entry with the place where it stands, for messages.
struct Placed<'a> {
    file: &'a str,
    line: usize,
    entry: Entry,
}

impl SourceFolder {
    /// Reads the types and the entries.
    ///
    /// # Errors
    ///
    /// All faulty lines together, in the order of the files.
    pub fn check(&self) -> Result<Checked, SourceErrors> {
        self.check_files().map_err(|SourceErrors(mut errors)| {
            errors.sort_by(|a, b| (&a.file, a.line).cmp(&(&b.file, b.line)));
            for error in &mut errors {
                error.file = self.folder.join(&error.file).display().to_string();
            }
            SourceErrors(errors)
        })
    }

    fn check_files(&self) -> Result<Checked, SourceErrors> {
        let grammar = Grammar::parse(self.with(Content::Types))?;
        let mut errors = Vec::new();
        for (file, text) in self.with(Content::Spellings) {
            let is_pair = |line: &str| {
                let words: Vec<_> = line.split_whitespace().collect();
                matches!(words[..], [other, _] if other.trim_matches(['^', '$']).len() >= 2)
            };
            let faulty = content_lines(text).filter(|(_, line)| !is_pair(line));
            let expected = || {
                Problem::Expected("another spelling of two letters or more, and the standard one")
            };
            errors.extend(faulty.map(|(line, _)| expected().at(file, line)));
        }
        let mut placed = self.read_entries(&grammar, &mut errors);
        self.fix_splits(&mut placed, &mut errors);
        let mut verbs: HashMap<String, Vec<Entry>> = HashMap::default();
        for Placed { entry, .. } in &placed {
            if !entry.stems.is_empty() && entry.is_verb() {
                verbs.entry(entry.lemma()).or_default().push(entry.clone());
            }
        }
        let check = |generator: &mut Generator, placed: &mut Placed| {
            inherit_stems(&mut placed.entry, |lemma| {
                verbs.get(lemma).cloned().unwrap_or_default()
            });
            let problem = generator.check(&placed.entry).err()?;
            Some(problem.at(placed.file, placed.line))
        };
        let checked = placed
            .par_iter_mut()
            .map_init(|| Generator::new(&grammar), check);
        errors.par_extend(checked.flatten());
        let entries = placed.into_iter().map(|placed| placed.entry).collect();
        SourceErrors::check(errors, Checked { grammar, entries })
    }

    /// Gives each entry in `splits.txt` the parts that are written there.
    fn fix_splits(&self, placed: &mut [Placed], errors: &mut Vec<SourceError>) {
        for (file, text) in self.with(Content::Splits) {
            let mut splits = HashMap::default();
            for (line, content) in content_lines(text) {
                let [lemma, parts] = content.split_whitespace().collect::<Vec<_>>()[..] else {
                    let problem = Problem::Expected("a lemma, then parts such as Stau+Becken or -");
                    errors.push(problem.at(file, line));
                    continue;
                };
                if splits.insert(lemma, (line, parts, false)).is_some() {
                    errors.push(Problem::Twice(lemma.to_owned()).at(file, line));
                }
            }
            for Placed { entry, .. } in &mut *placed {
                if let Some((_, parts, used)) = splits.get_mut(entry.notation()) {
                    let parts = parts.split('+').filter(|part| !matches!(*part, "-" | ""));
                    (entry.split, *used) = (Some(parts.map(str::to_owned).collect()), true);
                }
            }
            for (lemma, (line, ..)) in splits.into_iter().filter(|split| !split.1.2) {
                errors.push(Problem::NoEntry(lemma.to_owned()).at(file, line));
            }
        }
    }

    /// The entries of all files, without those that a line of another file suppresses.
    fn read_entries(&self, grammar: &Grammar, errors: &mut Vec<SourceError>) -> Vec<Placed<'_>> {
        let files: Vec<_> = self.with(Content::Entries).collect();
        let read = files
            .par_iter()
            .map(|file| statements(grammar, file.1).collect());
        let read: Vec<Vec<_>> = read.collect();
        let (mut placed, mut suppressions) = (Vec::new(), Vec::new());
        for ((file, _), statements) in files.into_iter().zip(read) {
            for (line, statement) in statements {
                match statement {
                    Ok(Statement::Add(entry)) => placed.push(Placed { file, line, entry }),
                    Ok(Statement::Suppress(what)) => suppressions.push((file, line, what)),
                    Err(problem) => errors.push(problem.at(file, line)),
                }
            }
        }
        let mut by_lemma: HashMap<&str, Vec<usize>> = HashMap::default();
        for (index, (.., what)) in suppressions.iter().enumerate() {
            by_lemma.entry(&what.lemma).or_default().push(index);
        }
        let mut used = vec![false; suppressions.len()];
        placed.retain(|placed| {
            let mut keep = true;
            let of_lemma = by_lemma.get(placed.entry.name().as_str());
            for &index in of_lemma.into_iter().flatten() {
                let (file, _, what) = &suppressions[index];
                if *file != placed.file && what.matches(&placed.entry) {
                    (used[index], keep) = (true, false);
                }
            }
            keep
        });
        for ((file, line, what), _) in suppressions.iter().zip(used).filter(|pair| !pair.1) {
            errors.push(Problem::NoEntry(what.to_string()).at(file, *line));
        }
        placed
    }
}
