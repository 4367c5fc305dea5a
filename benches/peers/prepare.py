"""Installs the peers and builds their models, each once, in a cache folder."""

import hashlib
import json
import subprocess
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from os.path import commonprefix
from pathlib import Path

import labelled

Command = list[str | Path]

HERE = Path(__file__).parent
# HanTa needs numpy without declaring it. Matplotlib draws the chart.
PYPI = ["HanTa", "matplotlib", "numpy", "simplemma", "ufal.udpipe"]
DEBIAN_PEERS = HFST, MORFOLOGIK = "hfst", "libmorfologik-stemming2-java"
DEBIAN = {
    "/usr/bin/hfst-optimized-lookup": HFST,
    "/usr/bin/javac": "default-jdk-headless",
    "/usr/bin/time": "time",
    "/usr/share/java/morfologik-tools.jar": MORFOLOGIK,
}
JARS = ["hppc", "jcommander"] + [
    f"morfologik-{part}" for part in ("fsa", "fsa-builders", "stemming", "tools")
]
CLASS_PATH = ":".join(f"/usr/share/java/{jar}.jar" for jar in JARS)
LOOKUP_BYTES = 12_000_000
UDPIPE_TOKENS = 100_000
UDPIPE_ITERATIONS = 3


def output(command: Command, given: str = "") -> str:
    return subprocess.check_output(command, input=given, encoding="utf-8")


def start_of(text: Path, size: int) -> bytes:
    """About `size` bytes, up to the end of a line."""
    with text.open("rb") as file:
        return file.read(size) + file.readline()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def once(target: Path, build: Callable[[Path], object]) -> Path:
    """An interrupted build leaves nothing that looks finished."""
    if not target.exists():
        print(f"preparing {target}", file=sys.stderr)
        partial = target.with_stem("partial")
        build(partial)
        partial.rename(target)
    return target


