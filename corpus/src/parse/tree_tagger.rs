//! TreeTagger's input: one token a line, perhaps with tags, and no blank line between sentences.

use vollform_runtime::tag::Label;
use vollform_runtime::tagset::Tagset;
use vollform_runtime::text::is_space;

use super::markup::{is_inline, name_of};
use super::tokens::{End, Splitter, close, columns};
use super::{Batch, Span, Token};
use crate::TreeTagger;
use crate::error::Fault;
use crate::lines::{lines, range_of};
use crate::read::Block;

fn markup<'a>(line: &'a str, options: &TreeTagger) -> Option<&'a str> {
    let line = line.trim_matches(is_space);
    let reads_markup = options.sgml || options.end_of_sentence.is_some();
    (reads_markup && line.len() > 2 && line.starts_with('<') && line.ends_with('>')).then_some(line)
}

/// Whether `form` is nothing but the punctuation that ends a sentence.
pub fn is_stop(form: &str) -> bool {
    form == "." || !form.is_empty() && form.bytes().all(|b| b == b'!' || b == b'?')
}

/// Markup ends a sentence unless it is known to stand inside one: a wrapper may wait for its echo.
pub fn ends_sentence(line: &str, options: &TreeTagger) -> bool {
    match markup(line, options) {
        Some(tag) => options.end_of_sentence.as_deref() == Some(tag) || !is_inline(name_of(tag)),
        None => is_stop(columns(line).0),
    }
}

/// The tags that `columns` allow, and the lemma that comes with the first.
fn pre_tags<'a>(
    columns: &'a str,
    options: &TreeTagger,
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

pub fn parse(block: &Block, options: &TreeTagger, batch: &mut Batch) -> Result<(), Fault> {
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
            batch.tokens.push(Token::verbatim(span(form)));
            batch.pins.push(pin);
            batch
                .columns
                .push(lemma.map_or(Span::default(), |lemma| span(lemma).into()));
        }
        close(end, position, batch);
    }
    close(Some(End::Given), block.end, batch);
    Ok(())
}
