"""The measurements. Whole processes are timed in alternating rounds, and the best round counts."""

import filecmp
import json
import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import labelled
from prepare import HERE, Command, Setup, output, start_of

NOWHERE = Path(os.devnull)
ALGORITHM_BYTES = {"church": 3_000_000, "variable-context": 300_000}
FILES = 10_000
LOOKUP_ROUNDS = 2
START_ROUNDS = 40
PEER_TOKENS = {"simplemma": 2_000_000, "UDPipe": 15_000, "HanTa": 15_000}


@dataclass
class Figure:
    tokens: int
    seconds: float
    peak_megabytes: float | None = None
    stts: float | None = None
    lemma: float | None = None

    @property
    def rate(self) -> float:
        return self.tokens / self.seconds


@dataclass
class Job:
    command: Command
    source: Path = NOWHERE
    target: Path = NOWHERE

    def seconds(self) -> float:
        if self.target != NOWHERE:
            self.target.unlink(missing_ok=True)
        environment = {**os.environ, "LC_ALL": "C.UTF-8"}
        with self.source.open("rb") as given, self.target.open("wb") as written:
            start = time.perf_counter()
            subprocess.run(
                self.command, stdin=given, stdout=written, env=environment, check=True
            )
            return time.perf_counter() - start


def best(jobs: dict[str, Job], rounds: int) -> dict[str, float]:
    times = [{name: job.seconds() for name, job in jobs.items()} for _ in range(rounds)]
    return {name: min(each[name] for each in times) for name in jobs}


def count_tokens(tsv: Path) -> int:
    with tsv.open("rb") as rows:
        return sum(row != b"\n" for row in rows)


def write_folder(text: Path, folder: Path) -> None:
    """Cuts the text into files of equal size, at spaces."""
    folder.mkdir()
    content = text.read_bytes() + b" "
    cuts = [content.index(b" ", n * len(content) // FILES) for n in range(1, FILES)]
    for number, (start, end) in enumerate(
        zip([0, *cuts], [*cuts, len(content)], strict=True)
    ):
        (folder / f"{number:05}.txt").write_bytes(content[start:end])


@dataclass
class Bench:
    setup: Setup
    gold: Path
    scratch: Path
    rounds: int

    def tag(self, source: Path, threads: int, *options: str | Path) -> Command:
        return [
            self.setup.vollform,
            "tag",
            "--quiet",
            f"--threads={threads}",
            *options,
            source,
        ]

    def score(self, figure: Figure, algorithm: str) -> Figure:
        options = ["--format=json", f"--algorithm={algorithm}"]
        scores = json.loads(output([self.setup.vollform, "eval", *options, self.gold]))
        figure.stts, figure.lemma = scores.get("stts"), scores.get("lemma")
        return figure

    def whole_text(self) -> tuple[dict[str, Figure], bool]:
        """Also says whether one and two threads wrote the same bytes."""
        text, folder, mirror = (
            self.setup.text,
            self.scratch / "texts",
            self.scratch / "tagged",
        )
        write_folder(text, folder)
        commands: dict[str, Command] = {
            "wc": ["wc", "-w", text],
            "tsv": self.tag(text, 1, "--format=tsv"),
            "two threads": self.tag(text, 2, "--format=tsv"),
            "conllu": self.tag(text, 1, "--format=conllu"),
            "folder": self.tag(folder, 2, "--format=tsv"),
            "mirror": self.tag(folder, 2, "--format=tsv", "-o", f"{mirror}/"),
        }
        # A child of this process would start with this process's peak memory.
        peaks = self.scratch / "peaks"
        jobs = {
            name: Job(
                ["/usr/bin/time", "-f", f"{name}\t%M", "-ao", peaks, *command],
                target=self.scratch / name,
            )
            for name, command in commands.items()
        }
        times = []
        for _ in range(self.rounds):
            shutil.rmtree(mirror, ignore_errors=True)
            times.append(best(jobs, 1))
        rows = [row.split("\t") for row in peaks.read_text().splitlines()]
        tokens = count_tokens(jobs["tsv"].target)
        figures = {
            name: Figure(
                tokens,
                min(each[name] for each in times),
                max(int(kib) for job, kib in rows if job == name) * 1024 / 1e6,
            )
            for name in jobs
        }
        self.score(figures["tsv"], "trigram")
        same = filecmp.cmp(
            jobs["tsv"].target, jobs["two threads"].target, shallow=False
        )
        for job in jobs.values():
            job.target.unlink()
        return figures, same

    def other_algorithms(self) -> dict[str, Figure]:
        text, tsv = self.scratch / "slice.txt", self.scratch / "slice.tsv"
        figures = {}
        for name, size in ALGORITHM_BYTES.items():
            text.write_bytes(start_of(self.setup.text, size))
            command = self.tag(text, 1, "--format=tsv", f"--algorithm={name}")
            seconds = Job(command, target=tsv).seconds()
            figures[name] = self.score(Figure(count_tokens(tsv), seconds), name)
        return figures

    def python_peers(self) -> dict[str, Figure]:
        blocks = self.setup.tokens().read_text("utf-8").split("\n\n")
        gold = list(labelled.read(self.gold))
        gold_tokens = [token for sentence in gold for token in sentence]
        figures = {}
        for name, limit in PEER_TOKENS.items():
            timed, tokens = [], 0
            for block in filter(None, blocks):
                timed.append(block.split("\n"))
                if (tokens := tokens + len(timed[-1])) >= limit:
                    break
            request = {"timed": timed, "gold": [[t.form for t in s] for s in gold]}
            model = [self.setup.udpipe()] if name == "UDPipe" else []
            driver: Command = [self.setup.python, HERE / "drivers.py", name, *model]
            answer = json.loads(output(driver, json.dumps(request)))
            tags, lemmas = map(list, zip(*answer["chosen"], strict=True))
            figures[name] = Figure(
                tokens,
                answer["seconds"],
                stts=labelled.stts_accuracy(gold_tokens, tags) if any(tags) else None,
                lemma=labelled.lemma_accuracy(gold_tokens, lemmas),
            )
        return figures

    def lookup(self) -> dict[str, Figure]:
        words = self.scratch / "words.txt"
        words.write_bytes(self.setup.tokens().read_bytes().replace(b"\n\n", b"\n"))
        peers = {"Morfologik": self.setup.morfologik(), "HFST": self.setup.hfst()}
        for name, command in peers.items():
            if "Haus" not in output(command, "Haus\n").partition("\t")[2]:
                sys.exit(f"{name} does not know the word Haus; delete the cache folder")
        loading = best({name: Job(command) for name, command in peers.items()}, 3)
        commands: dict[str, Command] = {
            "analyze": [self.setup.vollform, "analyze", "--threads=1", "--format=tsv"],
            **peers,
        }
        times = best(
            {name: Job(c, words) for name, c in commands.items()}, LOOKUP_ROUNDS
        )
        tokens = count_tokens(words)
        return {
            name: Figure(tokens, times[name] - loading.get(name, 0)) for name in times
        }

    def start_up(self) -> dict[str, Figure]:
        sentence = self.scratch / "sentence.txt"
        sentence.write_text("Die Kinder spielen mit den Bällen im Garten.\n", "utf-8")
        jobs = {
            "sentence": Job([self.setup.vollform, "tag", "--format=tsv"], sentence),
            "python": Job([sys.executable, "-S", "-c", "pass"]),
        }
        return {
            name: Figure(0, seconds)
            for name, seconds in best(jobs, START_ROUNDS).items()
        }
