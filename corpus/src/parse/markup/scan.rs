//! Tells markup from text, and finds where a block of it may end.
//!
//! This is no XML parser: corpora are often not well-formed, and their markup is only passed on.

use std::ops::Range;

use vollform_runtime::text::is_space;

use super::names::{is_block, is_inline, name_of};
use crate::error::Fault;
use crate::lines::lines;
use crate::read::{Block, BlockEnd};

/// The most bytes in a tag, a comment or a CDATA section, and between two ends of blocks.
const MAX_RUN: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PieceKind {
    /// Running text.
    Text,
    /// A line of VRT that is no markup: a token with its columns, or blank.
    Line,
    /// A CDATA section with its brackets.
    Data,
    Open,
    Close,
    /// An empty element, a comment, a declaration.
    Other,
    /// The start of markup that has no end.
    Unfinished,
}

impl PieceKind {
    /// The kind of the whole tag `tag`.
    pub fn of_tag(tag: &str) -> Self {
        match tag.as_bytes() {
            [_, b'/', ..] => Self::Close,
            [_, b'!' | b'?', ..] | [.., b'/', _] => Self::Other,
            _ => Self::Open,
        }
    }
}

pub struct MarkupPiece {
    pub kind: PieceKind,
    pub span: Range<usize>,
    /// Whether no sentence goes on across it.
    pub breaks: bool,
}

pub struct MarkupScanner<'a> {
    text: &'a str,
    position: usize,
    is_vertical: bool,
    /// In VRT, whether the line has had markup, which makes the rest of it running text.
    line_has_markup: bool,
    /// Whether more text may follow, which is so until a block is cut.
    may_go_on: bool,
    pub in_sentence: bool,
}

/// The length of the markup at the start of `text`: `Ok(None)` if it is none, `Err` if it has no end.
fn markup(text: &str) -> Result<Option<usize>, ()> {
    for (open, close) in [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")] {
        if let Some(rest) = text.strip_prefix(open) {
            return Ok(Some(open.len() + rest.find(close).ok_or(())? + close.len()));
        }
    }
    let name = text[1..].trim_start_matches(['/', '!']);
    if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return Ok(None);
    }
    let is_doctype = text.starts_with("<!");
    let (mut quote, mut brackets, mut previous) = (None, 0, b' ');
    for (at, b) in text.bytes().enumerate().skip(1) {
        match (b, quote) {
            (b'<', _) if !is_doctype => return Ok(None),
            (_, Some(open)) if b == open => quote = None,
            (_, Some(_)) => {}
            (b'"' | b'\'', _) if previous == b'=' => quote = Some(b),
            (b'[', _) if is_doctype => brackets += 1,
            (b']', _) if is_doctype => brackets -= 1,
            (b'>', _) if brackets <= 0 => return Ok(Some(at + 1)),
            _ => {}
        }
        previous = if b.is_ascii_whitespace() { previous } else { b };
    }
    Err(())
}

impl<'a> MarkupScanner<'a> {
    pub fn new(text: &'a str, is_vertical: bool, in_sentence: bool) -> Self {
        Self {
            text,
            position: 0,
            is_vertical,
            line_has_markup: false,
            may_go_on: false,
            in_sentence,
        }
    }

    fn tag(&mut self, rest: &str) -> Option<(PieceKind, usize)> {
        let is_long = ["<!--", "<![CDATA[", "<!DOCTYPE"]
            .iter()
            .any(|open| rest.starts_with(open));
        let is_one_line = self.is_vertical && !is_long;
        let reach = if is_one_line {
            lines(rest).next()?.text
        } else {
            rest
        };
        match markup(reach) {
            Ok(Some(length)) if rest.starts_with("<![CDATA[") => Some((PieceKind::Data, length)),
            Ok(length) => length.map(|length| (PieceKind::of_tag(&rest[..length]), length)),
            Err(()) if is_one_line => None,
            Err(()) => Some((PieceKind::Unfinished, rest.len())),
        }
    }

    fn piece(&mut self, rest: &str) -> (PieceKind, usize) {
        let starts_line = self.is_vertical && !self.line_has_markup;
        let indent = if starts_line {
            rest.len() - rest.trim_start_matches([' ', '\t']).len()
        } else {
            0
        };
        if rest[indent..].starts_with('<')
            && let Some(tag) = self.tag(&rest[indent..])
        {
            self.line_has_markup = true;
            return if indent > 0 {
                (PieceKind::Text, indent)
            } else {
                tag
            };
        }
        let bytes = rest.as_bytes();
        if !self.is_vertical {
            return (
                PieceKind::Text,
                memchr::memchr(b'<', &bytes[1..]).map_or(rest.len(), |at| at + 1),
            );
        }
        let line = lines(rest).next().map_or(rest.len(), |line| line.next);
        if starts_line {
            return (PieceKind::Line, line);
        }
        let tag = memchr::memchr(b'<', &bytes[1..line]);
        self.line_has_markup = tag.is_some();
        (PieceKind::Text, tag.map_or(line, |at| at + 1))
    }

