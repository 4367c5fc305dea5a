"""Adjectives from Morphy's list, and further ones that the corpus and wordfreq attest."""

import re
from collections.abc import Iterator

from .entries import Entry
from .evidence import Evidence
from .spelling import is_standard, modern

ENDINGS = ("e", "en", "er", "es", "em")
SUFFIX = re.compile(
    r"...(?:ig|lich|isch|bar|los|sam|haft|voll|frei|reich|weit|fach|fähig|wert|iv|ell|ös|är|al)$"
)
NOT_COMPARED = re.compile(
    r"(?:jährig|tägig|stündig|wöchig|monatig|minütig|köpfig|prozentig|malig)$"
)


def stem(lemma: str) -> str:
    return re.sub(r"e$|(?<=[^aeiouäöül])e(?=l$)|(?<=[ae]u)e(?=r$)", "", lemma)


def forms(entry: Entry) -> set[str]:
    stems = entry.stems("stem") or [stem(entry.lemma)]
    declines = not {"invariant", "pred"} & {*entry.options}
    return {entry.lemma} | {s + ending for s in stems for ending in ENDINGS if declines}


def classify(lemma: str, written: dict[str, Entry]) -> Entry:
    """A compound inflects like its head: steinalt, haushoch, bürgernah."""
    for head in (
        "hoch",
        "nah",
        "groß",
        "stark",
        "schwach",
        "arm",
        "lang",
        "krank",
        "warm",
    ):
        if lemma.endswith(head) and len(lemma) > len(head) + 1:
            start, model = lemma.removesuffix(head), written[head]
            stems = {
                k: ",".join(start + s for s in model.stems(k))
                for k in model.attributes
                if k != "freq"
            }
            return Entry(lemma, model.type, stems)
    return Entry(lemma, "adj/pos" if NOT_COMPARED.search(lemma) else "adj")


def is_compared(word: str, taken: set[str]) -> bool:
    stem = re.sub("(?:er|e?st)$", "", word)
    plain = stem.translate(str.maketrans("äöü", "aou"))
    return stem != word and bool({stem, plain, stem + "e"} & taken)


def attested(evidence: Evidence, taken: set[str]) -> Iterator[str]:
    """Stems that occur with several adjective endings, and are no form of a listed word."""
    spelt = {form.casefold(): form.lower() for form in evidence.tags}
    for word in sorted(
        {w[:-1] for w in evidence.web if w.endswith("e") and w.isalpha()}
    ):
        lemma = spelt.get(word + "e", spelt.get(word + "en", word + "e")).removesuffix(
            "n"
        )[:-1]
        declined = [lemma + ending for ending in ENDINGS]
        if lemma in taken or lemma + "e" in taken or len(lemma) < 4:
            continue
        on_web = sum(1 for form in declined if evidence.on_web(form))
        tagged = sum(1 for form in declined if evidence.count(form, "ADJA"))
        # wordfreq folds ß to ss, so only the corpus can spell such a word.
        if SUFFIX.search(lemma) and (tagged or "ss" not in lemma):
            as_noun = evidence.classes.get(word + "e", {"noun": 0})["noun"]
            if on_web >= (2 if tagged else 3) and (tagged or not as_noun):
                yield lemma
        elif not is_compared(lemma, taken) and (tagged or "ss" not in lemma):
            predicative = evidence.count(lemma, "ADJD") > 0
            if on_web >= (
                3 if tagged + predicative >= 2 else 4 if tagged or predicative else 5
            ):
                yield lemma


def entries(
    morphy: set[str],
    written: dict[str, Entry],
    participles: set[str],
    evidence: Evidence,
) -> list[Entry]:
    morphy = set(map(modern, morphy))
    lemmas = {w for w in morphy if w.islower() and is_standard(w, morphy)}
    listed = [*written.values(), *(classify(lemma, written) for lemma in lemmas)]
    taken = participles | {form for entry in listed for form in forms(entry)} | morphy
    folded = {word.casefold() for word in taken}
    lemmas |= {
        w
        for w in attested(evidence, taken)
        if is_standard(w, taken) and w.casefold() not in folded
    }
    inflected = {form for entry in written.values() for form in forms(entry)}
    inflected |= {
        s
        for entry in written.values()
        for k in ("cmp", "sup", "stem")
        for s in entry.stems(k)
    }
    return [
        classify(lemma, written) for lemma in sorted(lemmas - participles - inflected)
    ]


def of_places(nouns: list[Entry], places: set[str], evidence: Evidence) -> list[Entry]:
    """Berliner and Schweizer, which take no endings."""
    inhabitants = {
        e.lemma for e in nouns if e.type == "m/s/-" and e.lemma.endswith("er")
    }
    words = {
        w
        for w in inhabitants
        if places & {w[:-2], w[:-1], w[:-2] + "en"} and len(w) > 5
    }
    words = {w for w in words if evidence.count(w, "ADJA") or evidence.count(w) < 10}
    for form, tags in evidence.tags.items():
        is_candidate = form.istitle() and form.isalpha() and form.endswith("er")
        lower = form.lower()
        # At the start of a sentence, Kalter is just an adjective.
        is_plain = evidence.count(lower) or evidence.count(lower[:-1], "ADJA")
        if is_candidate and tags["ADJA"] >= 2 and not is_plain:
            words.add(form)
    return [
        Entry(w, "adj/invariant", {"pred": "-"})
        for w in sorted(words)
        if not w.endswith("ischer")
    ]
