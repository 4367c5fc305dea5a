//! Universal Dependencies: the full FEATS column, and labels given as UPOS with features.

use std::fmt;

use crate::lexicon::WordLists;
use crate::tag::Stts::*;
use crate::tag::{Label, Stts, Subclass, Tag, UnknownFeature, Upos};

const INFLECTIONAL: [&str; 7] = [
    "Case", "Degree", "Gender", "Mood", "Number", "Person", "Tense",
];

/// Prints the FEATS column of CoNLL-U: the inflection and what the part of speech implies.
pub fn ud_features(tag: Tag, lemma: &str, lists: &WordLists) -> impl fmt::Display + use<> {
    let pairs = ud_feature_pairs(tag, lemma, lists);
    fmt::from_fn(move |f| {
        let mut separator = "";
        for (name, value) in pairs.clone() {
            write!(f, "{separator}{name}={value}")?;
            separator = "|";
        }
        f.write_str(if separator.is_empty() { "_" } else { "" })
    })
}

/// The names and values that [`ud_features`] prints, in the order that CoNLL-U asks for.
pub fn ud_feature_pairs(
    tag: Tag,
    lemma: &str,
    lists: &WordLists,
) -> impl Iterator<Item = (&'static str, &'static str)> + Clone + use<> {
    let (class, subclass) = (tag.stts(), tag.subclass());
    let yes = |condition: bool| condition.then_some("Yes");
    let case = tag.case().filter(|_| !matches!(class, Appr | Appo));
    let definite = match subclass {
        Some(Subclass::Indefinite) => "Ind",
        _ => "Def",
    };
    let number_type = match (class, subclass) {
        (Card, _) => Some("Card"),
        (Adja, Some(Subclass::Digits)) => Some("Ord"),
        _ => None,
    };
    let is_total = || lists.total_pronouns.begins(lemma) && !lists.not_total_pronouns.begins(lemma);
    let pronoun_type = match class {
        Pis | Piat if lists.negative_pronouns.begins(lemma) => Some("Neg"),
        Pis | Piat if is_total() => Some("Tot"),
        _ => pronoun_type(class),
    };
    [
        ("Abbr", yes(subclass == Some(Subclass::Abbreviation))),
        ("Case", case.map(|value| value.as_str())),
        ("Definite", (class == Art).then_some(definite)),
        ("Degree", tag.degree().map(|value| value.as_str())),
        ("Foreign", yes(class == Fm)),
        ("Gender", tag.gender().map(|value| value.as_str())),
        ("Mood", tag.mood().map(|value| value.as_str())),
        ("Number", tag.number().map(|value| value.as_str())),
        ("NumType", number_type),
        ("Person", tag.person().map(|value| value.as_str())),
        ("Polarity", (class == Ptkneg).then_some("Neg")),
        ("Poss", yes(matches!(class, Pposat | Pposs))),
        ("PronType", pronoun_type),
        ("Reflex", yes(class == Prf)),
        ("Tense", tag.tense().map(|value| value.as_str())),
        ("VerbForm", verb_form(class)),
    ]
    .into_iter()
    .filter_map(move |(name, value)| Some((name, value.filter(|v| permits(tag.upos(), name, v))?)))
}

fn pronoun_type(class: Stts) -> Option<&'static str> {
    Some(match class {
        Art => "Art",
        Pds | Pdat | Pav => "Dem",
        Pper | Prf | Pposat | Pposs => "Prs",
        Prels | Prelat => "Rel",
        Pws | Pwat | Pwav => "Int",
        Pis | Piat => "Ind",
        _ => return None,
    })
}

fn verb_form(class: Stts) -> Option<&'static str> {
    match class {
        Vvfin | Vafin | Vmfin | Vvimp | Vaimp => Some("Fin"),
        Vvinf | Vainf | Vminf | Vvizu => Some("Inf"),
        Vvpp | Vapp | Vmpp => Some("Part"),
        _ => None,
    }
}

/// Within what the UD validator permits for German.
fn permits(upos: Upos, name: &str, value: &str) -> bool {
    use Upos as U;
    let nominal = matches!(
        upos,
        U::Adj | U::Adv | U::Det | U::Noun | U::Num | U::Pron | U::Propn | U::X
    );
    let verbal = matches!(upos, U::Verb | U::Aux);
    let pronominal = matches!(upos, U::Det | U::Pron);
    match name {
        "Abbr" => !matches!(upos, U::Punct | U::Sym),
        "Case" => nominal || upos == U::Adp,
        "Definite" => upos == U::Det,
        "Degree" => pronominal || matches!(upos, U::Adj | U::Adv),
        "Gender" => nominal,
        "Mood" | "Tense" | "VerbForm" => verbal,
        "Number" => nominal || verbal || upos == U::Adp,
        "NumType" => matches!(upos, U::Num | U::Adj),
        "Person" => verbal || pronominal,
        "Polarity" => upos == U::Part,
        "Poss" => pronominal,
        "PronType" => pronominal || upos == U::Adv && !matches!(value, "Art" | "Prs"),
        "Reflex" => upos == U::Pron,
        _ => true,
    }
}

/// The parts of speech that `upos` stands for, narrowed by features such as `VerbForm=Inf`.
pub(super) fn label(upos: &str, features: &str) -> Option<Label> {
    let upos = Upos::from_name(if upos == "CONJ" { "CCONJ" } else { upos })?;
    let mut classes: Vec<Stts> = Stts::ALL.to_vec();
    classes.retain(|class| class.upos_choices().contains(&upos));
    for (name, values) in features.split('|').filter_map(|f| f.split_once('=')) {
        let has = |value: Option<&str>| values.split(',').any(|v| Some(v) == value);
        let fits = |class: Stts| match name {
            "VerbForm" => has(verb_form(class)),
            "Mood" if values == "Imp" => matches!(class, Vvimp | Vaimp),
            "Mood" => matches!(class, Vvfin | Vafin | Vmfin),
            "PronType" if matches!(values, "Neg" | "Tot") => matches!(class, Pis | Piat),
            "PronType" => has(pronoun_type(class)),
            "Poss" => matches!(class, Pposat | Pposs),
            "Reflex" => class == Prf,
            "Polarity" => class == Ptkneg,
            _ => true,
        };
        if classes.iter().any(|&class| fits(class)) {
            classes.retain(|&class| fits(class));
        }
    }
    Some(Label::of_classes(classes).with_upos(upos))
}

pub(super) fn read_features(mut tag: Tag, features: &str) -> Result<Tag, UnknownFeature> {
    if matches!(features, "" | "_") {
        return Ok(tag);
    }
    for feature in features.split('|') {
        let Some((name, value)) = feature.split_once('=') else {
            return Err(UnknownFeature(feature.to_owned()));
        };
        let is_inflection = INFLECTIONAL.iter().any(|n| n.eq_ignore_ascii_case(name));
        if is_inflection && !value.contains(',') && value != "*" {
            tag = tag.with_feature(feature)?;
        }
    }
    Ok(tag)
}
