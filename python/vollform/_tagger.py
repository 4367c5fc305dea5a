"""The `Tagger` class."""

import operator
import os
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from . import _documents, _native
from ._documents import Document
from ._results import Reading, Sentence, WordForm

if TYPE_CHECKING:
    import pyarrow as pa

Path: TypeAlias = str | os.PathLike[str]
Algorithm: TypeAlias = Literal["trigram", "church", "variable-context"]
Tagset: TypeAlias = Literal["stts", "upos", "small", "large"]
_File: TypeAlias = tuple[str, bytes]

# The characters that a thread is given at a time. Token objects take far more memory
# than columns, so their batches are smaller.
_OBJECT_BATCH = 1 << 17
_COLUMN_BATCH = 1 << 20
_MOST_THREADS = 1024
_CORES = _native.cores()
_FEATURES = dict(_native.features())


class _Settings(NamedTuple):
    artifact: _File | None
    user_lexicons: tuple[_File, ...]
    model: _File | None
    algorithm: str
    tagset: str
    confidence: bool


class Tagger:
    """Splits, tags and lemmatises German text, and looks words up.

    A tagger owes its speed to its caches, so make one and keep it. Threads may share it,
    and it survives a fork. Its pickle holds the content of its files.

    Args:
        user_lexicon: A file of entries to add or suppress, or several.
        artifact: A lexicon from `vollform build`, in place of the built-in one: its
            path, or its content as bytes. A file is read at once and never mapped, so
            it may change afterwards.
        model: A model from `vollform train`, given in the same ways.
        algorithm: How to choose among a word's readings.
        tagset: How `tag` fields are spelt. "small" and "large" are the Morphy paper's.
        confidence: Whether tokens get probabilities and runners-up, which takes time.
        threads: The most threads that a call uses. The default is all cores.

    Raises:
        OSError: A file cannot be read.
        ValueError: A file's content or an option is not valid.
    """

    def __init__(
        self,
        *,
        user_lexicon: Path | Iterable[Path] | None = None,
        artifact: Path | bytes | None = None,
        model: Path | bytes | None = None,
        algorithm: Algorithm = "trigram",
        tagset: Tagset = "stts",
        confidence: bool = False,
        threads: int | None = None,
    ) -> None:
        if threads is not None and operator.index(threads) < 1:
            raise ValueError(f"threads must be at least 1, not {threads}")
        if isinstance(user_lexicon, (str, bytes, os.PathLike)):
            user_lexicon = [user_lexicon]
        settings = _Settings(
            None if artifact is None else _binary(artifact),
            tuple(map(_read, user_lexicon or ())),
            None if model is None else _binary(model),
            algorithm,
            tagset,
            bool(confidence),
        )
        self.__setstate__({**settings._asdict(), "threads": threads})

    def tag(self, text: Document) -> list[Sentence]:
        """The sentences of a text.

        A list of tokens is one sentence, and a list of such lists is several. Their
        offsets refer to `Sentence.text`, which has a space between each two tokens.

        >>> [sentence] = Tagger().tag("Grüße aus Köln!")
        >>> sentence[2].tag, sentence[2].start, sentence[2].end
        ('NE', 10, 14)
        """
        return self._engine.tag([_documents.check(text)], self._cores(), Sentence)[0]

    def tag_many(self, texts: Iterable[Document | None]) -> Iterator[list[Sentence]]:
        """What `tag` returns for each text, in order, from all cores.

        The texts are read as the results are asked for, a batch ahead. A missing text
        (None, NaN) has no sentences.

        >>> [len(sentences) for sentences in Tagger().tag_many(["Ja. Nein.", None])]
        [2, 0]
        """
        threads = self._cores()
        batches = _documents.batches(texts, threads * _OBJECT_BATCH)
        return chain.from_iterable(
            self._engine.tag(batch, threads, Sentence) for batch in batches
        )

    def tag_table(self, texts: str | Iterable[Document | None]) -> "pa.Table":
        """An Arrow table with one row for each token, and no Python object for any.

        Its columns are document, sentence and position, which count from 0, then form,
        lemma, tag, upos, features, start, end and joined_lemma. A tagger with
        confidence adds tag_confidence and confidence. It needs pyarrow.

        >>> Tagger().tag_table(["Hunde bellen."])["lemma"].to_pylist()
        ['Hund', 'bellen', '.']
        """
        from . import _arrow

        schema = _arrow.schema_of(self._settings.confidence)
        return _arrow.table(self.tag_batches(texts), schema)

    def tag_batches(
        self, texts: str | Iterable[Document | None]
    ) -> "Iterator[pa.RecordBatch]":
        """The rows of `tag_table` as a stream of record batches, in bounded memory."""
        from . import _arrow

        threads = self._cores()
        texts = [texts] if isinstance(texts, str) else texts
        batches = _documents.batches(texts, threads * _COLUMN_BATCH)

        def tagged() -> "Iterator[_native._Batch]":
            first = 0
            for batch in batches:
                yield from self._engine.columns(batch, threads, first)
                first += len(batch)

        schema = _arrow.schema_of(self._settings.confidence)
        return _arrow.record_batches(tagged(), schema)

    def lemmatize(self, text: Document) -> list[list[str]]:
        """The lemmas of each sentence, with separated particles joined to their verbs.

        >>> Tagger().lemmatize("Die Züge kamen an.")
        [['der', 'Zug', 'ankommen', '.']]
        """
        return [sentence.lemmas for sentence in self.tag(text)]

    def analyze(self, form: str) -> list[Reading]:
        """Every reading of a word, those of the likeliest lemma first. There may be none.

        >>> reading = Tagger().analyze("Bauernhäusern")[0]
        >>> reading.lemma, reading.features["Case"], reading.structure
        ('Bauernhaus', 'Dat', 'Bauer / Haus')
        """
        return [
            Reading(form, lemma, *described, structure)
            for lemma, described, structure in self._engine.analyze(_word(form))
        ]

    def generate(
        self, lemma: str, features: Mapping[str, str] | str | None = None
    ) -> list[WordForm]:
        """The forms of a lemma, listed or not, that have all these features.

        >>> [cell.form for cell in Tagger().generate("Haus", "Case=Dat,Number=Plur")]
        ['Häusern']
        """
        wanted = _feature_pairs(features or {})
        cells = (
            WordForm(form, own_lemma, *described)
            for form, own_lemma, described in self._engine.generate(_word(lemma))
        )
        return [cell for cell in cells if wanted <= cell.features.items()]

    def split(self, word: str) -> list[str]:
        """The lemmas of a compound's smallest parts. Any other word has one: its lemma.

        >>> Tagger().split("Bauernhäusern")
        ['Bauer', 'Haus']
        """
        return self._engine.split(_word(word))

    def splits(self, word: str) -> list[list[str]]:
        """Every likely way to `split` a word, the best first."""
        return self._engine.splits(_word(word))

    def _cores(self) -> int:
        return min(self._threads or _CORES, _MOST_THREADS)

    def __getstate__(self) -> dict[str, Any]:
        return {**self._settings._asdict(), "threads": self._threads}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle of the first release says nothing of confidence.
        state = {"confidence": False, **state}
        self._threads: int | None = state["threads"]
        self._settings = _Settings._make(state[name] for name in _Settings._fields)
        self._engine = _native.Engine(*self._settings)

    def __repr__(self) -> str:
        artifact, user_lexicons, model, algorithm, tagset, confidence = self._settings
        options = {
            "user_lexicon": [name for name, _ in user_lexicons],
            "artifact": artifact and artifact[0],
            "model": model and model[0],
            "algorithm": algorithm,
            "tagset": tagset,
            "confidence": confidence,
            "threads": self._threads,
        }
        return f"Tagger({', '.join(f'{k}={v!r}' for k, v in options.items() if v)})"


