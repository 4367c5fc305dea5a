"""Checks what callers give to be tagged, and gathers it into batches."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from typing import Any, TypeAlias

Document: TypeAlias = str | Iterable[str] | Iterable[Iterable[str]]
"""A text, the tokens of one sentence, or the tokens of several."""

Checked: TypeAlias = str | Sequence[Sequence[str]]

_EXPECTED = "a str, a list of tokens or a list of such lists"
# A document counts as this many characters more, so that empty ones fill a batch too.
_OVERHEAD = 32


def check(document: Any) -> Checked:
    """The document as a text, or as a list of sentences."""
    if isinstance(document, str):
        return document
    items = _as_list(document, _EXPECTED)
    if items and isinstance(items[0], str):
        return [_tokens(items)]
    return [_tokens(_as_list(item, "a list of tokens")) for item in items]


def _as_list(items: Any, expected: str) -> list[Any]:
    if isinstance(items, list):
        return items
    is_other = isinstance(items, (str, bytes, bytearray, Mapping, AbstractSet))
    if is_other or not isinstance(items, Iterable):
        raise TypeError(f"expected {expected}, not {type(items).__name__}")
    return list(items)


def _tokens(tokens: list[Any]) -> list[str]:
    for token in tokens:
        if not isinstance(token, str):
            raise TypeError(f"a token must be a str, not {type(token).__name__}")
    # A generator may fill the same list again before the batch is tagged.
    return tokens.copy()


def _check_cell(cell: Any) -> Checked:
    """Like `check`, for a cell of a data frame, which may be missing."""
    if hasattr(cell, "as_py"):
        cell = cell.as_py()
    is_nan = isinstance(cell, float) and cell != cell  # noqa: PLR0124
    if cell is None or is_nan or type(cell).__name__ == "NAType":
        return ""
    return check(cell)


def batches(documents: Iterable[Any], size: int) -> Iterator[list[Checked]]:
    """The documents in lists of up to about `size` characters.

    The first list is short and each next one longer, so the first result comes at once.
    """
    if isinstance(documents, (str, bytes, Mapping)) or hasattr(documents, "columns"):
        raise TypeError(
            "expected an iterable of texts, such as a list or one column, "
            f"not {type(documents).__name__}"
        )
    return _batches(enumerate(documents), size)


def _batches(
    documents: Iterator[tuple[int, Any]], size: int
) -> Iterator[list[Checked]]:
    batch: list[Checked] = []
    filled = limit = 0
    try:
        for index, document in documents:
            if isinstance(document, str):
                filled += len(document) + _OVERHEAD
            else:
                try:
                    document = _check_cell(document)
                except TypeError as error:
                    raise TypeError(f"document {index}: {error}") from None
                filled += sum(sum(map(len, tokens)) for tokens in document) + _OVERHEAD
            batch.append(document)
            if filled >= limit:
                full, batch = batch, []
                filled, limit = 0, min(2 * filled, size)
                yield full
    except Exception:
        # The documents before a fault still get their results.
        yield batch
        raise
    yield batch
