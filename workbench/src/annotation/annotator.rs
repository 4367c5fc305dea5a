//! Tags a sentence around the readings that are settled, and marks the tokens that are uncertain.
//!
//! If the annotator pins *Kind* in *Das Kind sieht die Frau* as the object, the other tokens are
//! tagged again to fit.

use std::sync::Arc;

use serde::Serialize;
use vollform_runtime::analysis::Source;
use vollform_runtime::lexicon::WordLists;
use vollform_runtime::tag::{Label, Stts};
use vollform_runtime::tagger::{Request, Tagged, Worker};
use vollform_runtime::tagset::Tagset;

use super::agreement::agreeing;
use super::columns::{ReadingColumns, Stated};
use super::document::AnnotatedFile;
use super::sentence::{EditableSentence, TokenRows, TokenState};
use crate::engine::FolderTagger;
use crate::reading::ApiReading;

// These two only decide which tokens the page marks for a second look. They are rules of thumb.
/// A prediction is uncertain below this probability.
const SURE: f32 = 0.9;
/// A given reading is uncertain if the tagger finds it less likely than this.
const PLAUSIBLE: f32 = 0.05;

/// A token as the annotator sees it.
#[derive(Serialize)]
pub struct Annotated {
    form: String,
    space_after: bool,
    state: TokenState,
    pub uncertain: bool,
    reading: ApiReading,
    /// All readings on offer, the likeliest first.
    alternatives: Vec<ApiReading>,
    /// Which of them is `reading`.
    chosen: usize,
}

pub struct Annotator<'a> {
    worker: &'a mut Worker,
    columns: ReadingColumns,
    lists: Arc<WordLists>,
}

impl<'a> Annotator<'a> {
    pub fn new(engine: &'a mut FolderTagger, tagset: Tagset) -> Self {
        let columns = ReadingColumns::new(tagset, engine.lexicon.lists());
        let (worker, lists) = (&mut engine.worker, engine.lexicon.lists().clone());
        Self {
            worker,
            columns,
            lists,
        }
    }

    /// Takes a sentence of the file apart.
    ///
    /// Its readings count as predictions if the tagger would write exactly these, as
    /// it does for the output of `vollform tag`. A sentence that is confirmed or has dependencies is
    /// somebody's work, and stays as it is.
    pub fn adopt(&mut self, file: &AnnotatedFile, index: usize) -> EditableSentence {
        let sentence = file.sentence(index, &self.lists);
        let is_given = |token: &TokenRows| sentence.state(token) == TokenState::Given;
        if sentence.is_confirmed()
            || sentence.has_dependencies()
            || !sentence.tokens().iter().any(is_given)
        {
            return sentence;
        }
        let mut adopted = sentence.clone();
        adopted.change_states(TokenState::Given, TokenState::Predicted);
        self.retag(&mut adopted);
        let [old, new] = [&sentence, &adopted].map(|s| s.rows.iter().map(|row| &row.reading));
        if old.eq(new) { adopted } else { sentence }
    }

    pub fn annotate(&mut self, sentence: &EditableSentence) -> Vec<Annotated> {
        let tokens = sentence.tokens();
        let stated = self.stated(sentence, &tokens);
        // A pin hides a token's other readings, so they come from a pass without pins.
        let mut unpinned = vec![None; tokens.len()];
        if stated.iter().any(Option::is_some) {
            let tagged = tag(self.worker, sentence, &tokens, &[]);
            let settled = (0..tokens.len()).filter(|&at| stated[at].is_some());
            settled.for_each(|at| unpinned[at] = Some(ApiReading::ranked(&tagged, at)));
        }
        let tagged = tag(self.worker, sentence, &tokens, &stated);
        let annotate = |(at, token): (usize, &TokenRows)| {
            let (state, mut reading) = (sentence.state(token), shown(&tagged, at, &stated[at]));
            let alternatives = unpinned[at].take();
            let mut alternatives = alternatives.unwrap_or_else(|| ApiReading::ranked(&tagged, at));
            let is_doubtful = match (state, &stated[at]) {
                (TokenState::Pinned, _) | (TokenState::Predicted, Some(_)) => false,
                (TokenState::Given, Some(stated)) => share(&alternatives, stated.label) < PLAUSIBLE,
                _ => alternatives.first().is_none_or(is_unsure),
            };
            let chosen = alternatives.iter().position(|a| a.looks_like(&reading));
            if let Some(offered) = chosen.map(|chosen| &mut alternatives[chosen]) {
                offered.tag = reading.tag;
                reading = offered.clone();
            } else {
                alternatives.insert(0, reading.clone());
            }
            Annotated {
                form: sentence.form(token).to_owned(),
                space_after: sentence.has_space_after(token),
                state,
                uncertain: is_doubtful && !sentence.is_confirmed(),
                reading,
                alternatives,
                chosen: chosen.unwrap_or(0),
            }
        };
        tokens.iter().enumerate().map(annotate).collect()
    }

