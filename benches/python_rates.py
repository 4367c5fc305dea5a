"""Measures the Python package against the command line and HanTa.

    pip install '.[arrow]' HanTa
    python benches/python_rates.py TEXT [--program target/release/vollform]

TEXT has one paragraph a line. Every run starts with empty caches, and the best counts.
"""

import argparse
import subprocess
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pyarrow as pa
from HanTa import HanoverTagger

import vollform

HANTA_SENTENCES = 1000


def seconds(work: Callable[[], object], runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        result = work()
        elapsed = time.perf_counter() - start
        del result
        return elapsed

    return min(once() for _ in range(runs))


def command_line(program: str, path: Path, threads: int | None) -> None:
    command = [program, "tag", "--input=text", "--format=tsv", str(path)]
    options = [f"--threads={threads}"] if threads else []
    subprocess.run(command + options, stdout=subprocess.DEVNULL, check=True)


def table(lines: list[str], threads: int | None) -> pa.Table:
    return vollform.Tagger(threads=threads).tag_table(lines)


def objects(lines: list[str], threads: int | None) -> None:
    """Reads what HanTa returns too: each token's form, lemma and tag."""
    for sentences in vollform.Tagger(threads=threads).tag_many(lines):
        for sentence in sentences:
            for token in sentence:
                _ = token.form, token.lemma, token.tag


def hanta_rate(lines: list[str]) -> float:
    """HanTa is given tokens, of sentences from all over the text, after it has loaded."""
    sample = lines[:: max(1, len(lines) // HANTA_SENTENCES)]
    tagged = vollform.Tagger().tag_many(sample)
    sentences = [[token.form for token in text[0]] for text in tagged if text]
    tagger = HanoverTagger.HanoverTagger("morphmodel_ger.pgz")
    elapsed = seconds(lambda: list(map(tagger.tag_sent, sentences)), 1)
    return sum(map(len, sentences)) / elapsed


def main() -> None:
    parser = argparse.ArgumentParser(description="Measures tokens a second.")
    parser.add_argument("text", type=Path)
    parser.add_argument("--program", default="vollform")
    parser.add_argument("--threads", type=int, help="default: all cores")
    parser.add_argument("--runs", type=int, default=3)
    options = parser.parse_args()
    lines = options.text.read_text(encoding="utf-8").split("\n")
    tokens = table(lines, None).num_rows

    def rate(work: Callable[[int | None], object]) -> float:
        return float(tokens / seconds(partial(work, options.threads), options.runs))

    program = rate(partial(command_line, options.program, options.text))
    columns, tagged = rate(partial(table, lines)), rate(partial(objects, lines))
    hanta = hanta_rate(lines)
    print(f"{tokens:,} tokens; tokens a second:")
    print(f"vollform tag {program:12,.0f}")
    print(f"tag_table    {columns:12,.0f}  {columns / program:.2f} of the command line")
    print(f"tag_many     {tagged:12,.0f}  {tagged / hanta:.0f} times HanTa")
    print(f"HanTa        {hanta:12,.0f}")


if __name__ == "__main__":
    main()
