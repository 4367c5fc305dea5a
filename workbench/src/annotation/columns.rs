//! Reads a token's label from the columns LEMMA, UPOS, XPOS and FEATS, and writes a reading to them.
//!
//! A new reading can change the number of rows: *am* has three as a contraction, and one in
//! *am besten*.

use vollform_corpus::conllu::{
    self, BLANK, ConlluFormatter, ConlluLine, READING_ITEMS, TaggedForm,
};
use vollform_runtime::lexicon::WordLists;
use vollform_runtime::tag::{Label, Stts, Upos};
use vollform_runtime::tagset::{Tagset, with_features};

use super::sentence::{EditableSentence, TokenRows};
use crate::reading::ApiReading;

/// Reads and writes a file whose XPOS column is in one tag set.
pub struct ReadingColumns {
    tagset: Tagset,
    formatter: ConlluFormatter,
}

/// What a file says about a token.
pub struct Stated {
    pub label: Label,
    pub lemma: Option<String>,
    /// Whether it has a lemma and both tags, so that a missing feature is meant.
    pub is_complete: bool,
}

impl From<Label> for Stated {
    fn from(label: Label) -> Self {
        Self {
            label,
            lemma: None,
            is_complete: false,
        }
    }
}

impl ReadingColumns {
    pub fn new(tagset: Tagset, lists: &WordLists) -> Self {
        let formatter = ConlluFormatter::new(tagset, lists);
        Self { tagset, formatter }
    }

    /// Tags and features that we do not know say nothing, and stay in the file.
    pub fn read(&self, sentence: &EditableSentence, token: &TokenRows) -> Stated {
        let [lemma, upos, xpos, _] = &sentence.rows[token.main()].reading;
        let [.., features] = &sentence.rows[token.rows.end - 1].reading;
        let own = self.tagset.parse(xpos, "").ok();
        let universal = Upos::from_name(upos);
        let mut label = match (token.is_contraction(), own) {
            (true, _) => Label::of_classes([Stts::Apprart]),
            (_, Some(label)) => label,
            _ => Tagset::Upos.parse(upos, features).unwrap_or(Label::ANY),
        };
        for feature in features.split('|') {
            label = with_features(label, feature).unwrap_or(label);
        }
        let lemma = (lemma != BLANK).then(|| lemma.clone());
        Stated {
            label: universal.map_or(label, |upos| label.with_upos(upos)),
            is_complete: lemma.is_some() && universal.is_some() && own.is_some(),
            lemma,
        }
    }

    /// Gives a token a reading, and returns whether rows came or went: *am* is two words as a
    /// contraction, and one in *am besten*.
    pub fn write(
        &mut self,
        sentence: &mut EditableSentence,
        token: &TokenRows,
        reading: &ApiReading,
    ) -> bool {
        let at = token.rows.start;
        for key in READING_ITEMS {
            sentence.rows[token.main()].set_item(key, None);
        }
        let expanded = self.expanded(sentence.form(token), reading);
        match (expanded, token.is_contraction()) {
            (Some([_, preposition, article]), true) => {
                sentence.rows[at + 1].reading = preposition.reading;
                sentence.rows[at + 2].reading = article.reading;
                false
            }
            (Some([mut range, preposition, article]), false)
                if self.may_expand(sentence, token) =>
            {
                let row = &mut sentence.rows[at];
                range.set_space_after(row.has_space_after());
                row.set_space_after(true);
                (row.form, row.reading) = (preposition.form, preposition.reading);
                sentence.rows.insert(at + 1, article);
                sentence.rows.insert(at, range);
                true
            }
            (_, is_contraction) => {
                sentence.collapse(token);
                sentence.rows[at].reading = self.plain(reading);
                is_contraction
            }
        }
    }

    /// Writes a reading to those columns of a token that are blank.
    pub fn fill(
        &mut self,
        sentence: &mut EditableSentence,
        token: &TokenRows,
        reading: &ApiReading,
    ) {
        let printed = match token.is_contraction() {
            true => (self.expanded(sentence.form(token), reading).into_iter())
                .flat_map(|rows| rows.map(|row| row.reading))
                .collect(),
            false => vec![self.plain(reading)],
        };
        for (row, printed) in sentence.rows[token.rows.clone()].iter_mut().zip(printed) {
            let columns = row.reading.iter_mut().zip(printed);
            columns
                .filter(|(old, _)| *old == BLANK)
                .for_each(|(old, new)| *old = new);
        }
    }

    /// A file that came with *im* as one word keeps it so, and with it its ids.
    fn may_expand(&self, sentence: &EditableSentence, token: &TokenRows) -> bool {
        token.whole.is_none()
            && !sentence.has_dependencies()
            && !self.read(sentence, token).label.allows_class(Stts::Apprart)
    }

    fn plain(&mut self, reading: &ApiReading) -> [String; 4] {
        let mut out = Vec::new();
        self.formatter
            .reading(&mut out, &reading.lemma, reading.tag);
        let text = String::from_utf8_lossy(&out);
        let mut columns = text.split('\t');
        std::array::from_fn(|_| columns.next().unwrap_or(BLANK).to_owned())
    }

    /// The three rows of a contraction, if the reading is one.
    fn expanded(&mut self, form: &str, reading: &ApiReading) -> Option<[ConlluLine<String>; 3]> {
        let word = TaggedForm::new(form, &reading.lemma, reading.tag);
        let mut out = Vec::new();
        self.formatter.word(&mut out, &mut 0, &word);
        let printed = conllu::sentences(str::from_utf8(&out).ok()?).next()?.ok()?;
        let rows: [_; 3] = printed.lines.try_into().ok()?;
        Some(rows.map(|row| ConlluLine { id: "", ..row }.owned()))
    }
}
