//! The costs by which the ways to build a word compete. The cheapest wins.
//!
//! A cost is roughly bits of surprise. The compiler gives each listed part its own, from about 7
//! for a common one to 21, so an ordinary compound of two parts costs between 15 and 35.
//!
//! The values here were set by hand. The trials in `tests/morphology/trials.rs`, which withhold
//! listed words and see whether they are found again, show the effect of a change.

/// A split is there by chance if it costs more than this for each letter: *Ma-da-gas-kar*.
pub const MAX_PER_LETTER: u16 = 4;
/// A compound that costs no more than this is offered even beside a listed word.
pub const CONVINCING: u16 = 26;
/// A listed word is split if its parts cost at most this much, plus one for each letter.
pub const LISTED_LIMIT: usize = 24;
/// It is also split before a derived head, if the first parts cost at most this much.
pub const CONVINCING_FRONT: u16 = 16;

/// Another head is offered too if it costs at most this much more than the best.
pub const MARGIN: u16 = 3;
/// The same for a noun where the word has a capital.
pub const NOUN_MARGIN: u16 = 5;
/// The same where the word is also listed.
pub const LISTED_MARGIN: u16 = 2;
/// The same for the splits that `split --all` shows.
pub const ALL_SPLITS_MARGIN: u16 = 10;

/// The cost of a number word as a first part: *Zwölf-kampf*.
pub const NUMBER: u16 = 12;
/// The cost of a verb's particle. With a common verb, the word is as cheap as a good compound.
pub const PARTICLE: u16 = 6;
/// The cost of a verb's prefix: *zer-quasseln*.
pub const PREFIX: u16 = 12;
/// The cost of a whole word with a suffix: *klick-bar*.
pub const SUFFIX: u16 = 22;

/// The extra cost of a consonant that two parts share, as in *Schiffahrt*.
pub const SHARED_CONSONANT: u16 = 2;
/// The extra cost of a compound that needs another spelling: *Baerenfell*.
pub const RESPELT: u16 = 2;
/// The same for a spelling of the time before 1901, which many names have too: *Thunersee*.
pub const OLD_SPELLING: u16 = 8;
/// Such a compound may cost only this much for each letter, as names have many spellings.
pub const RESPELT_PER_LETTER: u16 = 3;
/// No other spelling is tried for a compound that costs no more than this as it stands.
pub const UNRIVALLED: u16 = 22;
/// The extra cost of a head or suffix that the word's initial speaks against.
pub const RECASED: u16 = 4;
/// The extra cost of a head in a rare form, such as the dative *Hause*.
pub const RARE_HEAD: u16 = 2;

// The rest do not decide what is offered. They only order the readings.

/// How far a derivation falls back where the word is also a compound with a longer head.
pub const RIVALLED_DERIVATION: u16 = 12;
/// How far a head falls back that is not its own lemma: *-akte* is *Akte* before it is *Akt*.
pub const INFLECTED_HEAD: u16 = 2;
/// How far a head in a rare form falls back, besides its extra cost.
pub const RARE_HEAD_RANK: u16 = 4;
/// How far an infinitive as head falls back: *-raten* is first the plural of *Rate*.
pub const INFINITIVE_HEAD: u16 = 8;
/// How far the last part of a hyphenated word falls back for each step of commonness it lacks.
pub const PER_COMMONNESS: u16 = 4;
/// The rank of a rare verb or adjective used as a noun. Its commonness is subtracted.
pub const NOMINALISED: u16 = 40;
/// The rank of such a noun's genitive: *des Wartens*.
pub const NOMINALISED_GENITIVE: u16 = 38;
/// The rank of the best guess by an ending. A guess by a long, frequent head comes before it.
pub const GUESSED_ENDING: u16 = 20;
/// How far a guess falls back whose lemma adds letters: *Kurbatova* is seldom from *Kurbatovum*.
pub const GUESSED_LETTERS: u16 = 10;
/// The rank of the guess that an unknown word is a name.
pub const GUESSED_NAME: u16 = 60;
