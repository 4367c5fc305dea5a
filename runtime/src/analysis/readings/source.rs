//! Says which step of the analyser found a reading.

/// The step of the analyser that found a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, bytemuck::NoUninit)]
#[repr(u8)]
#[non_exhaustive]
pub enum Source {
    /// The lexicon, or a user lexicon, lists the word.
    Lexicon,
    /// A listed word in another spelling: *daß*, *Strasse*, *Baeren*, *Fahrer:innen*.
    Spelling,
    /// A compound, or a verb with a particle.
    Compound,
    /// A word made with a productive affix, or by nominalisation.
    Derivation,
    /// A number, a punctuation mark, a URL or the like.
    Pattern,
    /// The ending guesser.
    Guess,
    /// Nothing is known about the word.
    Unknown,
}

impl Source {
    /// The name that `vollform analyze` prints.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Lexicon => "lexicon",
            Self::Spelling => "spelling",
            Self::Compound => "compound",
            Self::Derivation => "derivation",
            Self::Pattern => "pattern",
            Self::Guess => "guess",
            Self::Unknown => "unknown",
        }
    }
}
