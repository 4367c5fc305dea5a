//! Markdown: CommonMark with tables, footnotes and front matter.
//!
//! From `Wir **lesen** den [Bericht](b.html).` comes *Wir lesen den Bericht.* Blocks of code, images
//! and struck-out text are left out.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::format::{DocumentFormat, ScanFault, Source};
use super::html::Html;
use crate::options::Selection;
use crate::parse::document::flow::Flow;
use crate::parse::document::metadata::{FIELDS, MetadataCollector};
use crate::parse::document::roles::Dialect;
use crate::parse::document::tree::ElementTree;

pub struct Markdown;

/// Reads lines such as `title: Notizen`.
fn front_matter(text: &str, flow: &mut Flow) {
    let mut metadata = MetadataCollector::default();
    for (name, value) in text.lines().filter_map(|line| line.split_once([':', '='])) {
        if let Some(field) = FIELDS.into_iter().find(|field| *field == name.trim_end()) {
            metadata.set(field, 0, value.trim().trim_matches(['"', '\'']));
        }
    }
    flow.set_metadata(metadata.fields());
}

impl DocumentFormat for Markdown {
    fn scan(
        &mut self,
        Source { text, .. }: Source<'_>,
        flow: &mut Flow,
    ) -> Result<usize, ScanFault> {
        // The parser does not take a lone carriage return for a line end everywhere. Both have one
        // byte, so all places stay the same.
        let unix = (!text.contains('\n')).then(|| text.replace('\r', "\n"));
        let text = unix.as_deref().unwrap_or(text);
        let options = Options::ENABLE_TABLES
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_STRIKETHROUGH
            | Options::ENABLE_TASKLISTS
            | Options::ENABLE_HEADING_ATTRIBUTES
            | Options::ENABLE_GFM;
        // Only at the very start do two rules enclose front matter, and not a paragraph.
        let has_front_matter = text.starts_with("---") || text.starts_with("+++");
        let front = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
            | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS;
        let mut start = 0;
        if has_front_matter
            && let Some((Event::Start(Tag::MetadataBlock(_)), place)) =
                Parser::new_ext(text, front).into_offset_iter().next()
        {
            front_matter(&text[place.clone()], flow);
            start = place.end;
        }
        // How many of the open elements are left out.
        let (mut hidden, mut reached) = (0_usize, start);
        for (event, place) in Parser::new_ext(&text[start..], options).into_offset_iter() {
            let place = start + place.start..start + place.end;
            match event {
                Event::Start(Tag::Image { .. } | Tag::Strikethrough) => hidden += 1,
                Event::End(TagEnd::Image | TagEnd::Strikethrough | TagEnd::CodeBlock) => {
                    hidden -= 1
                }
                Event::Start(Tag::Emphasis | Tag::Strong | Tag::Link { .. }) => {}
                Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link) => {}
                Event::Start(tag) => {
                    flow.end_paragraph();
                    reached = reached.max(place.start);
                    flow.advance(reached);
                    hidden += usize::from(matches!(tag, Tag::CodeBlock(_)));
                    if tag == Tag::HtmlBlock {
                        let block = Source {
                            text: &text[place.clone()],
                            start: place.start,
                            is_complete: true,
                        };
                        Html(ElementTree::new(Dialect::Html, &Selection::default()))
                            .scan(block, flow)?;
                        reached = place.end;
                    }
                }
                Event::End(_) | Event::Rule => flow.end_paragraph(),
                _ if hidden > 0 || place.start < reached => {}
                Event::Text(words) | Event::Code(words) => {
                    match text[place.clone()].find(&*words) {
                        Some(at)
                            if !text[place.clone()].starts_with('&')
                                || place.len() == words.len() =>
                        {
                            flow.text(&words, place.start + at)
                        }
                        _ => flow.decoded(&words, place),
                    }
                }
                Event::SoftBreak if flow.dehyphenate => _ = flow.line_end(),
                Event::SoftBreak | Event::HardBreak => flow.space(),
                Event::InlineHtml(tag) if tag.starts_with("<br") => flow.space(),
                _ => {}
            }
        }
        Ok(text.len())
    }
}
