//! A tagged sentence, as callers see it.

use super::model::network::outputs::MAX_CANDIDATES;
use super::step1_candidates::Candidate;
use super::step2_word_types::WordTypes;
use super::step3_choice::SentenceChoices;
use super::step4_lemmas::particles;
use crate::analysis::Source;
use crate::tag::Tag;

/// The reading chosen for a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice<'a> {
    /// Its tag.
    pub tag: Tag,
    /// Its lemma.
    pub lemma: &'a str,
    /// What found it.
    pub source: Source,
}

/// A reading that was on offer for a token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WeighedChoice<'a> {
    /// Its tag.
    pub tag: Tag,
    /// Its lemma.
    pub lemma: &'a str,
    /// What found it.
    pub source: Source,
    /// Its probability, or 0 if confidence was not asked for.
    pub probability: f32,
}

/// The readings of a sentence's tokens. It borrows the worker until the next sentence.
#[derive(Clone, Copy)]
pub struct Tagged<'a> {
    pub(super) types: WordTypes<'a>,
    pub(super) sentence: &'a SentenceChoices,
}

impl<'a> Tagged<'a> {
    /// The number of tokens.
    #[inline]
    pub fn len(&self) -> usize {
        self.sentence.chosen.len()
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The reading of one token.
    #[inline]
    pub fn get(&self, at: usize) -> Choice<'a> {
        let chosen = &self.sentence.chosen[at];
        Choice {
            tag: chosen.tag,
            lemma: self.sentence.lemma(&self.types, at),
            source: chosen.source,
        }
    }

    /// The token's lemma with the bytes that follow it in memory, and its length. A printer can copy
    /// a fixed number of those, which is quicker than an exact copy.
    #[inline(always)]
    pub fn lemma_and_rest(&self, at: usize) -> (&'a [u8], usize) {
        let number = self.sentence.chosen[at].lemma;
        self.types
            .string_and_rest(&self.sentence.tokens[at], number)
    }

    /// The tag of one token.
    #[inline]
    pub fn tag(&self, at: usize) -> Tag {
        self.sentence.chosen[at].tag
    }

    /// How many tokens have a reading that is a guess, or none that is known.
    pub fn guessed(&self) -> usize {
        let is_guess = |c: &&Candidate| matches!(c.source, Source::Guess | Source::Unknown);
        self.sentence.chosen.iter().filter(is_guess).count()
    }

