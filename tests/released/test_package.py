"""Every public name, argument and attribute of the Python package's first release.

Never edit this file to make a test pass; `main.rs` says why. It tests the installed
package, with the extras `arrow`, `spacy` and `spark`.
"""

import inspect
import json
import pickle
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

import pyarrow as pa
import pyspark
import pytest
import spacy
from pyspark.sql import SparkSession

import vollform
import vollform.spacy
import vollform.spark

ARTIFACT = Path(__file__).with_name("small.lexicon")
TEXT = "Die Züge kamen mit den Häusern an."
LEMMAS = ["der", "Zug", "ankommen", "mit", "der", "Haus", "."]
FEATURES = {"Case": "Dat", "Gender": "Neut", "Number": "Plur"}
READING = {
    "form": "Häusern",
    "lemma": "Haus",
    "tag": "NN",
    "upos": "NOUN",
    "features": FEATURES,
}
CELL = {**READING, "source": "lexicon"}
TOKEN = {
    **READING,
    "start": 23,
    "end": 30,
    "source": "lexicon",
    "joined_lemma": None,
    "is_joined_particle": False,
}
CATEGORY = pa.dictionary(pa.int16(), pa.string())
COLUMNS = [
    ("document", pa.int64(), 1),
    ("sentence", pa.int32(), 0),
    ("position", pa.int32(), 5),
    ("form", pa.large_string(), "Häusern"),
    ("lemma", pa.large_string(), "Haus"),
    ("tag", CATEGORY, "NN"),
    ("upos", CATEGORY, "NOUN"),
    ("features", CATEGORY, "Case=Dat|Gender=Neut|Number=Plur"),
    ("start", pa.int64(), 23),
    ("end", pa.int64(), 30),
    ("joined_lemma", pa.large_string(), None),
]


def attributes(item, names):
    return {name: getattr(item, name) for name in names}


@pytest.fixture(scope="module")
def tagger():
    return vollform.Tagger()


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """The paths of two user lexicons and a model."""
    folder = tmp_path_factory.mktemp("files")
    (folder / "wuzz.txt").write_text("Wuzz m/es/uml-e\n", encoding="utf-8")
    (folder / "knorz.txt").write_text("Knörz n/es/er\n", encoding="utf-8")
    (folder / "gold.tsv").write_text("den\tART\nHäusern\tNN\n", encoding="utf-8")
    train = [sys.executable, "-m", "vollform", "train", "gold.tsv", "-o", "small.model"]
    subprocess.run(train, cwd=folder, check=True)
    return folder / "wuzz.txt", folder / "knorz.txt", folder / "small.model"


def test_names():
    classes = {"Reading", "Sentence", "Tagger", "Token", "WordForm"}
    functions = {"analyze", "generate", "lemmatize", "split", "splits"}
    assert classes | functions <= set(vollform.__all__)
    assert {getattr(vollform, name).__module__ for name in classes} == {"vollform"}
    assert vollform.__version__[0].isdigit()
    assert Path(vollform.__file__).with_name("py.typed").is_file()


def test_tokens(tagger):
    [sentence] = tagger.tag(text=TEXT)
    token = sentence[5]
    assert isinstance(token, vollform.Token)
    assert attributes(token, TOKEN) == TOKEN
    assert json.loads(json.dumps(token.to_dict())).items() >= TOKEN.items()
    assert (sentence[2].lemma, sentence[2].joined_lemma) == ("kommen", "ankommen")
    assert sentence[6].is_joined_particle is True
    for made in (
        vollform.Token(**TOKEN),
        vollform.Token(*TOKEN.values()),
        vollform.Token(*list(TOKEN.values())[:8]),
        vollform.Token(**token.to_dict()),
    ):
        assert made == token
        assert hash(made) == hash(token)
    assert token != sentence[0]
    assert "Häusern" in repr(token)


