//! TreeTagger's input: one token a line, and no blank line between sentences. A line may list the
//! tags that the token is allowed, as in `Essen⇥NE`.

use vollform_runtime::tag::{Label, Stts};
use vollform_runtime::tagset::Tagset;
use vollform_runtime::text::is_space;

use super::batch::{Batch, ParsedToken};
use super::document::{is_inline, name_of};
use super::tokens::{End, Splitter, close, columns, cut_with, is_stop};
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
fn ends_sentence(line: &str, options: &TreeTaggerSwitches) -> bool {
    match markup(line, options) {
        Some(tag) => options.end_of_sentence.as_deref() == Some(tag) || !is_inline(name_of(tag)),
        None => is_stop(columns(line).0),
    }
}

pub fn cut(
    text: &str,
    pending: &Block,
    options: &TreeTaggerSwitches,
) -> Result<Option<usize>, Fault> {
    let is_final = |line: &str| ends_sentence(line, options);
    cut_with(Splitter::keeping_odd_spaces(), text, pending, is_final)
}

/// Removes the first word from `text`, and returns it.
fn take_word<'a>(text: &mut &'a str) -> &'a str {
    let rest = text.trim_ascii_start();
    let (word, after) = rest.split_at(rest.find([' ', '\t']).unwrap_or(rest.len()));
    *text = after;
    word
}

/// Removes a lemma from `text`, and returns it. It may have spaces, as *New York* has, so it goes
/// on to the next tab, or to the next tag that has a lemma of its own.
fn take_lemma<'a>(text: &mut &'a str) -> &'a str {
    let whole = text.trim_ascii_start();
    let field = whole
        .split('\t')
        .next()
        .unwrap_or_default()
        .trim_ascii_end();
    let mut rest = field;
    take_word(&mut rest);
    while !rest.is_empty() {
        let mut ahead = rest;
        let is_tag = Stts::from_name(take_word(&mut ahead)).is_some();
        if is_tag && !ahead.is_empty() {
            break;
        }
        rest = ahead;
    }
    let (lemma, after) = whole.split_at(field.len() - rest.len());
    *text = after;
    lemma
}

/// The tags that stand in `columns` behind a token, each with its lemma, which may be empty.
pub fn pre_tags<'a>(
    mut columns: &'a str,
    options: &'a TreeTaggerSwitches,
) -> impl Iterator<Item = (Result<Label, String>, &'a str)> {
    std::iter::from_fn(move || {
        let tag = Some(take_word(&mut columns)).filter(|tag| !tag.is_empty())?;
        let label = Tagset::Stts.parse(tag, "").map_err(|error| {
            format!("{error}; lemmas and probabilities need -pt-with-lemma and -pt-with-prob")
        });
        if options.input_has_probability {
            take_word(&mut columns);
        }
        let lemma = options.input_has_lemma.then(|| take_lemma(&mut columns));
        Some((label, lemma.unwrap_or_default()))
    })
}

/// Adds the token of a line that is not blank.
///
/// Wrappers count on an answer to each token and may compare it with what they sent. So the token's
/// source keeps a no-break space at its edge, and one that is nothing else is a token too.
fn push_token(
    line: &str,
    block: &Block,
    options: &TreeTaggerSwitches,
    batch: &mut Batch,
) -> Result<(), String> {
    let span = |part: &str| ByteSpan::from(range_of(&block.text, part));
    let line = line.trim_ascii();
    let (source, rest) = line.split_at(line.find('\t').unwrap_or(line.len()));
    let (source, rest) = (source.trim_ascii_end(), rest.trim_end_matches(is_space));
    let mut classes = Vec::new();
    for (label, _) in pre_tags(rest, options) {
        classes.extend(label?.classes());
    }
    let mut form = source.trim_matches(is_space);
    if form.is_empty() {
        form = source;
        classes.extend(classes.is_empty().then_some(Stts::Xy));
    }
    batch.tokens.push(ParsedToken {
        source: span(source),
        ..ParsedToken::verbatim(span(form))
    });
    let pin = (!classes.is_empty()).then(|| Label::of_classes(classes));
    batch.pins.push(pin);
    batch.columns.push(span(rest));
    Ok(())
}

pub fn parse(block: &Block, options: &TreeTaggerSwitches, batch: &mut Batch) -> Result<(), Fault> {
    let mut splitter = Splitter::keeping_odd_spaces();
    for line in lines(&block.text) {
        let position = range_of(&block.text, line.text).start;
        let end = splitter.after(&line, ends_sentence(line.text, options), block)?;
        if let Some(tag) = markup(line.text, options) {
            batch.push_markup(range_of(&block.text, tag).into());
        } else if !line.text.trim_ascii().is_empty() {
            push_token(line.text, block, options, batch)
                .map_err(|message| Fault::at(block.line_at(position), message))?;
        }
        close(end, position, batch);
    }
    close(Some(End::Given), block.end, batch);
    Ok(())
}
