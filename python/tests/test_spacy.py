"""Nothing here imports the component: spaCy finds it by its entry point."""

import pickle

import pytest
import spacy
from spacy.tokens import Doc


def pipeline(**config):
    nlp = spacy.blank("de")
    nlp.add_pipe("vollform", config=config)
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return pipeline()


def test_it_sets_the_attributes(nlp):
    token = nlp("Die Kinder spielen mit den Bällen.")[5]
    assert (token.tag_, token.pos_, token.lemma_) == ("NN", "NOUN", "Ball")
    assert str(token.morph) == "Case=Dat|Gender=Masc|Number=Plur"


def test_it_finds_sentences_and_passes_white_space(nlp):
    doc = nlp(" Am 3. Mai kam  Dr. Weber.\n\nEr blieb. ")
    assert [s.text for s in doc.sents] == [
        " Am 3. Mai kam  Dr. Weber.\n\n",
        "Er blieb.",
    ]
    assert {(t.tag_, t.pos_) for t in doc if t.is_space} == {("_SP", "SPACE")}
    assert [len(nlp(text)) for text in ("", " ", "Ja")] == [0, 1, 1]


def test_it_keeps_given_tokens_and_sentences(nlp, tagger, sentences):
    words = [form for forms in sentences for form in forms]
    starts = [at == 0 for forms in sentences for at in range(len(forms))]
    doc = nlp(Doc(nlp.vocab, words, sent_starts=starts))
    assert [(t.tag_, t.pos_, t.lemma_, t.morph.to_dict()) for t in doc] == [
        (t.tag, t.upos, t.lemma, t.features) for s in tagger.tag(sentences) for t in s
    ]
    assert [bool(token.is_sent_start) for token in doc] == starts


def test_a_pipeline_is_saved_pickled_and_run_in_processes(user_lexicon, tmp_path):
    pipeline(user_lexicon=str(user_lexicon)).to_disk(tmp_path / "pipeline")
    nlp = pickle.loads(pickle.dumps(spacy.load(tmp_path / "pipeline")))
    docs = nlp.pipe(["zwei Wüzze"] * 4, n_process=2, batch_size=1)
    assert [doc[1].lemma_ for doc in docs] == ["Wuzz"] * 4
