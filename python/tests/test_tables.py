import gc
import itertools

import pandas as pd
import polars as pl
import pyarrow as pa

import vollform


def test_rows_equal_the_command_line(tagger, expected_rows, texts, long_text):
    documents = [None, *texts, "", long_text, "Er kam an."]
    table = tagger.tag_table(documents)
    table.validate(full=True)
    assert table.to_pylist() == expected_rows(documents)


def test_confidence_adds_two_columns(tagger, long_text):
    confident = vollform.Tagger(confidence=True)
    table = confident.tag_table(long_text)
    table.validate(full=True)
    tokens = list(itertools.chain(*confident.tag(long_text)))
    added = ["tag_confidence", "confidence"]
    for name in added:
        assert table[name].to_pylist() == [getattr(token, name) for token in tokens]
    usual = tagger.tag_table(long_text)
    assert table.drop_columns(added).to_pylist() == usual.to_pylist()
    assert confident.tag_table([]).schema == table.schema


def test_token_lists_are_numbered(tagger, sentences):
    table = tagger.tag_table([sentences * 5])
    assert table["sentence"].to_pylist() == [
        number for number, forms in enumerate(sentences * 5) for _ in forms
    ]


def test_no_tokens_give_the_same_columns(tagger):
    for nothing in ([], [None, " "], ""):
        table = tagger.tag_table(nothing)
        assert (table.num_rows, table.schema) == (0, tagger.tag_table("Ja").schema)


def test_a_table_outlives_its_tagger():
    table = vollform.Tagger().tag_table("Die Züge")
    gc.collect()
    vollform.Tagger().tag_table("Ein Haus")
    assert table["lemma"].to_pylist() == ["der", "Zug"]


def test_batches_stream(tagger):
    batches = tagger.tag_batches(itertools.repeat("Es regnet."))
    documents = pa.Table.from_batches(itertools.islice(batches, 8))["document"]
    assert documents.to_pylist() == [row // 3 for row in range(len(documents))]


def test_pandas_polars_and_arrow_agree(tagger, texts):
    table = tagger.tag_table(texts)
    groups = table.group_by("tag").aggregate([([], "count_all")]).to_pylist()
    counts = {group["tag"]: group["count_all"] for group in groups}
    assert counts["NN"] > 100
    frame = tagger.tag_table(pd.Series(texts)).to_pandas()
    assert frame["tag"].value_counts().to_dict() == counts
    frame = pl.from_arrow(tagger.tag_table(pl.Series(texts)))
    assert dict(frame["tag"].value_counts().rows()) == counts
