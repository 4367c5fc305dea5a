//! Places sentences among a paragraph's inline tags, so that VRT output stays well-formed.
//!
//! A sentence is never divided for the sake of an element. In `<hi>Es regnet. Wir</hi> bleiben.` the
//! second sentence crosses the end of `<hi>`, so the element is divided: it is closed after the first
//! sentence, and opened again inside the second.

use super::tags::{TagKind, attributes, name_of};
use crate::parse::batch::Batch;
use crate::span::ByteSpan;

/// Hands out the tags of one paragraph in order.
pub struct Nesting<'a> {
    /// The tags that are yet to come, each with its place in the prose and in `markup`.
    tags: &'a [(usize, ByteSpan)],
    markup: &'a str,
    /// Where the batch has `markup`.
    base: u32,
    /// A tag of each element that the source has open here, the outermost first.
    open: Vec<&'a str>,
    /// How many of those the output has open. The others are opened again when they get content.
    printed: usize,
    is_in_sentence: bool,
}

fn step(tag: &str) -> isize {
    match TagKind::of_tag(tag) {
        TagKind::Open => 1,
        TagKind::Close => -1,
        TagKind::Empty | TagKind::Other => 0,
    }
}

/// The start tag that goes on with an element. It has no id, which only one element may have.
fn reopening(tag: &str) -> String {
    let mut text = format!("<{}", name_of(tag));
    if TagKind::of_tag(tag) == TagKind::Open {
        for (key, value) in attributes(tag).filter(|(key, _)| !matches!(*key, "id" | "xml:id")) {
            text += &format!(" {key}=\"{}\"", value.replace('"', "&quot;"));
        }
    }
    text + ">"
}

impl<'a> Nesting<'a> {
    pub fn new(tags: &'a [(usize, ByteSpan)], markup: &'a str, base: u32) -> Self {
        // An element that started before the paragraph is known only by its end tag.
        let (mut open, mut depth) = (Vec::new(), 0);
        for tag in tags.iter().map(|tag| tag.1.of(markup)) {
            depth += step(tag);
            if depth < 0 {
                open.push(tag);
                depth = 0;
            }
        }
        open.reverse();
        Self {
            tags,
            markup,
            base,
            printed: open.len(),
            open,
            is_in_sentence: false,
        }
    }

    /// How many elements are open now, and after each of the next tags up to byte `at` of the prose.
    fn depths(&self, at: usize) -> impl Iterator<Item = usize> + use<'_> {
        let tags = self.tags.iter().take_while(move |tag| tag.0 <= at);
        let later = tags.scan(self.open.len(), |depth, tag| {
            *depth = depth.saturating_add_signed(step(tag.1.of(self.markup)));
            Some(*depth)
        });
        [self.open.len()].into_iter().chain(later)
    }

    fn print(&self, span: ByteSpan, batch: &mut Batch) {
        match self.is_in_sentence {
            true => batch.markup.push((batch.tokens.len(), span)),
            false => batch.push_markup(span),
        }
    }

    /// Closes or reopens elements until the output has `depth` of them open.
    fn print_depth(&mut self, depth: usize, batch: &mut Batch) {
        while self.printed != depth {
            let tag = if self.printed < depth {
                self.printed += 1;
                reopening(self.open[self.printed - 1])
            } else {
                self.printed -= 1;
                format!("</{}>", name_of(self.open[self.printed]))
            };
            let span = batch.store(|stored| stored.push_str(&tag));
            self.print(span, batch);
        }
    }

    /// Prints the next `count` tags.
    fn take(&mut self, count: usize, batch: &mut Batch) {
        for &(_, span) in self.tags.split_off(..count).unwrap_or_default() {
            let (tag, base) = (span.of(self.markup), self.base);
            let stored = ByteSpan {
                start: base + span.start,
                end: base + span.end,
            };
            if step(tag) >= 0 {
                self.print_depth(self.open.len(), batch);
            }
            if self.printed == self.open.len() {
                self.print(stored, batch);
                self.printed = self.printed.saturating_add_signed(step(tag));
            }
            match step(tag) {
                1 => self.open.push(tag),
                -1 => drop(self.open.pop()),
                _ => {}
            }
        }
    }

    /// Prints the tags that stand before byte `at` of the prose, where a token starts or the paragraph ends.
    #[inline]
    pub fn reach(&mut self, at: usize, batch: &mut Batch) {
        if self.printed < self.open.len() || self.tags.first().is_some_and(|tag| tag.0 <= at) {
            self.take(self.depths(at).count() - 1, batch);
            self.print_depth(self.open.len(), batch);
        }
    }

    /// Starts a sentence whose first and last tokens start at these bytes. Gives the number of
    /// elements that lie around all of it.
    pub fn start_sentence(&mut self, first: usize, last: usize, batch: &mut Batch) -> usize {
        let before: Vec<usize> = self.depths(first).collect();
        let around = self.depths(last).skip(before.len() - 1).min().unwrap_or(0);
        // The tags from the last place that is no deeper than that go inside the sentence.
        let outside = before.iter().rposition(|&depth| depth <= around);
        let lowest = || {
            before
                .iter()
                .enumerate()
                .rev()
                .min_by_key(|place| place.1)
                .map(|place| place.0)
        };
        self.take(outside.or_else(lowest).unwrap_or(0), batch);
        self.print_depth(around, batch);
        self.is_in_sentence = true;
        around
    }

    /// Ends the sentence. The next token starts at byte `next`.
    pub fn end_sentence(&mut self, around: usize, next: usize, batch: &mut Batch) {
        let depths = self.depths(next).take_while(|&depth| depth >= around);
        let lowest = depths.enumerate().min_by_key(|place| place.1);
        self.take(lowest.map_or(0, |place| place.0), batch);
        self.print_depth(around, batch);
        self.is_in_sentence = false;
    }

    /// Prints the tags before the first token of a sentence that has an element of its own.
    pub fn start_element(&mut self, first: usize, batch: &mut Batch) {
        self.reach(first, batch);
        self.is_in_sentence = true;
    }

    pub fn end_element(&mut self) {
        self.is_in_sentence = false;
    }
}
