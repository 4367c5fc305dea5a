//! The native half of Python's `Tagger`.
//!
//! An engine holds the loaded data, and workers whose caches stay warm between calls. Documents go
//! in, and come out as `Token` objects or as Arrow columns. Words are handed to the lexicon.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyList};
use vollform::{Algorithm, Lexicon, Model, Source, Tag, Tagger};

use crate::columns::{self, BatchParts, TagNames, TokenTable};
use crate::input::TextOrTokens;
use crate::jobs::{self, Job};
use crate::token::{SpellTag, TokenFactory};

/// A file's name and content.
type NamedBytes<'py> = (String, Bound<'py, PyBytes>);
/// The tag, UPOS, features and source of a reading, as Python spells them.
type Description<'py> = (String, &'static str, Bound<'py, PyDict>, &'static str);

/// What one thread keeps from call to call.
struct ThreadCaches {
    tagger: Tagger,
    tokens: TokenFactory,
    tag_names: TagNames,
}

#[pyclass(frozen, module = "vollform._native")]
pub struct Engine {
    lexicon: Lexicon,
    /// This one never tags. Each worker has a clone.
    tagger: Tagger,
    spell: SpellTag,
    /// The workers that no call is using. The lock is taken only with the GIL held and no Python
    /// code running, so a fork never happens while it is taken.
    idle: Mutex<Vec<ThreadCaches>>,
}

fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The data in a file, or the built-in data if there is none.
fn load<T: Default>(
    file: Option<NamedBytes<'_>>,
    from_bytes: fn(Vec<u8>) -> Result<T, vollform::Error>,
) -> PyResult<T> {
    let Some((name, bytes)) = file else {
        return Ok(T::default());
    };
    from_bytes(bytes.as_bytes().to_vec()).map_err(|error| invalid(format!("{name}: {error}")))
}

fn speller(tagset: &str) -> PyResult<SpellTag> {
    Ok(match tagset {
        "stts" => |tag| tag.stts().to_string(),
        "upos" => |tag| tag.upos().to_string(),
        "small" => |tag| tag.small().to_string(),
        "large" => |tag| tag.large().to_string(),
        _ => Err(invalid(format!(
            "unknown tag set '{tagset}'; choose stts, upos, small or large"
        )))?,
    })
}

#[pymethods]
impl Engine {
    #[new]
    fn new(
        artifact: Option<NamedBytes<'_>>,
        user_lexicons: Vec<NamedBytes<'_>>,
        model: Option<NamedBytes<'_>>,
        algorithm: &str,
        tagset: &str,
        confidence: bool,
    ) -> PyResult<Self> {
        let algorithm: Algorithm = algorithm.parse().map_err(invalid)?;
        let mut lexicon = load(artifact, Lexicon::from_bytes)?;
        for (name, entries) in user_lexicons {
            let stacked = lexicon.with_user_entries(&name, entries.as_bytes());
            lexicon = stacked.map_err(invalid)?;
        }
        let model = load(model, Model::from_bytes)?;
        Ok(Self {
            tagger: Tagger::new(lexicon.clone(), model)
                .with_algorithm(algorithm)
                .with_confidence(confidence),
            lexicon,
            spell: speller(tagset)?,
            idle: Mutex::default(),
        })
    }

    /// For each document, a list of what `sentence(tokens, text)` returns.
    fn tag<'py>(
        &self,
        documents: &Bound<'py, PyList>,
        threads: usize,
        sentence: &Bound<'py, PyAny>,
    ) -> PyResult<Vec<Bound<'py, PyList>>> {
        let py = documents.py();
        let (results, mut workers) = self.run(documents, threads, |worker, job| {
            let mut sentences = Vec::new();
            job.tag(&mut worker.tagger, |at, sentence| {
                sentences.push((at, sentence.clone()))
            });
            sentences
        })?;
        let factory = &mut workers.last_mut().expect("there is a worker").tokens;
        let lists: Vec<_> = documents.iter().map(|_| PyList::empty(py)).collect();
        let filled = results.into_iter().flatten().try_for_each(|(at, tagged)| {
            let tokens = PyList::empty(py);
            for token in tagged.tokens() {
                tokens.append(factory.token(py, token, self.spell)?)?;
            }
            lists[at].append(sentence.call1((tokens, tagged.text()))?)
        });
        self.idle().append(&mut workers);
        filled.map(|()| lists)
    }

    /// The tokens of the documents, which are numbered from `first`.
    fn columns(
        &self,
        documents: &Bound<'_, PyList>,
        threads: usize,
        first: i64,
    ) -> PyResult<Vec<BatchParts>> {
        let (tables, mut workers) = self.run(documents, threads, |worker, job| {
            let mut table = TokenTable::with_capacity(job.size);
            job.tag(&mut worker.tagger, |at, sentence| {
                let document = first + at as i64;
                table.push(document, sentence, &mut worker.tag_names, self.spell)
            });
            table
        })?;
        self.idle().append(&mut workers);
        Ok(columns::batches(tables))
    }

    /// Each reading as its lemma, its description and its structure.
    fn analyze<'py>(
        &self,
        py: Python<'py>,
        form: &str,
    ) -> PyResult<Vec<(String, Description<'py>, String)>> {
        let readings = self.lexicon.analyze(form).into_iter();
        readings
            .map(|r| Ok((r.lemma, self.describe(py, r.tag, r.source)?, r.structure)))
            .collect()
    }

    /// Each form with its lemma and its description.
    fn generate<'py>(
        &self,
        py: Python<'py>,
        lemma: &str,
    ) -> PyResult<Vec<(String, String, Description<'py>)>> {
        let forms = self.lexicon.generate(lemma).into_iter();
        forms
            .map(|f| Ok((f.form, f.lemma, self.describe(py, f.tag, f.source)?)))
            .collect()
    }

    fn split(&self, word: &str) -> Vec<String> {
        self.lexicon.split(word)
    }

    fn splits(&self, word: &str) -> Vec<Vec<String>> {
        self.lexicon.splits(word)
    }
}

impl Engine {
    fn describe<'py>(
        &self,
        py: Python<'py>,
        tag: Tag,
        source: Source,
    ) -> PyResult<Description<'py>> {
        let (upos, features) = (tag.upos().as_str(), tag.feature_pairs().into_py_dict(py)?);
        Ok(((self.spell)(tag), upos, features, source.as_str()))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<ThreadCaches>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does `work` on each job without the GIL. The caller returns the workers to the idle ones.
    fn run<T: Send>(
        &self,
        documents: &Bound<'_, PyList>,
        threads: usize,
        work: impl Fn(&mut ThreadCaches, &Job<'_>) -> T + Send + Sync,
    ) -> PyResult<(Vec<T>, Vec<ThreadCaches>)> {
        let py = documents.py();
        let documents = documents.iter().map(|object| TextOrTokens::new(&object));
        let documents = documents.collect::<PyResult<Vec<_>>>()?;
        let threads = jobs::useful_threads(&documents, threads.max(1));
        let worker = |_| {
            self.idle().pop().unwrap_or_else(|| ThreadCaches {
                tagger: self.tagger.clone(),
                tokens: TokenFactory::default(),
                tag_names: TagNames::default(),
            })
        };
        let mut workers: Vec<_> = (0..threads).map(worker).collect();
        // The worker with the warmest buffers was the last idle one, and must be last again.
        workers.reverse();
        let results = py.detach(|| {
            let jobs = jobs::pack(&documents, threads, &mut workers[0].tagger);
            jobs::map(&jobs, &mut workers, work)
        });
        Ok((results, workers))
    }
}
