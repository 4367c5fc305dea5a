from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias, TypeVar, final

from typing_extensions import Self

from ._results import Alternative

__all__ = ["VERSION", "Buffer", "Engine", "Token", "cores", "features", "run"]

_S = TypeVar("_S")
_File: TypeAlias = tuple[str, bytes]
_Document: TypeAlias = str | Sequence[Sequence[str]]
_Described: TypeAlias = tuple[str, str, dict[str, str], str]
_Batch: TypeAlias = tuple[
    int, list[tuple[str, list[Buffer | None]]], list[tuple[str, Buffer, list[str]]]
]

VERSION: str

@final
class Token:
    """A token, with the reading that was chosen for it."""

    def __new__(
        cls,
        form: str,
        lemma: str,
        tag: str,
        upos: str,
        features: dict[str, str],
        start: int,
        end: int,
        source: str,
        joined_lemma: str | None = None,
        is_joined_particle: bool = False,
        tag_confidence: float | None = None,
        confidence: float | None = None,
        alternatives: Sequence[Mapping[str, object]] = ...,
    ) -> Self: ...
    @property
    def form(self) -> str:
        """The token as the text has it."""
    @property
    def lemma(self) -> str:
        """The lemma. A verb with a separated particle has the bare verb."""
    @property
    def tag(self) -> str:
        """The part of speech in the tagger's tag set."""
    @property
    def upos(self) -> str:
        """The part of speech in Universal Dependencies."""
    @property
    def features(self) -> dict[str, str]:
        """A new dict of the features, such as `{"Case": "Dat", "Number": "Plur"}`."""
    @property
    def start(self) -> int:
        """The index of the first character in the text."""
    @property
    def end(self) -> int:
        """The index after the last character."""
    @property
    def source(self) -> str:
        """What found the reading: "lexicon", "compound", "guess" and so on."""
    @property
    def joined_lemma(self) -> str | None:
        """For a verb with a separated particle, the lemma of both."""
    @property
    def is_joined_particle(self) -> bool:
        """Whether this is the particle in another token's `joined_lemma`."""
    @property
    def tag_confidence(self) -> float | None:
        """The probability that the STTS tag is right, if it was asked for."""
    @property
    def confidence(self) -> float | None:
        """The probability that the tag and all features are right, if it was asked for."""
    @property
    def alternatives(self) -> list[Alternative]:
        """Up to three runners-up, the likeliest first, if confidence was asked for."""
    def to_dict(self) -> dict[str, object]:
        """The attributes by their names, for JSON or a data frame."""
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@final
class Buffer:
    @property
    def address(self) -> int: ...
    @property
    def size(self) -> int: ...

@final
class Engine:
    def __new__(
        cls,
        artifact: _File | None,
        user_lexicons: Sequence[_File],
        model: _File | None,
        algorithm: str,
        tagset: str,
        confidence: bool,
    ) -> Self: ...
    def tag(
        self,
        documents: list[_Document],
        threads: int,
        sentence: Callable[[list[Token], str], _S],
    ) -> list[list[_S]]: ...
    def columns(
        self, documents: list[_Document], threads: int, first: int
    ) -> list[_Batch]: ...
    def analyze(self, form: str) -> list[tuple[str, _Described, str]]: ...
    def generate(self, lemma: str) -> list[tuple[str, str, _Described]]: ...
    def split(self, word: str) -> list[str]: ...
    def splits(self, word: str) -> list[list[str]]: ...

def cores() -> int: ...
def features() -> list[tuple[str, list[str]]]: ...
def run(arguments: Sequence[str]) -> int: ...
