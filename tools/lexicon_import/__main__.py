"""Rewrites `lexicon-src/imported`, and the `freq` classes of the other entries."""

import argparse
from pathlib import Path

from . import adjectives, commonness, entries, names, noun_types, sources
from .entries import Entry, Lines
from .evidence import Evidence
from .nouns import Nouns
from .verbs import Verbs

HEADERS = {
    "noun": "Common nouns from Wiktionary and Morphy",
    "name": "Names from Wiktionary, GeoNames and the training text",
    "verb": "Verbs from Morphy, and particle verbs attested in wordfreq",
    "adjective": "Adjectives from Morphy, and others attested in wordfreq and the training text",
}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python -m tools.lexicon_import", description=__doc__
    )
    parser.add_argument(
        "npm", type=Path, help="folder with the three unpacked npm packages"
    )
    parser.add_argument("corpus", type=Path, nargs="+", help="tagged text in CoNLL-U")
    parser.add_argument("--lexicon", type=Path, default=Path("lexicon-src"))
    return parser.parse_args()


def rejected() -> set[tuple[str, str]]:
    lines = (
        (Path(__file__).parent / "rejected.txt")
        .read_text(encoding="utf-8")
        .splitlines()
    )
    rows = [line.split() for line in lines if line and not line.startswith("#")]
    return {(kind, word) for kind, *words in rows for word in words}


def is_particle_form(word: str, particles: set[str], participles: set[str]) -> bool:
    cuts = (cut for cut in range(2, len(word) - 5) if word[:cut] in particles)
    return any(word[cut:] in participles and word.startswith("ge", cut) for cut in cuts)


def keep_auxiliaries(verbs: list[Entry], path: Path) -> None:
    """No source says whether a verb takes sein, so what the last import's file says is kept."""
    lines = entries.read(path) if path.exists() else []
    known = {(e.root, e.type): e.attributes for e in lines if isinstance(e, Entry)}
    for verb in verbs:
        if (old := known.get((verb.root, verb.type))) is not None:
            verb.attributes.pop("sein", None)
            verb.attributes |= {name: "" for name in ("sein", "haben") if name in old}


def main() -> None:
    args = arguments()
    evidence = Evidence(args.corpus)
    paths = sorted(
        p
        for folder in ("closed", "written")
        for p in (args.lexicon / folder).glob("*.txt")
    )
    files = {path: entries.read(path) for path in paths}
    written = [
        line for lines in files.values() for line in lines if isinstance(line, Entry)
    ]
    numbers = [
        e for e in entries.read(args.lexicon / "numbers.txt") if isinstance(e, Entry)
    ]
    skipped = rejected() | {(entry.kind, entry.lemma) for entry in written}
    skipped |= {("adjective", number.lemma) for number in numbers}

    def of_kind(kind: str) -> list[Entry]:
        return [entry for entry in written if entry.kind == kind]

    def new(found: list[Entry]) -> list[Entry]:
        wanted = (
            e for e in found if not skipped & {(e.kind, e.lemma), (e.kind, e.root)}
        )
        return list({(entry.root, entry.type): entry for entry in wanted}.values())

    rows, towns = sources.wiktionary(), set(sources.towns())
    conjugator = Verbs(of_kind("verb"), sources.morphy(args.npm, "verbs"), evidence)
    particles = {entry.root for entry in written if "PTKVZ" in entry.type}
    verbs = new(conjugator.entries(particles))
    keep_auxiliaries(verbs, args.lexicon / "imported" / "verbs.txt")
    infinitives = {verb.lemma for verb in verbs + of_kind("verb")}
    participles = {
        p for verb in verbs + of_kind("verb") for p in conjugator.participles(verb)
    }
    participles |= {verb + "d" for verb in infinitives}
    listed = set(sources.morphy(args.npm, "adjectives"))
    models = {entry.lemma: entry for entry in of_kind("adjective")}
    qualities = adjectives.entries(listed, models, participles, evidence)
    # Listed as an adjective, hinzugedichtet would never be tried as a particle verb.
    qualities = [
        e for e in qualities if not is_particle_form(e.lemma, particles, participles)
    ]
    declinable = listed | participles | {entry.lemma for entry in qualities}
    nouns = new(
        Nouns(rows, sources.morphy_nouns(args.npm), evidence).entries(
            infinitives, declinable
        )
    )
    of_places = adjectives.of_places(nouns, names.places(rows, towns), evidence)
    qualities += of_places
    listed_nouns = {noun.lemma for noun in nouns}
    nouns += new(
        [Entry(e.root, "m/s/-") for e in of_places if e.root not in listed_nouns]
    )
    proper = names.entries(rows, towns, listed_nouns, evidence)
    imported = verbs + nouns + new(qualities) + new(proper)

    def forms(entry: Entry) -> set[str]:
        generators = {
            "noun": noun_types.forms,
            "verb": conjugator.forms,
            "adjective": adjectives.forms,
        }
        if entry.kind in generators:
            return generators[entry.kind](entry)
        endings = ("e", "en") if "endings" in entry.attributes else ()
        return {entry.root + ending for ending in ("", *endings)}

    commonness.assign(written + imported, forms, evidence)
    for entry in imported:
        # Short rare words would fit into the middle of too many others.
        if len(entry.lemma) + int(entry.attributes.get("freq", 0)) <= 4:
            entry.attributes["part"] = "no"
    for kind, header in HEADERS.items():
        ordered = sorted(
            (e for e in imported if e.kind == kind),
            key=lambda e: (e.lemma.lower(), str(e)),
        )
        lines: Lines = [f"# {header}. Credits are in README.md.", *ordered]
        files[args.lexicon / "imported" / f"{kind}s.txt"] = lines
    for path, content in files.items():
        entries.write(path, content)


if __name__ == "__main__":
    main()
