//! Tab-separated corpora: form, tag, and perhaps lemma and features. Further columns are skipped.

use vollform_runtime::tag::Stts;
use vollform_runtime::tagset::Tagset;

use super::labels::{Columns, Labels, detect};
use super::{Fault, LineError, Sentence, Token, fields, finish, given};

/// A file of more tokens than this with no blank line is split at its full stops.
const LONGEST_SENTENCE: usize = 200;

pub fn parse(text: &str, tagset: Option<Tagset>) -> Result<Vec<Sentence>, LineError> {
    let tags = text.lines().map(|line| unquoted(fields::<2>(line).0[1]));
    let mut labels = Labels::new(Some(tagset.unwrap_or_else(|| detect(tags).0)));
    let (mut sentence, mut sentences) = (Sentence::default(), Vec::new());
    let mut is_xml = false;
    for (row, line) in text.lines().zip(1..) {
        let at = |fault| LineError { line, fault };
        let row = row.trim_ascii_end();
        let (columns, count) = fields::<4>(row);
        let [form, tag, mut lemma, mut features] = columns.map(unquoted);
        let is_markup = count == 1 && row.starts_with('<') && row.ends_with('>');
        is_xml |= is_markup;
        let is_comment = count == 1 && row.starts_with('#') && !is_hashtag(row);
        let is_header = sentences.is_empty() && sentence.tokens.is_empty() && names_a_column(tag);
        if row.is_empty() || row == "</s>" {
            finish(&mut sentence, &mut sentences);
        }
        if row.is_empty() || is_markup || is_comment || is_header {
            continue;
        }
        if count < 2 {
            return Err(at(Fault::Columns));
        }
        if form.is_empty() {
            return Err(at(Fault::EmptyForm));
        }
        if count == 3 && lemma.contains('=') && !form.contains('=') {
            (lemma, features) = ("", lemma);
        }
        let columns = Columns {
            upos: "",
            tag,
            features,
        };
        let (label, tagset) = labels.get(columns).map_err(|error| at(error.into()))?;
        let plain = |field| {
            if is_xml {
                unescaped(field)
            } else {
                undoubled(field, row)
            }
        };
        sentence.tokens.push(Token {
            form: plain(form),
            label,
            lemma: given(lemma).map(plain),
            line,
            space_after: true,
            tagset,
        });
    }
    finish(&mut sentence, &mut sentences);
    Ok(match &sentences[..] {
        [only] if only.tokens.len() > LONGEST_SENTENCE => split_at_stops(&only.tokens),
        _ => sentences,
    })
}

fn is_hashtag(row: &str) -> bool {
    row[1..].starts_with(char::is_alphabetic) && !row.contains([' ', '='])
}

fn names_a_column(tag: &str) -> bool {
    let names = ["tag", "pos", "stts", "upos", "xpos", "label", "wortart"];
    names.iter().any(|name| name.eq_ignore_ascii_case(tag))
}

/// A spreadsheet quotes some fields, and saves a quotation mark as `""""`.
fn unquoted(field: &str) -> &str {
    let inner = field.strip_prefix('"').and_then(|f| f.strip_suffix('"'));
    inner.filter(|i| !matches!(*i, "" | "\"")).unwrap_or(field)
}

/// The vertical format escapes what XML does.
fn unescaped(field: &str) -> String {
    let entities = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&apos;", "'"),
        ("&amp;", "&"),
    ];
    let replace = |text: String, (entity, plain)| text.replace(entity, plain);
    match field.contains('&') {
        true => entities.into_iter().fold(field.to_owned(), replace),
        false => field.to_owned(),
    }
}

fn undoubled(field: &str, row: &str) -> String {
    match row.contains("\"\"\"") {
        true => field.replace("\"\"", "\""),
        false => field.to_owned(),
    }
}

fn split_at_stops(tokens: &[Token]) -> Vec<Sentence> {
    let ends = |token: &Token| {
        let is_stop = token.label.allows_class(Stts::Stop);
        is_stop && matches!(token.form.as_str(), "." | "!" | "?")
    };
    let sentence = |tokens: &[Token]| Sentence {
        tokens: tokens.to_vec(),
        text: None,
    };
    tokens.split_inclusive(ends).map(sentence).collect()
}
