//! The one stream that all document formats report to.
//!
//! Spans of text, breaks, notes and metadata come in, in the order of the source. [`Outline`]s go
//! out, each for one block. All places that come in are bytes of the whole decoded document.

use std::collections::VecDeque;
use std::ops::Range;

use super::outline::{Anchor, Extent, Outline, Paragraph, Part, SEPARATOR};
use super::tags::TagKind;
use crate::lines::lines;
use crate::parse::batch::{BLOCK, Metadata};
use crate::span::ByteSpan;

/// A paragraph is ended once it has this many bytes, which keeps a block's memory small.
const MAX_PARAGRAPH: usize = 1 << 20;
/// It is also ended once its block covers this much of the source, notes and markup included.
const MAX_BLOCK: usize = 8 << 20;
/// Longer text is taken in pieces of about this size, so that a paragraph can end between them.
pub const MAX_PIECE: usize = 16 << 10;

/// The marks with which printers break a word at a line end.
const HYPHENS: [char; 6] = ['-', '\u{2010}', '\u{2011}', '\u{ad}', '¬', '⸗'];

/// The main text, or a note inside it.
#[derive(Default)]
struct Strand {
    paragraph: Paragraph,
    /// The notes of the open paragraph. They follow it.
    notes: Vec<Part>,
    /// Whether white space is dropped, since a word goes on.
    is_joining: bool,
    /// Whether it is a note that stands between paragraphs, and so can stay in its place.
    is_in_place: bool,
}

#[derive(Default)]
pub struct Flow {
    /// The finished blocks.
    pub done: VecDeque<Outline>,
    pub keeps_markup: bool,
    /// Whether a line end in the source may break a word, as `--dehyphenate` says.
    pub dehyphenate: bool,
    outline: Outline,
    /// Where the open block starts.
    start: usize,
    strand: Strand,
    /// The strands that wait for a note to end, the main text first.
    outer: Vec<Strand>,
    metadata: Metadata,
    /// Whether a start tag has come, and no text or end tag since. CoNLL-U prints it with the next
    /// sentence, so no block may end in between.
    has_waiting_tag: bool,
    /// Whether any block has had the metadata, and whether the open one has.
    is_announced: (bool, bool),
}

/// The length of the first piece of `text`. It ends after a full stop or a space if it can.
pub fn first_piece(text: &str) -> usize {
    if text.len() <= MAX_PIECE {
        return text.len();
    }
    let window = &text[..text.floor_char_boundary(MAX_PIECE)];
    let stops = [". ", ".\n"].iter().filter_map(|stop| window.rfind(stop));
    let places = [stops.max().map(|at| at + 1), window.rfind([' ', '\n', '&'])];
    let mut places = places.into_iter().flatten();
    let is_late = |at: &usize| *at > MAX_PIECE / 2;
    places.find(is_late).unwrap_or(window.len())
}

impl Flow {
    fn place(&self, source: Range<usize>) -> ByteSpan {
        (source.start - self.start..source.end - self.start).into()
    }

    /// Whether the open paragraph has any text.
    pub fn has_text(&self) -> bool {
        !self.strand.paragraph.prose.is_empty()
    }

    /// Whether the open paragraph would fill a block.
    pub fn is_long(&self) -> bool {
        self.strand.paragraph.prose.len() >= BLOCK
    }

    /// Adds text that the source has as it is, from byte `at` on. A line end counts as a space.
    pub fn text(&mut self, mut text: &str, mut at: usize) {
        while !text.is_empty() {
            let window = &text.as_bytes()[..text.len().min(MAX_PIECE)];
            let line_end = self
                .dehyphenate
                .then(|| memchr::memchr2(b'\n', b'\r', window))
                .flatten();
            let length = line_end.map_or_else(|| first_piece(text), |at| at + 1);
            self.push(&text[..length], at..at + length, true);
            if line_end.is_some() {
                self.line_end();
            }
            (text, at) = (&text[length..], at + length);
        }
    }

