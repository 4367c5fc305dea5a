"""A spaCy component. With the package installed, `nlp.add_pipe("vollform")` finds it."""

from bisect import bisect_right
from itertools import groupby
from typing import Any, cast

from spacy.language import Language
from spacy.tokens import Doc, Token

from ._tagger import Algorithm, Tagger, Tagset

__all__ = ["Component"]


class Component:
    """Sets `tag_`, `pos_`, `lemma_` and `morph` on spaCy's own tokens.

    It keeps the document's sentence boundaries, and sets them if there are none.
    """

    def __init__(self, tagger: Tagger) -> None:
        self.tagger = tagger

    def __call__(self, doc: Doc) -> Doc:
        if not doc.has_annotation("SENT_START"):
            self._split_sentences(doc)
        for token in doc:
            if token.is_space:
                token.tag_, token.pos_, token.lemma_ = "_SP", "SPACE", token.text
        sentences = [[t for t in span if not t.is_space] for span in doc.sents]
        tagged = self.tagger.tag([[t.text for t in tokens] for tokens in sentences])
        for tokens, readings in zip(sentences, tagged, strict=True):
            for token, reading in zip(tokens, readings, strict=True):
                token.tag_, token.pos_ = reading.tag, reading.upos
                token.lemma_ = reading.lemma
                token.set_morph(reading.features)  # type: ignore[attr-defined]
        return doc

    def _split_sentences(self, doc: Doc) -> None:
        later_starts = [sentence.start for sentence in self.tagger.tag(doc.text)][1:]

        def sentence_of(token: Token) -> int:
            return bisect_right(later_starts, token.idx)

        firsts = {next(tokens).i for _, tokens in groupby(doc, sentence_of)}
        # Setting `is_sent_start` token by token takes quadratic time.
        starts = doc.to_array("SENT_START").astype("int64")
        starts[:] = -1
        starts[list(firsts)] = 1
        doc.from_array(["SENT_START"], cast(Any, starts.astype("uint64")))


@Language.factory(
    "vollform",
    default_config={
        "user_lexicon": None,
        "artifact": None,
        "model": None,
        "algorithm": "trigram",
        "tagset": "stts",
    },
    assigns=["token.tag", "token.pos", "token.lemma", "token.morph", "doc.sents"],
)
def make_component(
    nlp: Language,
    name: str,
    user_lexicon: str | list[str] | None,
    artifact: str | None,
    model: str | None,
    algorithm: Algorithm,
    tagset: Tagset,
) -> Component:
    """The factory. Its settings are those of `Tagger`."""
    return Component(
        Tagger(
            user_lexicon=user_lexicon,
            artifact=artifact,
            model=model,
            algorithm=algorithm,
            tagset=tagset,
            threads=1,
        )
    )
