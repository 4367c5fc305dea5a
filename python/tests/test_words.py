import json

import pytest

import vollform

WORDS = ["Bauernhaus", "einnehmen", "meine", "Staubecken", " schnurgeln\n"]


def assert_same(found, printed):
    rows = [json.loads(line) for line in printed.splitlines()]
    assert rows
    for item, row in zip(found, rows, strict=True):
        assert {name: getattr(item, name) for name in row if name != "form"} == {
            name: value for name, value in row.items() if name != "form"
        }
        assert item.form.strip() == row["form"]


@pytest.mark.parametrize("word", WORDS)
def test_lookups_equal_the_command_line(program, word):
    assert_same(vollform.analyze(word), program("analyze", "--format=jsonl", word))
    assert_same(vollform.generate(word), program("generate", "--format=jsonl", word))
    splits = [
        row.split("\t")[1:] for row in program("split", "--all", word).splitlines()
    ]
    assert vollform.splits(word) == splits
    assert vollform.split(word) == splits[0]


def test_features_pick_forms():
    wanted = {"Person": 2, "Number": "Sing", "Tense": "Pres", "Mood": "Ind"}
    assert [cell.form for cell in vollform.generate("lesen", wanted)] == ["liest"]
    with pytest.raises(ValueError, match="unknown Case 'Dativ'; use Nom, Gen"):
        vollform.generate("Haus", "Case=Dativ")
    with pytest.raises(ValueError, match="unknown feature 'case'"):
        vollform.generate("Haus", {"case": "Dat"})


def test_an_empty_word_is_no_error():
    assert vollform.analyze("") == vollform.generate("") == []


def test_user_lexicons_stack(user_lexicon, tmp_path):
    second = tmp_path / "second.txt"
    second.write_text("!Wuzz\r\nKnörz n/es/er", encoding="utf-16")
    assert vollform.Tagger(user_lexicon=user_lexicon).split("Wüzze") == ["Wuzz"]
    both = vollform.Tagger(user_lexicon=[user_lexicon, str(second)])
    assert both.lemmatize("mit den Knörzern") == [["mit", "der", "Knörz"]]
    assert "lexicon" not in {reading.source for reading in both.analyze("Wüzze")}


def test_artifacts_and_models_load_from_bytes(project):
    artifact = project / "tests/data/morphology/version-1.lexicon"
    model = (project / "artifacts/german.model").read_bytes()
    for given in (artifact.read_bytes(), bytes(artifact)):
        tagger = vollform.Tagger(artifact=given, model=model)
        assert tagger.split("Bootshäusern") == ["Boot", "Haus"]
        assert tagger.analyze("und") != vollform.analyze("und")
    with pytest.raises(ValueError, match="^<bytes>: "):
        vollform.Tagger(artifact=model)


def test_an_artifact_may_be_truncated_once_it_is_loaded(project, tmp_path):
    path = tmp_path / "small.lexicon"
    path.write_bytes((project / "tests/data/morphology/version-1.lexicon").read_bytes())
    tagger = vollform.Tagger(artifact=path)
    path.write_bytes(b"")
    assert tagger.split("Bootshäusern") == ["Boot", "Haus"]


@pytest.mark.parametrize("option", ["user_lexicon", "artifact", "model"])
def test_bad_files_are_named(option, tmp_path):
    path = tmp_path / "file"
    with pytest.raises(FileNotFoundError) as raised:
        vollform.Tagger(**{option: path})
    assert raised.value.filename == str(path)
    path.write_text("Wuzz m/oops\n")
    with pytest.raises(ValueError, match=f"^{path}:"):
        vollform.Tagger(**{option: path})


@pytest.mark.parametrize(
    "option", [{"tagset": "x"}, {"algorithm": "x"}, {"threads": 0}]
)
def test_bad_options_are_value_errors(option):
    with pytest.raises(ValueError, match="choose|at least"):
        vollform.Tagger(**option)
