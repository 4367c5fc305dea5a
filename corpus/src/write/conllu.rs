//! CoNLL-U as output. A sentence of CoNLL-U input keeps its ids, dependencies and comments, and
//! only its readings are replaced. Any other sentence is written from nothing.

use vollform_runtime::tag::{Stts, Tag};

use super::confidence::{ConfidenceColumns, push_probability};
use super::print::{BlockPlace, Print, View};
use crate::buffer::Buffer;
use crate::conllu::{
    self, BLANK, ConlluFormatter, ConlluLine, LineKind, READING_ITEMS, TaggedForm,
};
use crate::lines::lines;
use crate::options::Options;
use crate::parse::document::{TagKind, name_of};
use crate::parse::{Item, Record};
use crate::span::ByteSpan;

pub struct ConlluPrinter<'a> {
    formatter: &'a mut ConlluFormatter,
    confidence: &'a mut ConfidenceColumns,
    options: &'a Options,
    text: &'a str,
    place: BlockPlace<'a>,
    /// Comments that wait for a sentence.
    comments: Vec<u8>,
    /// Our items for the MISC column of the token at hand.
    misc: String,
}

impl<'a> ConlluPrinter<'a> {
    pub fn new(
        formatter: &'a mut ConlluFormatter,
        confidence: &'a mut ConfidenceColumns,
        options: &'a Options,
        text: &'a str,
        place: BlockPlace<'a>,
    ) -> Self {
        Self {
            formatter,
            confidence,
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
        let joined = view.tagged.joined_lemma(at);
        if let Some(joined) = joined.filter(|joined| !joined.contains('|')) {
            let separator = if self.misc.is_empty() { "" } else { "|" };
            self.misc.extend([separator, "JoinedLemma=", &joined]);
        }
    }

    fn add_confidence(&mut self, view: &View<'_>, at: usize) {
        self.misc.push_str("TagConfidence=");
        push_probability(&mut self.misc, view.tagged.class_probability(at));
        self.misc.push_str("|Confidence=");
        push_probability(&mut self.misc, view.tagged.probability(at));
        if let Some(others) = self.confidence.runners_up(&view.tagged, at) {
            self.misc.extend(["|Alternatives=", others]);
        }
    }

    fn new_sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        if view.starts_document && !self.place.input.has_records() {
            newdoc(out, self.place.name);
        } else if view.has_new_metadata {
            // The next text of a corpus in one file.
            newdoc(out, None);
        }
        for (name, value) in view.metadata.iter().filter(|_| view.has_new_metadata) {
            out.line(&format!("# meta::{name} = {value}"));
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
            let word = TaggedForm {
                space_after: token.space_after,
                misc: &self.misc,
                ..TaggedForm::new(view.form(at), choice.lemma, choice.tag)
            };
            self.formatter.word(out, &mut id, &word);
        }
    }

    fn given_sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>, rows: ByteSpan) {
        let Some(Ok(sentence)) = conllu::sentences(rows.of(view.text)).next() else {
            unreachable!("the parser has read these rows");
        };
        sentence.comments.iter().for_each(|line| out.line(line));
        if sentence.comment("sent_id").is_none() {
            out.line(&format!("# sent_id = {}", view.id));
        }
        if sentence.comment("text").is_none() {
            out.text("# text = ");
            out.line(&conllu::text_of(&sentence.lines));
        }
        let (mut at, lists) = (0, self.formatter.lists.clone());
        for token in conllu::tokens(&sentence.lines) {
            if conllu::is_contraction(token, &lists) {
                let choice = view.tagged.get(at);
                let [preposition, article] = conllu::contraction(choice.tag);
                let is_known = choice.tag.stts() == Stts::Apprart
                    && !choice.lemma.eq_ignore_ascii_case(token[0].form);
                let written = token[1].form.to_lowercase();
                out.line(&token[0].to_string());
                self.fill_misc(view, at);
                let lemma = if is_known { choice.lemma } else { &written };
                self.given_line(out, &token[1], lemma, preposition);
                self.misc.clear();
                self.given_line(out, &token[2], lists.article_lemma.only(), article);
                at += 1;
                continue;
            }
            for line in token {
                if line.kind != LineKind::Word {
                    out.line(&line.to_string());
                    continue;
                }
                let choice = view.tagged.get(at);
                self.fill_misc(view, at);
                self.given_line(out, line, choice.lemma, choice.tag);
                at += 1;
            }
        }
    }

    /// Prints a line of the input with a new reading.
    fn given_line(&mut self, out: &mut Vec<u8>, line: &ConlluLine<&str>, lemma: &str, tag: Tag) {
        write_columns(out, &[line.id, line.form]);
        self.formatter.reading(out, lemma, tag);
        write_columns(out, &[line.head, line.deprel, line.deps]);
        let is_ours = |(key, _)| READING_ITEMS.contains(&key);
        let items = line.misc.split('|');
        let kept =
            items.filter(|&item| item != BLANK && !item.split_once('=').is_some_and(is_ours));
        let mut separator = "";
        for item in kept.chain([&self.misc[..]]).filter(|item| !item.is_empty()) {
            out.text(separator);
            out.text(item);
            separator = "|";
        }
        out.text(if separator.is_empty() { "_\n" } else { "\n" });
    }

    /// Makes comments of the fields of a record.
    fn start_record(&mut self, record: &Record) {
        let (out, metadata) = (&mut self.comments, record.metadata(self.text));
        newdoc(out, record.id(self.text).as_deref());
        for (name, value) in metadata.iter().filter(|(name, _)| !record.is_id(name)) {
            out.one_line(format!("# meta::{name} = {value}").trim_end());
            out.push(b'\n');
        }
    }
}

/// Prints the comment that starts a document.
fn newdoc(out: &mut Vec<u8>, id: Option<&str>) {
    out.text(id.map_or("# newdoc", |_| "# newdoc id = "));
    out.one_line(id.unwrap_or_default());
    out.push(b'\n');
}

fn write_columns(out: &mut Vec<u8>, columns: &[&str]) {
    for column in columns {
        out.text(column);
        out.push(b'\t');
    }
}

impl Print for ConlluPrinter<'_> {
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
                match TagKind::of_tag(tag) {
                    TagKind::Open if tag.len() > name_of(tag).len() + 2 => {
                        self.comments.text("# markup = ");
                        self.comments.one_line(tag);
                        self.comments.push(b'\n');
                    }
                    // A block may end after a closing tag. Comments that waited longer would
                    // make the output depend on where the blocks were cut.
                    TagKind::Close => self.comments.clear(),
                    _ => {}
                }
            }
            Item::Comments(span) => {
                lines(span.of(self.text)).for_each(|line| out.line(line.text));
                out.push(b'\n');
            }
            Item::Sentence(_) | Item::EmptyLines(_) | Item::Metadata(..) => {}
        }
    }
}
