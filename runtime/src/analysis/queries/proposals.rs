//! Makes up entries for words that are not listed, so that any word has a paradigm.
//!
//! *Kühlmittelschlauch* comes in, and an entry with the inflection type of *Schlauch* goes out.

use crate::analysis::analyser::Options;
use crate::analysis::readings::{Group, Readings, Source};
use crate::artifact::{Guess, ListingSet};
use crate::characters::{is_capitalised, with_initial};
use crate::inflection::{Entry, Generator, Paradigm, Role, inherit_stems};
use crate::lexicon::Lexicon;
use crate::tag::{Stts, Tag};

/// No entry can be longer.
const MAX_LEMMA: usize = 120;

impl Lexicon {
    /// The paradigms of a lemma, listed or not. An inflected form leads to its lemma.
    ///
    /// The source says where they come from. A verb may be written as in the source: `(über)setzen`.
    pub fn generate(&self, lemma: &str) -> (Vec<Paradigm>, Source) {
        let mut entries = self.entries(lemma);
        if entries.is_empty() {
            entries = self.entries(&lemma.replace(['(', ')', '-'], ""));
            entries.retain(|entry| entry.notation() == lemma);
        }
        let mut paradigms = self.paradigms(entries);
        let related = self.entries_by_root(lemma);
        for verb in related.iter().filter(|e| e.is_verb() && e.lemma() != lemma) {
            let mut participle = self.grammar().paradigm(verb);
            participle.retain(|variant| variant.lemma == lemma);
            paradigms.extend((!participle.tables.is_empty()).then_some(participle));
        }
        if !paradigms.is_empty() {
            return (paradigms, Source::Lexicon);
        }
        let readings = self.analyze_boldly(lemma);
        let mut groups: Vec<Group> = readings.groups().collect();
        // In lower case, *strandwandern* is a verb before it is a noun that has lost its capital.
        groups.sort_by_key(|group| {
            let is_built_noun = group.source == Source::Compound && group.tags[0].is_noun();
            let is_guess = group.source == Source::Guess;
            (
                is_built_noun && group.recased,
                is_guess,
                group.lemma != lemma,
            )
        });
        let found = groups.into_iter().find_map(|group| {
            let entries = self.entries_for(lemma, group);
            (!entries.is_empty()).then(|| (self.paradigms(entries), group.source))
        });
        found.unwrap_or((Vec::new(), Source::Unknown))
    }

    /// Entries that would give the readings of `form`, the likeliest first.
    pub fn propose(&self, form: &str) -> Vec<Entry> {
        let mut entries = Vec::new();
        let readings = self.analyze_boldly(form);
        for entry in readings.groups().flat_map(|g| self.entries_for(form, g)) {
            if !entries.contains(&entry) {
                entries.push(entry);
            }
        }
        entries
    }

    /// The readings of a word, with every lemma that its ending suggests: *Flurbe* for *Flurben*.
    fn analyze_boldly(&self, form: &str) -> Readings {
        let mut readings = Readings::default();
        self.analyze_into(form, Options::PROPOSING.with_structure(true), &mut readings);
        readings.hide_far_fetched();
        readings
    }

    /// The listed entries behind a group, or else the new entry that fits it best.
    fn entries_for(&self, form: &str, group: Group<'_>) -> Vec<Entry> {
        let form = form.to_lowercase();
        if matches!(group.source, Source::Lexicon | Source::Spelling) {
            let mut entries = self.entries_by_root(&group.lemma.to_lowercase());
            entries.retain(|entry| self.fit(entry, &form, group) > 0);
            return entries;
        } else if group.lemma.len() > MAX_LEMMA {
            return Vec::new();
        }
        let mut best: Option<(usize, Entry)> = None;
        // The first exact fit ends the search, as trying every type takes a millisecond.
        let sources = [Self::like_a_head, Self::like_an_ending, Self::of_any_type];
        for entry in sources.into_iter().flat_map(|source| source(self, group)) {
            let fit = self.fit(&entry, &form, group);
            if fit > best.as_ref().map_or(0, |best| best.0) && self.grammar().check(&entry).is_ok()
            {
                best = Some((fit, entry));
                if fit == 100 {
                    break;
                }
            }
        }
        let as_it_stands = || {
            let tag = Some(group.tags[0]).filter(|tag| *tag == tag.uninflected())?;
            self.grammar()
                .parse_entry(&format!("{} {}", group.lemma, tag.stts()))
                .ok()
        };
        Vec::from_iter(best.map(|best| best.1).or_else(as_it_stands))
    }

