#!/usr/bin/env python3
"""Turns GermEval's named entities into partial labels for `vollform train`, or scores on them.

The input has a token and its label on each line: `Muck B-PER`. A named entity is not STTS's NE, so
only three kinds of token get a tag, and all others are context:

- a capitalised token in a person's name is NE;
- a place of one token is NE;
- a capitalised token outside any name is NN, if the tagger takes it for a noun or a name.

The last tenth of the sentences is never printed for training. `--score` tags it.
"""

import argparse
import subprocess
import sys

Sentence = list[tuple[str, str]]


def read(text: str) -> list[Sentence]:
    """The sentences, without the few tokens that hold control characters."""
    blocks = [block.split("\n") for block in text.split("\n\n") if block.strip()]
    rows = [[line.split("\t") for line in block if line] for block in blocks]
    return [
        [(row[0], row[1]) for row in block if row[0].isprintable()] for block in rows
    ]


def tagged(command: list[str], sentences: list[Sentence]) -> list[list[str]]:
    """The form, tag and lemma of each token."""
    text = "\n\n".join(
        "\n".join(form for form, _ in sentence) for sentence in sentences
    )
    command = [*command, "--input", "tokens", "--format", "tsv"]
    output = subprocess.run(
        command, input=text, capture_output=True, text=True, check=True
    ).stdout
    return [line.split("\t") for line in output.splitlines() if line]


def tag_of(sentence: Sentence, at: int, given: str) -> str:
    """The tag to train on, for a token that the tagger has `given` this one."""
    form, label = sentence[at]
    goes_on = at + 1 < len(sentence) and sentence[at + 1][1].startswith("I-")
    if not form[0].isupper():
        return "_"
    if label in ("B-PER", "I-PER") or (label == "B-LOC" and not goes_on):
        return "NE"
    return "NN" if label == "O" and given in ("NN", "NE") else "_"


def score(command: list[str], sentences: list[Sentence]) -> None:
    rows = tagged(command, sentences)
    labels = [label for sentence in sentences for _, label in sentence]
    capitalised = [
        (r, label) for r, label in zip(rows, labels, strict=True) if r[0][0].isupper()
    ]
    people = [row for row, label in capitalised if label in ("B-PER", "I-PER")]
    outside = [
        row for row, label in capitalised if label == "O" and row[1] in ("NN", "NE")
    ]
    for name, tokens, hits in [
        ("people's names tagged NE", people, [row[1] == "NE" for row in people]),
        ("that keep their spelling", people, [keeps(row[0], row[2]) for row in people]),
        ("nouns outside names tagged NE", outside, [row[1] == "NE" for row in outside]),
    ]:
        print(
            f"{name}: {sum(hits)} of {len(tokens)}, {100 * sum(hits) / len(tokens):.1f} %"
        )


def keeps(form: str, lemma: str) -> bool:
    return form in (
        lemma,
        lemma + "s",
        *(lemma + mark + s for mark in "'’" for s in ("", "s")),
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description="Reads GermEval's format on standard input."
    )
    parser.add_argument("program", help="the vollform program")
    parser.add_argument("--score", action="store_true", help="score on the last tenth")
    parser.add_argument("--model", help="the model to score")
    arguments = parser.parse_args()
    sentences = read(sys.stdin.read())
    held_out = len(sentences) * 9 // 10
    if arguments.score:
        model = ["--model", arguments.model] if arguments.model else []
        score([arguments.program, "tag", *model], sentences[held_out:])
        return
    rows = iter(tagged([arguments.program, "tag"], sentences[:held_out]))
    for sentence in sentences[:held_out]:
        for at, (form, _) in enumerate(sentence):
            print(form, tag_of(sentence, at, next(rows)[1]), sep="\t")
        print()


if __name__ == "__main__":
    main()
