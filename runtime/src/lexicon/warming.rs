//! Fetches from memory what the analysis of some forms will need, for many forms at once.
//!
//! Each step of a walk through the transducer waits for the one before it. Walks for different
//! forms do not, so a dozen of them take little longer than one.

use super::store::Lexicon;
use crate::artifact::LANES;

/// A compound is followed through this many of its parts.
const PARTS: usize = 2;

impl Lexicon {
    /// Makes it faster to analyse `forms` next. It changes no result.
    ///
    /// Some dozens of forms at a time are best, as more would push each other out of the cache.
    pub fn warm(&self, forms: &[&str]) {
        for forms in forms.chunks(LANES) {
            let (mut texts, mut count) = ([&[][..]; LANES], forms.len());
            for (text, form) in texts.iter_mut().zip(forms) {
                *text = form.as_bytes();
            }
            for _ in 0..PARTS {
                let (lengths, mut left) = (self.base.forms.warm(&texts, count), 0);
                for (index, &length) in lengths.iter().enumerate().take(count) {
                    let rest = &texts[index][length..];
                    texts[left] = rest;
                    left += usize::from((length > 0) & !rest.is_empty());
                }
                count = left;
            }
        }
    }
}
