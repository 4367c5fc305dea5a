"""How often forms occur: in wordfreq, and under each tag in a tagged corpus."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

import wordfreq

CLASS_OF_TAG = {"NN": "noun", "NE": "name", "ADJA": "adjective", "ADJD": "adjective"}


def word_class(tag: str) -> str:
    return "verb" if tag.startswith("V") else CLASS_OF_TAG.get(tag, "other")


class Evidence:
    """Counts of forms. wordfreq is large but knows no case or class; the corpus knows both."""

    def __init__(self, corpora: Iterable[Path]) -> None:
        self.web: dict[str, float] = wordfreq.get_frequency_dict("de", "large")
        self.tags: dict[str, Counter[str]] = defaultdict(Counter)
        self.features: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self.classes: dict[str, Counter[str]] = defaultdict(Counter)
        rows: Counter[tuple[str, str, str]] = Counter()
        for path in corpora:
            with path.open(encoding="utf-8") as file:
                columns = (line.split("\t") for line in file)
                rows.update((c[1], c[4], c[5]) for c in columns if len(c) == 10)
        self.tokens = rows.total()
        for (form, tag, features), count in rows.items():
            self.tags[form][tag] += count
            self.classes[form.casefold()][word_class(tag)] += count
            if tag in ("NN", "NE"):
                self.features[form, tag][features] += count

    def count(self, form: str, *tags: str) -> int:
        """Occurrences of exactly this form in the corpus, under the given tags or under any."""
        counts = self.tags.get(form)
        if counts is None:
            return 0
        return sum(counts[tag] for tag in tags) if tags else counts.total()

    def with_feature(self, form: str, tag: str, feature: str) -> int:
        counts = self.features.get((form, tag), Counter[str]())
        return sum(count for features, count in counts.items() if feature in features)

    def on_web(self, form: str) -> float:
        """Occurrences per token in wordfreq, whatever the case."""
        return self.web.get(form.casefold(), 0.0)

    def frequency(self, form: str, kind: str) -> float:
        """Occurrences per token as a word of this class, from both sources."""
        classes = self.classes.get(form.casefold())
        if classes is None:
            return min(self.on_web(form) / 2, 1 / self.tokens)
        # wordfreq counts Maße with Masse, and REST with Rest.
        spellings = {form, form[0].upper() + form[1:]}
        tags = (self.tags.get(spelling, Counter()) for spelling in spellings)
        own = sum(
            n for counts in tags for tag, n in counts.items() if word_class(tag) == kind
        )
        share = (own + 0.05) / (classes.total() + 0.05)
        return (share * self.on_web(form) + own / self.tokens) / 2