def _binary(data: Path | bytes) -> _File:
    """An artifact or a model, from its path or its content."""
    # Bytes can spell a path too. No path has a zero byte, and each of these files has.
    if isinstance(data, bytes) and b"\0" in data:
        return "<bytes>", data
    return _read(data)


def _read(path: Path | bytes) -> _File:
    name = os.fsencode(path).decode(errors="replace")
    with open(path, "rb") as file:
        return name, file.read()


def _word(word: str) -> str:
    """The word without the white space around it, as on the command line."""
    if not isinstance(word, str):
        raise TypeError(f"expected a word as a str, not {type(word).__name__}")
    return word.strip()


def _feature_pairs(features: Mapping[str, str] | str) -> set[tuple[str, str]]:
    if isinstance(features, str):
        items = features.replace("|", ",").split(",")
        parts = (item.strip().partition("=") for item in items)
        pairs = {(name, value) for name, _, value in parts}
    elif isinstance(features, Mapping):
        pairs = {(name, str(value)) for name, value in features.items()}
    else:
        raise TypeError(f"expected features as a dict or a str, not {features!r}")
    for name, value in pairs:
        if name not in _FEATURES:
            raise ValueError(f"unknown feature {name!r}; use {', '.join(_FEATURES)}")
        if value not in _FEATURES[name]:
            values = ", ".join(_FEATURES[name])
            raise ValueError(f"unknown {name} {value!r}; use {values}")
    return pairs
