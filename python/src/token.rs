//! The `Token` class.

use std::sync::Arc;

use foldhash::HashMap;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString, PyTuple, PyType};
use vollform::{Source, Tag};

/// Spells a tag in one tag set.
pub type Spell = fn(Tag) -> String;

/// A token, with the reading that was chosen for it.
#[pyclass(frozen, module = "vollform")]
pub struct Token {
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
    shared: Arc<Shared>,
}

/// What many tokens have in common.
struct Shared {
    tag: Py<PyString>,
    upos: Py<PyString>,
    features: Py<PyDict>,
    source: Py<PyString>,
}

/// Makes tokens, and keeps what they share.
#[derive(Default)]
pub struct Factory(HashMap<(Tag, Source), Arc<Shared>>);

impl Factory {
    pub fn token(
        &mut self,
        py: Python<'_>,
        token: vollform::Token<'_>,
        spell: Spell,
    ) -> PyResult<Token> {
        let string = |text: &str| PyString::new(py, text).unbind();
        let key @ (tag, source) = (token.tag(), token.source());
        let shared = match self.0.get(&key) {
            Some(shared) => Arc::clone(shared),
            None => {
                let shared = Arc::new(Shared {
                    tag: string(&spell(tag)),
                    upos: string(tag.upos().as_str()),
                    features: features(py, tag)?.unbind(),
                    source: string(source.as_str()),
                });
                Arc::clone(self.0.entry(key).or_insert(shared))
            }
        };
        let form = string(token.form());
        Ok(Token {
            lemma: match token.lemma() == token.form() {
                true => form.clone_ref(py),
                false => string(token.lemma()),
            },
            form,
            start: token.char_range().start,
            end: token.char_range().end,
            joined_lemma: token.joined_lemma().map(string),
            is_joined_particle: token.is_joined_particle(),
            shared,
        })
    }
}

pub fn features(py: Python<'_>, tag: Tag) -> PyResult<Bound<'_, PyDict>> {
    pyo3::types::IntoPyDict::into_py_dict(tag.feature_pairs(), py)
}

#[pymethods]
impl Token {
    #[new]
    #[pyo3(signature = (
        form, lemma, tag, upos, features, start, end,
        source, joined_lemma = None, is_joined_particle = false,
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
    ) -> PyResult<Self> {
        let features = features.copy()?.unbind();
        Ok(Self {
            form,
            lemma,
            start,
            end,
            joined_lemma,
            is_joined_particle,
            shared: Arc::new(Shared {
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

    /// Every attribute by its name, for JSON or a data frame.
    fn to_dict<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let names = "form lemma tag upos features start end source joined_lemma is_joined_particle";
        pyo3::types::IntoPyDict::into_py_dict(names.split(' ').zip(self.fields(py)?), py)
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyType>, Bound<'py, PyTuple>)> {
        Ok((py.get_type::<Self>(), self.fields(py)?))
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        self.fields(py)?.eq(other.fields(py)?)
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

impl Token {
    /// The arguments of the constructor.
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let fields = (
            &self.form,
            &self.lemma,
            self.tag(),
            self.upos(),
            self.features(py)?,
            self.start,
            self.end,
            self.source(),
            &self.joined_lemma,
            self.is_joined_particle,
        );
        fields.into_pyobject(py)
    }
}
