//! The weights that say how likely a candidate is before any sentence is seen.
//!
//! A candidate's cues come in, such as "a rare form of a listed noun". Out goes its prior, which is
//! added to the score that the network gives its tag.

/// The number of cues that a model has a weight for. It fills whole cache lines.
pub const CUES: usize = 37 * 64;

/// The numbers of a candidate's cues.
pub type Cues = [u16; 5];

/// The weight of each cue, in [`SCORE_UNIT`](super::SCORE_UNIT)s.
pub type Priors = [i8; CUES];

/// The prior of a candidate with these cues.
pub fn prior(priors: &Priors, cues: Cues) -> i8 {
    let weights = cues.map(|cue| i16::from(priors[usize::from(cue)]));
    weights.iter().sum::<i16>().clamp(-128, 127) as i8
}
