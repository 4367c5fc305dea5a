"""Verbs. The participle shows whether a prefix separates and whether the verb is strong."""

import re
from collections.abc import Iterator

from .entries import Entry
from .evidence import Evidence
from .sources import Json
from .spelling import is_standard, modern

PREFIXES = ("be", "ent", "emp", "er", "ge", "miss", "ver", "zer")
# These separate in some verbs and not in others.
TWO_WAY = ("durch", "hinter", "über", "um", "unter", "voll", "wider", "wieder")
ROOT = re.compile(r"(?:\((\w+)\))?((?:\w+-)*)(\w+)")


def weak_stem(verb: str) -> str:
    """The stem with its inserted e: spiel, rede, atme."""
    stem = re.sub("e?n$", "", verb)
    return (
        stem + "e"
        if re.search(r"(?:[dt]|[^aeiouäöüylrhmn][mn]|ch[mn])$", stem)
        else stem
    )


class Verbs:
    def __init__(self, written: list[Entry], morphy: Json, evidence: Evidence) -> None:
        self.irregular = {
            e.root: e
            for e in written
            if "pp" in e.attributes and "past" in e.attributes
        }
        self.also_weak = {e.root for e in written if e.options[0] == "weak"}
        morphy = {modern(verb): table for verb, table in morphy.items()} | morphy
        self.morphy = {
            verb: t for verb, t in morphy.items() if is_standard(verb, morphy)
        }
        self.known = self.morphy.keys() | {entry.lemma for entry in written}
        self.evidence = evidence

    def parts(self, entry: Entry) -> tuple[str, str, str]:
        match = ROOT.fullmatch(entry.root)
        assert match, entry.root
        return match[1] or "", match[2].replace("-", ""), match[3]

    def participles(self, entry: Entry) -> list[str]:
        particle, prefix, bare = self.parts(entry)
        if entry.options[0] == "weak":
            marker = "" if prefix or "no-ge" in entry.options else "ge"
            return [particle + prefix + marker + weak_stem(bare) + "t"]
        stems = entry.stems("pp") or self.irregular[bare].stems("pp")
        drops_ge = prefix and not re.match("ge(?!b|h|lt)", bare)
        return [
            particle + prefix + (s.removeprefix("ge") if drops_ge else s) for s in stems
        ]

    def forms(self, entry: Entry) -> set[str]:
        """The commonest forms: enough to count the verb's uses."""
        particle, prefix, bare = self.parts(entry)
        stem = weak_stem(bare)
        finite = {bare, stem + "t", stem + "te", stem + "ten"}
        if entry.options[0] != "weak":
            base = entry if "past" in entry.attributes else self.irregular[bare]
            present = [s.removesuffix("t") + "t" for s in base.stems("pres")] or [
                stem + "t"
            ]
            past = base.stems("past")
            finite = {bare, *(base.stems("er") or present), *past}
            finite |= {form.removesuffix("e") + "en" for form in past}
        forms = {particle + prefix + form for form in finite}
        return (
            forms
            | {*self.participles(entry)}
            | ({f"{particle}zu{prefix}{bare}"} if particle else set())
        )

    def readings(self, particle: str, verb: str) -> Iterator[Entry]:
        """Each way to read a verb after its particle, the more structured ways first."""
        start = f"({particle})" if particle else ""
        splits = [("", verb)]
        for prefix in PREFIXES + TWO_WAY:
            if verb.startswith(prefix):
                rest = verb.removeprefix(prefix)
                splits.append((f"{prefix}-", rest))
                splits += [
                    (f"{prefix}-{p}-", rest[len(p) :])
                    for p in PREFIXES
                    if rest.startswith(p)
                ]
        for marked, bare in splits:
            if (base := self.irregular.get(bare)) and len(base.options) == 1:
                moves = "sein" in base.attributes and particle and not marked
                yield Entry(
                    start + marked + bare, base.type, {"sein": ""} if moves else {}
                )
        for marked, bare in splits[1:]:
            is_weak = bare not in self.irregular or bare in self.also_weak
            if bare in self.known and is_weak and marked != "ge-":
                yield Entry(start + marked + bare, "weak")
        yield Entry(start + verb, "weak")
        # durchbohrt belongs to durch-bohren, not to (durch)bohren.
        if (
            particle not in TWO_WAY
            or verb.startswith(PREFIXES)
            or verb.endswith("ieren")
        ):
            yield Entry(start + verb, "weak/no-ge")

    def classify(self, verb: str, table: Json) -> Iterator[Entry]:
        attested = set(map(modern, table.get("PA2", [])))
        cuts = [i for i in range(2, len(verb) - 2) if verb[:i] not in PREFIXES]
        particles = [
            verb[:i]
            for i in cuts
            if modern(table.get("EIZ", "")) == f"{verb[:i]}zu{verb[i:]}"
        ][-1:]
        particles = (
            particles
            or [verb[:i] for i in cuts if self.has_infix(verb, i, attested)][:1]
        )
        if not particles or particles[0] in TWO_WAY:
            particles.append("")
        for particle in particles:
            for entry in self.readings(particle, verb.removeprefix(particle)):
                if found := attested.intersection(self.participles(entry)):
                    attested -= found
                    if not self.is_idle_twin(entry, table):
                        yield entry

    def is_idle_twin(self, entry: Entry, table: Json) -> bool:
        """Morphy gives anwachsen both conjugations of wachsen, but nobody writes angewachst."""
        seen = self.evidence.on_web
        return (
            self.parts(entry)[2] in self.also_weak
            and not any(map(seen, self.participles(entry)))
            and any(map(seen, table["PA2"]))
        )

    @staticmethod
    def has_infix(verb: str, cut: int, participles: set[str]) -> bool:
        marked = f"{verb[:cut]}ge{verb[cut]}"
        return not verb.startswith(marked) and any(
            p.startswith(marked) for p in participles
        )

    def entries(self, particles: set[str]) -> list[Entry]:
        entries = [
            e for verb, table in self.morphy.items() for e in self.classify(verb, table)
        ]
        entries += self.prefixed({entry.lemma for entry in entries} | self.known)
        return entries + list(self.combinations(entries, particles))

    def prefixed(self, listed: set[str]) -> list[Entry]:
        """Strong verbs with a prefix that Morphy lacks, if wordfreq has their principal parts."""
        bases = [e for e in self.irregular.values() if e.type == "strong"]
        entries = (
            Entry(f"{p}-{e.root}", e.type) for p in PREFIXES + TWO_WAY for e in bases
        )
        return [
            entry
            for entry in entries
            if entry.lemma not in listed
            and not entry.root.startswith("ge-")
            and self.evidence.on_web(entry.lemma)
            and self.evidence.on_web(participle := self.participles(entry)[0])
            and (
                participle != entry.lemma
                or all(map(self.evidence.on_web, self.forms(entry)))
            )
        ]

    def combinations(
        self, entries: list[Entry], particles: set[str]
    ) -> Iterator[Entry]:
        """Particle verbs that Morphy lacks, where wordfreq has the infinitive and participle."""
        listed = {entry.lemma for entry in entries}
        bases = [
            e for e in entries if e.root[0] != "(" and e.lemma not in self.irregular
        ]
        bases += [
            e
            for e in self.irregular.values()
            if len(e.options) == 1 and e.root[0] != "("
        ]
        seen = self.evidence.on_web
        for base in bases:
            for particle in sorted(particles):
                verb = particle + base.lemma
                if verb in listed or not seen(verb):
                    continue
                entry = Entry(f"({particle}){base.root}", base.type)
                participle = self.participles(entry)[0]
                distinct = participle != verb and participle.startswith(particle + "ge")
                if seen(participle) and (
                    distinct and particle != "zu" or seen(f"{particle}zu{base.lemma}")
                ):
                    entry.attributes = {
                        k: v for k, v in base.attributes.items() if k == "sein"
                    }
                    yield entry
