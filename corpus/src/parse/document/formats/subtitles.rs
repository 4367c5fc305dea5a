//! Subtitles in SRT and WebVTT. Only the text of the cues counts, and a sentence runs across them.
//!
//! A cue is a line of times such as `00:01.000 --> 00:03.000`, and the lines up to the next blank one.

use super::format::{DocumentFormat, ScanFault, Source};
use crate::lines::lines;
use crate::parse::document::entities::Entities;
use crate::parse::document::flow::Flow;
use crate::span::range_of;

/// No tag in a cue has more bytes than this.
const MAX_TAG: usize = 256;

pub struct Subtitles;

fn is_timing(line: &str) -> bool {
    let is_time =
        |time: &str| time.contains(':') && time.bytes().all(|b| b"0123456789:.,".contains(&b));
    line.split_once("-->")
        .is_some_and(|(from, _)| is_time(from.trim()))
}

/// The length of the tag that `text` begins with: `<i>`, `<v Anna>`, `<00:01.000>`, `{\an8}`.
fn tag_length(text: &str) -> Option<usize> {
    let end = match text.as_bytes() {
        [b'<', next, ..] if next.is_ascii_alphanumeric() || *next == b'/' => b'>',
        [b'{', b'\\', ..] => b'}',
        _ => return None,
    };
    Some(text.bytes().take(MAX_TAG).position(|b| b == end)? + 1)
}

/// The parts of a line that are no tags.
fn words(line: &str) -> Vec<&str> {
    let (mut parts, mut done) = (Vec::new(), 0);
    for at in memchr::memchr2_iter(b'<', b'{', line.as_bytes()) {
        if let Some(length) = tag_length(&line[at..]).filter(|_| at >= done) {
            parts.push(&line[done..at]);
            done = at + length;
        }
    }
    parts.push(&line[done..]);
    parts.retain(|part| !part.is_empty());
    parts
}

impl DocumentFormat for Subtitles {
    fn scan(
        &mut self,
        Source { text, .. }: Source<'_>,
        flow: &mut Flow,
    ) -> Result<usize, ScanFault> {
        let (mut in_cue, mut has_cue, mut previous) = (false, false, String::new());
        // Automatic captions mark the time of each word, and repeat each line in the next cue.
        let is_rolling = text.starts_with("WEBVTT") && text.contains("><c>");
        let mut all = lines(text).peekable();
        while let Some(line) = all.next() {
            let is_number = line.text.trim().bytes().all(|b| b.is_ascii_digit());
            if is_timing(line.text) {
                (in_cue, has_cue) = (true, true);
            } else if line.text.is_empty()
                || is_number && all.peek().is_some_and(|next| is_timing(next.text))
            {
                in_cue = false;
            } else if in_cue {
                let mut parts = words(line.text);
                let plain = parts.concat();
                if plain.trim().is_empty() || is_rolling && plain == previous {
                    continue;
                }
                // A dash at the start of a line says that another person speaks.
                if let Some(said) = parts[0].trim_start().strip_prefix(['-', '–']) {
                    flow.end_paragraph();
                    parts[0] = said;
                }
                // Subtitles have no paragraphs, so a long text is divided where a sentence surely ends.
                if flow.is_long()
                    && previous.ends_with(['!', '?'])
                    && plain.starts_with(char::is_uppercase)
                {
                    flow.end_paragraph();
                }
                flow.advance(range_of(text, line.text).start);
                for part in parts {
                    let at = range_of(text, part).start;
                    let each = |place: std::ops::Range<usize>, value: Option<&str>| match value {
                        Some(value) => flow.decoded(value, at + place.start..at + place.end),
                        None => flow.text(&part[place.clone()], at + place.start),
                    };
                    Entities::default()
                        .split(part, at, each)
                        .map_err(|why| (at, why))?;
                }
                flow.line_end();
                previous = plain;
            }
        }
        match has_cue || text.trim().is_empty() || text.starts_with("WEBVTT") {
            true => Ok(text.len()),
            false => Err((0, "no line of times such as 00:00:01,000 --> 00:00:03,000; for prose, use --input text".into())),
        }
    }
}
