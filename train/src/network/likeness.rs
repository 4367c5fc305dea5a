//! Learns which runs of letters make a word look like a name, by logistic regression.
//!
//! Each distinct noun and name of the corpus counts once, since the weights are for rare words.

use fastrand::Rng;
use foldhash::HashMap;
use vollform_runtime::tag::{Gender, Stts};
use vollform_runtime::tagger::model::network::likeness::{
    LIKENESS_UNIT, LetterWeights, RUNS, runs,
};

use crate::labelled::LabelledSentence;

/// The words are split into this many folds.
const FOLDS: usize = 4;
/// How often the words are gone through, and the size of AdaGrad's first step.
const ROUNDS: usize = 3;
const RATE: f32 = 0.15;

/// The weights for a model, and those to show the network while it is trained.
///
/// Weights know their own training words too well. So the network sees each word as judged by weights
/// that were learnt without its fold, and learns how far to trust them on new words.
pub struct Likeness {
    pub weights: Box<LetterWeights>,
    without_fold: Vec<Box<LetterWeights>>,
}

/// A word with its share of tokens that are names, and of those names that are places, if any say so.
type Word<'a> = (&'a str, [Option<f32>; 2]);

impl Likeness {
    pub fn learn(sentences: &[LabelledSentence]) -> Self {
        let words = words(sentences);
        let without = |left_out| fit(words.iter().filter(move |word| fold(word.0) != left_out));
        Self {
            weights: fit(words.iter()),
            without_fold: (0..FOLDS).map(without).collect(),
        }
    }

    /// The weights of a trained model, which adapting leaves as they are.
    pub fn of(weights: &LetterWeights) -> Self {
        Self {
            weights: Box::new(*weights),
            without_fold: Vec::new(),
        }
    }

    /// The weights to judge `form` by in training.
    pub fn unaware_of(&self, form: &str) -> &LetterWeights {
        self.without_fold.get(fold(form)).unwrap_or(&self.weights)
    }
}

fn rows(form: &str) -> Vec<usize> {
    let mut rows = Vec::new();
    runs(form, |row| rows.push(row));
    rows
}

/// A word's beginning decides its fold, so that *Meier*, *Meiers* and *MEIER* are in the same one.
fn fold(form: &str) -> usize {
    rows(form).iter().take(6).sum::<usize>() % FOLDS
}

/// The capitalised nouns and names, in a fixed random order.
fn words(sentences: &[LabelledSentence]) -> Vec<Word<'_>> {
    let mut counts: HashMap<&str, [[u32; 2]; 2]> = HashMap::default();
    for token in sentences.iter().flat_map(|sentence| &sentence.tokens) {
        let class = token.label.only_class();
        if token.form.starts_with(char::is_uppercase) && matches!(class, Some(Stts::Nn | Stts::Ne))
        {
            let [names, places] = counts.entry(&token.form).or_default();
            let is_name = class == Some(Stts::Ne);
            names[usize::from(is_name)] += 1;
            if let Some(gender) = token.label.to_tag(Stts::Ne).gender().filter(|_| is_name) {
                places[usize::from(gender == Gender::Neut)] += 1;
            }
        }
    }
    let share = |[no, yes]: [u32; 2]| (no + yes > 0).then(|| yes as f32 / (no + yes) as f32);
    let words = counts
        .into_iter()
        .map(|(form, counts)| (form, counts.map(share)));
    let mut words: Vec<Word<'_>> = words.collect();
    words.sort_unstable_by_key(|word| word.0);
    Rng::with_seed(0).shuffle(&mut words);
    words
}

fn fit<'a>(words: impl Iterator<Item = &'a Word<'a>> + Clone) -> Box<LetterWeights> {
    let (mut weights, mut squares) = (vec![[0.0f32; 2]; RUNS], vec![[1.0f32; 2]; RUNS]);
    for (form, shares) in std::iter::repeat_n(words, ROUNDS).flatten() {
        let rows = rows(form);
        for (at, share) in shares.iter().enumerate() {
            let Some(share) = share else { continue };
            let odds: f32 = rows.iter().map(|&row| weights[row][at]).sum();
            let error = share - (1.0 + (-odds).exp()).recip();
            for &row in &rows {
                squares[row][at] += error * error;
                weights[row][at] += RATE * error / squares[row][at].sqrt();
            }
        }
    }
    let quantise = |weight: f32| (weight * LIKENESS_UNIT).round() as i8;
    Box::new(std::array::from_fn(|row| weights[row].map(quantise)))
}

#[cfg(test)]
mod tests {
    use vollform_runtime::tagger::model::network::likeness::grade;

    use super::*;

    #[test]
    fn a_new_word_is_graded_like_those_that_end_as_it_does() {
        let stems =
            (0..200u8).map(|n| String::from_iter([b'A' + n % 26, b'a' + n / 26].map(char::from)));
        let kinds = [
            ("lung", [Some(0.0), None]),
            ("owski", [Some(1.0), Some(0.0)]),
            ("ingen", [Some(1.0); 2]),
        ];
        let forms = stems.flat_map(|stem| kinds.map(|(end, shares)| (stem.clone() + end, shares)));
        let forms: Vec<_> = forms.collect();
        let words: Vec<Word<'_>> = forms
            .iter()
            .map(|(form, shares)| (&form[..], *shares))
            .collect();
        let weights = fit(words.iter());
        let [noun, person, place] =
            ["Zwirbelung", "Zwirbowski", "Zwirbingen"].map(|form| grade(&weights, form));
        assert!(
            noun <= 2 && person >= 6 && place >= 6,
            "{noun} {person} {place}"
        );
        assert_eq!([person % 2, place % 2], [0, 1]);
        assert_eq!(grade(&weights, "ZWIRBOWSKI"), person);
    }
}
