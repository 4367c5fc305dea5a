//! Reads labelled text with one token a line and tabs between its columns: TSV and VRT.
//!
//! It takes what `vollform tag` writes, also after a person or a spreadsheet has edited it. From
//! the line `H&amp;M⇥NE` in a file with markup come the form *H&M* and the tag `NE`.

use vollform_runtime::tagset::Tagset;
use vollform_runtime::text::is_space;

use crate::error::LineError;
use crate::lines::lines;
use crate::parse::document::{TagKind, decoded, name_of};

/// What the second column may be called in a header.
const TAG_HEADINGS: [&str; 7] = ["tag", "pos", "stts", "upos", "xpos", "label", "wortart"];

/// The line of a token.
#[derive(Clone, Copy, Debug)]
pub struct ColumnLine<'a> {
    /// The number of the line, from 1.
    pub number: u64,
    /// Whether it is the first token of the file, or follows a blank line or `</s>`.
    pub starts_sentence: bool,
    text: &'a str,
    /// Whether markup has come before it, so that its columns are escaped as in XML.
    is_xml: bool,
}

impl<'a> ColumnLine<'a> {
    fn columns(&self) -> impl DoubleEndedIterator<Item = &'a str> + use<'a> {
        self.text.split('\t').map(|c| unquoted(c.trim_ascii()))
    }

    /// Whether the line names the columns. One that `vollform tag` has labelled does not, even if
    /// its second column is the lemma *Tag*.
    fn is_header(&self) -> bool {
        let is_tag = |tag| Tagset::ALL.iter().any(|set| set.parse(tag, "").is_ok());
        let is_heading = |name: &&str| name.eq_ignore_ascii_case(self.leading()[0]);
        TAG_HEADINGS.iter().any(is_heading) && !self.appended().is_some_and(|own| is_tag(own[0]))
    }

    /// The form, without its escapes.
    pub fn form(&self) -> String {
        self.unescaped(self.columns().next().unwrap_or_default())
    }

    /// The tag, the lemma and the features, in the columns after the form. Missing ones are empty.
    pub fn leading(&self) -> [&'a str; 3] {
        let mut columns = self.columns();
        match std::array::from_fn(|_| columns.next()) {
            // Features can stand in the place of the lemma.
            [Some(form), Some(tag), Some(third), None]
                if third.contains('=') && !form.contains('=') =>
            {
                [tag, "", third]
            }
            [_, rest @ ..] => rest.map(Option::unwrap_or_default),
        }
    }

    /// The same as `vollform tag` appends them to the columns of VRT input: at the end of the line,
    /// or before the three columns of `--confidence`. `None` if these follow the form directly.
    pub fn appended(&self) -> Option<[&'a str; 3]> {
        let third_last = self.columns().nth_back(2);
        let has_confidence = third_last.is_some_and(|c| c.parse::<f32>().is_ok());
        let mut columns = self.columns().rev().skip(3 * usize::from(has_confidence));
        let [features, lemma, tag, _, form] = std::array::from_fn(|_| columns.next());
        form.and(Some([tag?, lemma?, features?]))
    }

    /// A column of this line without the escapes of XML, or a spreadsheet's doubled quotes.
    pub fn unescaped(&self, column: &str) -> String {
        match (self.is_xml, self.text.contains("\"\"\"")) {
            (true, _) => decoded(column),
            (_, true) => column.replace("\"\"", "\""),
            _ => column.to_owned(),
        }
    }
}

/// The lines of `text` that hold a token. Markup, comments and a header are skipped.
///
/// # Errors
///
/// Fails at the first line that has no tab or no form.
pub fn token_lines(text: &str) -> Result<Vec<ColumnLine<'_>>, LineError> {
    let (mut found, mut starts_sentence, mut is_xml) = (Vec::new(), true, false);
    for (line, number) in lines(text).zip(1..) {
        // Files that were joined with `cat` have byte-order marks in the middle.
        let text = line.text.trim_start_matches('\u{feff}').trim_ascii_end();
        let bare = text.trim_start_matches(is_space);
        // A token may look like markup, so a tab decides, unless it only indents a tag.
        if bare.contains('\t') || text.contains('\t') && !is_markup(bare) {
            let line = ColumnLine {
                number,
                starts_sentence,
                text,
                is_xml,
            };
            if found.is_empty() && line.is_header() {
                continue;
            }
            if line.columns().next() == Some("") {
                return Err(LineError::new(number, "the form is empty"));
            }
            found.push(line);
            starts_sentence = false;
        } else if is_markup(bare) {
            is_xml = true;
            starts_sentence |= TagKind::of_tag(bare) == TagKind::Close && name_of(bare) == "s";
        } else if bare.is_empty() {
            starts_sentence = true;
        } else if !is_comment(bare) {
            let message =
                "expected a form and a tag, separated by a tab, and perhaps a lemma and features";
            return Err(LineError::new(number, message));
        }
    }
    Ok(found)
}

fn is_markup(line: &str) -> bool {
    line.starts_with('<') && line.ends_with('>')
}

/// `# Kapitel 1` is a comment, but `#wahl` is a token that lacks its tag.
fn is_comment(line: &str) -> bool {
    let is_hashtag =
        |rest: &str| rest.starts_with(char::is_alphabetic) && !rest.contains([' ', '=']);
    line.strip_prefix('#').is_some_and(|rest| !is_hashtag(rest))
}

/// A spreadsheet quotes some fields, and saves a quotation mark as `""""`.
fn unquoted(field: &str) -> &str {
    let inner = field.strip_prefix('"').and_then(|f| f.strip_suffix('"'));
    inner.filter(|i| !matches!(*i, "" | "\"")).unwrap_or(field)
}
