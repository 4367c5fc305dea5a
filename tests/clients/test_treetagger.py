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


def test_the_command_that_korpus_builds(vollform, folder):
    """It is the one of treetag() in koRpus, with the preset "de" on Unix."""
    (folder / "ein Text.txt").write_text("Die Züge\n\nWinde ggf. Flurbs.", "utf-8")
    (folder / "lib/german-lexicon.txt").write_text("Flurbs\tNN Flurb\n", "utf-8")
    vollform("tree-tagger", "--install", str(folder))
    command = (
        f"{folder}/cmd/utf8-tokenize.perl -a {folder}/lib/german-abbreviations"
        f' "{folder}/ein Text.txt" |'
        f" perl {folder}/cmd/lookup.perl {folder}/lib/german-lexicon.txt |"
        f" {folder}/bin/tree-tagger -token -lemma -sgml -pt-with-lemma -quiet"
        f" {folder}/lib/german.par | {folder}/cmd/filter-german-tags"
    )
    done = subprocess.run(
        command, shell=True, capture_output=True, encoding="utf-8", check=True
    )
    rows = [line.split("\t") for line in done.stdout.splitlines()]
    assert [row[0] for row in rows] == ["Die", "Züge", "Winde", "ggf.", "Flurbs", "."]
    assert (rows[1], rows[4]) == (["Züge", "NN", "Zug"], ["Flurbs", "NN", "Flurb"])
    assert not done.stderr
