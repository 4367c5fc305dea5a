"""Reads CoNLL-U as surface tokens, and scores tags and lemmas by the rules of `vollform eval`."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

PLAIN_STTS = {"PROAV": "PAV", "PIDAT": "PIAT", "$LRB": "$("}
CONTENT_TAGS = ("NN", "NE", "V", "ADJ", "ADV")


class Token(NamedTuple):
    """Columns 2 to 6 of CoNLL-U."""

    form: str
    lemma: str
    upos: str
    stts: str
    features: str


def surface(rows: Iterator[list[str]]) -> Iterator[Token]:
    """A contraction (im = in + dem) is one token."""
    for row in rows:
        token = Token(*row[1:6])
        if "-" in row[0]:
            first, last = map(int, row[0].split("-"))
            head, *_ = [Token(*next(rows)[1:6]) for _ in range(first, last + 1)]
            stts = "APPRART" if head.upos == "ADP" else head.stts
            token = head._replace(form=token.form, stts=stts)
        yield token


def read(path: Path) -> Iterator[list[Token]]:
    with path.open(encoding="utf-8-sig") as lines:
        for _, block in groupby(lines, str.isspace):
            rows = (line.split("\t") for line in block if line[0].isdigit())
            if sentence := list(surface(row for row in rows if "." not in row[0])):
                yield sentence


def percent(hits: list[bool]) -> float | None:
    return round(100 * sum(hits) / len(hits), 2) if hits else None


def stts_accuracy(gold: list[Token], tags: list[str]) -> float | None:
    return percent(
        [
            PLAIN_STTS.get(token.stts, token.stts) == PLAIN_STTS.get(tag, tag)
            for token, tag in zip(gold, tags, strict=True)
            if token.stts != "_"
        ]
    )


def lemma_accuracy(gold: list[Token], lemmas: list[str]) -> float | None:
    """Over content words only, since tools disagree on the lemmas of function words."""
    return percent(
        [
            lemma.casefold() in token.lemma.casefold().split("|")
            for token, lemma in zip(gold, lemmas, strict=True)
            if token.lemma != "_" and token.stts.startswith(CONTENT_TAGS)
        ]
    )
