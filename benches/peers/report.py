"""The figures as Markdown tables."""

from typing import NamedTuple

from measure import Figure

TITLES = {
    "wc": "`wc -w`",
    "tsv": "Vollform, TSV, one thread",
    "conllu": "Vollform, CoNLL-U, one thread",
    "two threads": "Vollform, TSV, two threads",
    "folder": "Vollform, 10,000 files to one, two threads",
    "mirror": "Vollform, 10,000 files to 10,000, two threads",
    "church": "Vollform, `church`",
    "variable-context": "Vollform, `variable-context`",
    "simplemma": "simplemma",
    "UDPipe": "UDPipe 1",
    "HanTa": "HanTa",
    "analyze": "`vollform analyze`",
    "Morfologik": "Morfologik",
    "HFST": "`hfst-optimized-lookup`",
}


class Target(NamedTuple):
    what: str
    measured: float
    target: str
    met: bool


def targets(figures: dict[str, Figure]) -> list[Target]:
    def at_most(what: str, value: float, limit: float) -> Target:
        return Target(what, value, f"at most {limit}", value <= limit)

    def at_least(what: str, value: float, limit: float) -> Target:
        return Target(what, value, f"at least {limit}", value >= limit)

    def rate(ours: str, *others: str) -> float:
        return figures[ours].rate / max(figures[other].rate for other in others)

    start_up = figures["sentence"].seconds / figures["python"].seconds
    return [
        at_most("Time on one thread, against `wc -w`", rate("wc", "tsv"), 8),
        at_most("Time for CoNLL-U, against TSV", rate("tsv", "conllu"), 1.25),
        at_least("Rate of two threads, against one", rate("two threads", "tsv"), 1.8),
        at_most(
            "Peak MB on two threads", figures["two threads"].peak_megabytes or 0, 300
        ),
        at_least("Rate against simplemma", rate("tsv", "simplemma"), 4),
        at_least("Rate against UDPipe 1", rate("tsv", "UDPipe"), 400),
        at_least(
            "`analyze` against the faster peer",
            rate("analyze", "Morfologik", "HFST"),
            3,
        ),
        at_most("Time for one sentence, against `python3 -S -c pass`", start_up, 1),
        at_least(
            "Rate of 10,000 files to one, against one",
            rate("folder", "two threads"),
            0.5,
        ),
        at_least(
            "Rate of 10,000 files to 10,000, against one",
            rate("mirror", "two threads"),
            0.5,
        ),
    ]


def table(rule: str, rows: list[list[str]]) -> str:
    head, *body = [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join([head, rule, *body])


def markdown(figures: dict[str, Figure], same_bytes: bool, machine: str) -> str:
    def cell(value: float | None, digits: int) -> str:
        return "" if value is None else f"{value:,.{digits}f}"

    rates = [["Program", "Tokens", "Seconds", "Tokens/s", "Peak MB", "STTS", "Lemma"]]
    for name, title in TITLES.items():
        figure = figures[name]
        speed = [
            cell(figure.tokens, 0),
            cell(figure.seconds, 2),
            cell(float(f"{figure.rate:.3g}"), 0),
        ]
        accuracy = [cell(figure.stts, 2), cell(figure.lemma, 2)]
        rates.append([title, *speed, cell(figure.peak_megabytes, 0), *accuracy])
    ratios = [["Comparison", "Measured", "Target", "Met"]]
    for what, measured, target, met in targets(figures):
        ratios.append(
            [
                what,
                cell(measured, 2 if measured < 100 else 0),
                target,
                "yes" if met else "no",
            ]
        )
    sentence, python = (1000 * figures[name].seconds for name in ("sentence", "python"))
    paragraphs = [
        table("|---|--:|--:|--:|--:|--:|--:|", rates),
        table("|---|--:|---|---|", ratios),
        f"One sentence takes {sentence:.1f} ms, and `python3 -S -c pass` {python:.1f} ms.",
        f"One and two threads write {'the same' if same_bytes else 'DIFFERENT'} bytes.",
        machine,
    ]
    return "\n\n".join(paragraphs) + "\n"
