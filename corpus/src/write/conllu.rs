//! CoNLL-U as output: new sentences, and given ones with new readings.

use std::fmt::Write;

use serde_json::Value;
use vollform_runtime::tag::Stts;

use super::buffer::Buffer;
use super::{Place, Print, View, confidence};
use crate::conllu::{self, Id, Row, Word, Writer};
use crate::lines::lines;
use crate::parse::conllu::is_contraction;
use crate::parse::markup::{Kind, name_of};
use crate::parse::{Item, Record, Span};
use crate::{Input, Options};

/// The items of MISC that an earlier run may have left.
const OWN_ITEMS: [&str; 4] = [
    "JoinedLemma=",
    "TagConfidence=",
    "Confidence=",
    "Alternatives=",
];

pub struct Printer<'a> {
    writer: &'a mut Writer,
    options: &'a Options,
    text: &'a str,
    place: Place<'a>,
    /// Comments that wait for a sentence.
    comments: Vec<u8>,
    misc: String,
}

impl<'a> Printer<'a> {
    pub fn new(
        writer: &'a mut Writer,
        options: &'a Options,
        text: &'a str,
        place: Place<'a>,
    ) -> Self {
        Self {
            writer,
            options,
            text,
            place,
            comments: Vec::new(),
            misc: String::new(),
        }
    }

    #[inline]
    fn fill_misc(&mut self, view: &View<'_>, at: usize) {
        self.misc.clear();
        if self.options.confidence {
            self.add_confidence(view, at);
        }
        if let Some(joined) = view
            .tagged
            .joined_lemma(at)
            .filter(|joined| !joined.contains('|'))
        {
            self.misc.push_str(if self.misc.is_empty() {
                "JoinedLemma="
            } else {
                "|JoinedLemma="
            });
            self.misc.push_str(&joined);
        }
    }

    fn add_confidence(&mut self, view: &View<'_>, at: usize) {
        let (class, whole) = (
            view.tagged.class_probability(at),
            view.tagged.probability(at),
        );
        let others = confidence::runners_up_column(&view.tagged, at, self.options.tagset);
        let key = if others.is_empty() {
            ""
        } else {
            "|Alternatives="
        };
        // Writing to a string cannot fail.
        let _ = write!(
            self.misc,
            "TagConfidence={class:.4}|Confidence={whole:.4}{key}{others}"
        );
    }

