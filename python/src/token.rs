//! Python's `Token` class.
//!
//! A token of the crate comes in, and an immutable Python object goes out. All tokens with the tag
//! of *Häusern* share one `"NN"`, one `"NOUN"` and one dict of features, so a token costs few
//! allocations.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashMap;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyString, PyTuple, PyType};
use vollform::{Source, Tag, Token};

/// Spells a tag in one tag set.
pub type SpellTag = fn(Tag) -> String;

/// A token, with the reading that was chosen for it.
#[pyclass(frozen, name = "Token", module = "vollform")]
pub struct PyToken {
    /// The token as the text has it.
    #[pyo3(get)]
    form: Py<PyString>,
    /// The lemma. A verb with a separated particle has the bare verb, as in treebanks.
    #[pyo3(get)]
    lemma: Py<PyString>,
    /// The index of the first character: `text[token.start : token.end]` is the form.
    #[pyo3(get)]
    start: usize,
    /// The index after the last character.
    #[pyo3(get)]
    end: usize,
    /// For a verb with a separated particle, the lemma of both: "anfangen" for "fängt … an".
    #[pyo3(get)]
    joined_lemma: Option<Py<PyString>>,
    /// Whether this is the particle in another token's `joined_lemma`.
    #[pyo3(get)]
    is_joined_particle: bool,
    /// The probability that the STTS tag is right, from a tagger with `confidence=True`.
    #[pyo3(get)]
    tag_confidence: Option<f32>,
    /// The probability that the tag and all features are right, from such a tagger.
    #[pyo3(get)]
    confidence: Option<f32>,
    alternatives: Box<[AlternativeFields]>,
    shared: Arc<SharedFields>,
}

/// The fields of Python's `Alternative`. They convert from and to a dict.
#[derive(FromPyObject, IntoPyObjectRef)]
#[pyo3(from_item_all)]
struct AlternativeFields {
    lemma: String,
    tag: String,
    upos: String,
    features: BTreeMap<String, String>,
    confidence: f32,
}

/// What all tokens with one tag and one source have in common.
struct SharedFields {
    tag: Py<PyString>,
    upos: Py<PyString>,
    features: Py<PyDict>,
    source: Py<PyString>,
}

/// Makes tokens, and keeps what they share.
#[derive(Default)]
pub struct TokenFactory(HashMap<(Tag, Source), Arc<SharedFields>>);

impl TokenFactory {
    pub fn token(
        &mut self,
        py: Python<'_>,
        token: Token<'_>,
        spell: SpellTag,
    ) -> PyResult<PyToken> {
        let string = |text: &str| PyString::new(py, text).unbind();
        let key @ (tag, source) = (token.tag(), token.source());
        let shared = match self.0.get(&key) {
            Some(shared) => Arc::clone(shared),
            None => {
                let shared = Arc::new(SharedFields {
                    tag: string(&spell(tag)),
                    upos: string(tag.upos().as_str()),
                    features: tag.feature_pairs().into_py_dict(py)?.unbind(),
                    source: string(source.as_str()),
                });
                Arc::clone(self.0.entry(key).or_insert(shared))
            }
        };
        let owned = |(name, value): (&str, &str)| (name.to_owned(), value.to_owned());
        let alternatives = token.alternatives().iter().map(|other| AlternativeFields {
            lemma: other.lemma.clone(),
            tag: spell(other.tag),
            upos: other.tag.upos().to_string(),
            features: other.tag.feature_pairs().map(owned).collect(),
            confidence: other.confidence,
        });
        let form = string(token.form());
        Ok(PyToken {
            lemma: match token.lemma() == token.form() {
                true => form.clone_ref(py),
                false => string(token.lemma()),
            },
            form,
            start: token.char_range().start,
            end: token.char_range().end,
            joined_lemma: token.joined_lemma().map(string),
            is_joined_particle: token.is_joined_particle(),
            tag_confidence: token.tag_confidence(),
            confidence: token.confidence(),
            alternatives: alternatives.collect(),
            shared,
        })
    }
}