    /// Adds text as [`text`](Self::text) does, but lets a blank line end the paragraph.
    pub fn paragraphs(&mut self, text: &str, at: usize) {
        let mut start = 0;
        for line in lines(text).skip(1) {
            if line.is_complete && line.text.trim_ascii().is_empty() {
                self.text(&text[start..line.next], at + start);
                self.end_paragraph();
                start = line.next;
            }
        }
        self.text(&text[start..], at + start);
    }

    /// Adds text that the source spells otherwise, as it does *ä* with `&auml;`.
    pub fn decoded(&mut self, text: &str, source: Range<usize>) {
        self.push(text, source, false);
    }

    fn push(&mut self, mut text: &str, mut source: Range<usize>, is_verbatim: bool) {
        if self.strand.paragraph.prose.len() >= MAX_PARAGRAPH {
            self.end_paragraph();
        }
        let prose = &self.strand.paragraph.prose;
        if self.strand.is_joining || prose.is_empty() || prose.ends_with([' ', '\n']) {
            let trimmed = text.trim_ascii_start();
            source.start += usize::from(is_verbatim) * (text.len() - trimmed.len());
            text = trimmed;
        }
        if text.is_empty() {
            return;
        }
        let source = self.place(source);
        let Paragraph { prose, anchors, .. } = &mut self.strand.paragraph;
        anchors.push(Anchor {
            prose: prose.len(),
            source,
            is_verbatim,
        });
        let mut copied = 0;
        for line_end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()) {
            prose.extend([&text[copied..line_end], " "]);
            copied = line_end + 1;
        }
        prose.push_str(&text[copied..]);
        (self.strand.is_joining, self.has_waiting_tag) = (false, false);
    }

    /// Adds a token of VRT. The source has it at `source`, and its other columns at `columns`.
    pub fn token(&mut self, form: &str, source: Range<usize>, columns: Range<usize>) {
        self.push(form, source, false);
        let columns = self.place(columns);
        let Paragraph { prose, given, .. } = &mut self.strand.paragraph;
        given.push((prose.len() - form.len()..prose.len(), columns));
        prose.push(' ');
    }

    fn push_gap(&mut self, gap: char) {
        let prose = &mut self.strand.paragraph.prose;
        if !self.strand.is_joining && !prose.is_empty() && !prose.ends_with([gap, ' ', '\n']) {
            prose.push(gap);
        }
    }

    /// Adds a space that the source has as an element.
    pub fn space(&mut self) {
        self.push_gap(' ');
    }

    /// Ends a token, but adds no space.
    pub fn separate(&mut self) {
        self.push_gap(SEPARATOR);
    }

    /// Ends a printed line. After a hyphen the prose gets a line feed, from which the tokeniser
    /// decides whether the word goes on, as in *Ge-schichte*, or not, as in *Ein- und Ausgang*.
    pub fn line_end(&mut self) -> bool {
        let paragraph = &mut self.strand.paragraph;
        let is_broken = paragraph
            .prose
            .trim_end_matches(|c| c <= ' ')
            .ends_with(HYPHENS);
        if is_broken {
            paragraph.trim_end();
            paragraph.prose.push('\n');
        } else {
            self.space();
        }
        is_broken
    }

    /// Ends a printed line in the middle of a word, whatever white space stands around it.
    pub fn broken_word(&mut self) {
        if !self.line_end() {
            self.strand.paragraph.trim_end();
            self.strand.is_joining = true;
        }
    }

    fn store(&mut self, tag: &str) -> Option<ByteSpan> {
        let markup = &mut self.outline.markup;
        (self.keeps_markup && !tag.is_empty()).then(|| {
            match TagKind::of_tag(tag) {
                TagKind::Open => self.has_waiting_tag = true,
                TagKind::Close => self.has_waiting_tag = false,
                TagKind::Empty | TagKind::Other => {}
            }
            markup.push_str(tag);
            (markup.len() - tag.len()..markup.len()).into()
        })
    }

    /// Adds a tag that a sentence may go on across.
    pub fn inline_tag(&mut self, tag: &str) {
        let (stored, paragraph) = (self.store(tag), &mut self.strand.paragraph);
        paragraph
            .tags
            .extend(stored.map(|tag| (paragraph.prose.len(), tag)));
    }

    /// Ends the paragraph, and adds a tag after it. What follows has the given extent.
    pub fn block_tag(&mut self, tag: &str, extent: Extent) {
        self.end_paragraph();
        let stored = self.store(tag);
        self.parts().extend(stored.map(Part::Tag));
        self.strand.paragraph.extent = extent;
        // The notes of an `<s>` have waited for its end tag.
        self.end_paragraph();
    }

    /// Where the finished parts of the current strand go.
    fn parts(&mut self) -> &mut Vec<Part> {
        let strands = self.outer.iter().skip(1).chain([&self.strand]);
        let in_place = strands.rev().take_while(|strand| strand.is_in_place);
        match self.outer.len().checked_sub(in_place.count() + 1) {
            Some(host) => &mut self.outer[host].notes,
            None => &mut self.outline.parts,
        }
    }

    /// Ends the paragraph, if one is open.
    pub fn end_paragraph(&mut self) {
        let (open, extent) = (&self.strand.paragraph, self.strand.paragraph.extent);
        if self.has_text() || !open.tags.is_empty() {
            let next = Paragraph {
                extent,
                ..Paragraph::default()
            };
            let paragraph = std::mem::replace(&mut self.strand.paragraph, next);
            if !paragraph.prose.is_empty() && !self.is_announced.1 && !self.metadata.is_empty() {
                let part = Part::Metadata(self.metadata.clone(), !self.is_announced.0);
                self.outline.parts.push(part);
                self.is_announced = (true, true);
            }
            self.parts().push(Part::Paragraph(paragraph));
        }
        if extent == Extent::Open && !self.strand.notes.is_empty() {
            let notes = std::mem::take(&mut self.strand.notes);
            self.parts().extend(notes);
        }
        self.strand.is_joining = false;
    }

    /// Starts text that interrupts the paragraph. It will come out after that.
    pub fn start_note(&mut self) {
        let is_in_place = !self.has_text() && self.strand.paragraph.extent == Extent::Open;
        if is_in_place {
            self.end_paragraph();
        }
        let note = Strand {
            is_in_place,
            ..Strand::default()
        };
        self.outer.push(std::mem::replace(&mut self.strand, note));
    }

    /// Goes back to the paragraph that the note interrupted.
    pub fn end_note(&mut self) {
        self.strand.paragraph.extent = Extent::Open;
        self.end_paragraph();
        if let Some(outer) = self.outer.pop() {
            self.strand = outer;
        }
    }

    /// Sets the metadata of the paragraphs that end from now on.
    pub fn set_metadata(&mut self, metadata: Metadata) {
        (self.metadata, self.is_announced) = (metadata, (false, false));
    }

    /// Says that all before `position` has been reported, so that a block may end there.
    pub fn advance(&mut self, position: usize) {
        let length = position.saturating_sub(self.start);
        if length >= MAX_BLOCK {
            let depth = self.outer.len();
            self.finish(position);
            (0..depth).for_each(|_| self.start_note());
        } else if length >= BLOCK {
            self.cut_if_idle(position);
        }
    }

    /// Ends the block at `position`, unless a paragraph is open.
    pub fn cut_if_idle(&mut self, position: usize) {
        let is_idle = |strand: &Strand| {
            let paragraph = &strand.paragraph;
            paragraph.prose.is_empty() && paragraph.tags.is_empty() && strand.notes.is_empty()
        };
        if !self.has_waiting_tag && self.outer.iter().chain([&self.strand]).all(is_idle) {
            self.outline.length = position - self.start;
            self.done.push_back(std::mem::take(&mut self.outline));
            (self.start, self.is_announced.1) = (position, false);
        }
    }

    /// Whether the open block has a paragraph that could be handed out.
    pub fn has_parts(&self) -> bool {
        !self.outline.parts.is_empty()
    }

    /// Ends all that is open, and the block.
    pub fn finish(&mut self, position: usize) {
        while !self.outer.is_empty() {
            self.end_note();
        }
        let extent = self.strand.paragraph.extent;
        self.end_paragraph();
        self.end_note();
        (self.strand.paragraph.extent, self.has_waiting_tag) = (extent, false);
        self.cut_if_idle(position);
    }
}
