//! Tags a sentence around the readings that are settled.

use serde::Serialize;
use vollform_runtime::analysis::Source;
use vollform_runtime::tag::{Label, Stts};
use vollform_runtime::tagger::{Request, Tagged, Worker};
use vollform_runtime::tagset::Tagset;

use super::agreement::agreeing;
use super::columns::{Columns, Stated};
use super::sentence::{Sentence, State, Token};
use crate::reading::Reading;

/// A prediction is uncertain below this probability.
const SURE: f32 = 0.9;
/// A given reading is uncertain if the tagger finds it less likely than this.
const PLAUSIBLE: f32 = 0.05;

/// A token as the annotator sees it.
#[derive(Serialize)]
pub struct Annotated {
    form: String,
    space_after: bool,
    state: State,
    pub uncertain: bool,
    reading: Reading,
    /// All readings on offer, the likeliest first.
    alternatives: Vec<Reading>,
    /// Which of them is `reading`.
    chosen: usize,
}

pub struct Annotator<'a> {
    worker: &'a mut Worker,
    columns: Columns,
}

impl<'a> Annotator<'a> {
    pub fn new(worker: &'a mut Worker, tagset: Tagset) -> Self {
        let columns = Columns::new(tagset);
        Self { worker, columns }
    }

    /// Takes given readings for predictions if the tagger would write just these, as in the output
    /// of `vollform tag`. A sentence with dependencies is somebody's work, and stays as it is.
    pub fn adopt(&mut self, sentence: Sentence) -> Sentence {
        let is_given = |token: &Token| sentence.state(token) == State::Given;
        if sentence.is_confirmed()
            || sentence.has_dependencies()
            || !sentence.tokens().iter().any(is_given)
        {
            return sentence;
        }
        let mut adopted = sentence.clone();
        adopted.change_states(State::Given, State::Predicted);
        self.retag(&mut adopted);
        let [old, new] = [&sentence, &adopted].map(|s| s.rows.iter().map(|row| &row.reading));
        if old.eq(new) { adopted } else { sentence }
    }

