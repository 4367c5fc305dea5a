"""Tags a text column of a Spark DataFrame. The executors need this package too."""

import pickle
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial

try:
    import pyarrow as pa
    import pyarrow.compute as pc
    from pyspark import TaskContext
    from pyspark.sql import DataFrame, types
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"vollform.spark needs {error.name}: pip install 'vollform[spark]'",
        name=error.name,
    ) from None

from . import _arrow
from ._tagger import Tagger

__all__ = ["tag"]

# Spark counts a batch in rows, so one may hold gigabytes. It is tagged in slices.
_SLICE_BYTES = 1 << 20

_TOKEN = pa.schema(
    field if pa.types.is_integer(field.type) else field.with_type(pa.string())
    for field in _arrow.SCHEMA
    if field.name != "document"
)
_SPARK_TYPES = {
    pa.int32(): types.IntegerType(),
    pa.int64(): types.LongType(),
    pa.string(): types.StringType(),
}
_SPARK_TOKEN = [types.StructField(f.name, _SPARK_TYPES[f.type]) for f in _TOKEN]


def tag(
    frame: DataFrame,
    column: str = "text",
    *,
    into: str | None = None,
    tagger: Tagger | None = None,
) -> DataFrame:
    """One row for each token of a text column, or with `into`, a nested column.

    A token has the fields sentence, position, form, lemma, tag, upos, features, start,
    end and joined_lemma.

    Args:
        frame: The documents. Each token row repeats their other columns.
        column: The name of the text column. A null or empty text has no token rows.
        into: The name of a new column for each row's array of tokens. The frame then
            keeps its rows and columns. A null text has null, and an empty one no tokens.
        tagger: The settings to tag with. Its user lexicons, artifact and model are sent
            to the executors, which need no access to the files.

    Raises:
        ValueError: The column is missing, or the name of a new one is taken.
        TypeError: The column does not hold strings.
    """
    fields = list(frame.schema.fields)
    if column not in frame.columns:
        raise ValueError(f"no column {column!r}; the frame has {frame.columns}")
    index = frame.columns.index(column)
    if not isinstance(kind := fields[index].dataType, types.StringType):
        raise TypeError(f"column {column!r} holds {kind.simpleString()}, not string")
    if into is None:
        del fields[index]
        added = _SPARK_TOKEN
    else:
        tokens = types.ArrayType(types.StructType(_SPARK_TOKEN))
        added = [types.StructField(into, tokens)]
    new_names = {field.name.lower() for field in added}
    if taken := [field.name for field in fields if field.name.lower() in new_names]:
        raise ValueError(f"the result has its own {taken}; rename or drop the frame's")
    pickled = pickle.dumps(tagger or Tagger())
    work = partial(_tag_partition, pickled, index, into)
    return frame.mapInArrow(work, types.StructType(fields + added))


@lru_cache(maxsize=2)
def _tagger(pickled: bytes) -> Tagger:
    """The worker process's tagger, whose cache stays warm from task to task."""
    tagger: Tagger = pickle.loads(pickled)
    task = TaskContext.get()
    tagger._threads = tagger._threads or (int(task.cpus()) if task else 1) or 1
    return tagger


def _tag_partition(
    pickled: bytes, index: int, into: str | None, batches: Iterable[pa.RecordBatch]
) -> Iterator[pa.RecordBatch]:
    tagger = _tagger(pickled)
    for batch in batches:
        for rows in _slices(batch, index):
            # Spark's strings need not be valid UTF-8, and those from the web often are not.
            raw = rows.column(index).cast(pa.large_binary()).to_pylist()
            texts = [(text or b"").decode(errors="replace") for text in raw]
            table = tagger.tag_table(texts)
            documents = table["document"].combine_chunks()
            tokens = [table[f.name].cast(f.type).combine_chunks() for f in _TOKEN]
            if into is None:
                yield _token_rows(rows, index, documents, tokens)
            else:
                nested = _nest(documents, tokens, rows.column(index).is_null())
                yield pa.RecordBatch.from_arrays(
                    [*rows.columns, nested], [*rows.schema.names, into]
                )


def _slices(batch: pa.RecordBatch, index: int) -> Iterator[pa.RecordBatch]:
    start = size = 0
    lengths = pc.binary_length(batch.column(index)).to_pylist()
    for end, length in enumerate(lengths, 1):
        size += length or 0
        if size >= _SLICE_BYTES or end == len(lengths):
            yield batch.slice(start, end - start)
            start, size = end, 0


def _token_rows(
    rows: pa.RecordBatch, index: int, documents: pa.Array, tokens: list[pa.Array]
) -> pa.RecordBatch:
    kept = [at for at in range(rows.num_columns) if at != index]
    return pa.RecordBatch.from_arrays(
        [rows.column(at).take(documents) for at in kept] + tokens,
        [rows.schema.names[at] for at in kept] + _TOKEN.names,
    )


def _nest(documents: pa.Array, tokens: list[pa.Array], is_null: pa.Array) -> pa.Array:
    """For each row, the list of the tokens that have its index as their document."""
    offsets = documents.to_numpy().searchsorted(range(len(is_null) + 1))
    return pa.ListArray.from_arrays(
        pa.array(offsets, pa.int32()),
        pa.StructArray.from_arrays(tokens, fields=list(_TOKEN)),
        mask=is_null,
    )
