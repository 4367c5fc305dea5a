"""German morphology, tagging and lemmatisation, with the lexicon and the model built in.

>>> import vollform
>>> [sentence] = vollform.Tagger().tag("Die Züge kamen an.")
>>> [(token.lemma, token.tag) for token in sentence]
[('der', 'ART'), ('Zug', 'NN'), ('kommen', 'VVFIN'), ('an', 'PTKVZ'), ('.', '$.')]
>>> vollform.split("Hühnerfutter")
['Huhn', 'Futter']

The functions are the methods of a shared `Tagger` with the default settings.
"""

from ._native import VERSION as _VERSION
from ._native import Token
from ._results import Alternative, Reading, Sentence, WordForm
from ._tagger import Tagger

__all__ = [
    "Alternative",
    "Reading",
    "Sentence",
    "Tagger",
    "Token",
    "WordForm",
    "analyze",
    "generate",
    "lemmatize",
    "split",
    "splits",
]
__version__ = _VERSION

_default = Tagger()
analyze = _default.analyze
generate = _default.generate
lemmatize = _default.lemmatize
split = _default.split
splits = _default.splits

for _public in (Alternative, Reading, Sentence, Tagger, WordForm):
    # Pickles and help then name the class where users find it.
    _public.__module__ = __name__
