"""Runs the program that the VOLLFORM environment variable names."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

TESTS = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def vollform() -> Callable[..., str]:
    program = Path(os.environ["VOLLFORM"]).resolve()

    def run(*arguments: str, text: str = "") -> str:
        done = subprocess.run(
            [program, *arguments], input=text.encode(), capture_output=True, check=False
        )
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()

    return run


@pytest.fixture(scope="session")
def prose() -> str:
    """The project's labelled sentences, and the texts that try the tokeniser."""
    labelled = (TESTS / "data/labelled.tsv").read_text(encoding="utf-8")
    forms = (
        line.split("\t")[0] or "\n\n"
        for line in labelled.splitlines()
        if "#" not in line[:1]
    )
    cases = (TESTS / "data/tokenizer.tsv").read_text(encoding="utf-8").splitlines()
    texts = (
        case.split("\t")[0].replace("\\n", "\n")
        for case in cases
        if "#" not in case[:1]
    )
    return (
        " ".join(forms)
        + "\n\n"
        + "\n\n".join(texts)
        + '\n\n# _ < & > | " ]]> fürs ZUM\n'
    )