@dataclass
class Setup:
    vollform: Path
    text: Path
    corpus: Path
    cache: Path

    @property
    def python(self) -> Path:
        return self.cache / "venv/bin/python"

    @property
    def installed(self) -> Path:
        """Lists what came from PyPI. Its name changes with the packages that are wanted."""
        return self.cache / f"versions-{digest(' '.join(PYPI).encode())}.txt"

    def install(self) -> None:
        def from_pypi(stamp: Path) -> None:
            if not self.python.exists():
                output([sys.executable, "-m", "venv", self.cache / "venv"])
            output([self.python, "-m", "pip", "install", "--quiet", *PYPI])
            stamp.write_text(output([self.python, "-m", "pip", "freeze"]))

        if missing := [
            name for path, name in DEBIAN.items() if not Path(path).exists()
        ]:
            subprocess.run(["apt-get", "install", "--yes", *missing], check=True)
        self.cache.mkdir(parents=True, exist_ok=True)
        once(self.installed, from_pypi)

    def versions(self) -> list[str]:
        debian = output(["dpkg-query", "-Wf", "${Package} ${Version}\n", *DEBIAN_PEERS])
        pypi = self.installed.read_text().splitlines()
        wanted = [
            line for line in pypi if line.replace("_", ".").partition("==")[0] in PYPI
        ]
        return [line.replace("==", " ") for line in wanted] + debian.splitlines()

    def tag(self, text: str, layout: str) -> list[list[list[str]]]:
        """The rows of each sentence, as Vollform tags them."""
        tsv = output([self.vollform, "tag", "--input", layout, "--format", "tsv"], text)
        blocks = tsv.split("\n\n")[:-1]
        return [[row.split("\t") for row in block.split("\n")] for block in blocks]

    def folder(self, source: Path) -> Path:
        """Holds what is built from `source`, so that another text gets other models."""
        folder = self.cache / digest(start_of(source, LOOKUP_BYTES))
        folder.mkdir(exist_ok=True)
        return folder

    def tokens(self) -> Path:
        """The start of the text, with one token a line and a blank line after each sentence."""

        def write(path: Path) -> None:
            text = start_of(self.text, LOOKUP_BYTES).decode()
            tsv = output([self.vollform, "tag", "--format", "tsv"], text)
            forms = (row.partition("\t")[0] for row in tsv.split("\n"))
            path.write_text("\n".join(forms), "utf-8")

        return once(self.folder(self.text) / "tokens.txt", write)

    def udpipe(self) -> Path:
        def train(path: Path) -> None:
            sentences, count = [], 0
            for sentence in labelled.read(self.corpus):
                sentences.append(sentence)
                if (count := count + len(sentence)) >= UDPIPE_TOKENS:
                    break
            forms = "".join("".join(f"{t.form}\n" for t in s) + "\n" for s in sentences)
            conllu = []
            for sentence, rows in zip(
                sentences, self.tag(forms, "tokens"), strict=True
            ):
                for number, (token, row) in enumerate(
                    zip(sentence, rows, strict=True), 1
                ):
                    # Without lemmas to learn, UDPipe would skip a part of the job.
                    filled = (
                        token._replace(lemma=row[2]) if token.lemma == "_" else token
                    )
                    conllu.append("\t".join([str(number), *filled, *"____"]) + "\n")
                conllu.append("\n")
            request = {
                "conllu": "".join(conllu),
                "options": f"iterations={UDPIPE_ITERATIONS}",
            }
            output(
                [self.python, HERE / "drivers.py", "train", path], json.dumps(request)
            )

        return once(
            self.folder(self.corpus) / f"{UDPIPE_ITERATIONS}-iterations.udpipe", train
        )

    def readings(self) -> Iterator[list[str]]:
        """Lemma, form and tag for each row of our full-form list."""

        def export(path: Path) -> None:
            output([self.vollform, "export", "forms", "-o", path])

        with once(self.cache / "forms.tsv", export).open(encoding="utf-8") as rows:
            for row in rows:
                form, tag, lemma, features = row[:-1].split("\t")
                yield [lemma, form, f"{tag}+{features}"]

    def morfologik(self) -> Command:
        java: Command = [
            "java",
            "-XX:+UseSerialGC",
            "-cp",
            f"{CLASS_PATH}:{self.cache}",
        ]

        def build(path: Path) -> None:
            settings = ["separator=\\t", "encoding=UTF-8", "encoder=SUFFIX"]
            info, source = path.with_suffix(".info"), path.with_suffix(".input")
            info.write_text("".join(f"fsa.dict.{setting}\n" for setting in settings))
            with source.open("w", encoding="utf-8") as rows:
                rows.writelines("\t".join(row) + "\n" for row in self.readings())
            output(["javac", "-cp", CLASS_PATH, "-d", self.cache, *HERE.glob("*.java")])
            output([*java, "Compile", source])
            info.rename(info.with_stem("morfologik"))
            source.unlink()

        return [*java, "Lookup", once(self.cache / "morfologik.dict", build)]

    def hfst(self) -> Command:
        """Knows only the forms among the tokens, since its compiler is the slower one."""

        def build(path: Path) -> None:
            wanted = set(self.tokens().read_text("utf-8").split("\n"))
            tree = letter_tree(row for row in self.readings() if row[1] in wanted)
            stages = 'hfst-txt2fst | hfst-minimize | hfst-fst2fst -O -o "$0"'
            output(["bash", "-o", "pipefail", "-c", stages, path], tree)

        return [
            "hfst-optimized-lookup",
            once(self.folder(self.text) / "hfst.ol", build),
        ]


def letter_tree(readings: Iterator[list[str]]) -> str:
    """A transducer in AT&T format from each form to its lemma and tag. State 1 is the final one."""
    states: dict[tuple[int, str, str], int] = {}
    ends: dict[tuple[str, str], int] = {}
    arcs = []

    def end_of(lemma: str, form: str) -> int:
        shared = len(commonprefix([lemma, form]))
        pairs = [(letter, letter) for letter in form[:shared]]
        pairs += [(letter, "@0@") for letter in form[shared:]]
        pairs += [("@0@", letter) for letter in lemma[shared:]]
        state = 0
        for read, written in pairs:
            key = (state, read, written)
            if key not in states:
                states[key] = len(states) + 2
                arcs.append(f"{state}\t{states[key]}\t{read}\t{written}\n")
            state = states[key]
        return state

    for lemma, form, tag in readings:
        if (lemma, form) not in ends:
            ends[lemma, form] = end_of(lemma, form)
        arcs.append(f"{ends[lemma, form]}\t1\t@0@\t+{tag}\n")
    return "".join(arcs).replace(" ", "@_SPACE_@") + "1\n"
