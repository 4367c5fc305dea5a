"""Plots accuracy against speed, with a panel for tags and one for lemmas.

Usage: chart.py speed.json speed.svg. It runs beside the peers, where Matplotlib is installed.
"""

import json
import sys
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator, PercentFormatter

OURS = {"tsv": "Vollform", "church": "church", "variable-context": "variable-context"}
PEERS = {"HanTa": "HanTa", "UDPipe": "UDPipe 1", "simplemma": "simplemma"}
PANELS = {"stts": "STTS accuracy", "lemma": "Lemma accuracy on content words"}
BLUE, BROWN = "#1f5fbf", "#b45309"


def plot(measured: dict[str, dict[str, float | None]]) -> Figure:
    figure = Figure(figsize=(9.5, 3.8), layout="constrained")
    for column, (measure, title) in enumerate(PANELS.items(), 1):
        panel = figure.add_subplot(1, len(PANELS), column, xscale="log")
        for name, label in (OURS | PEERS).items():
            rate, percent = measured[name]["tokens_per_second"], measured[name][measure]
            if rate is None or percent is None:
                continue
            # Our labels stand above their dots and the peers' below, so that they do not meet.
            colour, lift = (BLUE, 7) if name in OURS else (BROWN, -14)
            panel.plot(rate, percent, "o", color=colour)
            panel.annotate(
                label,
                (rate, percent),
                xytext=(0, lift),
                textcoords="offset points",
                ha="center",
                color=colour,
            )
        panel.set_title(title, loc="left", weight="bold")
        panel.set_xlabel("Tokens a second on one thread (logarithmic)")
        panel.xaxis.set_major_formatter(EngFormatter(sep=""))
        panel.yaxis.set_major_locator(MaxNLocator(6, integer=True))
        panel.yaxis.set_major_formatter(PercentFormatter(decimals=0))
        panel.margins(0.15)
        panel.grid(color="#e3e3e3")
    figure.supxlabel("Blue: Vollform's three algorithms. Brown: peers.", size="medium")
    return figure


def main() -> None:
    results, picture = map(Path, sys.argv[1:])
    title = "Accuracy against speed, for Vollform and its peers"
    # Text stays text, and the same figures give the same file.
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "vollform"}):
        figure = plot(json.loads(results.read_text())["figures"])
        figure.savefig(picture, metadata={"Title": title, "Date": None})


if __name__ == "__main__":
    main()
