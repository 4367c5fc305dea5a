//! The loaded data, and the workers that stay warm between calls.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use vollform::{Algorithm, Lexicon, Model, Source, Tag, Tagger};

use crate::blocks::{self, Block};
use crate::columns::{self, Batch, Columns, Spellings};
use crate::document::Document;
use crate::token::{self, Factory, Spell};

/// A file's name and content.
type File<'py> = (String, Bound<'py, pyo3::types::PyBytes>);
/// The tag, UPOS, features and source.
type Described<'py> = (String, &'static str, Bound<'py, PyDict>, &'static str);

struct Worker {
    tagger: Tagger,
    tokens: Factory,
    spellings: Spellings,
}

#[pyclass(frozen, module = "vollform._native")]
pub struct Engine {
    lexicon: Lexicon,
    tagger: Tagger,
    spell: Spell,
    /// It is locked only with the GIL held and no Python code running, so never during a fork.
    idle: Mutex<Vec<Worker>>,
}

fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn load<T: Default>(
    file: Option<File<'_>>,
    from_bytes: fn(Vec<u8>) -> Result<T, vollform::Error>,
) -> PyResult<T> {
    let Some((name, bytes)) = file else {
        return Ok(T::default());
    };
    from_bytes(bytes.as_bytes().to_vec()).map_err(|error| invalid(format!("{name}: {error}")))
}

fn speller(tagset: &str) -> PyResult<Spell> {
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
        artifact: Option<File<'_>>,
        user_lexicons: Vec<File<'_>>,
        model: Option<File<'_>>,
        algorithm: &str,
        tagset: &str,
    ) -> PyResult<Self> {
        let algorithm: Algorithm = algorithm.parse().map_err(invalid)?;
        let mut lexicon = load(artifact, Lexicon::from_bytes)?;
        for (name, entries) in user_lexicons {
            let stacked = lexicon.with_user_entries(&name, entries.as_bytes());
            lexicon = stacked.map_err(invalid)?;
        }
        let model = load(model, Model::from_bytes)?;
        Ok(Self {
            tagger: Tagger::new(lexicon.clone(), model).with_algorithm(algorithm),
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
        let (blocks, mut workers) = self.run(documents, threads, |worker, block, documents| {
            let mut sentences = Vec::new();
            block.tag(documents, &mut worker.tagger, |document, sentence| {
                sentences.push((document, sentence))
            });
            sentences
        })?;
        let factory = &mut workers.last_mut().expect("there is a worker").tokens;
        let lists: Vec<_> = documents.iter().map(|_| PyList::empty(py)).collect();
        let filled = blocks.into_iter().flatten().try_for_each(|(at, tagged)| {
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
    ) -> PyResult<Vec<Batch>> {
        let (blocks, mut workers) = self.run(documents, threads, |worker, block, documents| {
            let mut columns = Columns::with_capacity(block.size());
            block.tag(documents, &mut worker.tagger, |document, sentence| {
                columns.push(first + document as i64, &sentence)
            });
            worker.spellings.spell(columns, self.spell)
        })?;
        self.idle().append(&mut workers);
        Ok(columns::batches(blocks))
    }

    /// Each reading as its lemma, its description and its structure.
    fn analyze<'py>(
        &self,
        py: Python<'py>,
        form: &str,
    ) -> PyResult<Vec<(String, Described<'py>, String)>> {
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
    ) -> PyResult<Vec<(String, String, Described<'py>)>> {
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
    fn describe<'py>(&self, py: Python<'py>, tag: Tag, source: Source) -> PyResult<Described<'py>> {
        let (upos, features) = (tag.upos().as_str(), token::features(py, tag)?);
        Ok(((self.spell)(tag), upos, features, source.as_str()))
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Worker>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does `work` on each block without the GIL. The caller puts the workers back.
    fn run<T: Send>(
        &self,
        documents: &Bound<'_, PyList>,
        threads: usize,
        work: impl Fn(&mut Worker, &Block, &[Document]) -> T + Sync,
    ) -> PyResult<(Vec<T>, Vec<Worker>)> {
        let py = documents.py();
        let documents = documents.iter().map(|document| Document::new(&document));
        let documents = documents.collect::<PyResult<Vec<_>>>()?;
        let threads = blocks::useful_threads(&documents, threads.max(1));
        let worker = |_| {
            self.idle().pop().unwrap_or_else(|| Worker {
                tagger: self.tagger.clone(),
                tokens: Factory::default(),
                spellings: Spellings::default(),
            })
        };
        let mut workers: Vec<_> = (0..threads).map(worker).collect();
        // The warmest is last, as it was in the pool.
        workers.reverse();
        let results = py.detach(|| {
            let blocks = blocks::divide(&documents, threads, &mut workers[0].tagger);
            blocks::map(&blocks, &mut workers, |worker, block| {
                work(worker, block, &documents)
            })
        });
        Ok((results, workers))
    }
}
