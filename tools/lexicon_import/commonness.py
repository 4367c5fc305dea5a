"""Gives each entry its `freq` class."""

from collections import defaultdict
from collections.abc import Callable

from .entries import Entry
from .evidence import Evidence
from .nouns import GENDERS

# Occurrences per token from which a word is in class 3, 2 and 1.
THRESHOLDS = {"3": 4e-5, "2": 2.5e-6, "1": 1e-8}


def share_of_gender(entry: Entry, form: str, evidence: Evidence) -> float:
    """Die Steuer and das Steuer share a form, and only the corpus tells them apart."""
    gender = GENDERS.get(entry.options[0])
    if gender is None:
        return 1
    own = evidence.with_feature(form, "NN", gender)
    return (own + 0.5) / (evidence.count(form, "NN") + 0.5)


def assign(
    entries: list[Entry], forms_of: Callable[[Entry], set[str]], evidence: Evidence
) -> None:
    """Entries that share a form divide its uses as their unambiguous forms suggest."""
    owners: dict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        for form in forms_of(entry):
            if evidence.on_web(form) or evidence.count(form):
                owners[form, entry.kind].append(entry)
    frequency = {key: evidence.frequency(*key) for key in owners}
    for (form, kind), sharing in owners.items():
        # Wandern and Lesen are nominalised verbs far more often than forms of Wander and Lese.
        if kind == "noun" and (form.lower(), "verb") in owners:
            most = max(frequency.get((entry.lemma, kind), 0) for entry in sharing)
            frequency[form, kind] = min(frequency[form, kind], 4 * most)
    weight: dict[Entry, float] = defaultdict(lambda: 1e-12)
    for (form, kind), sharing in owners.items():
        alone = len({entry.lemma for entry in sharing}) == 1
        for entry in sharing:
            trust = 1 if alone else 0.1 if form == entry.lemma else 0.001
            weight[entry] += (
                trust * frequency[form, kind] * share_of_gender(entry, form, evidence)
            )
    total: dict[Entry, float] = defaultdict(float)
    for key, sharing in owners.items():
        claims = {e: weight[e] * share_of_gender(e, key[0], evidence) for e in sharing}
        whole = sum(claims.values())
        for entry in sharing:
            # The lines of a closed word are its readings, not rivals.
            share = 1 if entry.kind == "other" else claims[entry] / whole
            total[entry] += frequency[key] * share
    for entry in entries:
        if entry.comment.startswith("fixed"):
            continue
        entry.attributes.pop("freq", None)
        # Apart from its particle, a verb is counted as the bare verb: about half of its uses.
        uses = total[entry] * (2 if entry.root.startswith("(") else 1)
        if found := next(
            (name for name, least in THRESHOLDS.items() if uses >= least), None
        ):
            entry.attributes["freq"] = found
