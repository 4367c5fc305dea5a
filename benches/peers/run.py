"""Installs Vollform's peers and measures them beside it, on the same text. See docs/speed.md."""

import argparse
import json
import os
import platform
import re
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

import report
from measure import Bench
from prepare import HERE, Setup, output


def existing(name: str) -> Path:
    if not Path(name).is_file():
        raise argparse.ArgumentTypeError(f"{name} is not a file")
    return Path(name).absolute()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("vollform", type=existing, help="the program, built with --release")
    add("text", type=existing, help="plain UTF-8 text that does not repeat itself")
    add("corpus", type=existing, help="CoNLL-U with STTS tags, to train UDPipe on")
    add("gold", type=existing, help="CoNLL-U with STTS tags and lemmas, to score on")
    add(
        "--cache",
        type=Path,
        default="target/peers",
        help="keeps the peers (%(default)s)",
    )
    add(
        "-o",
        "--output",
        type=Path,
        default="target/speed",
        help="gets the results (%(default)s)",
    )
    add(
        "--rounds",
        type=int,
        choices=range(1, 10),
        default=3,
        help="runs on the whole text (3)",
    )
    add(
        "--prepare", action="store_true", help="install and compile the peers, and stop"
    )
    return parser.parse_args()


def machine(setup: Setup) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    ours = output([setup.vollform, "--version"]).strip()
    versions = ", ".join(
        [ours, f"Python {platform.python_version()}", *setup.versions()]
    )
    return f"{processor}, {len(os.sched_getaffinity(0))} logical cores. {versions}."


def main() -> None:
    arguments = parse_arguments()
    setup = Setup(
        arguments.vollform, arguments.text, arguments.corpus, arguments.cache.absolute()
    )
    setup.install()
    for build in (setup.tokens, setup.udpipe, setup.morfologik, setup.hfst):
        build()
    if arguments.prepare:
        return
    arguments.output.mkdir(parents=True, exist_ok=True)
    described, load = machine(setup), os.getloadavg()[0]
    with TemporaryDirectory() as scratch:
        bench = Bench(setup, arguments.gold, Path(scratch), arguments.rounds)
        print("measuring start-up and the whole text", file=sys.stderr)
        start_up = bench.start_up()
        figures, same_bytes = bench.whole_text()
        figures |= start_up
        for part in (bench.other_algorithms, bench.python_peers, bench.lookup):
            print(f"measuring {part.__name__.replace('_', ' ')}", file=sys.stderr)
            figures |= part()
    results = {
        "machine": described,
        "load_at_start": load,
        "text_bytes": setup.text.stat().st_size,
        "threads_write_same_bytes": same_bytes,
        "figures": {
            n: asdict(f) | {"tokens_per_second": f.rate} for n, f in figures.items()
        },
        "targets": [target._asdict() for target in report.targets(figures)],
    }
    tables = report.markdown(figures, same_bytes, described)
    (arguments.output / "speed.json").write_text(json.dumps(results, indent=2) + "\n")
    (arguments.output / "speed.md").write_text(tables)
    paths = [arguments.output / name for name in ("speed.json", "speed.svg")]
    output([setup.python, HERE / "chart.py", *paths])
    print(tables, end="")
    if not same_bytes:
        sys.exit("one and two threads wrote different bytes")


if __name__ == "__main__":
    try:
        main()
    except (OSError, UnicodeError, subprocess.CalledProcessError) as error:
        sys.exit(f"run.py: {error}")
