//! Runs the analyser on a form: *Häusern* comes in, and the dative plural of *Haus* goes out.

use crate::analysis::analyser::{Analyser, MAX_FORM, Options};
use crate::analysis::readings::{Readings, Source};
use crate::artifact::ListingKind;
use crate::characters::with_initial;
use crate::lexicon::Lexicon;

impl Lexicon {
    /// Puts all readings of `form` into `out`, the likeliest first.
    ///
    /// They include what only a sentence can justify, such as *Gut* for *gut*.
    /// [`Readings::hide_far_fetched`] drops those.
    pub fn analyze_into(&self, form: &str, options: Options, out: &mut Readings) {
        out.clear();
        if form.len() > MAX_FORM {
            return;
        }
        let mut analyser = Analyser::new(self, options, out);
        match options.fallback {
            true => analyser.form(form),
            false => analyser.with_key(form, |this, word| this.listed(word, Source::Lexicon)),
        }
        out.finish(form);
    }

    /// The readings of a word on its own, with their structure, as `vollform analyze` shows them.
    pub fn analyze(&self, form: &str) -> Readings {
        let mut readings = Readings::default();
        self.analyze_into(form, Options::FULL, &mut readings);
        readings.hide_far_fetched();
        readings
    }

    /// Every listed form as it is spelt, with its readings, ordered by the form in lower case.
    pub fn forms(&self) -> impl Iterator<Item = (String, Readings)> {
        let mut base = self.base.forms.iter().peekable();
        let user = self.user.iter().flat_map(|user| user.forms.iter());
        let mut user = user.peekable();
        // Both tables are sorted, so they are merged. A user's set replaces the artifact's.
        let sets = std::iter::from_fn(move || {
            let Some((key, _)) = user.peek() else {
                return base.next();
            };
            base.next_if(|next| next.0 == *key);
            base.next_if(|next| next.0 < *key).or_else(|| user.next())
        });
        sets.flat_map(move |(key, set)| {
            let words = set
                .listings()
                .filter(|w| w.traits.kind() == ListingKind::Form && !w.tags.is_empty());
            let spellings = words.map(|word| match word.traits.inner_capitals() {
                true => String::from_utf8_lossy(word.exact_form()).into_owned(),
                false => with_initial(&key, word.traits.capital()),
            });
            let mut spellings: Vec<String> = spellings.collect();
            spellings.sort_unstable();
            spellings.dedup();
            spellings.into_iter().map(move |form| {
                let mut readings = Readings::default();
                self.analyze_into(&form, Options::LISTED.with_structure(false), &mut readings);
                readings.retain(|group| !group.recased);
                (form, readings)
            })
        })
    }
}
