#!/usr/bin/env python3
"""Turns GermEval's named entities into partial labels for `vollform train`, or scores on them.

The input has a token and its label on each line: `Muck B-PER`. A named entity is not STTS's NE, so
only three kinds of token get a tag, and all others are context:

- a capitalised token in a person's name is NE;
- a place of one token is NE;
- a capitalised token outside any name is NN, if the lexicon knows it as a noun and as no name.

The last tenth of the sentences is never printed for training. `--score` tags it.
"""

import argparse
import subprocess
import sys
from collections import defaultdict

Sentence = list[tuple[str, str]]


def read(text: str) -> list[Sentence]:
    """The sentences, without the few tokens that hold control characters."""
    blocks = [block.split("\n") for block in text.split("\n\n") if block.strip()]
    rows = [[line.split("\t") for line in block if line] for block in blocks]
    return [[(row[0], row[1]) for row in block if row[0].isprintable()] for block in rows]


def run(command: list[str], text: str) -> list[list[str]]:
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
    return [line.split("\t") for line in output.splitlines() if line]


def plain_nouns(program: str, sentences: list[Sentence]) -> set[str]:
    """The forms that are nouns by the lexicon or by their parts, and no listed names."""
    forms = {form for sentence in sentences for form, _ in sentence if form[0].isupper()}
    classes = defaultdict(set)
    for form, tag, *rest in run([program, "analyze", "--format", "tsv"], "\n".join(forms)):
        if "guess" not in rest:
            classes[form].add(tag)
    return {form for form, tags in classes.items() if "NN" in tags and "NE" not in tags}


def tag_of(sentence: Sentence, at: int, nouns: set[str]) -> str:
    form, label = sentence[at]
    goes_on = at + 1 < len(sentence) and sentence[at + 1][1].startswith("I-")
    if not form[0].isupper():
        return "_"
    if label in ("B-PER", "I-PER") or (label == "B-LOC" and not goes_on):
        return "NE"
    # Only a noun has a capital in mid-sentence.
    is_inside = at > 0 and sentence[at - 1][0][0].isalnum()
    return "NN" if label == "O" and is_inside and form in nouns else "_"


def score(command: list[str], sentences: list[Sentence]) -> None:
    text = "\n\n".join("\n".join(form for form, _ in sentence) for sentence in sentences)
    rows = run([*command, "--input", "tokens", "--format", "tsv"], text)
    labels = [label for sentence in sentences for _, label in sentence]
    capitalised = [(r, label) for r, label in zip(rows, labels, strict=True) if r[0][0].isupper()]
    people = [row for row, label in capitalised if label in ("B-PER", "I-PER")]
    outside = [row for row, label in capitalised if label == "O" and row[1] in ("NN", "NE")]
    for name, tokens, hits in [
        ("people's names tagged NE", people, [row[1] == "NE" for row in people]),
        ("that keep their spelling", people, [keeps(row[0], row[2]) for row in people]),
        ("nouns outside names tagged NE", outside, [row[1] == "NE" for row in outside]),
    ]:
        print(f"{name}: {sum(hits)} of {len(tokens)}, {100 * sum(hits) / len(tokens):.1f} %")


def keeps(form: str, lemma: str) -> bool:
    return form in (lemma, lemma + "s", lemma + "'s", lemma + "'")


def main() -> None:
    parser = argparse.ArgumentParser(description="Reads GermEval's format on standard input.")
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
    nouns = plain_nouns(arguments.program, sentences[:held_out])
    for sentence in sentences[:held_out]:
        for at, (form, _) in enumerate(sentence):
            print(form, tag_of(sentence, at, nouns), sep="\t")
        print()


if __name__ == "__main__":
    main()
