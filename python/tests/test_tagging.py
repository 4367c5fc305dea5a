import doctest
import itertools
import json

import pandas as pd
import pyarrow as pa
import pytest

import vollform


def as_printed(token):
    """A token as the program's JSONL has it."""
    fields = token.to_dict()
    del fields["is_joined_particle"]
    return {name: value for name, value in fields.items() if value is not None}


def printed(program, text, *options):
    lines = program("tag", "--format=jsonl", *options, text=text).split("\n")[:-1]
    return [
        [{k: v for k, v in token.items() if "byte" not in k} for token in tokens]
        for tokens in (json.loads(line)["tokens"] for line in lines)
    ]


def test_a_long_text_equals_the_command_line(tagger, program, long_text):
    found = [[as_printed(token) for token in s] for s in tagger.tag(long_text)]
    assert found == printed(program, long_text)


@pytest.mark.parametrize(
    "options",
    [
        {"tagset": "upos"},
        {"tagset": "small", "algorithm": "church"},
        {"tagset": "large", "algorithm": "variable-context"},
    ],
)
def test_options_equal_the_command_line(program, texts, options):
    text = "\n".join(texts[:100])
    found = [list(map(as_printed, s)) for s in vollform.Tagger(**options).tag(text)]
    assert found == printed(program, text, *(f"--{k}={v}" for k, v in options.items()))


def near(printed):
    """Printed JSON, with its probabilities compared to the four decimals they have."""
    if isinstance(printed, list):
        return [near(item) for item in printed]
    if isinstance(printed, dict):
        return {
            name: pytest.approx(value, abs=1e-4)
            if "confidence" in name
            else near(value)
            for name, value in printed.items()
        }
    return printed


@pytest.mark.parametrize("tagset", ["stts", "large"])
def test_confidence_equals_the_command_line(program, texts, tagset):
    text = "\n".join(texts)
    sentences = vollform.Tagger(confidence=True, tagset=tagset).tag(text)
    found = [list(map(as_printed, s)) for s in sentences]
    assert found == near(printed(program, text, "--confidence", f"--tagset={tagset}"))
    for token in itertools.chain(*sentences):
        fields = token.to_dict()
        assert token.tag_confidence == fields["tag_confidence"]
        assert token.confidence == fields["confidence"]
        assert [a._asdict() for a in token.alternatives] == fields["alternatives"]
    assert sum(len(token.alternatives) for s in sentences for token in s) > 100


def test_confidence_is_off_by_default(tagger):
    [[token]] = tagger.tag("Frauen")
    assert (token.tag_confidence, token.confidence) == (None, None)
    assert token.alternatives == []


def test_token_lists_equal_the_command_line(tagger, program, sentences):
    def readings(tokens):
        return [{**token, "start": 0, "end": 0} for token in tokens]

    text = "".join("\n".join(forms) + "\n\n" for forms in sentences)
    found = [readings(map(as_printed, s)) for s in tagger.tag(sentences)]
    assert found == list(map(readings, printed(program, text, "--input=tokens")))


def test_lemmas_equal_the_command_line(program, texts):
    text = "\n\n".join(texts)
    lines = "".join(" ".join(lemmas) + "\n" for lemmas in vollform.lemmatize(text))
    assert lines == program("lemmatize", text=text)


def test_offsets_slice_the_string(tagger, long_text):
    text = "\ufeff" + long_text
    for sentence in tagger.tag(text):
        assert text[sentence.start : sentence.end] == sentence.text
        assert [text[t.start : t.end] for t in sentence] == [t.form for t in sentence]


def test_a_lone_surrogate_keeps_the_offsets(tagger):
    text = "Das \udce4\ud83d Haus"
    [sentence] = tagger.tag(text)
    assert sentence.text == "Das \ufffd\ufffd Haus"
    assert text[sentence[-1].start : sentence[-1].end] == "Haus"


def test_tokens_stay_as_they_are(tagger):
    forms = ["In", "New York", "", "regnet's", "."]
    for given in (forms, tuple(forms), iter(forms), [forms], pd.Series(forms)):
        [sentence] = tagger.tag(given)
        assert [token.form for token in sentence] == forms
        assert [sentence.text[t.start : t.end] for t in sentence] == forms


def test_empty_input(tagger):
    assert tagger.tag("") == tagger.tag(" \n") == tagger.tag([]) == []
    assert tagger.tag([[]]) == [[]]
    assert list(tagger.tag_many([])) == []


@pytest.mark.parametrize("wrong", [None, 3, b"Haus", ["a", 1], [["a"], "b"], {"a"}])
def test_other_types_are_refused(tagger, wrong):
    with pytest.raises(TypeError, match="str"):
        tagger.tag(wrong)


def test_tag_many_keeps_the_order(tagger, texts, long_text):
    documents = [*texts, long_text, ["Ja", "!"], *texts]
    alone = vollform.Tagger(threads=1)
    assert list(tagger.tag_many(iter(documents))) == list(map(alone.tag, documents))


def test_tag_many_streams(tagger):
    results = tagger.tag_many(f"Das sind {n} Äpfel." for n in itertools.count())
    [last] = list(itertools.islice(results, 5000))[-1]
    assert last[2].form == "4999"


def test_missing_texts_have_no_sentences(tagger):
    cells = ["Ja.", None]
    for column in (cells, pd.Series(cells), pd.array(cells, "string"), pa.array(cells)):
        assert [len(sentences) for sentences in tagger.tag_many(column)] == [1, 0]


def test_a_fault_comes_after_the_results_before_it(tagger):
    results = tagger.tag_many(["Ja."] * 100 + [7])
    assert len(list(itertools.islice(results, 100))) == 100
    with pytest.raises(TypeError, match="document 100: .* not int"):
        next(results)


def test_tag_many_refuses_one_text_or_a_whole_frame(tagger):
    for wrong in ("Ja.", pd.DataFrame({"text": ["Ja."]})):
        with pytest.raises(TypeError, match="iterable of texts"):
            tagger.tag_many(wrong)


def test_reprs_and_equality(tagger):
    [sentence] = tagger.tag("Und wenn?")
    assert repr(sentence) == "<Sentence Und/KON wenn/KOUS ?/$.>"
    assert repr(sentence[0]) == (
        "Token('Und', lemma='und', tag='KON', features={}, start=0, end=3)"
    )
    assert repr(tagger) == "Tagger(algorithm='trigram', tagset='stts', threads=3)"
    assert len({*sentence, *tagger.tag("Und wenn?")[0]}) == 3
    assert sentence[0] != "Und"


def test_changing_features_changes_no_token(tagger):
    token = tagger.tag("Häusern")[0][0]
    token.features.clear()
    assert token.features["Case"] == "Dat"


def test_docstrings_and_manual(project):
    manual = (project / "docs/python.md").read_text(encoding="utf-8")
    finder, runner = doctest.DocTestFinder(), doctest.DocTestRunner()
    for test in (
        *finder.find(vollform),
        *finder.find(vollform.Tagger, module=False, globs={"Tagger": vollform.Tagger}),
        doctest.DocTestParser().get_doctest(manual, {}, "python.md", None, 0),
    ):
        runner.run(test)
    assert runner.tries > 30
    assert runner.failures == 0
