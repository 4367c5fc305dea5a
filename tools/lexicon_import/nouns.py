"""Common nouns. Wiktionary decides, and Morphy's list fills its gaps."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from . import noun_types
from .entries import Entry
from .evidence import Evidence
from .sources import NounTable, Row, wiktionary_tables
from .spelling import is_standard, modern

GENDERS = {"m": "Masc", "f": "Fem", "n": "Neut"}
Tables = dict[str, dict[str, NounTable]]


def by_lemma(tables: Iterable[NounTable]) -> Tables:
    """Unites the tables of each lemma and gender. Without a singular, the gender is empty."""
    merged: Tables = defaultdict(dict)
    for table in tables:
        plurals = frozenset(
            modern(p) for p in table.plurals if re.fullmatch(r"\w[\w-]+", p)
        )
        gender = table.gender if table.genitives else ""
        if gender not in GENDERS and table.lemma not in plurals:
            continue
        old = merged[table.lemma].get(
            gender, replace(table, gender=gender, plurals=plurals)
        )
        merged[table.lemma][gender] = replace(
            old,
            genitives=old.genitives | table.genitives,
            plurals=old.plurals | plurals,
        )
    return dict(merged)


def heads(lemma: str) -> Iterator[str]:
    """The ends of a word that could be its head, longest first."""
    return (lemma[i:].capitalize() for i in range(2, len(lemma) - 2) if lemma[i] != "-")


def adjectival(rows: list[Row]) -> dict[str, str]:
    """The types of Wiktionary's nominalised adjectives, by their form in -e."""
    genders: dict[str, set[str]] = defaultdict(set)
    for row in rows:
        lemma = row.get("nominativ singular schwach", "")
        if row["pos"] == "Substantiv,adjektivische Deklination" and re.fullmatch(
            r"\w+e", lemma
        ):
            genders[lemma].add(row.get("genus", "m"))
    types = {
        lemma: "nominal/n" if g == {"n"} else "nominal" for lemma, g in genders.items()
    }
    types |= {lemma: "nominal/f" for lemma, g in genders.items() if g == {"f"}}
    return types | {
        lemma: "nominal/m" for lemma in types if lemma.lower().endswith("beamte")
    }