    fn new_sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        if view.starts_document && self.place.input != Input::Jsonl {
            out.text(if self.place.name.is_some() {
                "# newdoc id = "
            } else {
                "# newdoc"
            });
            out.one_line(self.place.name.unwrap_or_default());
            out.push(b'\n');
        }
        out.append(&mut self.comments);
        if view.sentence.starts_paragraph {
            out.text("# newpar\n");
        }
        out.text("# sent_id = ");
        out.number(view.id);
        out.text("\n# text = ");
        view.write_text(out, |out, form| out.span(view.text, form));
        out.push(b'\n');
        let mut id = 0;
        for (at, token) in view.tokens.iter().enumerate() {
            let choice = view.tagged.get(at);
            self.fill_misc(view, at);
            let word = Word {
                space_after: token.space_after,
                misc: &self.misc,
                ..Word::new(view.form(at), choice.lemma, choice.tag)
            };
            self.writer.word(out, &mut id, &word);
        }
    }

    fn given_sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>, rows: Span) {
        let Some(Ok(sentence)) = conllu::sentences(rows.of(view.text)).next() else {
            unreachable!("the parser has read these rows");
        };
        for comment in &sentence.comments {
            out.text(comment);
            out.push(b'\n');
        }
        if sentence.comment("sent_id").is_none() {
            out.text(&format!("# sent_id = {}\n", view.id));
        }
        if sentence.comment("text").is_none() {
            out.text("# text =");
            let mut space = " ";
            for row in sentence
                .tokens()
                .map(|token| token.row)
                .filter(|row| row.kind != Id::Empty)
            {
                out.text(space);
                out.text(row.form);
                space = if row.has_space_after() { " " } else { "" };
            }
            out.push(b'\n');
        }
        let mut at = 0;
        for token in sentence.tokens() {
            if is_contraction(token) {
                let choice = view.tagged.get(at);
                let [preposition, article] = conllu::contraction(choice.tag);
                let is_known = choice.tag.stts() == Stts::Apprart
                    && !choice.lemma.eq_ignore_ascii_case(token.row.form);
                let written = token.parts[0].form.to_lowercase();
                copy_row(out, token.row);
                self.fill_misc(view, at);
                let lemma = if is_known { choice.lemma } else { &written };
                self.given_row(out, &token.parts[0], Word::new("", lemma, preposition));
                self.misc.clear();
                self.given_row(out, &token.parts[1], Word::new("", "der", article));
                at += 1;
                continue;
            }
            for row in std::iter::once(token.row).chain(token.parts) {
                let Id::Word(_) = row.kind else {
                    copy_row(out, row);
                    continue;
                };
                let choice = view.tagged.get(at);
                self.fill_misc(view, at);
                self.given_row(out, row, Word::new("", choice.lemma, choice.tag));
                at += 1;
            }
        }
    }

    fn given_row(&mut self, out: &mut Vec<u8>, row: &Row<'_>, word: Word<'_>) {
        write_columns(out, &[row.id, row.form]);
        self.writer.reading(out, word.lemma, word.tag);
        write_columns(out, &[row.head, row.deprel, row.deps]);
        let is_kept =
            |item: &&str| *item != "_" && !OWN_ITEMS.iter().any(|own| item.starts_with(own));
        let items = row.misc.split('|').filter(is_kept).chain([&self.misc[..]]);
        let mut separator = "";
        for item in items.filter(|item| !item.is_empty()) {
            out.text(separator);
            out.text(item);
            separator = "|";
        }
        out.text(if separator.is_empty() { "_\n" } else { "\n" });
    }

    fn start_record(&mut self, record: &Record) {
        let out = &mut self.comments;
        let text = |value: &Value| {
            value
                .as_str()
                .map_or_else(|| value.to_string(), str::to_owned)
        };
        out.text("# newdoc");
        if let Some(id) = record
            .fields
            .get("id")
            .map(text)
            .filter(|id| !id.trim().is_empty())
        {
            out.text(" id = ");
            out.one_line(id.trim());
        }
        out.push(b'\n');
        for (name, value) in record.fields.iter().filter(|(name, _)| *name != "id") {
            out.one_line(format!("# meta::{name} = {}", text(value)).trim_end());
            out.push(b'\n');
        }
    }
}

fn write_columns(out: &mut Vec<u8>, columns: &[&str]) {
    for column in columns {
        out.text(column);
        out.push(b'\t');
    }
}

fn copy_row(out: &mut Vec<u8>, row: &Row<'_>) {
    write_columns(
        out,
        &[
            row.id, row.form, row.lemma, row.upos, row.xpos, row.feats, row.head, row.deprel,
            row.deps,
        ],
    );
    out.text(row.misc);
    out.push(b'\n');
}

impl Print for Printer<'_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        match view.sentence.rows {
            Some(rows) => self.given_sentence(out, view, rows),
            None => self.new_sentence(out, view),
        }
        out.push(b'\n');
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        match item {
            Item::RecordStart(record) => self.start_record(record),
            Item::RecordEnd => self.comments.clear(),
            Item::Markup(span) => {
                let tag = span.of(self.text);
                match Kind::of_tag(tag) {
                    Kind::Open if tag.len() > name_of(tag).len() + 2 => {
                        self.comments.text("# markup = ");
                        self.comments.one_line(tag);
                        self.comments.push(b'\n');
                    }
                    // Blocks end here, so nothing may wait beyond it.
                    Kind::Close => self.comments.clear(),
                    _ => {}
                }
            }
            Item::Comments(span) => {
                for line in lines(span.of(self.text)) {
                    out.text(line.text);
                    out.push(b'\n');
                }
                out.push(b'\n');
            }
            Item::Sentence(_) | Item::EmptyLines(_) => {}
        }
    }
}
