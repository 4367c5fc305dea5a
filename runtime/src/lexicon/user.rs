//! Compiles a user lexicon into small tables that lie over those of the artifact.
//!
//! Lines such as `Wuzz m/es/uml-e` or `!Tuch` come in, and a lexicon with these entries added or
//! suppressed goes out. The artifact itself is not changed.

use std::collections::BTreeSet;
use std::path::Path;

use super::store::{Lexicon, LexiconError, UserLayer};
use crate::artifact::{
    Expander, Listing, ListingKind, ListingSet, NoEvidence, RootKeys, Roots, Table, TableBuilder,
    Traits,
};
use crate::encoding::decode_file;
use crate::inflection::{
    Entry, Generator, Problem, SourceErrors, Statement, inherit_stems, statements,
};

impl Lexicon {
    /// The same lexicon with the entries of a file added or suppressed.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, is no text, or has faulty lines.
    pub fn with_user_lexicon(&self, path: impl AsRef<Path>) -> Result<Self, LexiconError> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(|e| LexiconError::Read(path.to_owned(), e))?;
        let text = decode_file(&bytes).map_err(|e| LexiconError::Decode(path.to_owned(), e))?;
        Ok(self.with_user_entries(&path.display().to_string(), &text)?)
    }

    /// The same lexicon with the entries of `text` added or suppressed. Errors call it `name`.
    ///
    /// # Errors
    ///
    /// Fails with every faulty line.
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
        let (mut added, mut suppressed) = match &self.user {
            Some(user) => (user.added.clone(), user.suppressed.clone()),
            None => Default::default(),
        };
        for entry in gone {
            if let Some(index) = added.iter().position(|known| *known == entry) {
                added.remove(index);
            } else if !suppressed.contains(&entry) {
                suppressed.push(entry);
            }
        }
        let entries = new.iter().map(|(_, entry)| entry);
        let with_stems: Vec<_> = entries.filter(|e| !e.stems.is_empty()).cloned().collect();
        let mut generator = Generator::new(self.grammar());
        for (line, mut entry) in new {
            inherit_stems(&mut entry, |lemma| {
                let own = with_stems.iter().filter(|own| own.lemma() == lemma);
                own.cloned().chain(self.entries(lemma)).collect()
            });
            match generator.check(&entry) {
                Ok(()) => added.push(entry),
                Err(problem) => errors.push(problem.at(name, line)),
            }
        }
        errors.sort_by_key(|error| error.line);
        SourceErrors::check(errors, ())?;
        let too_large = || SourceErrors(vec![Problem::Expected("fewer entries").at(name, 1)]);
        let layer = self.layer(added, suppressed).ok_or_else(too_large)?;
        Ok(self.with_layer(layer))
    }

    /// Builds the tables. It gives nothing if they outgrow the format.
    fn layer(&self, added: Vec<Entry>, suppressed: Vec<Entry>) -> Option<UserLayer> {
        let (mut forms, mut heads, roots) = self.rows(&added);
        let mut removed = self.rows(&suppressed).0;
        removed.sort();
        let keys = [&forms, &removed].map(|r| r.rows.iter().map(|row| row.key(&r.keys).to_vec()));
        let keys: BTreeSet<Vec<u8>> = keys.into_iter().flatten().collect();
        let mut removals = removed.by_key().peekable();
        for key in keys {
            let set = self.base.forms.get(std::str::from_utf8(&key).ok()?);
            let mut words: Vec<Listing> = set.into_iter().flat_map(ListingSet::listings).collect();
            let removal = removals.next_if(|next| next.0 == key);
            for row in removal.map_or(&[][..], |(_, rows)| rows) {
                let plain = |word: Listing<'_>| word.traits.with_cost(0);
                let gone = removed.words.get(row.word);
                let is_gone = |word: &Listing| {
                    let traits = Traits::default();
                    plain(*word) == plain(gone)
                        && Listing { traits, ..*word } == Listing { traits, ..gone }
                };
                if let Some(index) = words.iter().position(is_gone) {
                    words.remove(index);
                }
            }
            // A word with no tags keeps the string here, so that it hides the artifact's set.
            words.push(Listing::default());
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

    /// Expands entries into the contents of the forms table, the heads table and the root index.
    fn rows(&self, entries: &[Entry]) -> (TableBuilder, TableBuilder, Vec<String>) {
        let (mut forms, mut heads, mut roots) =
            (TableBuilder::default(), TableBuilder::default(), Vec::new());
        let mut expander = Expander::new(self.grammar());
        for entry in entries {
            let mut keys = RootKeys::new(entry);
            expander.forms(entry, &NoEvidence, |key, word| {
                if word.traits.kind() == ListingKind::Suffix {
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
