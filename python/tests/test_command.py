"""The `vollform` command that the wheel installs."""

import importlib.metadata
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path
from subprocess import PIPE

import pytest

COMMAND = Path(sysconfig.get_path("scripts")) / "vollform"
WAYS = [[COMMAND], [sys.executable, "-m", "vollform"]]


def run(*arguments, text=""):
    return subprocess.run(
        arguments, input=text, capture_output=True, encoding="utf-8", check=False
    )


@pytest.mark.parametrize("command", WAYS)
def test_it_is_the_program(command, program):
    done = run(*command, "tag", text="Die Züge kamen an.")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout == program("tag", text="Die Züge kamen an.")
    assert run(*command, "--help").stdout == program("--help")


def test_faults_have_one_message_and_a_status(tmp_path):
    done = run(COMMAND, "tag", tmp_path / "absent.txt")
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert run(COMMAND, "--nonsense").returncode == 2


def test_a_file_name_need_not_be_utf8(tmp_path):
    path = tmp_path / "b\udce4r.txt"
    path.write_text("Bären", encoding="utf-8")
    assert run(COMMAND, "lemmatize", path).stdout == "Bär\n"


def test_ctrl_c_ends_it_at_once():
    with subprocess.Popen(
        [COMMAND, "split"],
        stdin=PIPE,
        stdout=PIPE,
        stderr=PIPE,
        # A test runner in the background ignores the signal, and would pass that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as process:
        process.stdin.write(b"Haus\n")
        process.stdin.flush()
        assert process.stdout.readline() == b"Haus\tHaus\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(600), process.stderr.read()) == (-signal.SIGINT, b"")


def test_a_closed_pipe_is_no_fault(tmp_path, long_text):
    path = tmp_path / "long.txt"
    path.write_text(long_text, encoding="utf-8")
    with subprocess.Popen([COMMAND, "tag", path], stdout=PIPE, stderr=PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("command", WAYS)
def test_it_stands_in_for_tree_tagger(command, tmp_path):
    assert run(*command, "tree-tagger", "--install", tmp_path).returncode == 0
    done = run(
        tmp_path / "bin/tree-tagger", "-token", "-lemma", "x.par", text="Häusern"
    )
    assert done.stdout == "Häusern\tNN\tHaus\n"
    assert (
        run(tmp_path / "cmd/tree-tagger-german", text="Häusern").stdout == done.stdout
    )


def test_the_package_has_its_licences_and_stubs():
    names = {file.name for file in importlib.metadata.files("vollform")}
    assert {"LICENSE-APACHE", "LICENSE-DATA", "LICENSE-MIT"} <= names
    assert {"py.typed", "_native.pyi"} <= names


def test_importing_needs_no_other_package():
    code = (
        "import sys, vollform; print({'pyarrow', 'spacy', 'pyspark'} & {*sys.modules})"
    )
    assert run(sys.executable, "-c", code).stdout == "set()\n"
