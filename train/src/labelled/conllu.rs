//! CoNLL-U, read as surface tokens.

use vollform_runtime::tagset::Tagset;

use super::labels::{Columns, Labels, detect};
use super::{Fault, LineError, Sentence, Token, fields, finish, given};

fn rows(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines();
    lines.filter(|line| !line.starts_with('#') && !line.trim_ascii().is_empty())
}

/// A tab-separated corpus has few columns, and does not number its tokens.
pub fn recognises(text: &str) -> bool {
    rows(text).next().is_some_and(|row| {
        let ([id], count) = fields(row.trim_ascii_end());
        count >= 8 && id.starts_with(|c: char| c.is_ascii_digit())
    })
}

#[derive(Clone, Copy)]
struct Row<'a> {
    id: &'a str,
    form: &'a str,
    lemma: &'a str,
    columns: Columns<'a>,
    misc: &'a str,
    line: u32,
}

impl<'a> Row<'a> {
    fn new(text: &'a str, line: u32) -> Result<Self, Fault> {
        let ([id, form, lemma, upos, tag, features, _, _, _, misc], count) = fields(text);
        if count < 10 {
            return Err(Fault::ConlluColumns(count));
        }
        if id.is_empty() || !id.bytes().all(|b| matches!(b, b'0'..=b'9' | b'-' | b'.')) {
            return Err(Fault::Id(id.to_owned()));
        }
        if form.is_empty() {
            return Err(Fault::EmptyForm);
        }
        let columns = Columns {
            upos,
            tag,
            features,
        };
        Ok(Self {
            id,
            form,
            lemma,
            columns,
            misc,
            line,
        })
    }

    /// How many words follow as the parts of this token.
    fn parts(&self) -> Result<usize, Fault> {
        let Some((first, last)) = self.id.split_once('-') else {
            return Ok(0);
        };
        match (first.parse::<u16>(), last.parse::<u16>()) {
            (Ok(first), Ok(last)) if first <= last => Ok(usize::from(last - first) + 1),
            _ => Err(Fault::Id(self.id.to_owned())),
        }
    }
}

struct Reader<'a> {
    labels: Labels<'a>,
    contraction: &'static str,
    rows: Vec<Row<'a>>,
    sentence: Sentence,
    sentences: Vec<Sentence>,
}

pub fn parse(text: &str, tagset: Option<Tagset>) -> Result<Vec<Sentence>, LineError> {
    let column = |index: usize| rows(text).map(move |row| fields::<5>(row).0[index]);
    let tagset = tagset.unwrap_or_else(|| match detect(column(4)) {
        (_, false) if column(3).any(|upos| given(upos).is_some()) => Tagset::Upos,
        (tagset, _) => tagset,
    });
    let is_the_papers = matches!(tagset, Tagset::Small | Tagset::Large);
    let mut reader = Reader {
        labels: Labels::new(Some(tagset).filter(|&tagset| tagset != Tagset::Upos)),
        contraction: if is_the_papers { "PRP" } else { "APPRART" },
        rows: Vec::new(),
        sentence: Sentence::default(),
        sentences: Vec::new(),
    };
    for (text, line) in text.lines().zip(1..) {
        if let Some(comment) = text.strip_prefix('#') {
            if let Some((key, value)) = comment.split_once('=')
                && key.trim() == "text"
            {
                reader.sentence.text = Some(value.trim().to_owned());
            }
        } else if text.trim_ascii().is_empty() {
            reader.end_sentence()?;
        } else {
            let row = Row::new(text, line).map_err(|fault| LineError { line, fault })?;
            // A decimal number marks an empty node, which the text does not have.
            if !row.id.contains('.') {
                reader.rows.push(row);
            }
        }
    }
    reader.end_sentence()?;
    Ok(reader.sentences)
}

impl Reader<'_> {
    fn end_sentence(&mut self) -> Result<(), LineError> {
        let mut rest = &self.rows[..];
        while let Some((row, after)) = rest.split_first() {
            let at = |row: &Row<'_>, fault| LineError {
                line: row.line,
                fault,
            };
            let count = row.parts().map_err(|fault| at(row, fault))?;
            let parts;
            (parts, rest) = after.split_at_checked(count).ok_or(at(row, Fault::Range))?;
            let mut label = |row, columns| self.labels.get(columns).map_err(|e| at(row, e.into()));
            for part in parts {
                label(part, part.columns)?;
            }
            let head = parts.first().unwrap_or(row);
            let mut columns = head.columns;
            if let Some(article) = parts.last().filter(|_| columns.upos == "ADP") {
                (columns.tag, columns.features) = (self.contraction, article.columns.features);
            }
            let (label, tagset) = label(head, columns)?;
            self.sentence.tokens.push(Token {
                form: row.form.to_owned(),
                label,
                lemma: given(head.lemma).map(str::to_owned),
                line: row.line,
                space_after: row.misc == "_" || !row.misc.contains("SpaceAfter=No"),
                tagset,
            });
        }
        self.rows.clear();
        finish(&mut self.sentence, &mut self.sentences);
        Ok(())
    }
}
