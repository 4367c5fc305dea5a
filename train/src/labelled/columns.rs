//! Labels from TSV and VRT, whose lines have a form, a tag, and perhaps a lemma and features.

use vollform_corpus::columns::{ColumnLine, token_lines};
use vollform_corpus::{LineError, detect_tagset};
use vollform_runtime::tag::Stts;
use vollform_runtime::tagset::Tagset;

use super::labels::{LabelColumns, Labels, SAMPLE, given};
use super::sentence::{LabelledSentence, LabelledToken};

/// A file of more tokens than this with no end of a sentence is split at its full stops.
const LONGEST_SENTENCE: usize = 200;

/// By how many the valid labels outnumber the faulty ones among these tags, lemmas and features.
fn votes<'a>(columns: impl Iterator<Item = [&'a str; 3]> + Clone, tagset: Option<Tagset>) -> isize {
    let tagset = tagset.unwrap_or_else(|| detect_tagset(columns.clone().map(|[tag, ..]| tag)).0);
    let mut labels = Labels::new(Some(tagset));
    let vote = |[tag, _, features]: [&'a str; 3]| {
        let label = labels.get(LabelColumns::plain(tag, features), 0);
        label.map_or(-1, |(_, tagset)| isize::from(tagset.is_some()))
    };
    columns.map(vote).sum()
}

/// Whether the labels are those that `vollform tag` has put after other columns.
///
/// Labels right after the form come first. The majority decides, so that one misspelt tag there is
/// reported, and does not switch the file to other columns.
fn has_appended_labels(lines: &[ColumnLine<'_>], tagset: Option<Tagset>) -> bool {
    let both = lines
        .iter()
        .filter_map(|l| Some((l.appended()?, l.leading())));
    let sample: Vec<_> = both.take(SAMPLE).collect();
    votes(sample.iter().map(|s| s.0), tagset) > 0 && votes(sample.iter().map(|s| s.1), tagset) <= 0
}

pub fn parse<'a>(
    text: &'a str,
    tagset: Option<Tagset>,
    warn: impl FnOnce(&str),
) -> Result<Vec<LabelledSentence>, LineError> {
    let lines = token_lines(text)?;
    let is_appended = has_appended_labels(&lines, tagset);
    if is_appended {
        warn(
            "columns 2 to 4 are not tag, lemma and features, so the labels are read from the columns that `vollform tag` appends",
        );
    }
    let layout = |line: &ColumnLine<'a>| {
        let appended = is_appended.then(|| line.appended()).flatten();
        appended.unwrap_or_else(|| line.leading())
    };
    let tags = lines.iter().take(SAMPLE).map(|line| layout(line)[0]);
    let tagset = tagset.unwrap_or_else(|| detect_tagset(tags).0);
    let mut labels = Labels::new(Some(tagset));
    let mut token = |line: &ColumnLine<'a>| {
        let [tag, lemma, features] = layout(line);
        let (label, tagset) = labels.get(LabelColumns::plain(tag, features), line.number)?;
        Ok(LabelledToken {
            form: line.form(),
            label,
            lemma: given(lemma).map(|lemma| line.unescaped(lemma)),
            line: line.number,
            space_after: true,
            tagset,
        })
    };
    let mut sentences: Vec<Vec<LabelledToken>> = Vec::new();
    for lines in lines.chunk_by(|_, next| !next.starts_sentence) {
        sentences.push(lines.iter().map(&mut token).collect::<Result<_, _>>()?);
    }
    if let [only] = &sentences[..]
        && only.len() > LONGEST_SENTENCE
    {
        sentences = only.split_inclusive(is_full_stop).map(Vec::from).collect();
    }
    let sentence = |tokens| LabelledSentence { tokens, text: None };
    Ok(sentences.into_iter().map(sentence).collect())
}

fn is_full_stop(token: &LabelledToken) -> bool {
    token.label.allows_class(Stts::Stop) && matches!(token.form.as_str(), "." | "!" | "?")
}
