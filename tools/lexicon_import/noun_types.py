"""Finds the noun type that reproduces a table. Mirrors `lexicon-src/types/nouns.txt`."""

import re
from collections.abc import Callable

from .entries import Entry
from .sources import NounTable
from .spelling import umlaut


def replacing(pattern: str, ending: str) -> Callable[[str], str]:
    return lambda word: (
        re.sub(f"(?:{pattern})$", ending, word)
        if re.search(f"(?:{pattern})$", word)
        else ""
    )


def umlauting(ending: str) -> Callable[[str], str]:
    return lambda word: umlaut(word) + ending if umlaut(word) != word else ""


PLURALS: dict[str, Callable[[str], str]] = {
    "-": lambda word: word,
    "uml": umlauting(""),
    "e": replacing("", "e"),
    "uml-e": umlauting("e"),
    "er": replacing("", "er"),
    "uml-er": umlauting("er"),
    "en": replacing("", "en"),
    "n": replacing("", "n"),
    "nen": replacing("(?<=in)", "nen"),
    "se": replacing("(?<=s)", "se"),
    "ien": replacing("", "ien"),
    "x-en": replacing("um|us|on|os|is|[aoe]", "en"),
    "x-a": replacing("um|on|us", "a"),
    "x-i": replacing("us|[oe]", "i"),
    "x-izes": replacing("[ei]x", "izes"),
    "leute": replacing("mann", "leute"),
    "s": replacing("", "s"),
    "ta": replacing("(?<=ma)", "ta"),
}


def genitives(lemma: str, singular: str) -> set[str]:
    sibilant = lemma[-1] in "sßxz"
    endings = {
        "-": [""],
        "es": ["es"] if sibilant else ["es", "s"],
        "s-": ["s", ""],
        "es-": ["es", ""],
        "ses-": ["ses", ""],
        "en": ["n" if lemma.endswith("e") else "en"],
    }
    return {lemma + ending for ending in endings.get(singular, [singular])}


def singular_option(table: NounTable) -> str:
    lemma = table.lemma
    endings = {form.removeprefix(lemma) for form in table.genitives}
    bare = "-" if "" in endings else ""
    if table.gender == "f":
        return "-"
    if "ns" in endings and lemma.endswith("e"):
        return "ns"
    if "n" in endings and not lemma.endswith("n"):
        return "en" if lemma.endswith("e") else "n"
    if "en" in endings:
        return "en"
    if "ses" in endings:
        return "ses" + bare
    if "es" in endings:
        return "es" + bare if lemma[-1] in "sßxz" else "es"
    return "s" + bare if "s" in endings and lemma[-1] not in "sßxz" else "-"


def dative_plural(plural: str) -> str:
    takes_n = re.search(r"(?:[^aeiouy]e[lr]|[aeo][iu]e[lr]|[eé]|[iy]er|uer)$", plural)
    return plural + "n" if takes_n else plural


def classify(table: NounTable, plurals: list[str]) -> Entry:
    """The entry for a table, given its plurals with the commonest first."""
    lemma = table.lemma
    fitting = (
        name
        for plural in plurals
        for name, rule in PLURALS.items()
        if rule(lemma) == plural
    )
    option = next(fitting, "-" if plurals else "none")
    singular = singular_option(table)
    entry = Entry(lemma, f"{table.gender}/{singular}/{option}")
    if plurals and plurals != [PLURALS[option](lemma)]:
        entry.attributes["pl"] = ",".join(plurals)
    if (
        singular in ("en", "n") and lemma + "s" in table.genitives
    ):  # des Bauern, des Bauers
        weak = genitives(lemma, singular).pop()
        either = f"{weak},{lemma}"
        entry.attributes |= {"gen": f"{either}s", "dat": either, "acc": either}
    return entry


def plurals_of(entry: Entry) -> list[str]:
    option = entry.options[2] if len(entry.options) == 3 else "none"
    if "pl" in entry.attributes or option == "none":
        return entry.stems("pl")
    return [PLURALS[option](entry.lemma)]


def forms(entry: Entry) -> set[str]:
    lemma = entry.lemma
    if entry.options[0] == "nominal":
        return {lemma + ending for ending in ("", "n", "r", "m")}
    if entry.type == "pl":
        return {lemma, dative_plural(lemma)}
    plurals = plurals_of(entry)
    singular = [*entry.options, "-"][1]
    return {lemma, *genitives(lemma, singular), *plurals, *map(dative_plural, plurals)}
