//! Loads the parts of the artifact that the analysis of some forms will read.
//!
//! *Kühlmittelschlauch* takes some forty steps through the transducer, and a rare word finds few of
//! them near the processor. So the walks of many forms are first taken in step. This only saves time:
//! the analyser then walks again, and decides alone.

use super::store::Lexicon;
use crate::artifact::Walk;

/// Longer forms are not looked at.
const LONGEST: usize = 64;
/// The analyser seldom walks on from a shorter first part.
const SHORTEST_PART: u16 = 3;

/// The buffers for [`Lexicon::expect`].
#[derive(Default)]
pub(crate) struct Lookahead {
    /// The forms with a small initial, each between zero bytes.
    text: Vec<u8>,
    /// For each of those bytes, whether no further walk is to start there.
    is_done: Vec<bool>,
    /// Where each form ends.
    ends: Vec<usize>,
    walks: Vec<Walk>,
    finals: Vec<Walk>,
}

impl Lexicon {
    /// Starts to load what analysing `forms` will read. There may be up to a thousand.
    pub(crate) fn expect<'f>(&self, forms: impl Iterator<Item = &'f str>, buffers: &mut Lookahead) {
        let Lookahead {
            text,
            is_done,
            ends,
            walks,
            finals,
        } = buffers;
        text.clear();
        ends.clear();
        walks.clear();
        text.push(0);
        for form in forms.filter(|form| form.len() <= LONGEST) {
            let start = text.len();
            let last_part = memchr::memrchr(b'-', form.as_bytes()).map_or(0, |at| at + 1);
            text.extend_from_slice(&form.as_bytes()[last_part..]);
            ends.push(text.len());
            text.push(0);
            // A capital of Latin-1 differs from its small letter in one bit of its last byte.
            let initial = start + usize::from(text[start] == 0xc3);
            text[initial] |= if text[initial] == 0 { 0 } else { 0x20 };
            walks.push(Walk::from(start as u16));
        }
        is_done.clear();
        is_done.resize(text.len(), false);
        while !walks.is_empty() {
            let found = self.base.forms.walk_in_step(text, walks, finals);
            walks.clear();
            for (walk, set) in found
                .clone()
                .filter(|(walk, _)| text[usize::from(walk.next)] == 0)
            {
                set.expect();
                // A listed word is seldom split.
                if text[usize::from(walk.start) - 1] == 0 {
                    is_done[walk.start.into()..walk.next.into()].fill(true);
                }
            }
            for (walk, set) in found {
                let next = usize::from(walk.next);
                if (walk.next - walk.start >= SHORTEST_PART)
                    & !is_done[next]
                    & (text[next] != 0)
                    & set.summary().first_part_cost().is_some()
                {
                    set.expect();
                    is_done[next] = true;
                    walks.push(Walk::from(walk.next));
                }
            }
        }
        // A word that is not listed is also looked up by its end, for a suffix.
        text.reverse();
        let unlisted = ends.iter().filter(|&&end| !is_done[end - 1]);
        walks.extend(unlisted.map(|end| Walk::from((text.len() - end) as u16)));
        self.base
            .heads
            .walk_in_step(text, walks, finals)
            .for_each(|(_, set)| set.expect());
    }
}
