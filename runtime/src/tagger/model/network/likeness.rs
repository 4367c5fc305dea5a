//! Judges from its letters alone whether a word looks like a name.
//!
//! *Riedel* and *Rieselfeld* both split into listed nouns, but only the first is spelt as surnames are.
//! Each run of letters has two weights: one for name against noun, and one for place against person.
//! The network sees just a coarse grade of their sums, so that rare words can still share a profile.

/// The number of rows that the runs of letters are hashed to.
pub const RUNS: usize = 1 << 14;
/// The integer that stands for 1 in a weight, which is a natural logarithm of odds.
pub const LIKENESS_UNIT: f32 = 32.0;
/// The lengths of a run, in bytes. The start and the end of the word count as a byte each.
const RUN_LENGTHS: [u32; 2] = [3, 5];
/// The odds at which one grade ends and the next begins: about 5, 22, 50 and 78 in 100.
const GRADE_LIMITS: [i32; 4] = [-96, -40, 0, 40];
/// The bit in which a small letter of Latin-1 differs from its capital, in UTF-8.
const SMALL: u8 = 0x20;

/// For each row, its weight for a name, and its weight for a place.
pub type LetterWeights = [[i8; 2]; RUNS];

/// Calls `each` with the row of every run of letters in `form`, whatever its case. Models depend on
/// this hash.
#[inline(always)]
pub fn runs(form: &str, mut each: impl FnMut(usize)) {
    let mut window = 1u64;
    let mut take = |byte: u8| {
        window = window << 8 | u64::from(byte);
        for length in RUN_LENGTHS {
            let run = window & !(u64::MAX << (8 * length)) | u64::from(length) << 56;
            each((run.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - RUNS.ilog2())) as usize);
        }
    };
    form.bytes().for_each(|byte| take(byte | SMALL));
    take(1);
}

/// A small number that says how much `form` looks like a name, and then whether like that of a place.
pub fn grade(weights: &LetterWeights, form: &str) -> u8 {
    let (mut name, mut place) = (0, 0);
    runs(form, |row| {
        name += i32::from(weights[row][0]);
        place += i32::from(weights[row][1]);
    });
    let grade = GRADE_LIMITS.iter().filter(|&&limit| limit < name).count() as u8;
    2 * grade + u8::from(name > GRADE_LIMITS[1] && place > 0)
}
