//! Labels from CoNLL-U. The tokens are those of the text, so *im* is one and not *in* and *dem*.

use vollform_corpus::conllu::{self, ConlluLine, LineKind};
use vollform_corpus::{LineError, detect_tagset};
use vollform_runtime::tagset::Tagset;

use super::labels::{LabelColumns, Labels, SAMPLE, given};
use super::sentence::{LabelledSentence, LabelledToken};

/// A first line with a number and this many columns is meant as CoNLL-U, even if it lacks some.
/// The TSV of `vollform tag` has at most seven.
const LEAST_COLUMNS: usize = 8;

fn first_row(text: &str) -> &str {
    let mut lines = text.split(['\n', '\r']).map(str::trim_ascii);
    let first = lines.find(|line| conllu::is_word_line(line));
    first.unwrap_or_default()
}

pub fn recognises(text: &str) -> bool {
    let first = first_row(text);
    first.starts_with(|c: char| c.is_ascii_digit()) && first.split('\t').count() >= LEAST_COLUMNS
}

/// The tag set of the XPOS column, or UPOS if that column is in one that we do not know.
fn tagset_of(text: &str) -> Tagset {
    let sentences = || conllu::sentences_with_any_ids(text).map_while(Result::ok);
    let labels = || sentences().flat_map(|s| s.lines).map(|line| columns(&line));
    match detect_tagset(labels().take(SAMPLE).map(|label| label.tag)) {
        (_, false) if labels().any(|label| given(label.upos).is_some()) => Tagset::Upos,
        (tagset, _) => tagset,
    }
}

fn columns<'a>(line: &ConlluLine<&'a str>) -> LabelColumns<'a> {
    let [_, upos, tag, features] = line.reading;
    LabelColumns {
        upos,
        tag,
        features,
    }
}

pub fn parse(text: &str, tagset: Option<Tagset>) -> Result<Vec<LabelledSentence>, LineError> {
    let tagset = tagset.unwrap_or_else(|| tagset_of(text));
    let mut labels = Labels::new(Some(tagset).filter(|&tagset| tagset != Tagset::Upos));
    labels.has_tiger_features = conllu::is_conll2009(first_row(text));
    let is_the_papers = matches!(tagset, Tagset::Small | Tagset::Large);
    let contraction = if is_the_papers { "PRP" } else { "APPRART" };
    let mut sentences = Vec::new();
    for sentence in conllu::sentences_with_any_ids(text) {
        let mut sentence = sentence?;
        (sentence.lines).retain(|line| line.kind != LineKind::EmptyNode);
        let mut tokens = Vec::with_capacity(sentence.lines.len());
        for token in conllu::tokens(&sentence.lines) {
            let (own, words) = (&token[0], &token[1..]);
            if matches!(own.kind, LineKind::Multiword(count) if words.len() < count as usize) {
                let message = "the words of this multiword token are missing";
                return Err(LineError::new(own.number, message));
            }
            for word in words {
                labels.get(columns(word), word.number)?;
            }
            let head = words.first().unwrap_or(own);
            let mut stated = columns(head);
            if let Some(article) = words.last().filter(|_| stated.upos == "ADP") {
                (stated.tag, stated.features) = (contraction, columns(article).features);
            }
            let (label, tagset) = labels.get(stated, head.number)?;
            tokens.push(LabelledToken {
                form: own.form.to_owned(),
                label,
                lemma: given(head.reading[0]).map(str::to_owned),
                line: own.number,
                space_after: own.has_space_after(),
                tagset,
            });
        }
        let text = sentence.comment("text").map(str::to_owned);
        if !tokens.is_empty() {
            sentences.push(LabelledSentence { tokens, text });
        }
    }
    Ok(sentences)
}
