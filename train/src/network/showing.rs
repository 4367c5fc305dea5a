//! Shows the network each sentence a little differently each time, as people's text differs from a
//! corpus: in lower case, without its stop, or cut down to a fragment.
//!
//! *Er wohnt in alten Häusern.* may also give the keyword *Häusern*, or the heading *alten Häusern*.

use fastrand::Rng;
use vollform_runtime::tag::{Gender, Stts};

use super::examples::{CASINGS, ExampleToken, Examples, is, is_genitive, pin_features};
use super::pass::{MiniBatch, ShownToken};

/// The shares of sentences whose first word is put in lower case, and whose final stop is left out.
const LOWER_FIRST_WORD: f32 = 0.02;
const DROP_FINAL_STOP: f32 = 0.05;
/// The share of sentences that are joined to the one before, as in chat or after a missed split.
const RUN_ON: f32 = 0.03;
/// The share of a word's own features that are hidden each time, so that none is relied on alone.
const DROP_WORD_FEATURE: f32 = 0.2;
/// The share of tokens shown with their label, as when an annotator has pinned it.
const PIN: f32 = 0.005;
/// How often in an epoch a word that occurs once is also shown alone. For a commoner word this grows
/// with the root of its count, since a word list has each word once.
const ALONE: f32 = 0.12;
/// The share of nouns that are also shown with only the adjectives before them.
const PHRASE: f32 = 0.02;

/// The share of people's names that are shown as some noun, since any noun may be a surname: *Frau
/// Vogel*. It is larger for a name that follows another, as a surname follows a first name.
const NOUN_AS_NAME: [f32; 2] = [0.02, 0.2];
/// The share that are shown as some unlisted name. The lexicon lists most names of the training text,
/// and far fewer of other text.
const UNLISTED_NAME: f32 = 0.2;

impl Examples {
    /// These sentences, each changed a little at random, and some fragments of them.
    pub fn batch(&self, sentences: &[usize], random: &mut Rng) -> MiniBatch<'_> {
        let mut batch = MiniBatch::default();
        for &index in sentences {
            self.show_sentence(&self.sentences[index], random, &mut batch);
        }
        for &index in sentences {
            self.show_fragments(&self.sentences[index], random, &mut batch);
        }
        batch
    }

    fn show_sentence<'a>(
        &'a self,
        mut tokens: &[ExampleToken],
        random: &mut Rng,
        batch: &mut MiniBatch<'a>,
    ) {
        if let [rest @ .., last] = tokens
            && !rest.is_empty()
            && is(last, Stts::Stop)
            && random.f32() < DROP_FINAL_STOP
        {
            tokens = rest;
        }
        let draw = random.f32();
        let casing = usize::from(draw >= CASINGS[0]) + usize::from(draw >= CASINGS[0] + CASINGS[1]);
        let is_first_lower = random.f32() < LOWER_FIRST_WORD;
        let mut start = batch.tokens.len();
        for at in 0..tokens.len() {
            let casing = if at == 0 && is_first_lower { 1 } else { casing };
            self.show(tokens, at, casing, random, batch);
        }
        if random.f32() < RUN_ON {
            start = batch.sentences.pop().map_or(start, |earlier| earlier.start);
        }
        batch.sentences.push(start..batch.tokens.len());
    }

    /// Shows some words alone, and some nouns with their adjectives.
    fn show_fragments<'a>(
        &'a self,
        tokens: &[ExampleToken],
        random: &mut Rng,
        batch: &mut MiniBatch<'a>,
    ) {
        for (at, token) in tokens.iter().enumerate() {
            let count = self.types[token.types[0] as usize].count;
            let before = tokens[..at].iter().rev();
            let fragment = if random.f32() < ALONE / count.sqrt() {
                &tokens[at..=at]
            } else if is(token, Stts::Nn) && random.f32() < PHRASE {
                &tokens[at - before.take_while(|t| is(t, Stts::Adja)).count()..=at]
            } else {
                continue;
            };
            let start = batch.tokens.len();
            for at in 0..fragment.len() {
                self.show(fragment, at, 0, random, batch);
            }
            batch.sentences.push(start..batch.tokens.len());
        }
    }

    /// The word types to show for a token: nearly always its own.
    fn spelt_as(&self, tokens: &[ExampleToken], at: usize, random: &mut Rng) -> [u32; 3] {
        // A place is neuter.
        let is_person = |token: &ExampleToken| {
            let gender = token.label.to_tag(Stts::Ne).gender();
            is(token, Stts::Ne) && matches!(gender, Some(Gender::Masc | Gender::Fem))
        };
        if !is_person(&tokens[at]) {
            return tokens[at].types;
        }
        let before = tokens.get(at.wrapping_sub(1));
        let has_article = before.is_some_and(|t| is(t, Stts::Art) || is(t, Stts::Apprart));
        let is_last = !tokens.get(at + 1).is_some_and(|next| is(next, Stts::Ne));
        // Only the last part of a name has the ending of the genitive, and only without an article.
        let has_ending = is_genitive(tokens[at].label) && is_last && !has_article;
        let noun_share = NOUN_AS_NAME[usize::from(before.is_some_and(is_person))];
        let pool = if random.f32() < UNLISTED_NAME {
            &self.unlisted_names[usize::from(has_ending)][..]
        } else if is_last && !has_article && !has_ending && random.f32() < noun_share {
            &self.short_nouns[..]
        } else {
            &[]
        };
        *random.choice(pool).unwrap_or(&tokens[at].types)
    }

    fn show<'a>(
        &'a self,
        tokens: &[ExampleToken],
        at: usize,
        casing: usize,
        random: &mut Rng,
        batch: &mut MiniBatch<'a>,
    ) {
        let word = &self.types[self.spelt_as(tokens, at, random)[casing] as usize];
        let (set, label) = (&self.sets[word.set], self.trusted_label(tokens, at));
        let start = batch.rows.len();
        let is_kept = |_: &&u32| random.f32() >= DROP_WORD_FEATURE;
        batch.rows.extend(word.features.iter().filter(is_kept));
        batch.rows.extend(&set.features);
        if random.f32() < PIN {
            let keys = pin_features(label);
            let rows = keys.iter().flatten().filter_map(|key| self.rows.get(key));
            batch.rows.extend(rows);
        }
        batch.tokens.push(ShownToken {
            rows: start..batch.rows.len(),
            offered: &set.offered,
            label,
        });
    }
}
