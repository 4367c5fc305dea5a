//! VRT: a line is a token with its columns, or markup. Text after a tag on the same line is running
//! text, as in `<s>Er kam.</s>`.

use vollform_runtime::text::is_space;

use super::format::{DocumentFormat, ScanFault, Source};
use super::xml::{MAX_MARKUP, Markup, markup, report, text_length, unfinished};
use crate::lines::lines;
use crate::parse::document::entities::decoded;
use crate::parse::document::flow::Flow;
use crate::parse::document::tree::ElementTree;
use crate::parse::tokens::columns;
use crate::span::range_of;

pub struct Vrt<'a>(pub ElementTree<'a>);

/// The markup that `rest` begins with. A tag ends within its line, which has `line` bytes left, but
/// a comment may go on.
fn markup_in_line(rest: &str, line: usize) -> Markup {
    match rest.as_bytes() {
        [b'<', b'!', _, ..] if line > 2 => markup(rest),
        [b'<', ..] => match markup(&rest[..line]) {
            Markup::Unfinished => Markup::Text,
            found => found,
        },
        _ => Markup::Text,
    }
}

impl Vrt<'_> {
    fn token(&mut self, line: &str, at: usize, flow: &mut Flow) {
        let (form, rest) = columns(line);
        let place = |part| {
            let range = range_of(line, part);
            at + range.start..at + range.end
        };
        if form.is_empty() && !self.0.is_in_sentence() {
            flow.end_paragraph();
        } else if !form.is_empty() && self.0.is_reading() {
            self.0.mark_text();
            let decoded = form
                .contains('&')
                .then(|| decoded(form).replace(['\t', '\n', '\r'], " "));
            let decoded = decoded.as_deref().map(|text| text.trim_matches(is_space));
            flow.token(
                decoded.filter(|text| !text.is_empty()).unwrap_or(form),
                place(form),
                place(rest),
            );
        }
    }

    /// Reports the line that `source` begins with, and gives its length.
    fn line(
        &mut self,
        source: Source<'_>,
        length: usize,
        flow: &mut Flow,
    ) -> Result<Option<usize>, ScanFault> {
        let (text, mut end) = (source.text, length);
        let mut done = text.len() - text.trim_start_matches([' ', '\t']).len();
        let mut has_markup = false;
        while done < end {
            let (rest, at) = (&text[done..], source.start + done);
            done += match markup_in_line(rest, end - done) {
                Markup::Whole(length) => {
                    report(&mut self.0, &rest[..length], at, flow)?;
                    has_markup = true;
                    length
                }
                Markup::Unfinished if has_markup => return Ok(Some(done)),
                Markup::Unfinished if !source.is_complete && rest.len() <= MAX_MARKUP => {
                    return Ok(None);
                }
                Markup::Unfinished => return Err(unfinished(rest, at)),
                Markup::Text if !has_markup => break,
                Markup::Text => {
                    let length = text_length(&rest[..end - done], true).unwrap_or(end - done);
                    self.0
                        .text(&rest[..length], at, false, flow)
                        .map_err(|why| (at, why))?;
                    length
                }
            };
            // After a comment of several lines, the rest of its last line is left out of this one.
            end = end.max(done);
        }
        if !has_markup {
            self.token(&text[..length], source.start, flow);
        }
        Ok(Some(end))
    }
}

impl DocumentFormat for Vrt<'_> {
    fn scan(&mut self, source: Source<'_>, flow: &mut Flow) -> Result<usize, ScanFault> {
        let mut done = 0;
        while let Some(line) = lines(&source.text[done..]).next() {
            let rest = Source {
                text: &source.text[done..],
                start: source.start + done,
                ..source
            };
            if line.text.len() > MAX_MARKUP {
                return Err((
                    rest.start,
                    "a line of more than 1 MiB; for running text, use --input xml".into(),
                ));
            }
            // A line feed may follow a carriage return.
            let may_grow =
                !line.is_complete || line.next == rest.text.len() && rest.text.ends_with('\r');
            if may_grow && !source.is_complete {
                break;
            }
            let Some(length) = self.line(rest, line.next, flow)? else {
                break;
            };
            done += length;
            flow.advance(source.start + done);
        }
        Ok(done)
    }

    fn selects_nothing(&self) -> bool {
        !self.0.has_selected
    }
}