    /// Writes the tagger's reading to every token that is not settled.
    pub fn retag(&mut self, sentence: &mut EditableSentence) {
        let tokens = sentence.tokens();
        let stated = self.stated(sentence, &tokens);
        let tagged = tag(self.worker, sentence, &tokens, &stated);
        let mut has_new_rows = false;
        // From the end, as rows may come and go.
        for (at, token) in tokens.iter().enumerate().rev() {
            if sentence.state(token) == TokenState::Predicted {
                sentence.set_state(token, TokenState::Predicted);
                let reading = ApiReading::chosen(&tagged, at);
                has_new_rows |= self.columns.write(sentence, token, &reading);
            }
        }
        for (at, token) in sentence.tokens().iter().enumerate() {
            let was_joined = sentence.rows[token.main()].item("JoinedLemma").is_some();
            if was_joined || sentence.state(token) != TokenState::Given {
                let joined = tagged.joined_lemma(at).filter(|lemma| !lemma.contains('|'));
                sentence.rows[token.main()].set_item("JoinedLemma", joined.as_deref());
            }
        }
        if has_new_rows {
            sentence.renumber();
        }
    }

    pub fn pin(
        &mut self,
        sentence: &mut EditableSentence,
        at: usize,
        token: &TokenRows,
        mut reading: ApiReading,
    ) {
        // Whether an article is definite, or a word an abbreviation, follows from the word.
        let offered = self.annotate(sentence).swap_remove(at).alternatives;
        let class = reading.tag.stts();
        let alike = offered.iter().filter(|other| other.tag.stts() == class);
        let model = alike.min_by_key(|other| other.lemma != reading.lemma);
        reading.tag = (reading.tag).with_subclass(model.and_then(|model| model.tag.subclass()));
        sentence.set_state(token, TokenState::Pinned);
        if self.columns.write(sentence, token, &reading) {
            sentence.renumber();
        }
    }

    /// Writes down what the annotator sees, and marks the sentence.
    pub fn confirm(&mut self, sentence: &mut EditableSentence) {
        let seen = self.annotate(sentence);
        self.retag(sentence);
        for (token, seen) in sentence.tokens().iter().zip(seen) {
            if !self.columns.read(sentence, token).is_complete {
                self.columns.fill(sentence, token, &seen.reading);
            }
        }
        sentence.change_states(TokenState::Predicted, TokenState::Given);
        sentence.set_confirmed(true);
    }

    /// For each token, what the tagger must keep to.
    fn stated(&mut self, sentence: &EditableSentence, tokens: &[TokenRows]) -> Vec<Option<Stated>> {
        let has_dependencies = sentence.has_dependencies();
        let stated = |token: &TokenRows| match sentence.state(token) {
            TokenState::Pinned | TokenState::Given => Some(self.columns.read(sentence, token)),
            // No prediction takes away words that the file came with.
            _ if token.is_contraction() && (has_dependencies || sentence.is_blank(token)) => {
                Some(Label::of_classes([Stts::Apprart]).into())
            }
            TokenState::Predicted => None,
        };
        let mut stated: Vec<_> = tokens.iter().map(stated).collect();
        let is = |at: usize, state| sentence.state(&tokens[at]) == state;
        let pins = (0..tokens.len()).filter(|&at| is(at, TokenState::Pinned));
        let pins = Vec::from_iter(pins.filter_map(|at| Some((at, stated[at].as_ref()?.label))));
        if !pins.is_empty() {
            let tagged = tag(self.worker, sentence, tokens, &stated);
            let phrases = pins.iter().flat_map(|&(at, l)| agreeing(&tagged, at, l));
            for (at, label) in phrases.filter(|&(at, _)| is(at, TokenState::Predicted)) {
                stated[at] = Some(label.into());
            }
        }
        stated
    }
}

fn tag<'w>(
    worker: &'w mut Worker,
    sentence: &EditableSentence,
    tokens: &[TokenRows],
    stated: &[Option<Stated>],
) -> Tagged<'w> {
    let pins: Vec<_> = stated.iter().map(|s| Some(s.as_ref()?.label)).collect();
    let request = Request {
        pins: &pins,
        confidence: true,
    };
    worker.tag_with(tokens.iter().map(|token| sentence.form(token)), request)
}

/// What the file states, and the tagger's choice for what it leaves open.
fn shown(tagged: &Tagged<'_>, at: usize, stated: &Option<Stated>) -> ApiReading {
    let chosen = ApiReading::chosen(tagged, at);
    let Some(stated) = stated else {
        return chosen;
    };
    let tag = match stated.label.only_class() {
        Some(class) if stated.is_complete && class != Stts::Appr => {
            (stated.label.to_tag(class)).with_subclass(chosen.tag.subclass())
        }
        _ => chosen.tag,
    };
    ApiReading::new(stated.lemma.as_ref().unwrap_or(&chosen.lemma), tag, None)
}

fn is_unsure(reading: &ApiReading) -> bool {
    reading.probability < Some(SURE)
        || matches!(reading.source, Some(Source::Guess | Source::Unknown))
}

/// The probability of all readings that agree with a label.
fn share(readings: &[ApiReading], label: Label) -> f32 {
    let agreeing = readings.iter().filter(|reading| label.allows(reading.tag));
    agreeing.filter_map(|reading| reading.probability).sum()
}
