//! Turns an entry into the strings and listings of a table.
//!
//! `Haus n/es/uml-er` comes in. Out go its forms (*haus*, *hauses*, *häuser*, …), each with its tags
//! and the rule that leads back to the lemma, and its shapes as a first part.
//!
//! Each gets a cost as a part of a compound, which is roughly how many bits of surprise it is there.
//! The limits in the cost functions were set by hand, guided by the trial with withheld compounds
//! in `tests/morphology/trials.rs`.

use std::ops::Range;

use super::listing::{Listing, ListingKind, Traits};
use crate::characters::{Casing, common_prefix, push_lower, with_initial};
use crate::inflection::{Entry, Generator, Grammar, Part, Role};
use crate::tag::{Stts, Tag};

/// The cost of a part of which nothing is known. Evidence and commonness are subtracted from it.
const UNATTESTED: u32 = 18;

/// Evidence lowers a cost by at most this much, which 255 compounds reach.
const MAX_EVIDENCE: u32 = 8;
/// The extra cost of a rare first part that no listed compound has.
const RARE_SHAPE_COST: u32 = 3;
/// A part of up to this many letters costs one more, as it is so often there by chance.
const SHORT_PART: usize = 3;
/// A part of a user's word counts as if this many listed compounds had it.
const USER_EVIDENCE: u32 = 3;

/// The cost of a head that most words only seem to end in: *Nation* in *Kombination*.
pub(crate) const DOUBTFUL_HEAD: u8 = 19;

/// How often the listed compounds use a part.
pub trait Evidence {
    /// How many begin with this string, which is in lower case.
    fn as_first_part(&self, key: &str) -> u32;

    /// How many end in this word, or `None` if it mostly only looks like a head, as *bar* does.
    fn as_head(&self, entry: &Entry) -> Option<u32>;
}

/// The evidence for a user's words: someone needed them, so they count as attested.
pub struct NoEvidence;

impl Evidence for NoEvidence {
    fn as_first_part(&self, _: &str) -> u32 {
        USER_EVIDENCE
    }

    fn as_head(&self, _: &Entry) -> Option<u32> {
        Some(USER_EVIDENCE)
    }
}

/// One form of the entry at hand, as places in the expander's buffers.
struct Generated {
    form: Range<usize>,
    lemma: Range<usize>,
    tags: Range<usize>,
    rare: bool,
}

/// Expands entries. It keeps its memory from one to the next.
pub struct Expander<'g> {
    generator: Generator<'g>,
    text: String,
    tags: Vec<Tag>,
    forms: Vec<Generated>,
    speller: Speller,
}

/// Works out the rule that leads from a form to its lemma.
#[derive(Default)]
struct Speller {
    key: String,
    lemma: String,

    detail: Vec<u8>,
}

