"""Our CoNLL-U in the Universal Dependencies validator and in the conllu package."""

import subprocess
import sys
from pathlib import Path

import conllu
import pytest

VALIDATOR = Path(sys.executable).with_name("udvalidate")


def validate(text, level, folder):
    path = folder / "tagged.conllu"
    path.write_text(text, encoding="utf-8")
    command = [VALIDATOR, "--lang", "de", "--level", str(level), "--max-err", "0", path]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.returncode, done.stdout + done.stderr


def with_dummy_tree(text):
    """Hangs every word on the first."""
    rows = [line.split("\t") for line in text.split("\n")]
    for row in rows:
        if row[0].isdigit():
            row[6:8] = ("0", "root") if row[0] == "1" else ("1", "dep")
    return "\n".join("\t".join(row) for row in rows)


@pytest.mark.parametrize("options", [[], ["--confidence"], ["--tagset", "large"]])
def test_level_1_passes(vollform, prose, tmp_path, options):
    code, report = validate(vollform("tag", *options, text=prose), 1, tmp_path)
    assert code == 0, report


@pytest.mark.parametrize("options", [[], ["--confidence"]])
def test_level_4_finds_fault_only_with_the_dummy_tree(
    vollform, prose, tmp_path, options
):
    _, report = validate(
        with_dummy_tree(vollform("tag", *options, text=prose)), 4, tmp_path
    )
    assert "***" in report, "the validator did not finish"
    faults = [
        line for line in report.splitlines() if "[L" in line and " SYNTAX " not in line
    ]
    assert faults == []


def test_the_conllu_package_reads_the_text_back(vollform, prose):
    sentences = conllu.parse(vollform("tag", text=prose))
    assert (
        len({sentence.metadata["sent_id"] for sentence in sentences})
        == len(sentences)
        > 100
    )
    read = "".join(sentence.metadata["text"] for sentence in sentences)
    assert "".join(read.split()) == "".join(prose.split())


def test_the_conllu_package_sees_a_contraction(vollform):
    [sentence] = conllu.parse(vollform("tag", text="Wir sind im Haus."))
    assert [token["id"] for token in sentence] == [1, 2, (3, "-", 4), 3, 4, 5, 6]
    assert sentence[4]["feats"]["Case"] == "Dat"
    assert sentence[5]["misc"] == {"SpaceAfter": "No"}
