//! JSONL as output: one object for each sentence. A record of JSONL input is copied, and gets its
//! sentences as a new field.

use vollform_runtime::tag::Tag;

use super::columns::ColumnCache;
use super::print::{BlockPlace, Print, View};
use super::record::{free_name, open_object};
use crate::buffer::Buffer;
use crate::parse::{Item, Record};
use crate::read::{Block, Offsets};

pub struct JsonlPrinter<'a, 'o> {
    columns: &'a mut ColumnCache<'o>,
    text: &'a str,
    offsets: Offsets<'a>,
    place: BlockPlace<'a>,
    /// What stands before the next sentence of a record.
    separator: &'static str,
}

impl<'a, 'o> JsonlPrinter<'a, 'o> {
    pub fn new(columns: &'a mut ColumnCache<'o>, block: &'a Block, place: BlockPlace<'a>) -> Self {
        let offsets = Offsets::new(&block.text, block.origin, &block.widths);
        Self {
            columns,
            text: &block.text,
            offsets,
            place,
            separator: "",
        }
    }

    fn reading(&mut self, out: &mut Vec<u8>, tag: Tag, lemma: &str) {
        let columns = self.columns.of(tag);
        out.printed(&columns.before_lemma);
        out.json(lemma);
        out.printed(&columns.after_lemma);
    }

    fn token(&mut self, out: &mut Vec<u8>, view: &View<'_>, at: usize) {
        let (choice, source) = (view.tagged.get(at), view.tokens[at].source.range());
        out.text(r#"{"form":""#);
        out.json(view.form(at));
        out.text("\",");
        self.reading(out, choice.tag, choice.lemma);
        if let Some(joined) = view.tagged.joined_lemma(at) {
            out.text(r#","joined_lemma":""#);
            out.json(&joined);
            out.push(b'"');
        }
        out.text(r#","source":""#);
        out.text(choice.source.as_str());
        let (start, end) = (self.offsets.at(source.start), self.offsets.at(source.end));
        out.text(r#"","start":"#);
        out.number(start.characters);
        out.text(r#","end":"#);
        out.number(end.characters);
        out.text(r#","byte_start":"#);
        out.number(start.bytes);
        out.text(r#","byte_end":"#);
        out.number(end.bytes);
        if self.columns.options.confidence {
            self.confidence(out, view, at);
        }
        out.push(b'}');
    }

    fn confidence(&mut self, out: &mut Vec<u8>, view: &View<'_>, at: usize) {
        out.text(r#","tag_confidence":"#);
        out.probability(view.tagged.class_probability(at));
        out.text(r#","confidence":"#);
        out.probability(view.tagged.probability(at));
        out.text(r#","alternatives":["#);
        for (i, other) in view.tagged.runners_up(at).enumerate() {
            out.text(if i == 0 { "{" } else { ",{" });
            self.reading(out, other.tag, other.lemma);
            out.text(r#","confidence":"#);
            out.probability(other.probability);
            out.push(b'}');
        }
        out.push(b']');
    }

    /// Copies the record, and opens a new last field.
    fn start_record(&mut self, out: &mut Vec<u8>, record: &Record) {
        open_object(out, record, self.text);
        let key = free_name("sentences", |name| record.field(self.text, name).is_some());
        out.text(&format!("\"{key}\":["));
        self.offsets.restart(record.text.range().start);
        self.separator = "";
    }
}

impl Print for JsonlPrinter<'_, '_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        let in_record = self.place.input.has_records();
        if in_record {
            out.text(std::mem::replace(&mut self.separator, ","));
            out.push(b'{');
        } else {
            out.text(r#"{"id":"#);
            out.number(view.id);
            if let Some(name) = self.place.name {
                out.text(r#","file":""#);
                out.json(name);
                out.push(b'"');
            }
            for (name, value) in view.metadata {
                out.text(&format!(r#","{name}":""#));
                out.json(value);
                out.push(b'"');
            }
            out.push(b',');
        }
        out.text(r#""text":""#);
        view.write_text(out, |out, form| out.json(form.of(view.text)));
        out.text(r#"","tokens":["#);
        for at in 0..view.tokens.len() {
            out.text(if at == 0 { "" } else { "," });
            self.token(out, view, at);
        }
        out.text(if in_record { "]}" } else { "]}\n" });
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        match item {
            Item::RecordStart(record) => self.start_record(out, record),
            Item::RecordEnd => out.text("]}\n"),
            _ => {}
        }
    }
}