    fn breaks(&mut self, kind: PieceKind, piece: &str, after: &str) -> bool {
        if kind == PieceKind::Line {
            return !self.in_sentence && piece.chars().all(is_space);
        }
        if kind != PieceKind::Open && kind != PieceKind::Close {
            return false;
        }
        let name = name_of(piece);
        if name == "s" {
            self.in_sentence = kind == PieceKind::Open;
            return true;
        }
        // An unknown element that other markup follows is a field, as in `</titel><autor>`.
        let is_field = || {
            let next = after.trim_start().bytes().next();
            kind == PieceKind::Close
                && !is_inline(name)
                && next.map_or(!self.may_go_on, |b| b == b'<')
        };
        !self.in_sentence && (is_block(name) || is_field())
    }
}

impl Iterator for MarkupScanner<'_> {
    type Item = MarkupPiece;

    fn next(&mut self) -> Option<MarkupPiece> {
        let rest = Some(&self.text[self.position..]).filter(|rest| !rest.is_empty())?;
        let (kind, length) = self.piece(rest);
        let breaks = self.breaks(kind, &rest[..length], &rest[length..]);
        let span = self.position..self.position + length;
        self.position = span.end;
        Some(MarkupPiece { kind, span, breaks })
    }
}

pub fn unfinished(block: &Block, position: usize) -> Fault {
    let start: String = block.text[position..].chars().take(20).collect();
    let message = format!(
        "the markup {start:?} has no end within {} MiB",
        MAX_RUN >> 20
    );
    Fault::at(block.line_at(position), message)
}

/// Cuts after the last closing tag that ends a sentence.
///
/// If there is none within [`MAX_RUN`] bytes, a cut is forced. Its place depends only on where the
/// block starts, and not on how much has been read.
pub fn cut(text: &str, pending: &Block, is_vertical: bool) -> Result<Option<BlockEnd>, Fault> {
    let limit = text.floor_char_boundary(MAX_RUN);
    // A line of VRT is judged as a whole.
    let whole_lines = memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..limit]).map(|at| at + 1);
    let reach = &text[..if is_vertical {
        whole_lines.unwrap_or(0)
    } else {
        limit
    }];
    let mut pieces = MarkupScanner::new(reach, is_vertical, pending.in_sentence);
    pieces.may_go_on = true;
    let (mut cut, mut forced) = (None, None);
    while let Some(piece) = pieces.next() {
        let in_sentence = pieces.in_sentence;
        let here = |end| {
            Some(BlockEnd {
                in_sentence,
                ..BlockEnd::at(end)
            })
        };
        let line_end = || {
            lines(&reach[piece.span.end..])
                .next()
                .filter(|rest| rest.text.trim().is_empty())
        };
        match piece.kind {
            PieceKind::Close if piece.breaks && !is_vertical => cut = here(piece.span.end),
            PieceKind::Close if piece.breaks => {
                cut = line_end()
                    .and_then(|rest| here(piece.span.end + rest.next))
                    .or(cut);
            }
            PieceKind::Line if piece.breaks => cut = here(piece.span.end),
            PieceKind::Unfinished => {}
            PieceKind::Text if !is_vertical => {
                forced = here(piece.span.start + quiet_place(&reach[piece.span]));
            }
            _ if !is_vertical || reach[..piece.span.end].ends_with(['\n', '\r']) => {
                forced = here(piece.span.end);
            }
            _ => {}
        }
    }
    if cut.is_some() || text.len() <= MAX_RUN {
        return Ok(cut);
    }
    match forced.filter(|cut| cut.end > 0) {
        None if is_vertical && whole_lines.is_none() => Err(Fault::at(
            pending.line,
            "a line of more than 1 MiB; for running text, use --input xml",
        )),
        None => Err(unfinished(pending, 0)),
        forced => Ok(forced),
    }
}

/// The best place to divide running text that may be cut short at its end.
fn quiet_place(text: &str) -> usize {
    let after_stop = [".\n", ". "]
        .iter()
        .find_map(|stop| text.rfind(stop))
        .map(|at| at + 1);
    let is_late = |at: &usize| *at > text.len() / 2;
    (after_stop
        .filter(is_late)
        .or_else(|| text.rfind(is_space).filter(is_late)))
    .unwrap_or(text.floor_char_boundary(text.len().saturating_sub(16)))
}
