"""Lines of the lexicon source."""

import re
from dataclasses import dataclass, field
from pathlib import Path

KINDS = {
    "noun": ("m", "f", "n", "pl", "nominal"),
    "name": ("name",),
    "adjective": ("adj",),
    "verb": ("weak", "strong", "mixed", "preterite"),
}
FLAGS = ("sein", "haben", "joined", "rare")
KIND_OF_OPTION = {option: kind for kind, options in KINDS.items() for option in options}


@dataclass(eq=False)
class Entry:
    """A root with its type, or a form with its tags."""

    root: str
    type: str
    attributes: dict[str, str] = field(default_factory=dict)
    comment: str = ""

    @classmethod
    def parse(cls, line: str) -> "Entry":
        line, _, comment = line.partition(" # ")
        root, *fields = line.split()
        pairs = [f.partition("=") for f in fields if "=" in f or f in FLAGS]
        types = [f for f in fields if "=" not in f and f not in FLAGS]
        return cls(
            root, " ".join(types), {name: value for name, _, value in pairs}, comment
        )

    def __str__(self) -> str:
        attributes = " ".join(
            f"{k}={v}" if v else k for k, v in self.attributes.items()
        )
        fields = (
            self.root,
            self.type,
            attributes,
            self.comment and f"# {self.comment}",
        )
        return "  ".join(filter(None, fields))

    @property
    def options(self) -> list[str]:
        return self.type.split("/")

    @property
    def kind(self) -> str:
        return KIND_OF_OPTION.get(self.options[0], "other")

    @property
    def lemma(self) -> str:
        return re.sub(r"[()-]", "", self.root) if self.kind == "verb" else self.root

    def stems(self, name: str) -> list[str]:
        return [
            stem for stem in self.attributes.get(name, "-").split(",") if stem != "-"
        ]


Lines = list[Entry | str]


def read(path: Path) -> Lines:
    """The entries of a file, with comments and blank lines kept as text."""
    lines = path.read_text(encoding="utf-8").splitlines()
    return [Entry.parse(line) if line and line[0] != "#" else line for line in lines]


def write(path: Path, lines: Lines) -> None:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
