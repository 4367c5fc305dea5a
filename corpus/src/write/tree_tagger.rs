//! TreeTagger's output.

use vollform_runtime::analysis::Source;
use vollform_runtime::tag::Stts;

use super::buffer::Buffer;
use super::{Print, View};
use crate::TreeTagger;
use crate::parse::Item;

/// The switches, and the block's text.
pub struct Printer<'a>(pub &'a TreeTagger, pub &'a str);

/// A part of speech with the lemma of its best reading.
struct Class<'a> {
    stts: Stts,
    lemma: &'a str,
    source: Source,
    probability: f32,
}

impl Printer<'_> {
    /// The parts of speech that come close enough to the chosen one.
    fn rivals<'a>(&self, view: &View<'a>, at: usize, chosen: &Class<'_>) -> Vec<Class<'a>> {
        let Some(threshold) = self.0.threshold else {
            return Vec::new();
        };
        let mut classes: Vec<Class<'a>> = Vec::new();
        for other in view.tagged.alternatives(at) {
            let (stts, lemma, source, probability) = (
                other.tag.stts(),
                other.lemma,
                other.source,
                other.probability,
            );
            match classes.iter_mut().find(|class| class.stts == stts) {
                Some(class) => class.probability += probability,
                None => classes.push(Class {
                    stts,
                    lemma,
                    source,
                    probability,
                }),
            }
        }
        classes.retain(|class| {
            class.stts != chosen.stts && class.probability >= threshold * chosen.probability
        });
        classes.sort_by(|a, b| b.probability.total_cmp(&a.probability));
        classes
    }

    fn class(&self, out: &mut Vec<u8>, view: &View<'_>, at: usize, class: &Class<'_>) {
        // With several tags on a line, tabs separate them and spaces their parts.
        let separator = if self.0.threshold.is_some() {
            b' '
        } else {
            b'\t'
        };
        out.text(if class.stts == Stts::Pav {
            "PROAV"
        } else {
            class.stts.as_str()
        });
        if self.0.lemma {
            out.push(separator);
            out.text(match (view.columns(at), class.source) {
                ("", Source::Guess | Source::Unknown) if self.0.no_unknown => view.form(at),
                ("", Source::Guess | Source::Unknown) => "<unknown>",
                ("", _) => class.lemma,
                (given, _) => given,
            });
        }
        if self.0.probability {
            out.push(separator);
            out.text(&format!("{:.6}", class.probability.min(1.0)));
        }
    }

    fn token(&self, out: &mut Vec<u8>, view: &View<'_>, at: usize) {
        if self.0.token {
            out.text(view.form(at));
            out.push(b'\t');
        }
        let choice = view.tagged.get(at);
        let chosen = Class {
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

fn line(out: &mut Vec<u8>, text: &str) {
    out.text(text);
    out.push(b'\n');
}

impl Print for Printer<'_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        let mut markup = view.markup();
        for at in 0..view.tokens.len() {
            while let Some((_, tag)) = markup.next_if(|&(token, _)| token == at) {
                line(out, tag);
            }
            self.token(out, view, at);
        }
        markup.for_each(|(_, tag)| line(out, tag));
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        if let Item::Markup(span) = item {
            line(out, span.of(self.1));
        }
    }
}