def test_sentences(tagger):
    _, sentence = tagger.tag("Es regnet. " + TEXT)
    assert isinstance(sentence, vollform.Sentence)
    assert isinstance(sentence, list)
    assert (sentence.text, sentence.start, sentence.end) == (TEXT, 11, 45)
    assert sentence.lemmas == LEMMAS
    for made in (
        vollform.Sentence(sentence, TEXT),
        vollform.Sentence(tokens=iter(sentence), text=TEXT),
    ):
        assert (made, made.text) == (sentence, TEXT)
    assert (vollform.Sentence(), vollform.Sentence().text) == ([], "")
    assert "Häusern" in repr(sentence)


def test_token_lists(tagger):
    [sentence] = tagger.tag(["in", "New York"])
    assert (sentence.text, len(sentence)) == ("in New York", 2)
    assert tagger.tag([["in", "New York"]] * 2) == [sentence] * 2
    assert tagger.lemmatize(iter(["den", "Häusern"])) == [["der", "Haus"]]


def test_many_texts(tagger):
    results = tagger.tag_many(texts=iter([TEXT, None, ["Ja"]]))
    assert isinstance(results, Iterator)
    assert list(results) == [tagger.tag(TEXT), [], tagger.tag(["Ja"])]


def test_tables(tagger):
    batches = tagger.tag_batches(texts=[None, TEXT])
    assert isinstance(batches, Iterator)
    for table in (tagger.tag_table(texts=[None, TEXT]), pa.Table.from_batches(batches)):
        found = [(f.name, f.type, table[f.name][5].as_py()) for f in table.schema]
        assert found[: len(COLUMNS)] == COLUMNS
    assert tagger.tag_table(TEXT)["joined_lemma"][2].as_py() == "ankommen"
    assert sum(batch.num_rows for batch in tagger.tag_batches(TEXT)) == 8


@pytest.mark.parametrize("owner", [vollform, vollform.Tagger()])
def test_words(owner):
    fields = {**CELL, "structure": "Haus"}
    reading = owner.analyze(form="Häusern")[0]
    assert attributes(reading, fields) == fields
    assert tuple(reading) == tuple(fields.values())
    assert reading == vollform.Reading(**fields) == vollform.Reading(*fields.values())
    assert (type(reading), reading._asdict()) == (vollform.Reading, fields)

    for features in (FEATURES, "Case=Dat,Number=Plur", "Case=Dat|Number=Plur"):
        [cell] = owner.generate("Haus", features)
        assert attributes(cell, CELL) == CELL
        assert tuple(cell) == tuple(CELL.values())
        assert cell == vollform.WordForm(**CELL) == vollform.WordForm(*CELL.values())
        assert (type(cell), cell._asdict()) == (vollform.WordForm, CELL)
    assert cell in owner.generate(lemma="Haus", features=None)
    assert cell in owner.generate("Haus")

    assert owner.split(word="Hühnerfutter") == ["Huhn", "Futter"]
    assert owner.splits(word="Hühnerfutter")[0] == ["Huhn", "Futter"]
    assert owner.lemmatize(text=TEXT) == [LEMMAS]


@pytest.mark.parametrize("algorithm", ["trigram", "church", "variable-context"])
@pytest.mark.parametrize(
    ("tagset", "tag"),
    [("stts", "NN"), ("upos", "NOUN"), ("small", "SUB"), ("large", "SUB DAT PLU NEU")],
)
def test_settings(algorithm, tagset, tag):
    tagger = vollform.Tagger(algorithm=algorithm, tagset=tagset, threads=2)
    assert tagger.tag("den Häusern")[0][1].tag == tag
    assert tagger.analyze("Häusern")[0].tag == tag


@pytest.mark.parametrize("kind", [str, Path])
def test_files(files, kind):
    wuzz, knorz, model = map(kind, files)
    assert vollform.Tagger(user_lexicon=wuzz).split("Wüzze") == ["Wuzz"]
    both = vollform.Tagger(user_lexicon=[wuzz, knorz])
    assert both.split("Wüzze") + both.split("Knörzern") == ["Wuzz", "Knörz"]
    small = vollform.Tagger(artifact=kind(ARTIFACT), model=model)
    assert small.split("Bootshäusern") == ["Boot", "Haus"]
    usual = vollform.Tagger(user_lexicon=None, artifact=None, model=None, threads=None)
    assert usual.lemmatize(TEXT) == [LEMMAS]


