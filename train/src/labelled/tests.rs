use vollform_corpus::LineError;
use vollform_runtime::tag::{Case, Label, Stts, Upos};
use vollform_runtime::tagset::Tagset;

use super::*;

fn parse(text: &str, tagset: Option<Tagset>) -> Result<Vec<LabelledSentence>, LineError> {
    super::parse(text, tagset, |_| {})
}

/// Pads rows of form, UPOS, XPOS, features and MISC, given with an id and spaces between them.
fn conllu(rows: &[&str]) -> String {
    let pad = |row: &&str| {
        let c: Vec<_> = row.split(' ').chain(["_"; 5]).collect();
        let [id, form, upos, xpos, features, misc] = c[..6] else {
            unreachable!()
        };
        format!("{id}\t{form}\t_\t{upos}\t{xpos}\t{features}\t_\t_\t_\t{misc}\n")
    };
    rows.iter().map(pad).collect()
}

fn classes(token: &LabelledToken) -> Vec<Stts> {
    token.label.classes().collect()
}

#[test]
fn a_contraction_is_one_token() {
    let text = conllu(&[
        "1-2 im",
        "1 in ADP APPR",
        "2 dem DET ART Case=Dat",
        "3 Zug NOUN NN",
    ]);
    let tokens = &parse(&format!("# text = im Zug\n{text}"), None).unwrap()[0].tokens;
    assert_eq!(tokens.len(), 2);
    assert_eq!((&*tokens[0].form, tokens[0].line), ("im", 2));
    assert_eq!(classes(&tokens[0]), [Stts::Apprart]);
    assert_eq!(
        tokens[0].label.to_tag(Stts::Apprart).case(),
        Some(Case::Dat)
    );
}

#[test]
fn a_foreign_xpos_leaves_upos_usable() {
    let text = conllu(&["1 Der DET DT", "2 Zug NOUN NN", "3 hält VERB VBC"]);
    let tokens = &parse(&text, None).unwrap()[0].tokens;
    assert_eq!(tokens[2].label.upos(), Some(Upos::Verb));
    assert_eq!(tokens[2].tagset, Some(Tagset::Upos));
    assert_eq!(parse(&text, Some(Tagset::Stts)).unwrap_err().line, 1);
}

#[test]
fn each_tag_set_is_recognised() {
    for (article, noun, tagset) in [
        ("ART", "NN", Tagset::Stts),
        ("DET", "NOUN", Tagset::Upos),
        ("ART DEF", "SUB", Tagset::Small),
        ("ART DEF NOM SIN MAS", "SUB NOM SIN MAS", Tagset::Large),
    ] {
        let text = format!("form\ttag\nDer\t{article}\nZug\t{noun}\tZug\nhält\t_\n");
        let tokens = &parse(&text, None).unwrap()[0].tokens;
        assert_eq!(tokens[1].tagset, Some(tagset));
        assert!(tokens[0].label.allows_class(Stts::Art));
        assert_eq!(tokens[1].lemma.as_deref(), Some("Zug"));
        assert_eq!(tokens[2].label, Label::ANY);
    }
}

#[test]
fn a_bad_line_is_named() {
    for (text, message) in [
        (
            "Der\tART\n\nZug\tNM\n",
            "line 3: 'NM' is no tag of the stts tag set",
        ),
        ("Zug\tNN\t_\tCase=Abl", "line 1: unknown feature 'Case=Abl'"),
        ("Der\tART\nZug NN\n", "line 2: expected a form and a tag"),
        (
            &conllu(&["1-2 im", "1 in ADP APPR"]),
            "line 1: the words of this",
        ),
    ] {
        let error = parse(text, None).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn normalising_gives_the_tokenisers_tokens() {
    let text = conllu(&[
        "1 Gibt's VERB VVFIN",
        "2 z. ADP APPRART _ SpaceAfter=No",
        "3 B. NOUN NN",
        "4 US PROPN NE _ SpaceAfter=No",
        "5 - PUNCT $( _ SpaceAfter=No",
        "6 Dollar NOUN NN",
        "7 Kim's PROPN NE",
    ]);
    let mut sentences = parse(&text, None).unwrap();
    normalise(&mut sentences);
    let forms: Vec<_> = sentences[0].forms().collect();
    assert_eq!(forms, ["Gibt", "'s", "z.B.", "US-Dollar", "Kim's"]);
    assert_eq!(classes(&sentences[0].tokens[1]), [Stts::Pper]);
    assert_eq!(classes(&sentences[0].tokens[3]), [Stts::Nn]);
}

#[test]
fn escapes_of_the_vertical_format_and_of_spreadsheets_are_undone() {
    for (text, form) in [
        ("<s>\nH&amp;M\tNE\n</s>\n", "H&M"),
        ("&amp;\tXY\n", "&amp;"),
        ("\"\"\"\"\t$(\n", "\""),
        ("\"\t$(\t\"\t_\t0.99\n", "\""),
    ] {
        assert_eq!(parse(text, None).unwrap()[0].tokens[0].form, form);
    }
}

#[test]
fn conllu_need_not_be_numbered_well() {
    let text = conllu(&["1 Der DET ART", "3 Zug NOUN NN", "3.1 ist AUX VAFIN"])
        + "# a remark\n1\thält\t_\tVERB\tVVFIN\t_\t_\t_\t_\t_\televenth\n";
    let forms: Vec<_> = parse(&text, None).unwrap()[0]
        .forms()
        .map(str::to_owned)
        .collect();
    assert_eq!(forms, ["Der", "Zug", "hält"]);
}

#[test]
fn the_columns_after_the_form_count_if_they_are_labels() {
    let text = "<s>\nZug\tNE\tZug\t_\tNN\tZug\tCase=Nom\n</s>\n";
    let sentences = super::parse(text, None, |warning| panic!("{warning}")).unwrap();
    assert_eq!(classes(&sentences[0].tokens[0]), [Stts::Ne]);

    let misspelt = format!("{text}{text}{}", text.replace("NE", "NM"));
    assert_eq!(parse(&misspelt, None).unwrap_err().line, 8);
}

#[test]
fn conll_2009_gives_its_gold_columns() {
    for features in ["case=dat|number=pl|gender=*", "Dat|Pl|*"] {
        let row = format!("1_1\tZügen\tZug\tx\tNN\tXY\t{features}\t_\t0\t_\t--\t_\t_\t_\t_\n");
        let token = &parse(&row, None).unwrap()[0].tokens[0];
        assert_eq!(
            (token.lemma.as_deref(), classes(token)),
            (Some("Zug"), vec![Stts::Nn])
        );
        assert_eq!(token.label.to_tag(Stts::Nn).case(), Some(Case::Dat));
    }
}
