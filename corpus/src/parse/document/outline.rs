//! What one block of a document holds, whatever its format: paragraphs of plain prose, and the
//! markup and metadata between them.

use crate::parse::batch::Metadata;
use crate::span::ByteSpan;
use std::ops::Range;

/// Stands in the prose where a tag ends a token although the text has no space. The tokeniser takes
/// it for a space, and the output does not.
pub const SEPARATOR: char = '\u{1}';

/// The content of one block.
#[derive(Default)]
pub struct Outline {
    pub parts: Vec<Part>,
    /// The text of all tags that are kept.
    pub markup: String,
    /// How many bytes of the source the block covers.
    pub length: usize,
}

pub enum Part {
    Paragraph(Paragraph),
    /// A tag between paragraphs, as a place in [`Outline::markup`].
    Tag(ByteSpan),
    /// The metadata of what follows, and whether no earlier block has had it.
    Metadata(Metadata, bool),
}

/// Whether the markup says that a paragraph is one sentence.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Extent {
    #[default]
    Open,
    /// It is the content of a `<sentence>`.
    Sentence,
    /// It is the content of an `<s>`, so VRT output adds none.
    Element,
}

/// Text that no sentence goes beyond.
#[derive(Default)]
pub struct Paragraph {
    /// The text, without markup and with its entities decoded.
    pub prose: String,
    pub anchors: Vec<Anchor>,
    /// Each tag inside it, with its place in the prose and in [`Outline::markup`].
    pub tags: Vec<(usize, ByteSpan)>,
    /// The tokens that VRT gives: their place in the prose, and that of their other columns in the source.
    pub given: Vec<(Range<usize>, ByteSpan)>,
    pub extent: Extent,
}

/// Where a stretch of prose comes from. The stretch reaches up to the next anchor.
#[derive(Clone, Copy)]
pub struct Anchor {
    pub prose: usize,
    pub source: ByteSpan,
    /// Whether the source has the stretch byte for byte. Otherwise it is, say, an entity.
    pub is_verbatim: bool,
}

impl Paragraph {
    /// The place in the source of a token of the prose. Tokens come in order, and `cursor` keeps the
    /// index of the anchor that the last one ended in.
    #[inline]
    pub fn source_of(&self, token: &Range<usize>, cursor: &mut usize) -> ByteSpan {
        let mut holding = |at| {
            while self
                .anchors
                .get(*cursor + 1)
                .is_some_and(|next| next.prose <= at)
            {
                *cursor += 1;
            }
            self.anchors[*cursor]
        };
        let inside = |anchor: Anchor, at: usize| anchor.source.start + (at - anchor.prose) as u32;
        let (first, last) = (holding(token.start), holding(token.end - 1));
        ByteSpan {
            start: match first.is_verbatim {
                true => inside(first, token.start),
                false => first.source.start,
            },
            end: match last.is_verbatim {
                true => inside(last, token.end),
                false => last.source.end,
            },
        }
    }

    /// Takes the white space off the end of the prose.
    pub fn trim_end(&mut self) {
        let length = self.prose.trim_end_matches(|c| c <= ' ').len();
        self.prose.truncate(length);
        while self.anchors.pop_if(|last| last.prose >= length).is_some() {}
        let later = self.tags.iter_mut().rev().take_while(|tag| tag.0 > length);
        later.for_each(|tag| tag.0 = length);
    }
}
