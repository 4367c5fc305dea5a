use std::collections::BTreeSet;

use super::*;
use crate::tag::{Subclass, Upos};

fn tag(class: Stts, features: &str) -> Tag {
    ud::read_features(Tag::new(class), features).unwrap()
}

fn many_tags() -> impl Iterator<Item = Tag> {
    let features = [
        "_",
        "Case=Acc|Gender=Neut|Number=Sing|Degree=Sup",
        "Mood=Sub|Number=Plur|Person=1|Tense=Past",
        "Mood=Imp|Number=Sing|Person=2",
    ];
    let subclasses = || Subclass::ALL.iter().copied().map(Some).chain([None]);
    Stts::ALL
        .iter()
        .flat_map(move |&class| features.map(|features| tag(class, features)))
        .flat_map(move |tag| subclasses().map(move |subclass| tag.with_subclass(subclass)))
}

#[test]
fn all_51_small_tags_are_reachable() {
    let reached: BTreeSet<_> = many_tags().map(small::name).collect();
    assert_eq!(reached.len(), 51);
}

#[test]
fn a_large_tag_starts_with_the_small_one() {
    for tag in many_tags() {
        let large = Tagset::Large.display(tag).to_string();
        assert!(large.starts_with(small::name(tag)), "{tag:?}");
    }
}

#[test]
fn what_is_printed_can_be_read() {
    for tag in many_tags() {
        for tagset in Tagset::ALL {
            let printed = tagset.display(tag).to_string();
            let label = tagset.parse(&printed, "_").unwrap();
            assert!(label.allows(tag), "{printed} as {tag:?}");
        }
    }
}

#[test]
fn a_small_label_rules_out_other_small_tags() {
    for name in small_tags().filter(|name| !name.starts_with("VER MOD")) {
        let label = Tagset::Small.parse(name, "").unwrap();
        for tag in many_tags().filter(|&tag| label.allows(tag)) {
            assert_eq!(small::name(tag), name, "{tag:?}");
        }
    }
}

#[test]
fn large_tags_order_their_features() {
    for (class, features, large) in [
        (
            Stts::Pper,
            "Case=Nom|Number=Sing|Person=1",
            "PRO PER 1PE NOM SIN",
        ),
        (
            Stts::Nn,
            "Case=Acc|Gender=Fem|Number=Sing",
            "SUB AKK SIN FEM",
        ),
        (
            Stts::Vafin,
            "Mood=Sub|Number=Plur|Person=3|Tense=Past",
            "VER AUX 3PE PLU KJ2",
        ),
        (Stts::Appr, "Case=Dat", "PRP DAT"),
    ] {
        assert_eq!(
            Tagset::Large.display(tag(class, features)).to_string(),
            large
        );
        let label = Tagset::Large.parse(large, "").unwrap();
        assert_eq!(label.to_tag(class), tag(class, features));
    }
}

#[test]
fn bad_labels_are_refused() {
    for (tagset, tag, features) in [
        (Tagset::Stts, "NOUN", "_"),
        (Tagset::Stts, "NN", "Case=Abl"),
        (Tagset::Stts, "NN", "case=nom"),
        (Tagset::Stts, "NN", "Nom"),
        (Tagset::Small, "SUB NOM", "_"),
        (Tagset::Large, "SUB NOM DAT", "_"),
        (Tagset::Large, "SUBNOM", "_"),
    ] {
        assert!(tagset.parse(tag, features).is_err(), "{tag} {features}");
    }
}

#[test]
fn features_narrow_a_universal_tag() {
    let classes = |upos, features| {
        let label = Tagset::Upos.parse(upos, features).unwrap();
        label.classes().collect::<Vec<_>>()
    };
    assert_eq!(classes("DET", "Definite=Def|PronType=Art"), [Stts::Art]);
    assert_eq!(classes("PRON", "PronType=Prs|Reflex=Yes"), [Stts::Prf]);
    assert_eq!(classes("AUX", "VerbForm=Inf"), [Stts::Vainf, Stts::Vminf]);
}

#[test]
fn ud_features_add_what_the_class_implies() {
    let lists = crate::lexicon::WordLists {
        negative_pronouns: crate::lexicon::List::new(vec!["kein".into()]),
        ..Default::default()
    };
    let printed = |tag, lemma| ud_features(tag, lemma, &lists).to_string();
    let article = tag(Stts::Art, "Case=Dat").with_subclass(Subclass::Indefinite);
    assert_eq!(
        printed(article, "ein"),
        "Case=Dat|Definite=Ind|PronType=Art"
    );
    assert_eq!(printed(tag(Stts::Piat, "_"), "kein"), "PronType=Neg");
    assert_eq!(printed(tag(Stts::Pis, "_"), "jemand"), "PronType=Ind");
    assert_eq!(printed(tag(Stts::Appr, "Case=Dat"), "mit"), "_");
    let truncated = tag(Stts::Trunc, "Case=Nom").with_upos(Upos::Verb);
    assert_eq!(printed(truncated, "ein-"), "_");
}
