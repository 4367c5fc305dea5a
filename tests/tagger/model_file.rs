use vollform_runtime::tagger::{Algorithm, Model, ModelFault, Tagger};

use crate::lexicon;

/// Trained on `training/commands.tsv`. Never replace it: add a file for each new format version.
pub fn version_1() -> Vec<u8> {
    zstd::decode_all(&include_bytes!("../data/version-1.model.zst")[..]).unwrap()
}

/// Trained on the same file.
fn version_2() -> Vec<u8> {
    zstd::decode_all(&include_bytes!("../data/version-2.model.zst")[..]).unwrap()
}

#[test]
fn a_model_of_each_format_version_still_tags() {
    assert_tags(version_1());
    assert_tags(version_2());
}

fn assert_tags(model: Vec<u8>) {
    let tagger = Tagger::new(lexicon(), Model::from_bytes(model).unwrap());
    for &algorithm in Algorithm::ALL {
        let mut worker = tagger.clone().with_algorithm(algorithm).worker();
        let tagged = worker.tag("Bring bitte den Müll weg , wenn du gehst !".split(' '));
        let tags: Vec<_> = tagged
            .iter()
            .map(|choice| choice.tag.stts().as_str())
            .collect();
        assert_eq!(
            tags.join(" "),
            "VVIMP ADV ART NN PTKVZ $, KOUS PPER VVFIN $.",
            "{algorithm}"
        );
    }
}

#[test]
fn a_foreign_newer_cut_or_changed_model_is_named_as_such() {
    let good = version_2();
    let changed = |at: usize| {
        let mut bytes = good.clone();
        bytes[at] += 1;
        Model::from_bytes(bytes).err()
    };
    assert!(matches!(
        Model::from_bytes(Vec::new()),
        Err(ModelFault::Foreign)
    ));
    assert!(matches!(changed(0), Some(ModelFault::Foreign)));
    assert!(matches!(changed(8), Some(ModelFault::Newer(3))));
    for at in (12..good.len()).filter(|&at| (at < 64 || at % 9973 == 0) && good[at] != u8::MAX) {
        assert!(
            matches!(changed(at), Some(ModelFault::Damaged)),
            "byte {at}"
        );
        assert!(
            matches!(
                Model::from_bytes(good[..at].to_vec()),
                Err(ModelFault::Damaged)
            ),
            "length {at}"
        );
    }
}

#[test]
fn the_built_in_model_is_at_most_6_mb() {
    assert!(std::fs::metadata("artifacts/german.model").unwrap().len() <= 6_000_000);
}