#[pymethods]
impl PyToken {
    #[new]
    #[pyo3(signature = (
        form, lemma, tag, upos, features, start, end,
        source, joined_lemma = None, is_joined_particle = false,
        tag_confidence = None, confidence = None, alternatives = Vec::new(),
    ))]
    #[expect(clippy::too_many_arguments, reason = "pickle passes every field")]
    fn new(
        form: Py<PyString>,
        lemma: Py<PyString>,
        tag: Py<PyString>,
        upos: Py<PyString>,
        features: &Bound<'_, PyDict>,
        start: usize,
        end: usize,
        source: Py<PyString>,
        joined_lemma: Option<Py<PyString>>,
        is_joined_particle: bool,
        tag_confidence: Option<f32>,
        confidence: Option<f32>,
        alternatives: Vec<AlternativeFields>,
    ) -> PyResult<Self> {
        let features = features.copy()?.unbind();
        Ok(Self {
            form,
            lemma,
            start,
            end,
            joined_lemma,
            is_joined_particle,
            tag_confidence,
            confidence,
            alternatives: alternatives.into(),
            shared: Arc::new(SharedFields {
                tag,
                upos,
                features,
                source,
            }),
        })
    }

    /// The part of speech in the tagger's tag set, which is STTS unless another was chosen.
    #[getter]
    fn tag(&self) -> &Py<PyString> {
        &self.shared.tag
    }

    /// The part of speech in Universal Dependencies.
    #[getter]
    fn upos(&self) -> &Py<PyString> {
        &self.shared.upos
    }

    /// A new dict of the features, such as `{"Case": "Dat", "Number": "Plur"}`.
    #[getter]
    fn features<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.shared.features.bind(py).copy()
    }

    /// What found the reading: "lexicon", "compound", "guess" and so on.
    #[getter]
    fn source(&self) -> &Py<PyString> {
        &self.shared.source
    }

    /// Up to three runners-up, the likeliest first, from a tagger with `confidence=True`.
    #[getter]
    fn alternatives<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let class = py.import("vollform")?.getattr("Alternative")?;
        let make = |fields: &AlternativeFields| class.call((), Some(&fields.into_pyobject(py)?));
        self.alternatives.iter().map(make).collect()
    }

    /// The attributes by their names, for JSON or a data frame.
    ///
    /// Those of confidence are there only if it was asked for.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        // Pickle passes the values to the constructor, so they have the order of its arguments.
        let dict = PyDict::new(py);
        dict.set_item("form", &self.form)?;
        dict.set_item("lemma", &self.lemma)?;
        dict.set_item("tag", self.tag())?;
        dict.set_item("upos", self.upos())?;
        dict.set_item("features", self.features(py)?)?;
        dict.set_item("start", self.start)?;
        dict.set_item("end", self.end)?;
        dict.set_item("source", self.source())?;
        dict.set_item("joined_lemma", &self.joined_lemma)?;
        dict.set_item("is_joined_particle", self.is_joined_particle)?;
        if self.confidence.is_some() {
            dict.set_item("tag_confidence", self.tag_confidence)?;
            dict.set_item("confidence", self.confidence)?;
            dict.set_item("alternatives", &*self.alternatives)?;
        }
        Ok(dict)
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, Bound<'py, PyTuple>)> {
        Ok((py.get_type::<Self>(), self.to_dict(py)?.values().to_tuple()))
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.to_dict(py)?.eq(other.to_dict(py)?)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        let key = (&self.form, &self.lemma, self.start);
        key.into_pyobject(py)?.hash()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let (form, lemma) = (self.form.bind(py), self.lemma.bind(py));
        let (tag, features) = (self.shared.tag.bind(py), self.shared.features.bind(py));
        let (start, end) = (self.start, self.end);
        Ok(format!(
            "Token({form:?}, lemma={lemma:?}, tag={tag:?}, features={features}, start={start}, end={end})"
        ))
    }
}
