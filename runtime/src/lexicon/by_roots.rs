//! Finds the listings of a form as the paper does, without the transducer.
//!
//! *häusern* may have the roots *hau* and *haus*. Their entries are inflected, and the forms that
//! match are kept. A short root begins thousands of words, so the forms of a root are remembered.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::{Arc, PoisonError, RwLock};

use foldhash::HashMap;
use foldhash::fast::FixedState;

use super::store::Lexicon;
use crate::artifact::{Expander, Listing, NoEvidence, Traits};
use crate::tag::Tag;

/// With more forms than this, all are forgotten. A form takes about a hundred bytes, and a large
/// text leads to most of the million that the built-in lexicon has.
const MAX_FORMS: usize = 1 << 20;

/// One form with its listing, as places in the buffers of its [`RootForms`].
struct Stored {
    /// The form, the listing's `append` and its `detail` lie between these places.
    cuts: [u32; 4],
    tags: Range<u32>,
    strip: u8,
    infix: u8,
    traits: Traits,
}

/// All forms of the entries that have one root.
#[derive(Default)]
struct RootForms {
    /// A hash of each form, so that a search reads little memory.
    hashes: Vec<u32>,
    forms: Vec<Stored>,
    bytes: Vec<u8>,
    tags: Vec<Tag>,
}

fn hash(key: &str) -> u32 {
    FixedState::default().hash_one(key) as u32
}

impl RootForms {
    fn push(&mut self, key: &str, found: Listing<'_>) {
        let cuts = [&[], key.as_bytes(), found.append, found.detail].map(|piece| {
            self.bytes.extend_from_slice(piece);
            self.bytes.len() as u32
        });
        let first_tag = self.tags.len() as u32;
        self.tags.extend_from_slice(found.tags);
        self.hashes.push(hash(key));
        self.forms.push(Stored {
            cuts,
            tags: first_tag..self.tags.len() as u32,
            strip: found.strip,
            infix: found.infix,
            traits: found.traits,
        });
    }

    fn listings<'a>(&'a self, key: &'a str) -> impl Iterator<Item = Listing<'a>> {
        let wanted = hash(key);
        let forms = self.hashes.iter().zip(&self.forms);
        let forms = forms.filter(move |form| *form.0 == wanted);
        forms.filter_map(move |(_, form)| {
            let piece = |n: usize| &self.bytes[form.cuts[n] as usize..form.cuts[n + 1] as usize];
            (piece(0) == key.as_bytes()).then(|| Listing {
                tags: &self.tags[form.tags.start as usize..form.tags.end as usize],
                infix: form.infix,
                strip: form.strip,
                append: piece(1),
                detail: piece(2),
                traits: form.traits,
            })
        })
    }
}

#[derive(Default)]
struct Remembered {
    roots: HashMap<String, Arc<RootForms>>,
    forms: usize,
}

/// The forms of the roots that a lexicon has been asked for. All threads share them.
#[derive(Default)]
pub(super) struct GeneratedForms(RwLock<Remembered>);

impl GeneratedForms {
    fn get_or_insert(&self, root: String, make: impl FnOnce(&str) -> RootForms) -> Arc<RootForms> {
        let known = self.0.read().unwrap_or_else(PoisonError::into_inner);
        if let Some(forms) = known.roots.get(&root) {
            return forms.clone();
        }
        drop(known);
        let forms = Arc::new(make(&root));
        let mut known = self.0.write().unwrap_or_else(PoisonError::into_inner);
        if known.forms > MAX_FORMS {
            *known = Remembered::default();
        }
        known.forms += forms.forms.len();
        known.roots.insert(root, forms.clone());
        forms
    }
}

impl Lexicon {
    /// Calls `each` with every listing that inflecting the possible roots of `key` gives for it.
    pub(crate) fn listings_by_roots(&self, key: &str, each: impl FnMut(Listing<'_>)) {
        let mut roots = self.base.roots.roots(key);
        roots.extend(self.user.iter().flat_map(|user| user.roots.roots(key)));
        let forms = |root| {
            self.generated
                .get_or_insert(root, |root| self.inflect(root))
        };
        let roots: Vec<_> = roots.into_iter().map(forms).collect();
        // An entry with several stems has several roots.
        let mut distinct = Vec::new();
        for found in roots.iter().flat_map(|forms| forms.listings(key)) {
            if !distinct.contains(&found) {
                distinct.push(found);
            }
        }
        distinct.into_iter().for_each(each);
    }

    fn inflect(&self, root: &str) -> RootForms {
        let (mut forms, mut expander) = (RootForms::default(), Expander::new(self.grammar()));
        for entry in self.entries_where(|index| index.lines_of(root).collect()) {
            expander.forms(&entry, &NoEvidence, |key, found| forms.push(key, found));
        }
        forms
    }
}