impl<'g> Expander<'g> {
    /// An expander for the entries of `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            generator: Generator::new(grammar),
            text: String::new(),
            tags: Vec::new(),
            forms: Vec::new(),
            speller: Speller::default(),
        }
    }

    /// Calls `each` with every form of the entry in lower case, and what it is of the word.
    pub fn forms(
        &mut self,
        entry: &Entry,
        evidence: &impl Evidence,
        mut each: impl FnMut(&str, Listing<'_>),
    ) {
        let kind = match entry.role() {
            Role::Word => ListingKind::Form,
            Role::Prefix => return,
            Role::Suffix => ListingKind::Suffix,
        };
        self.generate(entry);
        let traits = Traits::default()
            .with_kind(kind)
            .with_commonness(entry.commonness)
            .with_fixed_split(entry.split.is_some())
            .with_cost(head_cost(entry, evidence));
        let (text, is_verb) = (&self.text, entry.is_verb());
        let identity = |form: &Generated| (&text[form.form.clone()], &text[form.lemma.clone()]);
        self.forms
            .sort_unstable_by(|a, b| identity(a).cmp(&identity(b)));
        let mut tags = Vec::new();
        for same in self.forms.chunk_by(|a, b| identity(a) == identity(b)) {
            tags.clear();
            for form in same {
                tags.extend_from_slice(&self.tags[form.tags.clone()]);
            }
            tags.sort_unstable();
            tags.dedup();
            // A participle may be an adjective and a verb with one lemma: *geraten*.
            let with_sein = entry.perfect_with_sein && tags.iter().any(|tag| tag.is_verb());
            let is_verb = is_verb && !matches!(tags[0].stts(), Stts::Adja | Stts::Adjd);
            let traits = traits
                .with_rare(same.iter().all(|form| form.rare))
                .with_sein(with_sein);
            self.speller.detail(entry, is_verb);
            let (form, lemma) = identity(&same[0]);
            self.speller.spell(form, lemma, &tags, traits, &mut each);
        }
    }

    /// Calls `each` with every shape of the entry as a first part or a prefix, in lower case.
    pub fn first_parts(
        &mut self,
        entry: &Entry,
        evidence: &impl Evidence,
        mut each: impl FnMut(&str, Listing<'_>),
    ) {
        let (mut shapes, mut nouns) = (Vec::<(String, bool)>::new(), Vec::new());
        let (mut classes, mut kind) = (Vec::new(), ListingKind::FirstPart);
        if entry.role() == Role::Suffix || matches!(entry.part, Some(Part::Head | Part::No)) {
            return;
        } else if entry.has_type() {
            classes.push(Tag::new(entry.word_class().stts()));
            self.generator.links(entry, |link| {
                let known = shapes.iter_mut().find(|known| known.0 == link.text);
                match (link.noun, known) {
                    (Some(noun), _) => nouns.push((link.text.to_owned(), with_initial(noun, true))),
                    (None, Some(known)) => known.1 &= link.rare,
                    (None, None) => shapes.push((link.text.to_owned(), link.rare)),
                }
            });
        } else {
            let any =
                matches!(entry.part, Some(Part::First | Part::Any)) || entry.role() == Role::Prefix;
            self.generator.forms(entry, |form| {
                let all = form.tags.iter().map(|tag| tag.stts());
                let free = all.filter(|class| any || matches!(class, Stts::Ptkvz | Stts::Card));
                classes.extend(free.map(Tag::new));
            });
            classes.sort_unstable();
            classes.dedup();
            shapes.extend((!classes.is_empty()).then(|| (entry.pieces().bare.to_owned(), false)));
            if entry.role() == Role::Prefix {
                kind = ListingKind::Prefix;
            }
        }
        let lemma = entry.lemma();
        self.speller.detail.clear();
        for (shape, rare) in shapes {
            let count = evidence.as_first_part(&shape.to_lowercase());
            if let Some(cost) = first_part_cost(entry, &shape, rare, count) {
                let is_nominal = |tag: &Tag| matches!(tag.stts(), Stts::Nn | Stts::Adja);
                let is_bound = kind == ListingKind::Prefix && !classes.iter().any(is_nominal);
                let cost = if is_bound { 0 } else { cost };
                let traits = Traits::default().with_kind(kind).with_cost(cost);
                let traits = traits.with_rare(rare).with_commonness(entry.commonness);
                self.speller
                    .spell(&shape, &lemma, &classes, traits, &mut each);
            }
        }
        // Nothing says how common such a noun is. If it is listed, its own entry comes first.
        for (shape, noun) in nouns {
            let cost = UNATTESTED - bits(evidence.as_first_part(&shape));
            let traits = Traits::default().with_kind(kind).with_rare(true);
            let (traits, classes) = (traits.with_cost(cost as u8), [Tag::new(Stts::Nn)]);
            self.speller
                .spell(&shape, &noun, &classes, traits, &mut each);
        }
    }

    fn generate(&mut self, entry: &Entry) {
        let (text, tags, forms) = (&mut self.text, &mut self.tags, &mut self.forms);
        text.clear();
        tags.clear();
        forms.clear();
        self.generator.forms(entry, |form| {
            // *Nimm ein* is two tokens.
            if form.text.is_empty() || form.tags.is_empty() || form.text.contains(' ') {
                return;
            }
            let (start, first_tag) = (text.len(), tags.len());
            text.extend([form.text, form.lemma]);
            tags.extend_from_slice(form.tags);
            forms.push(Generated {
                form: start..start + form.text.len(),
                lemma: start + form.text.len()..text.len(),
                tags: first_tag..tags.len(),
                rare: form.rare,
            });
        });
    }
}

impl Speller {
    /// Works out [`Listing::detail`] for the next forms.
    fn detail(&mut self, entry: &Entry, is_verb: bool) {
        self.detail.clear();
        let pieces = entry.pieces();
        if entry.role() == Role::Suffix {
            self.detail.extend(entry.suffix_bases().bytes());
        } else if is_verb && pieces.bare.len() < entry.notation().len() {
            let prefixes = pieces.prefixes.split_terminator('-');
            let marked = [pieces.particle].into_iter().chain(prefixes);
            self.detail.extend(marked.map(|piece| piece.len() as u8));
        }
    }

    /// Calls `each` with the form in lower case, and with its listing.
    fn spell(
        &mut self,
        form: &str,
        lemma: &str,
        tags: &[Tag],
        traits: Traits,
        each: &mut impl FnMut(&str, Listing<'_>),
    ) {
        self.key.clear();
        self.lemma.clear();
        let traits = traits.with_casing(push_lower(&mut self.key, form));
        let casing = push_lower(&mut self.lemma, lemma);
        let key = self.key.as_str();
        let (mut kept, mut infix) = (common_prefix(key, &self.lemma), 0);
        let mut append = &self.lemma[kept..];
        if matches!(casing, Casing::Upper | Casing::Mixed) {
            (kept, append) = (0, lemma);
        } else if !append.is_empty() {
            let at = self.detail.first().copied().map_or(0, usize::from);
            if at <= kept
                && let Some(rest) = key.get(at..).and_then(after_marker)
                && let Some(end) = self.lemma.get(at..)
                && let same = common_prefix(rest, end)
                && at + same > kept
            {
                (kept, infix, append) = (at + 2 + same, at + 1, &end[same..]);
            }
        }
        if let (Ok(strip), Ok(infix)) = (u8::try_from(key.len() - kept), u8::try_from(infix)) {
            let word = Listing {
                tags,
                infix,
                strip,
                append: append.as_bytes(),
                detail: if traits.inner_capitals() && traits.kind() == ListingKind::Form {
                    form.as_bytes()
                } else {
                    &self.detail
                },
                traits: traits.with_capital_lemma(casing == Casing::Capital),
            };
            each(key, word);
        }
    }
}

/// What follows the *ge* or *zu* that `text` begins with. The format knows only these two infixes.
pub(super) fn after_marker(text: &str) -> Option<&str> {
    text.strip_prefix("ge").or_else(|| text.strip_prefix("zu"))
}

/// How much it lowers a part's cost that `count` listed compounds have it.
fn bits(count: u32) -> u32 {
    (count + 1).ilog2().min(MAX_EVIDENCE)
}

/// A short string is inside many words by chance, so it needs more to speak for it.
fn is_credible(letters: usize, count: u32, commonness: u8) -> bool {
    match letters {
        0 | 1 => false,
        2 => count >= 5 && commonness >= 2,
        3 => count >= 3 && commonness >= 1 || commonness >= 2,
        4 => count >= 1 || commonness >= 1,
        _ => true,
    }
}

/// The cost of `shape` as a first part, or nothing if it is too unlikely to be one.
fn first_part_cost(entry: &Entry, shape: &str, rare: bool, count: u32) -> Option<u8> {
    let is_name = entry.word_class().stts() == Stts::Ne;
    let letters = shape.chars().count().saturating_sub(usize::from(is_name));
    let vouched = !entry.has_type() || matches!(entry.part, Some(Part::First | Part::Any));
    let shortened = shape.len() < entry.notation().len() && !entry.is_verb();
    let unattested = rare && count == 0;
    if !vouched && !is_credible(letters, count, entry.commonness)
        || unattested && shortened && letters < 6
    {
        return None;
    }
    let doubt = RARE_SHAPE_COST * u32::from(unattested) + u32::from(letters <= SHORT_PART);
    Some((UNATTESTED + doubt - bits(count) - u32::from(entry.commonness)) as u8)
}

/// The cost of the word as the head of a compound, or 0 if it cannot be one.
fn head_cost(entry: &Entry, evidence: &impl Evidence) -> u8 {
    let class = entry.word_class().stts();
    let is_open = matches!(class, Stts::Nn | Stts::Adjd | Stts::Adja) || entry.is_verb();
    let vouched = matches!(entry.part, Some(Part::Head | Part::Any));
    if !(vouched || is_open && entry.has_type() && entry.part.is_none()) {
        return 0;
    }
    let letters = entry.notation().chars().count();
    match evidence.as_head(entry) {
        Some(count) if vouched || is_credible(letters, count, entry.commonness) => {
            // Coarse steps let more words share a record.
            let known = bits(count).next_multiple_of(2) + u32::from(entry.commonness);
            (UNATTESTED + u32::from(letters <= SHORT_PART) - known) as u8
        }
        None if letters > 4 && entry.commonness > 0 => DOUBTFUL_HEAD,
        _ => 0,
    }
}
