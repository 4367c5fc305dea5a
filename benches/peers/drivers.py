"""Drives the Python peers inside their own environment: one JSON request in, one answer out."""

import json
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

# Takes the forms of a sentence, and gives a tag and a lemma for each.
Tagger = Callable[[list[str]], list[tuple[str, str]]]


def hanta() -> Tagger:
    tagger = import_module("HanTa.HanoverTagger").HanoverTagger("morphmodel_ger.pgz")

    def stts(tag: str) -> str:
        """HanTa writes VV(FIN), and has tags of its own for nominalised words."""
        if tag in ("NNA", "NNI"):
            return "NN"
        return tag if tag.startswith("$") else tag.replace("(", "").replace(")", "")

    return lambda forms: [(stts(t), lemma) for _, lemma, t in tagger.tag_sent(forms)]


def simplemma() -> Tagger:
    lemmatize = import_module("simplemma").Lemmatizer().lemmatize
    return lambda forms: [("", lemmatize(form, "de")) for form in forms]


def udpipe(path: str) -> Tagger:
    library = import_module("ufal.udpipe")
    model = library.Model.load(path)

    def tag(forms: list[str]) -> list[tuple[str, str]]:
        sentence = library.Sentence()
        for form in forms:
            sentence.addWord(form)
        model.tag(sentence, library.Model.DEFAULT)
        words = sentence.words
        return [(words[i].xpostag, words[i].lemma) for i in range(1, len(words))]

    return tag


def train_udpipe(conllu: str, options: str, path: str) -> None:
    library = import_module("ufal.udpipe")
    reader = library.InputFormat.newConlluInputFormat()
    reader.setText(conllu)
    sentences, error = library.Sentences(), library.ProcessingError()
    while reader.nextSentence(sentence := library.Sentence(), error):
        sentences.push_back(sentence)
    if not error.occurred():
        stages = ("none", options, "none")
        model = library.Trainer.train(
            "morphodita_parsito", sentences, library.Sentences(), *stages, error
        )
    if error.occurred():
        sys.exit(f"UDPipe: {error.message}")
    Path(path).write_bytes(model)


def run(tag: Tagger, timed: list[list[str]], gold: list[list[str]]) -> None:
    # Some peers load their data at the first word, and loading is not timed.
    tag(["Wuzzhäusern"])
    start = time.perf_counter()
    for forms in timed:
        tag(forms)
    seconds = time.perf_counter() - start
    chosen = [choice for forms in gold for choice in tag(forms)]
    json.dump({"seconds": seconds, "chosen": chosen}, sys.stdout)


if __name__ == "__main__":
    request = json.load(sys.stdin)
    match sys.argv[1:]:
        case ["train", model_path]:
            train_udpipe(**request, path=model_path)
        case ["UDPipe", model_path]:
            run(udpipe(model_path), **request)
        case ["HanTa"]:
            run(hanta(), **request)
        case ["simplemma"]:
            run(simplemma(), **request)
        case _:
            sys.exit(__doc__)
