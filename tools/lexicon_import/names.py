"""Names. Wiktionary and GeoNames give the kind of name, and the corpus the missing genders."""

import re
from collections import defaultdict
from collections.abc import Iterable

from .entries import Entry
from .evidence import Evidence
from .sources import Row

NAME = re.compile(r"[A-ZÄÖÜÉ][^\W\d_]+(?:-[^\W\d_]{2,})*")
FEATURES = {
    "m": "Masc|Number=Sing",
    "f": "Fem|Number=Sing",
    "n": "Neut|Number=Sing",
    "pl": "Plur",
}


def corpus_genders(name: str, evidence: Evidence) -> set[str]:
    counts = {
        g: evidence.with_feature(name, "NE", feature) for g, feature in FEATURES.items()
    }
    total, most = sum(counts.values()), max(counts.values())
    return {
        g for g, n in counts.items() if n and (n == most or (n >= 3 and n >= total / 4))
    }


def is_genitive(name: str, names: Iterable[str], evidence: Evidence) -> bool:
    if not name.endswith("s"):
        return False
    mostly_genitive = 2 * evidence.with_feature(
        name, "NE", "Case=Gen"
    ) > evidence.count(name, "NE")
    return mostly_genitive and (
        name[:-1] in names or name[:-2] in names or bool(evidence.on_web(name[:-1]))
    )


def places(rows: list[Row], towns: Iterable[str]) -> set[str]:
    return {row["lemma"] for row in rows if "Toponym" in row["pos"]} | set(towns)


def entries(
    rows: list[Row], towns: set[str], nouns: set[str], evidence: Evidence
) -> list[Entry]:
    genders: dict[str, set[str]] = defaultdict(set)
    for row in rows:
        name, kinds = row["lemma"], row["pos"].split(",")
        stated = {row[key] for key in ("genus", "genus 1", "genus 2") if key in row}
        seen = corpus_genders(name, evidence)
        if "Nachname" in kinds:
            genders[name] |= {"m", "f"}
        elif "Vorname" in kinds:
            genders[name] |= stated or seen & {"m", "f"} or {"m", "f"}
        elif "Toponym" in kinds or "Eigenname" in kinds:
            plural = {"pl"} if row.get("nominativ plural") == name else set()
            likely = seen if evidence.count(name, "NE") >= 8 else {"n"}
            genders[name] |= stated or plural or likely
    for town in towns:
        if evidence.on_web(town):
            genders[town].add("n")
    for name, tags in evidence.tags.items():
        common = tags["NE"] >= 4 or (tags["NE"] and evidence.on_web(name) >= 1e-6)
        usual = tags["NE"] >= evidence.classes[name.casefold()].total() / (
            4 if tags["NE"] >= 4 else 1.5
        )
        if name in genders:
            genders[name] |= (
                corpus_genders(name, evidence) if tags["NE"] >= 8 else set()
            )
        elif common and usual and not is_genitive(name, genders, evidence):
            seen = corpus_genders(name, evidence)
            is_person = seen == {"m"} and not name.isupper() and name not in nouns
            genders[name] = {"m", "f"} if is_person else seen
    result = []
    for name, found in genders.items():
        uses = evidence.classes.get(name.casefold())
        # Any capitalised word may be a name. Listing Aber or Haus would only mislead.
        drowned = (
            uses is not None and uses.total() >= 20 and uses["name"] < uses.total() / 50
        )
        drowned = drowned and (
            name in nouns or evidence.count(name, "NN") < evidence.count(name) / 2
        )
        uses_as_name = evidence.count(name, "NE")
        if uses_as_name >= 20 and not corpus_genders(name, evidence) & {"m", "f"}:
            found = (
                found - {"m", "f"} or found
            )  # Berlin is a surname too, but hardly ever.
        if NAME.fullmatch(name) and not drowned:
            both = {"m", "f"} <= found
            result += [Entry(name, "name")] if both else []
            rest = (found - {"m", "f"} if both else found) & FEATURES.keys()
            result += [Entry(name, f"name/{gender}") for gender in sorted(rest)]
    return result
