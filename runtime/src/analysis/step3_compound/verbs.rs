//! Adds the readings of a listed verb with a particle or prefix that the lexicon does not give it.
//!
//! *hinausgeschlichen* gets the participle of *schleichen*, with the lemma *hinausschleichen*. In
//! *wegzuklicken* a *zu* stands between the two, and in *zerquasselt* the prefix has displaced a *ge*.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs;
use crate::analysis::readings::{Source, StoredGroup};
use crate::artifact::{Listing, ListingKind};
use crate::tag::{Stts, Subclass, Tag};

/// What stands between the particle or prefix and the verb's form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Join {
    Particle,
    ParticleAndZu,
    Prefix,
    /// The prefix has displaced the participle's *ge-*.
    PrefixForGe,
}

/// The places that the bits of `mask` stand for, the last first.
fn places(mask: u32) -> impl Iterator<Item = usize> {
    let highest = |mask: u32| mask.checked_ilog2();
    std::iter::successors(highest(mask), move |&bit| highest(mask & ((1 << bit) - 1)))
        .map(|bit| bit as usize)
}

impl Analyser<'_> {
    /// Adds the readings with the longest particle or prefix that leaves a verb, and gives their cost.
    /// `fronts` has a bit for each byte at which one ends.
    pub fn prefixed_verb(&mut self, word: CasedForm<'_>, fronts: u32) -> Option<u16> {
        places(fronts).find_map(|at| {
            let (front, rest) = word.key.split_at(at);
            if self.lexicon.is_particle(front) {
                let infinitive = rest.strip_prefix("zu");
                let with_zu =
                    infinitive.and_then(|verb| self.join(word, front, verb, Join::ParticleAndZu));
                return with_zu.or_else(|| self.join(word, front, rest, Join::Particle));
            }
            let participle = self.with_string(|this, verb| {
                verb.extend(["ge", rest]);
                this.join(word, front, verb, Join::PrefixForGe)
            });
            self.join(word, front, rest, Join::Prefix).or(participle)
        })
    }

    /// Adds the readings of `verb` with `front` before it, and gives the lowest cost among them.
    fn join(&mut self, word: CasedForm<'_>, front: &str, verb: &str, join: Join) -> Option<u16> {
        let is_prefix = matches!(join, Join::Prefix | Join::PrefixForGe);
        let (source, front_cost) = match is_prefix {
            true => (Source::Derivation, costs::PREFIX),
            false => (Source::Compound, costs::PARTICLE),
        };
        let mut cheapest = None;
        for found in self.lexicon.listings(verb) {
            let has_particle = matches!(found.verb_pieces(), [1..=u8::MAX, ..]);
            let is_usable = found.traits.kind() == ListingKind::Form && found.traits.cost() > 0;
            if !is_usable
                || is_prefix && has_particle
                || found.traits.rare() && is_participle(found)
            {
                continue;
            }
            let cost = front_cost + u16::from(found.traits.cost());
            let doubt = cost + u16::from(is_participle(found));
            let mut group = StoredGroup::unlisted(source, word.recases(false), doubt);
            group.perfect_with_sein = found.traits.sein();
            let start = self.out.text.len();
            self.out.text.push_str(front);
            if join == Join::ParticleAndZu && is_participle(found) {
                self.out.text.push_str("zu");
            }
            let joint = self.out.text.len();
            found.push_lemma(verb, &mut self.out.text);
            if join == Join::PrefixForGe
                && is_participle(found)
                && self.out.text[joint..].starts_with("ge")
            {
                self.out.text.replace_range(joint..joint + 2, "");
            }
            // *vergespielt* is no word.
            let has_ge = verb.starts_with("ge");
            let tags = found.tags().filter_map(|tag| joined_tag(tag, join, has_ge));
            if !self.add_written(group, start, tags) {
                continue;
            }
            cheapest = Some(cheapest.map_or(cost, |known: u16| known.min(cost)));
            if self.options.structure && !is_participle(found) {
                let (lemma, at) = (self.out.text[joint..].to_owned(), self.out.text.len());
                let text = &mut self.out.text;
                text.extend(if is_prefix {
                    ["", front, "-"]
                } else {
                    ["(", front, ")"]
                });
                let inner = text.len();
                found.push_notation(&lemma, text);
                if has_particle && text[inner..].starts_with('(') {
                    text.replace_range(inner - 1..=inner, "");
                }
                self.out.set_structure(at);
            }
        }
        cheapest
    }
}

fn is_participle(word: Listing<'_>) -> bool {
    word.tags()
        .next()
        .is_some_and(Tag::is_declinable_participle)
}

/// What a reading of the bare verb becomes in the joined one.
fn joined_tag(tag: Tag, join: Join, has_ge: bool) -> Option<Tag> {
    let full = match tag.stts() {
        Stts::Vafin | Stts::Vmfin => tag.with_stts(Stts::Vvfin),
        Stts::Vaimp => tag.with_stts(Stts::Vvimp),
        Stts::Vainf | Stts::Vminf => tag.with_stts(Stts::Vvinf),
        Stts::Vapp | Stts::Vmpp => tag.with_stts(Stts::Vvpp),
        _ if tag.is_verb() || tag.is_declinable_participle() => tag,
        _ => return None,
    };
    let is_past = full.stts() == Stts::Vvpp || tag.subclass() == Some(Subclass::PastParticiple);
    match join {
        Join::Particle => (full.stts() != Stts::Vvimp).then_some(full),
        Join::ParticleAndZu if tag.is_infinitive() => Some(full.with_stts(Stts::Vvizu)),
        Join::ParticleAndZu => (tag.stts() == Stts::Adja && !is_past).then_some(full),
        Join::Prefix => (!(is_past && has_ge)).then_some(full),
        Join::PrefixForGe => is_past.then_some(full),
    }
}
