//! TreeTagger's output: one token a line, with the columns that its switches ask for.

use encoding_rs::WINDOWS_1252;
use vollform_runtime::analysis::Source;
use vollform_runtime::tag::Stts;

use super::print::{Print, View};
use crate::buffer::Buffer;
use crate::options::TreeTaggerSwitches;
use crate::parse::{Item, pre_tags};
use crate::read::Block;

pub struct TreeTaggerPrinter<'a> {
    switches: &'a TreeTaggerSwitches,
    /// The block's text.
    text: &'a str,
    answers_in_latin1: bool,
}

/// A part of speech with the lemma of its best reading.
struct RankedClass<'a> {
    stts: Stts,
    lemma: &'a str,
    source: Source,
    probability: f32,
}

impl<'b> TreeTaggerPrinter<'b> {
    pub fn new(switches: &'b TreeTaggerSwitches, block: &'b Block) -> Self {
        let is_latin1 = || block.widths.has_narrow() || block.text.is_ascii();
        Self {
            switches,
            text: &block.text,
            answers_in_latin1: switches.latin1 && is_latin1(),
        }
    }

    /// Brings what was printed from `start` on into the encoding of the answer.
    fn encode(&self, out: &mut Vec<u8>, start: usize) {
        if self.answers_in_latin1 && !out[start..].is_ascii() {
            let printed = out.split_off(start);
            out.extend_from_slice(&WINDOWS_1252.encode(&String::from_utf8_lossy(&printed)).0);
        }
    }

    /// The lemma that the input gives for the token with the tag `stts`, or nothing.
    fn given_lemma<'a>(&'a self, view: &View<'a>, at: usize, stts: Stts) -> &'a str {
        let mut given = pre_tags(view.columns(at), self.switches);
        let found = given.find(|(label, _)| label.as_ref().is_ok_and(|own| own.allows_class(stts)));
        found.map_or("", |(_, lemma)| lemma)
    }

    /// The parts of speech that come close enough to the chosen one.
    fn rivals<'a>(
        &self,
        view: &View<'a>,
        at: usize,
        chosen: &RankedClass<'_>,
    ) -> Vec<RankedClass<'a>> {
        let Some(threshold) = self.switches.threshold else {
            return Vec::new();
        };
        let mut classes: Vec<RankedClass<'a>> = Vec::new();
        for other in view.tagged.alternatives(at) {
            let stts = other.tag.stts();
            match classes.iter_mut().find(|class| class.stts == stts) {
                Some(class) => class.probability += other.probability,
                None => classes.push(RankedClass {
                    stts,
                    lemma: other.lemma,
                    source: other.source,
                    probability: other.probability,
                }),
            }
        }
        classes.retain(|class| {
            class.stts != chosen.stts && class.probability >= threshold * chosen.probability
        });
        classes.sort_by(|a, b| b.probability.total_cmp(&a.probability));
        classes
    }

    fn class(&self, out: &mut Vec<u8>, view: &View<'_>, at: usize, class: &RankedClass<'_>) {
        // With several tags on a line, tabs separate them and spaces their parts.
        let separator = self.switches.threshold.map_or(b'\t', |_| b' ');
        out.text(match class.stts {
            Stts::Pav => "PROAV",
            other => other.as_str(),
        });
        if self.switches.lemma {
            out.push(separator);
            out.text(
                match (self.given_lemma(view, at, class.stts), class.source) {
                    ("", Source::Guess | Source::Unknown) if self.switches.no_unknown => {
                        view.form(at)
                    }
                    ("", Source::Guess | Source::Unknown) => "<unknown>",
                    ("", _) => class.lemma,
                    (given, _) => given,
                },
            );
        }
        if self.switches.probability {
            out.push(separator);
            out.text(&format!("{:.6}", class.probability.min(1.0)));
        }
    }

    fn token(&self, out: &mut Vec<u8>, view: &View<'_>, at: usize) {
        if self.switches.token {
            out.span(view.text, view.tokens[at].source);
            out.push(b'\t');
        }
        let choice = view.tagged.get(at);
        let chosen = RankedClass {
            stts: choice.tag.stts(),
            lemma: choice.lemma,
            source: choice.source,
            probability: view.tagged.class_probability(at),
        };
        self.class(out, view, at, &chosen);
        for rival in self.rivals(view, at, &chosen) {
            out.push(b'\t');
            self.class(out, view, at, &rival);
        }
        out.push(b'\n');
    }
}

impl Print for TreeTaggerPrinter<'_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        let (start, mut markup) = (out.len(), view.markup());
        for at in 0..view.tokens.len() {
            while let Some((_, tag)) = markup.next_if(|&(token, _)| token == at) {
                out.line(tag);
            }
            self.token(out, view, at);
        }
        markup.for_each(|(_, tag)| out.line(tag));
        self.encode(out, start);
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        if let Item::Markup(span) = item {
            let start = out.len();
            out.line(span.of(self.text));
            self.encode(out, start);
        }
    }
}