    /// How well an entry gives the group: 0 not at all, 100 with exactly these readings.
    fn fit(&self, entry: &Entry, form: &str, group: Group<'_>) -> usize {
        let (mut tags, mut has_lemma): (Vec<Tag>, _) = (Vec::new(), false);
        Generator::new(self.grammar()).forms(entry, |made| {
            if made.lemma == group.lemma {
                has_lemma |= made.tags.iter().any(|tag| group.tags.contains(tag));
                if made.text.to_lowercase() == form {
                    tags.extend(made.tags);
                }
            }
        });
        tags.sort_unstable();
        tags.dedup();
        let shared = tags.iter().filter(|tag| group.tags.contains(tag)).count();
        (100 * shared / (tags.len() + group.tags.len() - shared)).max(has_lemma.into())
    }

    /// Entries that inflect like a listed word or a suffix that the lemma ends in.
    fn like_a_head(&self, group: Group<'_>) -> Vec<Entry> {
        let (lemma, mut entries) = (group.lemma, Vec::new());
        if group.tags[0].is_verb() {
            let last_piece = group.structure.rsplit([')', '-']).next();
            let bare = last_piece.filter(|bare| *bare != lemma);
            for verb in bare.map(|bare| self.entries(bare)).unwrap_or_default() {
                let conjugation = verb.type_name().replace("/aux", "").replace("/modal", "");
                let line = format!("{} {conjugation}", group.structure);
                if let Ok(mut entry) = self.grammar().parse_entry(&line) {
                    inherit_stems(&mut entry, |lemma| self.entries(lemma));
                    // A particle says where to, so *hinausschleichen* moves as *schleichen* does.
                    if !entry.pieces().particle.is_empty() {
                        entry.perfect_with_sein = verb.perfect_with_sein;
                        entry.also_with_haben = verb.also_with_haben;
                    }
                    entries.extend(self.grammar().check(&entry).is_ok().then_some(entry));
                }
            }
            return entries;
        } else if group.source == Source::Guess && group.structure == lemma {
            return entries;
        }
        for (at, _) in lemma.char_indices().skip(1) {
            let (front, end) = lemma.split_at(at);
            let word = with_initial(end, group.tags[0].stts() == Stts::Nn || is_capitalised(end));
            let suffixes = self.entries(&format!("-{end}"));
            let heads = self.entries(&word).into_iter().chain(suffixes);
            let heads = heads.filter(|head| head.has_type() && head.role() != Role::Prefix);
            entries.extend(heads.map(|head| head.with_front(front)));
        }
        entries
    }

    /// Entries with the types that are usual for the lemma's ending.
    fn like_an_ending(&self, group: Group<'_>) -> Vec<Entry> {
        let key = group.lemma.to_lowercase();
        let usual = Guess::for_type(group.tags[0].stts()).and_then(|kind| self.guesses(kind, &key));
        let types = usual.into_iter().flat_map(ListingSet::listings);
        let lines = types.map(|word| format!("{} {}", notation(group), word.type_name()));
        let entries = lines.filter_map(|line| self.grammar().parse_entry(&line).ok());
        entries.collect()
    }

    /// An entry for every inflection type that the lemma could have.
    fn of_any_type(&self, group: Group<'_>) -> Vec<Entry> {
        let classes = self.grammar().classes().iter();
        classes
            .flat_map(|class| self.grammar().candidates(class, notation(group)))
            .collect()
    }
}

fn notation(group: Group<'_>) -> &str {
    if group.tags[0].is_verb() {
        group.structure
    } else {
        group.lemma
    }
}
