"""The tests compare the installed package with the program that VOLLFORM names."""

import json
import os
import subprocess
from pathlib import Path

import pytest

import vollform

PROJECT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def project():
    return PROJECT


@pytest.fixture(scope="session")
def program():
    path = Path(os.environ["VOLLFORM"]).resolve()

    def run(*arguments, text=""):
        done = subprocess.run(
            [path, *arguments], input=text.encode(), capture_output=True, check=False
        )
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()

    return run


@pytest.fixture(scope="session")
def expected_rows(program):
    """The rows of `tag_table`, as the program's JSONL gives them."""

    def rows(texts, *options):
        records = "".join(json.dumps({"text": text or ""}) + "\n" for text in texts)
        out = program("tag", "--input=jsonl", "--format=jsonl", *options, text=records)
        return [
            {
                "document": document,
                "sentence": number,
                "position": position,
                **{k: t[k] for k in ("form", "lemma", "tag", "upos", "start", "end")},
                "features": "|".join(map("=".join, t["features"].items())) or "_",
                "joined_lemma": t.get("joined_lemma"),
            }
            for document, line in enumerate(out.split("\n")[:-1])
            for number, sentence in enumerate(json.loads(line)["sentences"])
            for position, t in enumerate(sentence["tokens"])
        ]

    return rows


@pytest.fixture(scope="session")
def tagger():
    return vollform.Tagger(threads=3)


@pytest.fixture(scope="session")
def sentences():
    """Token lists: the project's own, and those of the file in VOLLFORM_CONLLU."""

    def read(path, column):
        for block in Path(path).read_text(encoding="utf-8").split("\n\n"):
            rows = [line.split("\t") for line in block.split("\n") if "\t" in line]
            if forms := [r[column] for r in rows if not column or r[0].isdigit()]:
                yield forms

    treebank = os.environ.get("VOLLFORM_CONLLU")
    own = read(PROJECT / "tests/data/labelled.tsv", 0)
    return [*own, *(read(treebank, 1) if treebank else ())]


@pytest.fixture(scope="session")
def texts(sentences):
    """Short texts, among them those that try the tokeniser."""
    cases = (PROJECT / "tests/data/tokenizer.tsv").read_text(encoding="utf-8")
    lines = [line for line in cases.split("\n") if not line.startswith("#")]
    hard = [line.split("\t")[0].replace("\\n", "\n") for line in lines]
    return [" ".join(forms) for forms in sentences] + hard


@pytest.fixture(scope="session")
def long_text(texts):
    """A text that several threads share."""
    return ("😀 " + " ".join(texts) + "\r\n\r\n" + "\n".join(texts)) * 6


@pytest.fixture
def user_lexicon(tmp_path):
    path = tmp_path / "wörter.txt"
    path.write_text("Wuzz  m/es/uml-e\n", encoding="utf-8")
    return path
