//! Corrects some kinds of label that labelling programs often get wrong, before the network learns them.
//!
//! A token with its neighbours comes in, and the label to learn goes out. In *mit Kohle*, a masculine
//! label becomes feminine, because nothing shows that gender and only an archaic form has it.

use vollform_runtime::tag::{Label, Number, Stts, Tag};

use super::examples::{ExampleToken, Examples, is};

impl Examples {
    /// The label to learn for the token at `at`.
    pub fn trusted_label(&self, tokens: &[ExampleToken], at: usize) -> Label {
        let token = &tokens[at];
        let set = &self.sets[self.types[token.types[0] as usize].set];
        let follows_name = tokens
            .get(at.wrapping_sub(1))
            .is_some_and(|t| is(t, Stts::Ne));
        match token.label.only_class() {
            Some(Stts::Fm)
                if (set.is_german || token.is_capitalised)
                    && !has_foreign_neighbour(tokens, at) =>
            {
                Label::of_classes(Label::ANY.classes().filter(|&class| class != Stts::Fm))
            }
            // The numeral in *Friedrich II.* is part of the name.
            Some(Stts::Nn) if set.is_pattern && token.is_capitalised && follows_name => {
                Label::of_classes([Stts::Ne])
            }
            Some(Stts::Nn) if !shows_gender(tokens, at) => {
                with_usual_gender(token.label, &set.usual_nouns)
            }
            _ => token.label,
        }
    }
}

/// A German word or a name is foreign only beside another foreign word, as *die* is in *never say die*.
fn has_foreign_neighbour(tokens: &[ExampleToken], at: usize) -> bool {
    let neighbours = [at.wrapping_sub(1), at + 1].map(|at| tokens.get(at));
    neighbours
        .into_iter()
        .flatten()
        .any(|token| is(token, Stts::Fm))
}

/// Only a singular shows its gender, and only on a determiner or an adjective before it.
fn shows_gender(tokens: &[ExampleToken], at: usize) -> bool {
    use Stts::*;
    let before = tokens
        .get(at.wrapping_sub(1))
        .and_then(|token| token.label.only_class());
    tokens[at].label.to_tag(Nn).number() == Some(Number::Sing)
        && matches!(
            before,
            Some(Art | Apprart | Adja | Pdat | Piat | Pposat | Pwat)
        )
}

/// The label with the gender of a usual noun in its case and number, unless one fits it as it is.
fn with_usual_gender(label: Label, usual_nouns: &[Tag]) -> Label {
    let stated = label.to_tag(Stts::Nn);
    if stated.number().is_none() || usual_nouns.iter().any(|&tag| label.allows(tag)) {
        return label;
    }
    let open = label.with_features_of(stated.with_gender(None));
    let usual = usual_nouns.iter().find(|&&tag| open.allows(tag));
    usual.map_or(label, |tag| {
        label.with_features_of(stated.with_gender(tag.gender()))
    })
}

#[cfg(test)]
mod tests {
    use vollform_runtime::tag::{Case, Gender};

    use super::*;

    #[test]
    fn a_gender_is_replaced_only_by_that_of_a_usual_noun_in_the_same_cell() {
        let noun = |case, gender| {
            let singular = Tag::new(Stts::Nn).with_number(Number::Sing);
            singular.with_case(case).with_gender(gender)
        };
        let usual = [noun(Case::Dat, Gender::Fem), noun(Case::Dat, Gender::Neut)];
        let trusted = |tag| with_usual_gender(Label::of_tag(tag), &usual);
        assert_eq!(
            trusted(noun(Case::Dat, Gender::Masc)),
            Label::of_tag(usual[0])
        );
        for kept in [usual[1], noun(Case::Acc, Gender::Masc)] {
            assert_eq!(trusted(kept), Label::of_tag(kept));
        }
    }
}
