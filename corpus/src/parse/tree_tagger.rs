//! TreeTagger's input: one token a line, and no blank line between sentences. A line may list the
//! tags that the token is allowed, as in `Essen⇥NE`.

use vollform_runtime::tag::Label;
use vollform_runtime::tagset::Tagset;
use vollform_runtime::text::is_space;

use super::batch::{Batch, ParsedToken};
use super::markup::{is_inline, name_of};
use super::tokens::{End, Splitter, close, columns, is_stop};
use crate::error::Fault;
use crate::lines::lines;
use crate::options::TreeTaggerSwitches;
use crate::read::Block;
use crate::span::{ByteSpan, range_of};

fn markup<'a>(line: &'a str, options: &TreeTaggerSwitches) -> Option<&'a str> {
    let line = line.trim_matches(is_space);
    let reads_markup = options.sgml || options.end_of_sentence.is_some();
    (reads_markup && line.len() > 2 && line.starts_with('<') && line.ends_with('>')).then_some(line)
}

/// Whether the sentence ends with `line`. Markup ends it unless it is a known inline element,
/// because a wrapper program may send a tag and then wait until that comes back.
pub fn ends_sentence(line: &str, options: &TreeTaggerSwitches) -> bool {
    match markup(line, options) {
        Some(tag) => options.end_of_sentence.as_deref() == Some(tag) || !is_inline(name_of(tag)),
        None => is_stop(columns(line).0),
    }
}

/// The tags that `columns` allow, and the lemma that comes with the first.
fn pre_tags<'a>(
    columns: &'a str,
    options: &TreeTaggerSwitches,
) -> Result<(Option<Label>, Option<&'a str>), String> {
    let (mut classes, mut lemma) = (Vec::new(), None);
    let mut fields = columns.split_whitespace();
    while let Some(tag) = fields.next() {
        let label = Tagset::Stts.parse(tag, "").map_err(|error| {
            format!("{error}; lemmas and probabilities need -pt-with-lemma and -pt-with-prob")
        })?;
        classes.extend(label.classes());
        if options.input_has_probability {
            fields.next();
        }
        if options.input_has_lemma {
            lemma = lemma.or(fields.next());
        }
    }
    let label = (!classes.is_empty()).then(|| Label::of_classes(classes.iter().copied()));
    Ok((label, lemma.filter(|_| classes.len() == 1)))
}

pub fn parse(block: &Block, options: &TreeTaggerSwitches, batch: &mut Batch) -> Result<(), Fault> {
    let span = |part: &str| range_of(&block.text, part);
    let mut splitter = Splitter::default();
    for line in lines(&block.text) {
        let position = span(line.text).start;
        let end = splitter.after(&line, ends_sentence(line.text, options), block)?;
        let (form, rest) = columns(line.text);
        if let Some(tag) = markup(line.text, options) {
            batch.push_markup(span(tag).into());
        } else if !form.is_empty() {
            let (pin, lemma) = pre_tags(rest, options)
                .map_err(|message| Fault::at(block.line_at(position), message))?;
            batch.tokens.push(ParsedToken::verbatim(span(form)));
            batch.pins.push(pin);
            let lemma = lemma.map_or(ByteSpan::default(), |lemma| span(lemma).into());
            batch.columns.push(lemma);
        }
        close(end, position, batch);
    }
    close(Some(End::Given), block.end, batch);
    Ok(())
}
