import copy
import multiprocessing
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import vollform


def test_results_pickle(tagger):
    results = [
        tagger.tag("Der Zug kam an. Gut!"),
        tagger.analyze("meine"),
        tagger.generate("Haus"),
    ]
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(results, protocol)) == results
    sentence = copy.deepcopy(results)[0][0]
    assert (sentence.text, sentence.lemmas[2]) == ("Der Zug kam an.", "ankommen")


def test_confidence_pickles():
    tagger = vollform.Tagger(confidence=True)
    [[token]] = pickle.loads(pickle.dumps(tagger)).tag("Frauen")
    assert token == tagger.tag("Frauen")[0][0] != vollform.Tagger().tag("Frauen")[0][0]
    assert token == vollform.Token(**token.to_dict())
    results = [token, token.alternatives[0]]
    assert pickle.loads(pickle.dumps(results)) == results


def test_a_pickled_tagger_needs_no_files(program, project, user_lexicon, tmp_path):
    source, artifact = project / "lexicon-src", tmp_path / "german.lexicon"
    program("build", source, "-o", artifact)
    tagger = vollform.Tagger(
        user_lexicon=user_lexicon,
        artifact=artifact,
        model=project / "artifacts/german.model",
        tagset="small",
    )
    artifact.unlink()
    user_lexicon.unlink()
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        [sentence] = pool.apply(tagger.tag, ["zwei Wüzze"])
    assert (sentence[1].lemma, sentence[1].tag) == ("Wuzz", "SUB")


def test_the_built_in_data_is_not_pickled(tagger):
    assert len(pickle.dumps(tagger)) < 500


def test_a_fork_goes_on_while_another_thread_tags(tagger, texts, long_text):
    stream = tagger.tag_many(texts)
    next(stream)
    expected = [tagger.tag(long_text), list(tagger.tag_many(texts))[1:]]
    stop = threading.Event()

    def keep_tagging():
        while not stop.is_set():
            tagger.tag_table(long_text)

    def check():
        sys.exit([tagger.tag(long_text), list(stream)] != expected)

    with ThreadPoolExecutor() as pool:
        busy = pool.submit(keep_tagging)
        child = multiprocessing.get_context("fork").Process(target=check, daemon=True)
        child.start()
        stop.set()
        busy.result()
    child.join(600)
    assert child.exitcode == 0


def test_threads_share_a_tagger(tagger, texts):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(tagger.tag, texts)) == list(tagger.tag_many(texts))


@pytest.fixture
def no_forced_switch():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    yield
    sys.setswitchinterval(interval)


def test_tagging_releases_the_gil(tagger, long_text, no_forced_switch):
    go, has_run = threading.Event(), []
    other = threading.Thread(target=lambda: has_run.append(go.wait()))
    other.start()
    go.set()
    results = tagger.tag_many([long_text] * 1000)
    assert any(has_run for _ in results)
    other.join()
