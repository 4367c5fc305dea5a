//! User lexicons: small tables that lie over those of the artifact.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::{Lexicon, LexiconError};
use crate::artifact::{Expander, Kind, NoEvidence, Rows, Set, Table, Traits, Word};
use crate::artifact::{RootKeys, Roots};
use crate::inflection::{Entry, Generator, Problem, SourceErrors, Statement};
use crate::inflection::{inherit_stems, statements};
use crate::text::decode_file;

/// The user's entries. For a string that they touch, `forms` has the whole set.
pub(super) struct UserLayer {
    pub added: Vec<Entry>,
    pub suppressed: Vec<Entry>,
    pub forms: Table,
    pub heads: Table,
    pub roots: Roots,
}

impl Lexicon {
    /// The same lexicon with the entries of a file added or suppressed.
    pub fn with_user_lexicon(&self, path: impl AsRef<Path>) -> Result<Self, LexiconError> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(|e| LexiconError::Read(path.to_owned(), e))?;
        let text = decode_file(&bytes).map_err(|e| LexiconError::Decode(path.to_owned(), e))?;
        Ok(self.with_user_entries(&path.display().to_string(), &text)?)
    }

    /// The same lexicon with the entries of `text` added or suppressed. Errors call it `name`.
    pub fn with_user_entries(&self, name: &str, text: &str) -> Result<Self, SourceErrors> {
        let (mut errors, mut new, mut gone) = (Vec::new(), Vec::new(), Vec::new());
        for (line, statement) in statements(self.grammar(), text) {
            match statement {
                Ok(Statement::Add(entry)) => new.push((line, entry)),
                Ok(Statement::Suppress(what)) => {
                    let mut found = self.entries(&what.lemma);
                    found.retain(|entry| what.matches(entry));
                    if found.is_empty() {
                        errors.push(Problem::NoEntry(what.to_string()).at(name, line));
                    }
                    gone.extend(found);
                }
                Err(problem) => errors.push(problem.at(name, line)),
            }
        }
        let earlier = self
            .user
            .as_ref()
            .map(|u| (u.added.clone(), u.suppressed.clone()));
        let (mut added, mut suppressed) = earlier.unwrap_or_default();
        for entry in gone {
            if let Some(index) = added.iter().position(|known| *known == entry) {
                added.remove(index);
            } else if !suppressed.contains(&entry) {
                suppressed.push(entry);
            }
        }
        let with_stems: Vec<_> = new
            .iter()
            .filter(|new| !new.1.stems.is_empty())
            .cloned()
            .collect();
        let mut generator = Generator::new(self.grammar());
        for (line, mut entry) in new {
            inherit_stems(&mut entry, |lemma| {
                let own = with_stems.iter().filter(|own| own.1.lemma() == lemma);
                own.map(|own| own.1.clone())
                    .chain(self.entries(lemma))
                    .collect()
            });
            match generator.check(&entry) {
                Ok(()) => added.push(entry),
                Err(problem) => errors.push(problem.at(name, line)),
            }
        }
        errors.sort_by_key(|error| error.line);
        SourceErrors::check(errors, ())?;
        let too_large = || SourceErrors(vec![Problem::Expected("fewer entries").at(name, 1)]);
        Ok(Self {
            user: Some(Arc::new(
                self.layer(added, suppressed).ok_or_else(too_large)?,
            )),
            base: Arc::clone(&self.base),
        })
    }

    fn layer(&self, added: Vec<Entry>, suppressed: Vec<Entry>) -> Option<UserLayer> {
        let (mut forms, mut heads, roots) = self.rows(&added);
        let mut removed = self.rows(&suppressed).0;
        removed.sort();
        let keys = [&forms, &removed].map(|r| r.rows.iter().map(|row| row.key(&r.keys).to_vec()));
        let keys: BTreeSet<Vec<u8>> = keys.into_iter().flatten().collect();
        let mut removals = removed.by_key().peekable();
        for key in keys {
            let set = self.base.forms.get(std::str::from_utf8(&key).ok()?);
            let mut words: Vec<Word> = set.into_iter().flat_map(Set::words).collect();
            for row in removals
                .next_if(|next| next.0 == key)
                .map_or(&[][..], |next| next.1)
            {
                let plain = |word: Word<'_>| word.traits.with_cost(0);
                let gone = removed.words.get(row.word);
                let is_gone = |word: &Word| {
                    let traits = Traits::default();
                    plain(*word) == plain(gone)
                        && Word { traits, ..*word } == Word { traits, ..gone }
                };
                if let Some(index) = words.iter().position(is_gone) {
                    words.remove(index);
                }
            }
            // A word with no tags keeps the string here, so that it hides the artifact's set.
            words.push(Word::default());
            words
                .into_iter()
                .for_each(|word| forms.push(key.iter().copied(), word));
        }
        forms.sort();
        heads.sort();
        Some(UserLayer {
            added,
            suppressed,
            roots: Roots::new(roots)?,
            forms: Table::from_bytes(forms.build().ok()?),
            heads: Table::from_bytes(heads.build().ok()?),
        })
    }

    fn rows(&self, entries: &[Entry]) -> (Rows, Rows, Vec<String>) {
        let (mut forms, mut heads, mut roots) = (Rows::default(), Rows::default(), Vec::new());
        let mut expander = Expander::new(self.grammar());
        for entry in entries {
            let mut keys = RootKeys::new(entry);
            expander.forms(entry, &NoEvidence, |key, word| {
                if word.traits.kind() == Kind::Suffix {
                    return heads.push(key.bytes().rev(), word);
                }
                keys.cover(key);
                forms.push(key.bytes(), word);
            });
            expander.first_parts(entry, &NoEvidence, |key, word| {
                forms.push(key.bytes(), word)
            });
            roots.extend(keys.strings(entry));
        }
        (forms, heads, roots)
    }
}
