//! Carries a correction through its noun phrase.
//!
//! The tagger only prefers agreement, and may be too sure of *Das kleine Kind* as the subject to
//! follow an annotator who makes *Kind* the object.

use vollform_runtime::tag::{Label, Stts, Tag};
use vollform_runtime::tagger::Tagged;

#[derive(Clone, Copy, PartialEq, Eq)]
enum PhraseRole {
    Determiner,
    Adjective,
    Noun,
    /// *sehr* and *drei* in *die drei sehr alten Häuser*.
    Undeclined,
    Outside,
}

fn role(tag: Tag) -> PhraseRole {
    use Stts::*;
    match tag.stts() {
        Art | Apprart | Pdat | Piat | Pposat | Pwat => PhraseRole::Determiner,
        Adja => PhraseRole::Adjective,
        Nn | Ne => PhraseRole::Noun,
        Adv | Adjd | Card => PhraseRole::Undeclined,
        _ => PhraseRole::Outside,
    }
}

/// The other words in the phrase of the token at `pinned`, each with the label that agrees.
///
/// The phrase ends before a word that has no such reading.
pub fn agreeing(tagged: &Tagged<'_>, pinned: usize, label: Label) -> Vec<(usize, Label)> {
    let (model, own) = (label.to_tag(Stts::Xy), role(tagged.get(pinned).tag));
    let mut found = Vec::new();
    if model.case().is_none() || matches!(own, PhraseRole::Undeclined | PhraseRole::Outside) {
        return found;
    }
    let mut walk = |places: &mut dyn Iterator<Item = usize>, last: PhraseRole| {
        for at in places.take_while(|_| own != last) {
            let tag = tagged.get(at).tag;
            let wanted = Label::of_classes([tag.stts()]).with_features_of(model.with_degree(None));
            let can_agree = || tagged.alternatives(at).iter().any(|a| wanted.allows(a.tag));
            match role(tag) {
                PhraseRole::Undeclined => {}
                PhraseRole::Adjective if can_agree() => found.push((at, wanted)),
                role if role == last && can_agree() => return found.push((at, wanted)),
                _ => return,
            }
        }
    };
    walk(&mut (0..pinned).rev(), PhraseRole::Determiner);
    walk(&mut (pinned + 1..tagged.len()), PhraseRole::Noun);
    found
}
