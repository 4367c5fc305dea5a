//! CoNLL-2009, in which the TIGER corpus comes. Its rows are read as those of CoNLL-U.
//!
//! Its columns are ID, FORM, LEMMA, PLEMMA, POS, PPOS, FEAT, PFEAT, HEAD, PHEAD, DEPREL, PDEPREL and
//! then those of the predicates. The ones with a P are a program's guesses, and are left out.

use super::line::BLANK;

/// The values of TIGER's features, each with the feature of Universal Dependencies that says the same.
const FEATURES: [(&str, &str); 21] = [
    ("nom", "Case=Nom"),
    ("gen", "Case=Gen"),
    ("dat", "Case=Dat"),
    ("acc", "Case=Acc"),
    ("sg", "Number=Sing"),
    ("pl", "Number=Plur"),
    ("masc", "Gender=Masc"),
    ("fem", "Gender=Fem"),
    ("neut", "Gender=Neut"),
    ("1", "Person=1"),
    ("2", "Person=2"),
    ("3", "Person=3"),
    ("pres", "Tense=Pres"),
    ("past", "Tense=Past"),
    ("ind", "Mood=Ind"),
    ("subj", "Mood=Sub"),
    ("imp", "Mood=Imp"),
    ("pos", "Degree=Pos"),
    ("comp", "Degree=Cmp"),
    ("sup", "Degree=Sup"),
    ("*", ""),
];

/// The ten columns of CoNLL-U for `line`, if that is a row of CoNLL-2009.
pub(super) fn columns(line: &str) -> Option<[&str; 10]> {
    let mut all = line.split('\t').map(|column| column.trim_matches(' '));
    let found: [_; 12] = std::array::from_fn(|_| all.next().unwrap_or_default());
    let [
        id,
        form,
        lemma,
        _,
        tag,
        _,
        features,
        _,
        head,
        _,
        relation,
        last,
    ] = found;
    let is_number = |column: &str| column.parse::<i32>().is_ok();
    // A row of CoNLL-U with further columns has its features and its head one place earlier.
    let is_conllu = is_number(features) && found[7] != BLANK && !is_number(head)
        || !is_number(head) && (head != BLANK || found[5].contains('='));
    if last.is_empty() || is_conllu {
        return None;
    }
    // TIGER puts the number of the sentence before that of the word, and gives punctuation no lemma.
    let id = id.rsplit('_').next()?;
    let lemma = if lemma == "--" { BLANK } else { lemma };
    let head = if head == "-1" { BLANK } else { head };
    Some([
        id, form, lemma, BLANK, tag, features, head, relation, BLANK, BLANK,
    ])
}

/// Whether `line` is a row of CoNLL-2009.
pub fn is_conll2009(line: &str) -> bool {
    columns(line).is_some()
}

/// TIGER's `case=nom|number=sg` or `Nom|Sg` as `Case=Nom|Number=Sing`. Any other feature stays if it
/// has a name.
pub fn universal_features(features: &str) -> String {
    let universal = features.split('|').filter_map(|feature| {
        let value = feature.rsplit('=').next()?;
        let known = FEATURES
            .iter()
            .find(|(own, _)| own.eq_ignore_ascii_case(value));
        let named = feature.contains('=').then_some(feature);
        known
            .map(|known| known.1)
            .or(named)
            .filter(|feature| !feature.is_empty())
    });
    Vec::from_iter(universal).join("|")
}
