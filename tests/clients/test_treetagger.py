"""Unmodified treetaggerwrapper, with Vollform in TreeTagger's place."""

import subprocess

import pytest
import treetaggerwrapper


@pytest.fixture
def folder(vollform, tmp_path):
    vollform("tree-tagger", "--install", str(tmp_path))
    return tmp_path


def test_the_wrapper_tags_one_text_after_another(folder, prose):
    tagger = treetaggerwrapper.TreeTagger(TAGLANG="de", TAGDIR=str(folder))
    assert tagger.tag_text("Die Kinder warten darauf, ggf. mit uns") == [
        "Die\tART\tder",
        "Kinder\tNN\tKind",
        "warten\tVVFIN\twarten",
        "darauf\tPROAV\tdarauf",
        ",\t$,\t,",
        "ggf.\tADV\tggf.",
        "mit\tAPPR\tmit",
        "uns\tPPER\twir",
    ]
    tokens = [token for token in tagger.tag_text(prose, prepronly=True) if token]
    assert [line.split("\t")[0] for line in tagger.tag_text(prose)] == tokens


def test_the_script_tags_raw_text(folder):
    script = folder / "cmd/tree-tagger-german"
    output = subprocess.check_output(
        [script], input="Die Häuser stehen.", encoding="utf-8"
    )
    assert output.splitlines()[1] == "Häuser\tNN\tHaus"
