use serde_json::json;

use crate::Desk;

/// The labels are wrong in three places: the case of *Hund*, the lemma of *schläft* and the tag of *im*'s noun.
const GOLD: &str = "\
# text = Der Hund schläft im Gartenzwergkeller.
1\tDer\tder\tDET\tART\tCase=Nom\t_\t_\t_\t_
2\tHund\tHund\tNOUN\tNN\tCase=Dat\t_\t_\t_\t_
3\tschläft\tschlaffen\tVERB\tVVFIN\tPerson=3\t_\t_\t_\t_
4-5\tim\t_\t_\t_\t_\t_\t_\t_\t_
4\tin\tin\tADP\tAPPR\t_\t_\t_\t_\t_
5\tdem\tder\tDET\tART\tCase=Dat\t_\t_\t_\t_
6\tGartenzwergkeller\t_\tNOUN\tNE\t_\t_\t_\t_\tSpaceAfter=No
7\t.\t.\tPUNCT\t$.\t_\t_\t_\t_\t_
";

#[test]
fn each_measure_counts_its_own_tokens() {
    let desk = Desk::new();
    desk.write("gold.conllu", GOLD);
    let report = desk.eval("gold.conllu");
    let figures =
        ["stts", "upos", "morph", "full", "lemma"].map(|name| report[name].as_f64().unwrap());
    assert_eq!(figures, [83.33, 100.0, 75.0, 66.67, 50.0]);
    assert_eq!(
        report["unlisted"],
        json!({"tokens": 1, "stts": 0.0, "upos": 100.0})
    );
    assert_eq!(
        report["confusions"]["features"],
        json!([{"gold": "Case=Dat", "system": "Nom", "count": 1, "examples": ["Hund"]}])
    );
    assert_eq!(report["segmentation"]["tokens"]["f1"], 100.0);
    assert!(desk.run("eval gold.conllu").contains("83.33"));

    let errors = desk.run("eval --format errors gold.conllu");
    assert_eq!(errors.lines().count(), 3);
    assert!(
        errors.starts_with("gold.conllu:3\tmorph\tHund\t"),
        "{errors}"
    );
}

#[test]
fn raw_text_is_scored_by_its_boundaries() {
    let desk = Desk::new();
    desk.write(
        "gold.tsv",
        "Es\tPPER\nregnet\tVVFIN\n.\t$.\n\nEin\tART\nE\tNN\n-\t$(\nBus\tNN\n\nkommt\tVVFIN\n",
    );
    desk.write("raw.txt", "Es regnet. Ein E-Bus kommt\n");
    let report = &desk.eval("gold.tsv --text raw.txt")["segmentation"];
    assert_eq!(
        report["tokens"],
        json!({"precision": 83.33, "recall": 62.5, "f1": 71.43})
    );
    assert_eq!(report["sentences"]["f1"], 40.0);

    desk.write("other.txt", "Es schneit.");
    let error = desk.error("eval gold.tsv --text other.txt");
    assert!(
        error.contains("other.txt: the text does not have 'regnet', from line 2"),
        "{error}"
    );
}
