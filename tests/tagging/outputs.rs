//! What each output format holds.

use crate::common::{columns, json_lines, run, tokens};

#[test]
fn empty_input_gives_empty_output() {
    for input in ["text", "lines", "tokens", "conllu", "vrt", "xml", "jsonl"] {
        for format in ["conllu", "tsv", "vrt", "jsonl", "table"] {
            for text in ["", "\u{feff} \n\n"] {
                assert_eq!(
                    run(&format!("tag --input {input} --format {format}"), text).clean(),
                    ""
                );
            }
        }
    }
}

#[test]
fn conllu_has_ids_text_spacing_and_contractions() {
    let output = run("tag", "Im Haus  fängt\nes an. Gut.").clean();
    let wanted = [
        "# newdoc",
        "# newpar",
        "# sent_id = 1",
        "# text = Im Haus fängt es an.",
        "1-2 Im _ _ _",
        "1 In in APPR _",
        "2 dem der ART _",
        "3 Haus Haus NN _",
        "4 fängt fangen VVFIN JoinedLemma=anfangen",
        "5 es es PPER _",
        "6 an an PTKVZ SpaceAfter=No",
        "7 . . $. _",
        "",
        "# sent_id = 2",
    ];
    assert_eq!(columns(&output, &[0, 1, 2, 4, 9])[..wanted.len()], wanted);
    assert!(output.contains("\tART\tCase=Dat|Definite=Def|Gender=Neut|Number=Sing|PronType=Art\t"));
}

#[test]
fn awkward_forms_survive_every_format() {
    let forms = [
        "#",
        "_",
        "<",
        "&",
        "New York",
        "<s>",
        "\"\\",
        "# text = x",
        "&amp;",
        "a|b",
    ];
    let input = forms.join("\n");
    let tag = |format: &str| run(&format!("tag --input tokens --format {format}"), &input).clean();
    let tsv = tag("tsv");
    assert_eq!(columns(&tsv, &[0])[..forms.len()], forms);
    assert!(
        tokens(&json_lines(&tag("jsonl")))
            .map(|token| &token["form"])
            .eq(&forms)
    );
    for format in ["conllu", "vrt"] {
        assert_eq!(
            run(&format!("tag --input {format} --format tsv"), tag(format)).clean(),
            tsv
        );
    }
}

#[test]
fn a_tag_set_applies_to_every_format() {
    let text = "Die Kinder spielten.";
    assert_eq!(
        columns(&run("tag --format tsv --tagset upos", text).clean(), &[1])[1],
        "NOUN"
    );
    assert!(
        run("tag --format vrt --tagset small", text)
            .clean()
            .contains("Kinder\tSUB\tKind\t")
    );
    assert!(
        run("tag --tagset large", text)
            .clean()
            .contains("\tNOUN\tSUB_NOM_PLU_NEU\t")
    );
}

#[test]
fn the_table_is_aligned() {
    let output = run("tag --format table", "Die Füchse schliefen.").clean();
    assert!(
        output.starts_with("Die        ART    der       Nom "),
        "{output}"
    );
    assert!(
        output.contains("\nFüchse     NN     Fuchs     Nom "),
        "{output}"
    );
}

#[test]
fn confidence_adds_probabilities_and_runners_up() {
    let text = "Kinder lieben Eltern.";
    let tsv = run("tag --format tsv --confidence", text).clean();
    assert_eq!(
        columns(&tsv, &[0, 1, 2, 3]),
        columns(&run("tag --format tsv", text).clean(), &[0, 1, 2, 3])
    );
    let sentences = json_lines(&run("tag --format jsonl --confidence", text).clean());
    for (token, row) in tokens(&sentences).zip(columns(&tsv, &[4, 5])) {
        let probability = |value: &serde_json::Value| value["confidence"].as_f64().unwrap();
        let (class, whole) = (
            token["tag_confidence"].as_f64().unwrap(),
            probability(token),
        );
        assert_eq!(row, format!("{class:.4} {whole:.4}"));
        assert!(0.0 < whole && whole <= class && class <= 1.0);
        assert!(
            token["alternatives"]
                .as_array()
                .unwrap()
                .iter()
                .map(probability)
                .sum::<f64>()
                <= 1.0
        );
    }
    assert!(tokens(&sentences).any(|token| token["alternatives"][0]["lemma"].is_string()));
    assert!(
        run("tag --confidence", text)
            .clean()
            .contains("\tTagConfidence=")
    );
}

#[test]
fn the_summary_comes_on_request() {
    let run = run("tag --summary", "Das Haus steht.");
    assert!(
        run.err.starts_with("vollform: 4 tokens in 1 sentence"),
        "{}",
        run.err
    );
    assert!(run.err.ends_with("0.0 % guessed\n"));
}

#[test]
fn a_file_that_is_not_one_token_a_line_gets_a_warning() {
    assert!(
        run("tag --input tokens", "Ja\nHaus\tNN\n")
            .err
            .contains("line 2: a tab")
    );
    let prose = run(
        "tag --input vrt",
        "<p>\nDas hier ist ein ganzer Satz.\n</p>\n",
    );
    assert!(prose.err.contains("line 2: a line of many words"));
}