    /// The reading of each token.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Choice<'a>> + use<'a> {
        let tagged = *self;
        (0..self.len()).map(move |at| tagged.get(at))
    }

    /// For a verb with a separated particle, the lemma of both: *anfangen* for *fängt … an*.
    ///
    /// In *geht auf und ab*, the verb joins the first particle.
    #[inline]
    pub fn joined_lemma(&self, at: usize) -> Option<String> {
        let mut joined = String::new();
        self.push_joined_lemma(at, &mut joined);
        (!joined.is_empty()).then_some(joined)
    }

    /// Appends the token's [`joined_lemma`](Self::joined_lemma) to `out`, if it has one.
    #[inline]
    pub fn push_joined_lemma(&self, at: usize, out: &mut String) {
        if let Some(particle) = self.particle_of(at) {
            let (particle, verb) = (self.get(particle).lemma, self.get(at).lemma);
            out.reserve(particle.len() + verb.len());
            out.extend(particle.chars().flat_map(char::to_lowercase));
            out.push_str(verb);
        }
    }

    /// The likeliest readings but the chosen one, as `--confidence` prints them.
    pub fn runners_up(&self, at: usize) -> impl Iterator<Item = WeighedChoice<'a>> + use<'a> {
        // These two limits are documented output, not tuned values.
        const MOST_RUNNERS_UP: usize = 3;
        const LEAST_PROBABILITY: f32 = 0.001;
        let chosen = self.get(at);
        let mut best: [Option<WeighedChoice<'a>>; MOST_RUNNERS_UP] = [None; _];
        self.weigh(at, LEAST_PROBABILITY, |other| {
            let is_behind = |place: &Option<WeighedChoice<'_>>| {
                place.is_none_or(|known| known.probability < other.probability)
            };
            if other.probability >= LEAST_PROBABILITY
                && (other.tag, other.lemma) != (chosen.tag, chosen.lemma)
                && let Some(place) = best.iter().position(is_behind)
            {
                best[place..].rotate_right(1);
                best[place] = Some(other);
            }
        });
        best.into_iter().flatten()
    }

    /// Whether the token is the particle in another token's [`joined_lemma`](Self::joined_lemma).
    #[inline]
    pub fn is_joined_particle(&self, at: usize) -> bool {
        let particles = &self.sentence.particles;
        let found = particles.binary_search_by_key(&at, |&(particle, _)| particle);
        found.is_ok_and(|index| self.particle_of(particles[index].1) == Some(at))
    }

    #[inline]
    fn particle_of(&self, verb: usize) -> Option<usize> {
        let particles = &self.sentence.particles;
        let later = &particles[particles.partition_point(|&(particle, _)| particle < verb)..];
        let mut near = later
            .iter()
            .take_while(|&&(particle, _)| particle <= verb + particles::REACH);
        near.find(|&&(_, of)| of == verb)
            .map(|&(particle, _)| particle)
    }

    /// The probability of the chosen tag with all its features, if confidence was asked for.
    pub fn probability(&self, at: usize) -> f32 {
        self.probability_where(at, |c| c.attributes == self.sentence.chosen[at].attributes)
    }

    /// The probability of the chosen STTS tag, if confidence was asked for.
    pub fn class_probability(&self, at: usize) -> f32 {
        self.probability_where(at, |c| c.tag.stts() == self.sentence.chosen[at].tag.stts())
    }

    /// Each of the token's distinct candidates, with its probability.
    fn weighed(&self, at: usize) -> impl Iterator<Item = (&'a Candidate, f32)> + use<'a> {
        let candidates = self.types.candidates(&self.sentence.tokens[at]);
        let start = self.sentence.probability_starts.get(at);
        let probabilities = start.map_or(&[0.0; MAX_CANDIDATES][..], |&start| {
            &self.sentence.probabilities[start..]
        });
        candidates.iter().zip(probabilities.iter().copied())
    }

    fn probability_where(&self, at: usize, counts: impl Fn(&Candidate) -> bool) -> f32 {
        let counted = self.weighed(at).filter(|(c, _)| counts(c));
        counted.fold(0.0, |sum, (_, p)| sum + p).min(1.0)
    }

    /// Every reading on offer: the chosen one, then the others from the likeliest down.
    pub fn alternatives(&self, at: usize) -> Vec<WeighedChoice<'a>> {
        let (chosen, mut all) = (self.get(at), Vec::new());
        self.weigh(at, 0.0, |other| all.push(other));
        all.sort_by(|a, b| b.probability.total_cmp(&a.probability));
        all.sort_by_key(|other| (other.tag, other.lemma) != (chosen.tag, chosen.lemma));
        all
    }

    /// Visits each reading whose tag has at least this probability.
    ///
    /// Readings that differ only in their lemma share their tag's probability by how common their
    /// words are.
    fn weigh(&self, at: usize, least: f32, mut visit: impl FnMut(WeighedChoice<'a>)) {
        let (token, chosen) = (&self.sentence.tokens[at], &self.sentence.chosen[at]);
        let twins = self.types.twins(token);
        let reading = |candidate: &Candidate| {
            let tag = match candidate.tag {
                _ if candidate.attributes == chosen.attributes => chosen.tag,
                tag if tag.stts() == chosen.tag.stts() => tag.with_upos(chosen.tag.upos()),
                tag => tag,
            };
            (tag, self.types.string(token, candidate.lemma))
        };
        let weight = |c: &Candidate| f32::from(8u16.pow(c.commonness.into()));
        for (first, probability) in self.weighed(at).filter(|&(_, p)| p >= least) {
            let own_twins = twins.iter().filter(|c| c.attributes == first.attributes);
            let sharing = std::iter::once(first).chain(own_twins);
            let total: f32 = sharing.clone().map(weight).sum();
            for (index, candidate) in sharing.clone().enumerate() {
                let (tag, lemma) = reading(candidate);
                let is_same = |other: &&Candidate| reading(other) == (tag, lemma);
                if !sharing.clone().take(index).any(|other| is_same(&other)) {
                    let later = sharing.clone().skip(index + 1).filter(is_same);
                    let share = weight(candidate) + later.map(weight).sum::<f32>();
                    visit(WeighedChoice {
                        tag,
                        lemma,
                        source: candidate.source,
                        probability: probability.min(1.0) * share / total,
                    });
                }
            }
        }
    }
}
