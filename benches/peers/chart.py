"""Accuracy against speed as SVG, with a panel for tags and one for lemmas."""

from math import ceil, floor, log10

from measure import Figure

OURS = {"tsv": "Vollform", "church": "church", "variable-context": "variable-context"}
PEERS = {"HanTa": "HanTa", "UDPipe": "UDPipe 1", "simplemma": "simplemma"}
BLUE, BROWN, INK, GRID = "#1f5fbf", "#b45309", "#333", "#e3e3e3"
WIDTH, TOP, BOTTOM, MARGIN = 370, 44, 290, 52
LINE, LETTER = 14, 6.4

# The centre and the width of a dot or a label.
Box = tuple[float, float, float]


def text(
    x: float, y: float, words: str, anchor: str = "middle", fill: str = INK
) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{fill}">{words}</text>'


def power_of_ten(exponent: int) -> str:
    return f"{10 ** (exponent % 3)}{['', 'k', 'M', 'G'][exponent // 3]}"


def free_place(x: float, y: float, width: float, left: int, taken: list[Box]) -> Box:
    """Beside, above or below a dot: the first place in the panel that covers least."""

    def faults(box: Box) -> int:
        outside = not left + width / 2 <= box[0] <= left + WIDTH - width / 2
        return outside + sum(
            abs(box[0] - across) < (width + wide) / 2 and abs(box[1] - down) < LINE - 2
            for across, down, wide in taken
        )

    beside = width / 2 + 10
    places = [
        (x + right, y + down, width)
        for down in (0, -LINE, LINE)
        for right in (0, beside, -beside)
    ]
    return min(places, key=faults)


def panel(left: int, title: str, points: list[tuple[float, float, str]]) -> list[str]:
    """Each point is an accuracy, a rate and the name of a figure."""
    if not points:
        return []
    slowest = floor(log10(min(rate for _, rate, _ in points)))
    fastest = floor(log10(max(rate for _, rate, _ in points))) + 1
    worst, finest = min(points)[0], max(points)[0]
    step = ceil((finest - worst + 1) / 6)
    low, high = (
        step * floor((worst - 0.3) / step),
        min(100, step * ceil((finest + 0.3) / step)),
    )

    def x(exponent: float) -> float:
        return left + WIDTH * (exponent - slowest) / (fastest - slowest)

    def y(percent: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (percent - low) / (high - low)

    parts = [
        f'<g font-size="15" font-weight="bold">{text(left, TOP - 18, title, "start")}</g>',
        text(
            left + WIDTH / 2, BOTTOM + 40, "Tokens a second on one thread (logarithmic)"
        ),
    ]
    for exponent in range(slowest, fastest + 1):
        parts.append(f'<path d="M{x(exponent):.0f} {TOP}V{BOTTOM}" stroke="{GRID}"/>')
        parts.append(text(x(exponent), BOTTOM + 18, power_of_ten(exponent)))
    for tick in range(low, high + 1, step):
        parts.append(f'<path d="M{left} {y(tick):.0f}h{WIDTH}" stroke="{GRID}"/>')
        parts.append(text(left - 8, y(tick) + 4, f"{tick}%", "end"))
    dots = {name: (x(log10(rate)), y(percent)) for percent, rate, name in points}
    taken = [(across, down, 10.0) for across, down in dots.values()]
    for name, (across, down) in dots.items():
        colour, label = BLUE if name in OURS else BROWN, (OURS | PEERS)[name]
        taken.append(free_place(across, down, LETTER * len(label), left, taken))
        parts.append(
            f'<circle cx="{across:.0f}" cy="{down:.0f}" r="5" fill="{colour}"/>'
        )
        parts.append(text(taken[-1][0], taken[-1][1] + 4, label, fill=colour))
    return parts


def svg(figures: dict[str, Figure]) -> str:
    shown = {name: figures[name] for name in OURS | PEERS}
    tags = [(f.stts, f.rate, name) for name, f in shown.items() if f.stts is not None]
    lemmas = [
        (f.lemma, f.rate, name) for name, f in shown.items() if f.lemma is not None
    ]
    width, height = 2 * WIDTH + 3 * MARGIN, BOTTOM + 76
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"',
        f' viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" role="img">',
        "<title>Accuracy against speed, for Vollform and its peers</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
        *panel(MARGIN, "STTS accuracy", tags),
        *panel(WIDTH + 2 * MARGIN + 24, "Lemma accuracy on content words", lemmas),
        text(
            MARGIN,
            height - 12,
            "Blue: Vollform's three algorithms. Brown: peers.",
            "start",
        ),
        "</svg>",
    ]
    return "\n".join(parts) + "\n"
