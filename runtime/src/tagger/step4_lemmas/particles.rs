//! Finds the verb that a separated particle belongs to.
//!
//! The parts of speech of *Er fängt, wenn er kommt, sofort an* come in, and the place of *fängt* goes out.

use crate::tag::Stts;

fn is_finite(class: Stts) -> bool {
    matches!(
        class,
        Stts::Vvfin | Stts::Vvimp | Stts::Vafin | Stts::Vaimp | Stts::Vmfin
    )
}

/// Whether a word of this class can open a clause whose verb comes last.
fn opens_clause(class: Stts) -> bool {
    matches!(
        class,
        Stts::Kous | Stts::Prels | Stts::Prelat | Stts::Pws | Stts::Pwav | Stts::Pwat
    )
}

/// Whether the finite verb at `verb` closes a subordinate clause, where no particle separates.
fn closes_clause(class: &impl Fn(usize) -> Stts, verb: usize) -> bool {
    let clause = (0..verb)
        .rev()
        .map(class)
        .take_while(|&c| c != Stts::Comma && !is_finite(c));
    matches!(class(verb + 1), Stts::Comma | Stts::Punct)
        && clause.enumerate().any(|(distance, c)| {
            distance > 0 && opens_clause(c) || matches!(c, Stts::Prels | Stts::Kous)
        })
}

/// A particle's verb is at most this many tokens before it.
pub const REACH: usize = 80;

/// The verb of the particle at `particle`: the nearest one that makes a listed verb with it, or
/// else the nearest full verb.
pub fn verb_of(
    particle: usize,
    class: impl Fn(usize) -> Stts,
    mut is_listed: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let before = (particle.saturating_sub(REACH)..particle).rev();
    let mut verbs = before.filter(|&at| is_finite(class(at)) && !closes_clause(&class, at));
    let nearest = verbs.next()?;
    // With no comma between them, the nearest verb is in the particle's own clause.
    let in_same_clause =
        !(nearest..particle).any(|at| matches!(class(at), Stts::Comma | Stts::Punct));
    let is_full = matches!(class(nearest), Stts::Vvfin | Stts::Vvimp);
    if in_same_clause && is_full || is_listed(nearest) {
        return Some(nearest);
    }
    let listed = verbs
        .take(if in_same_clause { 0 } else { 2 })
        .find(|&at| is_listed(at));
    listed.or(is_full.then_some(nearest))
}