class Nouns:
    def __init__(
        self, rows: list[Row], morphy: Iterable[NounTable], evidence: Evidence
    ) -> None:
        common = ("Substantiv", "Abkürzung,Substantiv", "Substantiv,Zahlklassifikator")
        self.wiktionary = by_lemma(
            t for r in rows if r["pos"] in common for t in wiktionary_tables(r)
        )
        self.morphy = by_lemma(morphy)
        self.adjectival = adjectival(rows)
        self.evidence = evidence

    def entries(self, infinitives: set[str], adjectives: set[str]) -> list[Entry]:
        entries = [Entry(lemma, kind) for lemma, kind in self.adjectival.items()]
        for lemma, tables in self.wiktionary.items():
            is_old = modern(lemma) != lemma and modern(lemma) in self.wiktionary
            if not is_old and not self.is_swiss(lemma):
                entries += (
                    self.entry(self.completed(table)) for table in tables.values()
                )
        inflected = {form for entry in entries for form in noun_types.forms(entry)}
        words = self.wiktionary.keys() | self.morphy.keys()
        for lemma, tables in self.morphy.items():
            if is_standard(lemma, words):
                wanted = (
                    t
                    for t in tables.values()
                    if lemma not in inflected or self.is_gap(t)
                )
                entries += (e for t in wanted for e in self.from_morphy(t, adjectives))
        uses: dict[str, float] = defaultdict(float)
        for entry in entries:
            for form in noun_types.forms(entry) - {entry.lemma}:
                uses[form] = max(uses[form], self.evidence.count(entry.lemma, "NN"))
        return [
            entry
            for entry in entries
            if re.fullmatch(r"[^\W\d_][\w-]*\w", entry.lemma)
            and not entry.lemma.islower()
            and not re.search("[a-zäöüß]In(?:nen)?$", entry.lemma)
            and not self.is_infinitive(entry, infinitives)
            and not self.is_noise(entry, uses[entry.lemma])
            and not self.is_shadow(entry, uses)
        ]

    def entry(self, table: NounTable) -> Entry:
        if not table.gender:
            return Entry(table.lemma, "pl")
        return noun_types.classify(table, self.plurals(table))

    def plurals(self, table: NounTable) -> list[str]:
        """The commonest plural, and those others that are neither obsolete nor misleading."""
        evidence = self.evidence

        def uses(plural: str) -> int:
            feature = f"{GENDERS[table.gender]}|Number=Plur"
            return evidence.with_feature(plural, "NN", feature)

        def is_current(plural: str) -> bool:
            if uses(plural):
                return 20 * uses(plural) >= evidence.count(plural)
            if evidence.on_web(table.lemma) < 1e-5:
                return evidence.count(plural) < 3
            is_taken = plural.casefold() in evidence.classes
            return (
                bool(evidence.on_web(plural)) and not is_taken and uses(ranked[0]) < 20
            )

        ranked = sorted(
            table.plurals,
            key=lambda p: (-uses(p), p == table.lemma, -evidence.on_web(p), p),
        )
        return ranked[:1] + [plural for plural in ranked[1:] if is_current(plural)]

    def is_swiss(self, lemma: str) -> bool:
        """Spass is Spaß respelt, but Masse is a word of its own."""
        sharp = lemma.replace("ss", "ß")
        respelt = sharp != lemma and modern(sharp) == sharp and sharp in self.wiktionary
        return respelt and not lemma.lower().endswith("masse")

    def is_gap(self, table: NounTable) -> bool:
        """Whether the corpus uses a noun that Wiktionary lacks although it has the form."""
        if table.gender not in GENDERS or table.gender in self.wiktionary.get(
            table.lemma, {}
        ):
            return False
        feature = f"Nom|Gender={GENDERS[table.gender]}|Number=Sing"
        own = self.evidence.with_feature(table.lemma, "NN", feature)
        is_new = (
            table.lemma not in self.adjectival
            and table.lemma[:-1] not in self.adjectival
        )
        return (
            is_new and own >= 2 and 30 * own >= self.evidence.count(table.lemma, "NN")
        )

    def completed(self, table: NounTable) -> NounTable:
        """Adds the genitive in -es and the plural from Morphy's list, where text shows them."""
        other = self.morphy.get(table.lemma, {}).get(table.gender)
        if other is None or table.lemma.endswith("en"):
            return table
        genitives = {
            g
            for g in other.genitives
            if g == table.lemma + "es" and self.evidence.on_web(g)
        }
        plurals = {
            p
            for p in other.plurals
            if p not in self.wiktionary and self.evidence.on_web(p)
        }
        return replace(
            table,
            genitives=table.genitives | genitives,
            plurals=table.plurals or frozenset(plurals),
        )

    def from_morphy(self, table: NounTable, adjectives: set[str]) -> Iterator[Entry]:
        """Morphy has one form a cell, so a compound takes the fuller table of its head."""
        lemma = table.lemma
        stem = re.sub(r"e[rsn]?$", "", lemma)
        declined = stem + "en" in table.genitives or stem + "er" in table.genitives
        is_adjective = stem.lower() in adjectives or (table.gender == "n" and declined)
        if stem != lemma and is_adjective and (declined or lemma == stem + "e"):
            return
        for head in heads(lemma):
            if head in self.adjectival and len(head) > 5:
                yield Entry(lemma, self.adjectival[head])
                return
            if (
                head[:-1] in self.adjectival
                and len(head) > 6
                and table.gender in ("m", "")
                and (declined or not table.gender)
            ):
                return
            if known := self.wiktionary.get(head, {}).get(table.gender):
                start = lemma[: -len(head)]
                recase = str if start.endswith("-") else str.lower
                genitives = frozenset(start + recase(form) for form in known.genitives)
                plurals = frozenset(start + recase(form) for form in known.plurals)
                if plurals & table.plurals or not table.plurals:
                    table = replace(table, genitives=genitives)
                if not table.plurals:
                    table = replace(
                        table, plurals=frozenset(filter(self.evidence.on_web, plurals))
                    )
                break
        yield self.entry(table)

    def is_infinitive(self, entry: Entry, infinitives: set[str]) -> bool:
        """The analyser derives das Laufen. Only the common ones, such as Wissen, are roots."""
        return (
            entry.type in ("n/s/none", "n/es/none", "n/s-/none", "n/-/none")
            and entry.lemma.lower() in infinitives
            and self.evidence.with_feature(entry.lemma, "NN", "Neut|Number=Sing") < 15
        )

    def is_shadow(self, entry: Entry, uses: dict[str, float]) -> bool:
        """A word that text never shows, and that claims a common word's form: Bäre, for Bären."""
        if entry.lemma in self.morphy or self.evidence.count(entry.lemma):
            return False
        shared = [form for form in noun_types.forms(entry) if uses.get(form, 0) >= 5]
        on_web = self.evidence.on_web
        return any(
            self.evidence.count(form, "NN") >= 5
            and on_web(form) > 50 * on_web(entry.lemma)
            for form in shared
        )

    def is_noise(self, entry: Entry, rival_uses: float) -> bool:
        """A rare word that only adds readings to a common form: das Tag, das Aber, der Peter."""
        lemma, gender, evidence = entry.lemma, entry.options[0], self.evidence
        if gender == "nominal":
            return False
        forms = noun_types.forms(entry)
        uses = sum(evidence.count(form, "NN") for form in forms)
        if uses == 0:
            classes = evidence.classes.get(lemma.casefold())
            if classes and lemma.isupper():
                return (
                    classes.total() - evidence.count(lemma) >= 5
                    or classes["name"] >= 15
                )
            return classes is not None and (
                classes["other"] >= 100 or classes["name"] >= 15
            )
        if gender in self.morphy.get(lemma, {}):
            return False
        if gender == "pl":
            return rival_uses > 0 and "" not in self.morphy.get(lemma, {})
        singular = evidence.with_feature(lemma, "NN", "Number=Sing")
        own = evidence.with_feature(lemma, "NN", f"{GENDERS[gender]}|Number=Sing")
        has_rival = len(self.wiktionary.get(lemma, {})) > 1 and singular >= (
            4 if lemma in self.morphy else 20
        )
        return (has_rival and own < singular / 50) or (rival_uses >= 20 and own == 0)
