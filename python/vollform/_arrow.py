"""Wraps the native columns as Arrow data."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

try:
    import pyarrow as pa
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "tables need pyarrow: pip install 'vollform[arrow]'", name=error.name
    ) from None

if TYPE_CHECKING:
    from ._native import Buffer, _Batch

_CATEGORY = pa.dictionary(pa.int16(), pa.string())

SCHEMA = pa.schema(
    [
        ("document", pa.int64()),
        ("sentence", pa.int32()),
        ("position", pa.int32()),
        ("form", pa.large_string()),
        ("lemma", pa.large_string()),
        ("tag", _CATEGORY),
        ("upos", _CATEGORY),
        ("features", _CATEGORY),
        ("start", pa.int64()),
        ("end", pa.int64()),
        ("joined_lemma", pa.large_string()),
    ]
)
_WITH_CONFIDENCE = pa.schema(
    [*SCHEMA, ("tag_confidence", pa.float32()), ("confidence", pa.float32())]
)


def schema_of(confidence: bool) -> pa.Schema:
    """The columns of a tagger with or without confidence."""
    return _WITH_CONFIDENCE if confidence else SCHEMA


def _wrap(buffer: "Buffer | None") -> "pa.Buffer | None":
    return buffer and pa.foreign_buffer(buffer.address, buffer.size, base=buffer)


def record_batches(
    batches: "Iterable[_Batch]", schema: pa.Schema
) -> Iterator[pa.RecordBatch]:
    """The batches in Arrow's classes, on the same memory."""
    for rows, plain, encoded in batches:
        columns = {
            name: pa.Array.from_buffers(
                schema.field(name).type, rows, [_wrap(buffer) for buffer in buffers]
            )
            for name, buffers in plain
            if name in schema.names
        }
        for name, indices, values in encoded:
            columns[name] = pa.DictionaryArray.from_buffers(
                _CATEGORY, rows, [None, _wrap(indices)], pa.array(values)
            )
        yield pa.RecordBatch.from_arrays(
            [columns[name] for name in schema.names], schema=schema
        )


def table(batches: Iterable[pa.RecordBatch], schema: pa.Schema) -> pa.Table:
    """One table, with one dictionary for each column, which grouping and joins need."""
    return pa.Table.from_batches(batches, schema).unify_dictionaries()
