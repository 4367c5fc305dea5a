//! The artifact's bytes.

use vollform_build_lexicon::compile;
use vollform_runtime::artifact::ArtifactError;
use vollform_runtime::lexicon::Lexicon;

use crate::{ARTIFACT, LEXICON, SOURCE};

/// Built from the source that it holds, when the format was fixed.
const VERSION_1: &[u8] = include_bytes!("../data/morphology/version-1.lexicon");

#[test]
fn a_rebuild_gives_the_same_bytes_within_8_mb() {
    let one_thread = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    let rebuilt = one_thread.install(|| compile(&SOURCE)).unwrap();
    assert!(rebuilt == std::fs::read(ARTIFACT).unwrap());
    assert!(rebuilt.len() <= 8_000_000);
    assert!(LEXICON.source_files().unwrap() == SOURCE.files);
}

#[test]
fn an_artifact_of_version_1_still_reads() {
    let lexicon = Lexicon::from_bytes(VERSION_1.to_vec()).unwrap();
    assert_eq!(lexicon.split("Bootshäusern"), ["Boot", "Haus"]);
    assert_eq!(
        lexicon
            .analyze("eingenommen")
            .groups()
            .next()
            .unwrap()
            .structure,
        "(ein)nehmen"
    );
    assert_eq!(
        lexicon.generate("Haus").0[0].entries[0].to_string(),
        "Haus n/es/uml-er freq=3"
    );
    assert!(lexicon.lists().units.has("km") && !lexicon.lists().units.has("k"));
    assert!(lexicon.lists().domains.is_empty());
    assert!(lexicon.or_lists_of(&LEXICON).lists().domains.has("de"));
}

#[test]
fn any_damage_is_an_error() {
    for at in (0..300).chain((300..VERSION_1.len()).step_by(37)) {
        let mut bytes = VERSION_1.to_vec();
        bytes[at] ^= 0x10;
        assert!(Lexicon::from_bytes(bytes).is_err(), "byte {at}");
        let cut = Lexicon::from_bytes(VERSION_1[..at].to_vec());
        assert!(
            matches!(cut, Err(ArtifactError::Truncated)) || at < 8,
            "length {at}"
        );
    }
    let mut newer = VERSION_1.to_vec();
    newer[8] = 2;
    assert!(matches!(
        Lexicon::from_bytes(newer),
        Err(ArtifactError::Version(2))
    ));
}