def test_errors(tagger, tmp_path):
    (tmp_path / "bad").write_text("Wuzz m/oops\n")
    for option in ("user_lexicon", "artifact", "model"):
        with pytest.raises(FileNotFoundError):
            vollform.Tagger(**{option: tmp_path / "absent"})
        with pytest.raises(ValueError, match="bad"):
            vollform.Tagger(**{option: tmp_path / "bad"})
    for setting in ({"algorithm": "?"}, {"tagset": "?"}, {"threads": 0}):
        with pytest.raises(ValueError):
            vollform.Tagger(**setting)
    with pytest.raises(ValueError):
        tagger.generate("Haus", {"Case": "?"})
    with pytest.raises(TypeError):
        tagger.tag(7)


def test_pickles(files):
    tagger = vollform.Tagger(user_lexicon=files[0], tagset="upos")
    results = [
        tagger.tag("zwei Wüzze"),
        tagger.analyze("Wüzze"),
        tagger.generate("Wuzz"),
    ]
    assert pickle.loads(pickle.dumps(results)) == results
    assert pickle.loads(pickle.dumps(tagger)).tag("zwei Wüzze") == results[0]


def test_stored_pickles_of_taggers():
    """This is the state that a pickle of the first release hands to a new tagger."""
    tagger = vollform.Tagger.__new__(vollform.Tagger)
    tagger.__setstate__(
        {
            "artifact": None,
            "user_lexicons": (("wuzz.txt", b"Wuzz m/es/uml-e\n"),),
            "model": None,
            "algorithm": "trigram",
            "tagset": "upos",
            "threads": None,
        }
    )
    token = tagger.tag("die Wüzze")[0][1]
    assert (token.lemma, token.tag) == ("Wuzz", "NOUN")


@pytest.mark.parametrize(
    "command",
    [
        [Path(sysconfig.get_path("scripts")) / "vollform"],
        [sys.executable, "-m", "vollform"],
    ],
)
def test_command(command):
    out = subprocess.check_output([*command, "lemmatize"], input=TEXT, encoding="utf-8")
    assert out.split() == LEMMAS


def test_spacy(tagger, files):
    config = {
        "user_lexicon": [str(files[0])],
        "artifact": None,
        "model": None,
        "algorithm": "trigram",
        "tagset": "stts",
    }
    nlp = spacy.blank("de")
    added = nlp.add_pipe("vollform", config=config)
    own = vollform.spacy.Component(tagger=tagger)
    assert own.tagger is tagger
    made = vollform.spacy.make_component(nlp=nlp, name="vollform", **config)
    for component in (added, own, made):
        assert isinstance(component, vollform.spacy.Component)
        doc = component(doc=nlp.make_doc(TEXT))
        assert (doc[5].lemma_, doc[5].tag_, doc[5].pos_) == ("Haus", "NN", "NOUN")
        assert doc[5].morph.to_dict() == FEATURES
        assert len(list(doc.sents)) == 1


def test_spark(tagger, monkeypatch):
    assert inspect.signature(vollform.spark.tag).parameters["column"].default == "text"
    monkeypatch.setenv("PYSPARK_PYTHON", sys.executable)
    monkeypatch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
    monkeypatch.setenv("SPARK_LOCAL_HOSTNAME", "localhost")
    monkeypatch.setenv("SPARK_HOME", str(Path(pyspark.__file__).parent))
    builder = SparkSession.builder.master("local[1]").config(
        "spark.ui.enabled", "false"
    )
    with builder.getOrCreate() as spark:
        frame = spark.createDataFrame([(7, TEXT)], "id int, text string")
        rows = vollform.spark.tag(frame, "text").collect()
        [nested] = vollform.spark.tag(
            frame=frame, column="text", into="tokens", tagger=tagger
        ).collect()
    wanted = {name: value for name, _, value in COLUMNS[1:]}
    assert rows[5].asDict().items() >= {"id": 7, **wanted}.items()
    assert (nested.id, nested.text) == (7, TEXT)
    assert nested.tokens[5].asDict().items() >= wanted.items()