    pub fn annotate(&mut self, sentence: &Sentence) -> Vec<Annotated> {
        let tokens = sentence.tokens();
        let stated = self.stated(sentence, &tokens);
        // A pin hides a token's other readings, so they come from a pass without pins.
        let mut unpinned = vec![None; tokens.len()];
        if stated.iter().any(Option::is_some) {
            let tagged = tag(self.worker, sentence, &tokens, &[]);
            let settled = (0..tokens.len()).filter(|&at| stated[at].is_some());
            settled.for_each(|at| unpinned[at] = Some(Reading::ranked(&tagged, at)));
        }
        let tagged = tag(self.worker, sentence, &tokens, &stated);
        let annotate = |(at, token): (usize, &Token)| {
            let (state, mut reading) = (sentence.state(token), shown(&tagged, at, &stated[at]));
            let alternatives = unpinned[at].take();
            let mut alternatives = alternatives.unwrap_or_else(|| Reading::ranked(&tagged, at));
            let is_doubtful = match (state, &stated[at]) {
                (State::Pinned, _) | (State::Predicted, Some(_)) => false,
                (State::Given, Some(stated)) => share(&alternatives, stated.label) < PLAUSIBLE,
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
    pub fn retag(&mut self, sentence: &mut Sentence) {
        let tokens = sentence.tokens();
        let stated = self.stated(sentence, &tokens);
        let tagged = tag(self.worker, sentence, &tokens, &stated);
        let mut has_new_rows = false;
        // From the end, as rows may come and go.
        for (at, token) in tokens.iter().enumerate().rev() {
            if sentence.state(token) == State::Predicted {
                sentence.set_state(token, State::Predicted);
                let reading = Reading::chosen(&tagged, at);
                has_new_rows |= self.columns.write(sentence, token, &reading);
            }
        }
        for (at, token) in sentence.tokens().iter().enumerate() {
            let was_joined = sentence.rows[token.main()].item("JoinedLemma").is_some();
            if was_joined || sentence.state(token) != State::Given {
                let joined = tagged.joined_lemma(at).filter(|lemma| !lemma.contains('|'));
                sentence.rows[token.main()].set_item("JoinedLemma", joined.as_deref());
            }
        }
        if has_new_rows {
            sentence.renumber();
        }
    }

    pub fn pin(&mut self, sentence: &mut Sentence, at: usize, token: &Token, mut reading: Reading) {
        // Whether an article is definite, or a word an abbreviation, follows from the word.
        let offered = self.annotate(sentence).swap_remove(at).alternatives;
        let alike = offered
            .iter()
            .filter(|o| o.tag.stts() == reading.tag.stts());
        let model = alike.min_by_key(|other| other.lemma != reading.lemma);
        reading.tag = (reading.tag).with_subclass(model.and_then(|model| model.tag.subclass()));
        sentence.set_state(token, State::Pinned);
        if self.columns.write(sentence, token, &reading) {
            sentence.renumber();
        }
    }

    /// Writes down what the annotator sees, and marks the sentence.
    pub fn confirm(&mut self, sentence: &mut Sentence) {
        let seen = self.annotate(sentence);
        self.retag(sentence);
        for (token, seen) in sentence.tokens().iter().zip(seen) {
            if !self.columns.read(sentence, token).is_complete {
                self.columns.fill(sentence, token, &seen.reading);
            }
        }
        sentence.change_states(State::Predicted, State::Given);
        sentence.set_confirmed(true);
    }

    /// For each token, what the tagger must keep to.
    fn stated(&mut self, sentence: &Sentence, tokens: &[Token]) -> Vec<Option<Stated>> {
        let has_dependencies = sentence.has_dependencies();
        let stated = |token: &Token| match sentence.state(token) {
            State::Pinned | State::Given => Some(self.columns.read(sentence, token)),
            // No prediction takes away words that the file came with.
            _ if token.is_contraction() && (has_dependencies || sentence.is_blank(token)) => {
                Some(Label::of_classes([Stts::Apprart]).into())
            }
            State::Predicted => None,
        };
        let mut stated: Vec<_> = tokens.iter().map(stated).collect();
        let is = |at: usize, state| sentence.state(&tokens[at]) == state;
        let pins = (0..tokens.len()).filter(|&at| is(at, State::Pinned));
        let pins = Vec::from_iter(pins.filter_map(|at| Some((at, stated[at].as_ref()?.label))));
        if !pins.is_empty() {
            let tagged = tag(self.worker, sentence, tokens, &stated);
            let phrases = pins.iter().flat_map(|&(at, l)| agreeing(&tagged, at, l));
            for (at, label) in phrases.filter(|&(at, _)| is(at, State::Predicted)) {
                stated[at] = Some(label.into());
            }
        }
        stated
    }
}

fn tag<'w>(
    worker: &'w mut Worker,
    sentence: &Sentence,
    tokens: &[Token],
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
fn shown(tagged: &Tagged<'_>, at: usize, stated: &Option<Stated>) -> Reading {
    let chosen = Reading::chosen(tagged, at);
    let Some(stated) = stated else {
        return chosen;
    };
    let tag = match stated.label.only_class() {
        Some(class) if stated.is_complete && class != Stts::Appr => {
            (stated.label.to_tag(class)).with_subclass(chosen.tag.subclass())
        }
        _ => chosen.tag,
    };
    Reading::new(stated.lemma.as_ref().unwrap_or(&chosen.lemma), tag, None)
}

fn is_unsure(reading: &Reading) -> bool {
    reading.probability < Some(SURE)
        || matches!(reading.source, Some(Source::Guess | Source::Unknown))
}

/// The probability of all readings that agree with a label.
fn share(readings: &[Reading], label: Label) -> f32 {
    let agreeing = readings.iter().filter(|reading| label.allows(reading.tag));
    agreeing.filter_map(|reading| reading.probability).sum()
}
