//! TreeTagger's output: one token a line, with the columns that its switches ask for.

use vollform_runtime::analysis::Source;
use vollform_runtime::tag::Stts;

use super::print::{Print, View};
use crate::buffer::Buffer;
use crate::options::TreeTaggerSwitches;
use crate::parse::Item;

pub struct TreeTaggerPrinter<'a> {
    pub switches: &'a TreeTaggerSwitches,
    /// The block's text.
    pub text: &'a str,
}

/// A part of speech with the lemma of its best reading.
struct RankedClass<'a> {
    stts: Stts,
    lemma: &'a str,
    source: Source,
    probability: f32,
}

impl TreeTaggerPrinter<'_> {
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
            out.text(match (view.columns(at), class.source) {
                ("", Source::Guess | Source::Unknown) if self.switches.no_unknown => view.form(at),
                ("", Source::Guess | Source::Unknown) => "<unknown>",
                ("", _) => class.lemma,
                (given, _) => given,
            });
        }
        if self.switches.probability {
            out.push(separator);
            out.text(&format!("{:.6}", class.probability.min(1.0)));
        }
    }

    fn token(&self, out: &mut Vec<u8>, view: &View<'_>, at: usize) {
        if self.switches.token {
            out.text(view.form(at));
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
        let mut markup = view.markup();
        for at in 0..view.tokens.len() {
            while let Some((_, tag)) = markup.next_if(|&(token, _)| token == at) {
                out.line(tag);
            }
            self.token(out, view, at);
        }
        markup.for_each(|(_, tag)| out.line(tag));
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        if let Item::Markup(span) = item {
            out.line(span.of(self.text));
        }
    }
}
