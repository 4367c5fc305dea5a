"""Tells today's spelling from the pre-1996 and Swiss ones that the sources mix in."""

import re
from collections.abc import Container

# ß stays after a long vowel. Spelling shows length only in ie and diphthongs, so stems are listed.
LONG = re.compile(
    r"(?:ie|ei|eu|äu|au|m[aä]|str[aä]|sp[aä]|fr[aä]|gefä|s[aä]|gr[oö]|st[oö]|bl[oö]|fl[oö]|kl[oö]"
    r"|(?<!ge)scho|schö|f[uü]|gr[uü]|b[uü]|mu(?=ße)|mü(?=ßig)|ru(?!ßl)|sü|so)ß|(ß)",
    re.IGNORECASE,
)
REFORMED = re.compile(
    r"rauh(?!aar|eit)|stengel|greuel|greulich|(?<!e)numerier|plazier|tip$|^stop$|gemse|schneuz"
    r"|überschweng|behende|quentchen|känguruh|zierat|^roheit|^zäheit|bleuen|tolpatsch",
    re.IGNORECASE,
)
WORD = re.compile(r"[^\W\d_][^\W_]*(?:-[^\W_]+)*")


def modern(word: str) -> str:
    """Fluß gives Fluss, and Fuß stays."""
    return LONG.sub(lambda match: "ss" if match[1] else match[0], word)


def is_standard(word: str, words: Container[str]) -> bool:
    """False for an old or Swiss spelling: Fluß, Schiffahrt beside Schifffahrt, Strasse."""
    if not WORD.fullmatch(word) or modern(word) != word or REFORMED.search(word):
        return False
    for double in re.finditer(r"([flmnrt])\1(?=[aeiouäöü])", word):
        if word[: double.end()] + double[1] + word[double.end() :] in words:
            return False
    sharp = (word[: m.start()] + "ß" + word[m.end() :] for m in re.finditer("ss", word))
    return not any(other in words and modern(other) == other for other in sharp)


def umlaut(word: str) -> str:
    """Umlauts the last full vowel: Haus gives Häus, and Vater gives Väter."""
    match = re.search(r"(au|aa|[aou])([^aeiouäöü]*(?:e[lrn]?)?)$", word, re.IGNORECASE)
    if not match:
        return word
    vowel = match[1][0].translate(str.maketrans("aouAOU", "äöüÄÖÜ"))
    return (
        word[: match.start()]
        + vowel
        + ("u" if match[1].lower() == "au" else "")
        + match[2]
    )
