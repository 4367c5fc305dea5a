"""What a tagger returns, besides tokens."""

from collections.abc import Iterable
from typing import NamedTuple

from ._native import Token


class Sentence(list[Token]):
    """A list of tokens, and in `text` the input from the first of them to the last."""

    __slots__ = ("text",)

    def __init__(self, tokens: Iterable[Token] = (), text: str = "") -> None:
        self.extend(tokens)
        self.text = text

    @property
    def start(self) -> int:
        """The index of the first character in the text."""
        return self[0].start if self else 0

    @property
    def end(self) -> int:
        """The index after the last character."""
        return self[-1].end if self else 0

    @property
    def lemmas(self) -> list[str]:
        """The lemmas as `vollform lemmatize` prints them: "kommt … an" gives "ankommen"."""
        return [t.joined_lemma or t.lemma for t in self if not t.is_joined_particle]

    def __reduce__(self) -> tuple[type["Sentence"], tuple[list[Token], str]]:
        return Sentence, (list(self), self.text)

    def __repr__(self) -> str:
        return f"<Sentence {' '.join(f'{t.form}/{t.tag}' for t in self)}>"


class Alternative(NamedTuple):
    """A reading that the tagger did not choose for a token, with its probability."""

    lemma: str
    tag: str
    upos: str
    features: dict[str, str]
    confidence: float


class Reading(NamedTuple):
    """One thing that a form can be.

    `structure` shows how the word is built: "Bauer / Haus", "(ein)nehmen". The other
    fields are those of a `Token`.
    """

    form: str
    lemma: str
    tag: str
    upos: str
    features: dict[str, str]
    source: str
    structure: str


class WordForm(NamedTuple):
    """One cell of a paradigm. If `source` is "guess", the form may be wrong."""

    form: str
    lemma: str
    tag: str
    upos: str
    features: dict[str, str]
    source: str
