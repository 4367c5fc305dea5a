//! A candidate: a reading that the tagger may choose for a token.
//!
//! It names its lemma by number, so *Kindern* and *Feldern* can share one set of candidates.

use crate::analysis::Source;
use crate::tag::Tag;
use crate::tagger::model::counts::{CountedCandidate, Origin};
use crate::tagger::model::network::outputs::{Attributes, attributes};

/// A reading that the tagger may choose.
#[derive(Clone, Copy, Debug, bytemuck::NoUninit)]
#[repr(C)]
pub struct Candidate {
    /// Its tag.
    pub tag: Tag,
    /// The outputs of the network that score it.
    pub attributes: Attributes,
    /// Its lemma: 0 is the form itself, and 1 the lemma of the analyser's first group.
    pub lemma: u8,
    /// What found it.
    pub source: Source,
    /// Where it comes from.
    pub origin: Origin,
    /// How common its word is, from 0 to 3.
    pub commonness: u8,
    /// Whether its word can form the perfect with *sein*.
    pub perfect_with_sein: bool,
    /// Whether an earlier candidate differs from it in the lemma alone, as for *gehört*.
    pub is_twin: bool,
    /// What the model adds to its score in any sentence. It is set when the candidate is cached.
    pub prior: i8,
    /// Its tag's symbol in the model's counts. It is set when the candidate is cached.
    pub symbol: u16,
}

impl Candidate {
    /// What the paper's algorithms are told of it.
    pub fn counted(&self) -> CountedCandidate {
        CountedCandidate {
            tag: self.tag,
            origin: self.origin,
            commonness: self.commonness,
        }
    }

    /// A reading that the analyser did not give.
    pub fn extra(tag: Tag, lemma: u8, source: Source) -> Self {
        Self {
            tag,
            attributes: attributes(tag),
            lemma,
            source,
            origin: Origin::Extra,
            commonness: 0,
            perfect_with_sein: false,
            is_twin: false,
            prior: 0,
            symbol: 0,
        }
    }
}
