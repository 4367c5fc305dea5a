//! Finds the case that a preposition governs: in *auf dem Tisch* it is the dative.

use crate::tag::Stts;
use crate::tagger::step3_choice::SentenceChoices;

impl SentenceChoices {
    /// Gives a preposition the case of the phrase that follows it.
    pub fn govern_case(&mut self, at: usize) {
        let ends_phrase = |class| {
            matches!(
                class,
                Stts::Appr
                    | Stts::Apprart
                    | Stts::Vvfin
                    | Stts::Vafin
                    | Stts::Vmfin
                    | Stts::Comma
                    | Stts::Stop
            )
        };
        let phrase = self.chosen[at + 1..]
            .iter()
            .take(4)
            .map(|c| c.tag)
            .take_while(|tag| !ends_phrase(tag.stts()));
        // In *mit dessen Hilfe*, the genitive is not the preposition's.
        let case = phrase
            .filter(|tag| tag.stts() != Stts::Prelat)
            .find_map(|tag| tag.case());
        let tag = &mut self.chosen[at].tag;
        *tag = tag.with_case(tag.case().or(case));
    }
}
