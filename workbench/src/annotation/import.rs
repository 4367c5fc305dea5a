//! Turns a plain text into a CoNLL-U file to annotate, with the tagger's readings as predictions.

use vollform_corpus::conllu::{ConlluFormatter, TaggedForm, is_word_line};
use vollform_runtime::tagset::Tagset;

use super::sentence::PREDICTED;
use crate::engine::{FolderTagger, has_space_after};

/// Whether the first row has an id and ten columns.
pub fn looks_like_conllu(text: &str) -> bool {
    let first = text.lines().find(|line| is_word_line(line));
    first.is_some_and(|row| row.starts_with(['0', '1']) && row.split('\t').count() == 10)
}

/// The text in CoNLL-U, with every reading marked as a prediction.
pub fn from_text(engine: &mut FolderTagger, text: &str) -> String {
    let mut formatter = ConlluFormatter::new(Tagset::Stts, engine.lexicon.lists());
    let mut out = Vec::new();
    for (sentence, id) in engine.tokenize(text).iter().zip(1..) {
        let forms = sentence.forms(text);
        let tagged = engine.worker.tag(forms.iter().copied());
        let misc = |at| match tagged.joined_lemma(at) {
            Some(joined) if !joined.contains('|') => format!("{PREDICTED}|JoinedLemma={joined}"),
            _ => PREDICTED.to_owned(),
        };
        let misc: Vec<String> = (0..forms.len()).map(misc).collect();
        let words = tagged.iter().enumerate().map(|(at, choice)| TaggedForm {
            space_after: has_space_after(text, &sentence.spans[at]),
            misc: &misc[at],
            ..TaggedForm::new(forms[at], choice.lemma, choice.tag)
        });
        if sentence.starts_paragraph {
            out.extend(b"# newpar\n");
        }
        formatter.sentence(&mut out, id, &words.collect::<Vec<_>>());
    }
    String::from_utf8_lossy(&out).into_owned()
}
