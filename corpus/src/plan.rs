//! Turns the paths on a command line into the jobs of a run.
//!
//! A [`RunRequest`] comes in and a [`Plan`] goes out. `vollform tag texte -o getaggt` gets a job for
//! each file in the folder, and that of `texte/alt/Brief.txt` writes `getaggt/alt/Brief.conllu`.

use std::collections::{HashMap, HashSet};
use std::fs::{self, Metadata};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;

use same_file::{Handle, is_same_file};

use crate::error::{Cause, Error};
use crate::files::{Compression, Found, walk};
use crate::options::{Format, Input};

const STDIN: &str = "-";

/// Where a document comes from.
pub enum JobSource<'a> {
    /// Standard input.
    Stdin,
    /// A regular file.
    File(PathBuf),
    /// A named pipe or a device.
    Pipe(PathBuf),
    /// Any reader. It is answered as promptly as a pipe.
    Reader(Box<dyn Read + Send + 'a>),
    /// A path that is reported as unreadable when its turn comes.
    Unreadable(io::Error),
}

impl JobSource<'_> {
    /// The path of a regular file.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            _ => None,
        }
    }
}

/// One document of a run.
pub struct Job<'a> {
    /// Where it comes from.
    pub source: JobSource<'a>,
    /// What messages call it.
    pub name: String,
    /// Its format.
    pub input: Input,
    /// Whether that is only what its name suggests, so that its content may overrule it.
    pub is_guess: bool,
    /// Its own output file, if the output is [`Output::Folder`].
    pub target: Option<PathBuf>,
}

/// Where the result of a run goes.
pub enum Output<'a> {
    /// Standard output or any other writer, which is flushed after each block.
    Stream(Box<dyn Write + Send + 'a>),
    /// One file, which appears whole or not at all.
    File(PathBuf),
    /// A file for each job, which is its target.
    Folder,
}

/// All that a run reads and writes.
pub struct Plan<'a> {
    /// The documents, in order.
    pub jobs: Vec<Job<'a>>,
    /// Where the result goes.
    pub output: Output<'a>,
    /// How it is compressed.
    pub compression: Option<Compression>,
    /// Whether the output names each document.
    pub names_documents: bool,
    /// The size of all inputs in bytes, if it is known.
    pub size: Option<u64>,
    /// The documents that an earlier run has finished.
    pub skipped: Vec<Job<'a>>,
}

impl<'a> Plan<'a> {
    /// The plan to tag one document, which messages call `name`, to `writer`.
    pub fn single(
        source: JobSource<'a>,
        name: &str,
        input: Input,
        writer: impl Write + Send + 'a,
    ) -> Self {
        let job = Job {
            source,
            name: name.into(),
            input,
            is_guess: false,
            target: None,
        };
        Self {
            jobs: vec![job],
            output: Output::Stream(Box::new(writer)),
            compression: None,
            names_documents: false,
            size: None,
            skipped: Vec::new(),
        }
    }
}

/// What the user asked to be read and written.
#[derive(Clone, Copy, Debug)]
pub struct RunRequest<'a> {
    /// Files and folders. None, or `-`, is standard input.
    pub paths: &'a [PathBuf],
    /// Their format, if their extensions and contents are not to decide.
    pub input: Option<Input>,
    /// A file or a folder. None, or `-`, is standard output.
    pub output: Option<&'a Path>,
    /// The format, which gives the files in a folder their extension.
    pub format: Format,
    /// The compression, if the extension of the output is not to decide.
    pub compression: Option<Compression>,
    /// Whether to skip the inputs whose output is there and is not older.
    pub resume: bool,
}

fn refuse(path: &Path, why: impl Into<String>) -> Error {
    Error::new(path.display(), Cause::Paths(why.into()))
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).ok()?.modified().ok()
}

/// `path` from the root, without `.` and `..`.
fn absolute(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in std::path::absolute(path)
        .as_deref()
        .unwrap_or(path)
        .components()
    {
        match part {
            Component::ParentDir => drop(plain.pop()),
            _ => plain.push(part),
        }
    }
    plain
}

impl RunRequest<'_> {
    /// Whether `output` is a folder. One that does not exist yet is judged by its name.
    fn is_folder(&self, output: &Path, has_many: bool) -> bool {
        match fs::metadata(output) {
            Ok(metadata) => metadata.is_dir(),
            Err(_) => {
                let is_named_as_file = Format::of_path(output).is_some()
                    || Compression::of_path(output).is_some()
                    || output
                        .extension()
                        .is_some_and(|extension| extension == "txt");
                output.to_string_lossy().ends_with(std::path::is_separator)
                    || has_many && !is_named_as_file
            }
        }
    }

    /// Each input with its path below the folder that all inputs share.
    fn inputs(&self, avoid: Option<&Path>) -> Vec<(Found, PathBuf)> {
        let folder = |path: &PathBuf| absolute(&path.join(if path.is_dir() { "." } else { ".." }));
        let common = |a: PathBuf, b: PathBuf| {
            let parts = a.components().zip(b.components());
            parts.map_while(|(a, b)| (a == b).then_some(a)).collect()
        };
        let files = self.paths.iter().filter(|path| path.as_os_str() != STDIN);
        let shared = files.map(folder).reduce(common).unwrap_or_default();
        let stdin = self.paths.is_empty().then(|| PathBuf::from(STDIN));
        let mut inputs = Vec::new();
        for path in self.paths.iter().chain(&stdin) {
            if path.as_os_str() == STDIN {
                let metadata = Handle::stdin().and_then(|stdin| stdin.as_file().metadata());
                let path = path.clone();
                inputs.push((Found { path, metadata }, "stdin".into()));
                continue;
            }
            let whole = absolute(path);
            let below = whole.strip_prefix(&shared).unwrap_or(&whole);
            for found in walk(path, avoid) {
                let inside = found.path.strip_prefix(path).unwrap_or(Path::new(""));
                let parts = below.components().chain(inside.components());
                let names = parts.filter(|part| matches!(part, Component::Normal(_)));
                let relative = names.collect();
                inputs.push((found, relative));
            }
        }
        inputs
    }

    /// The output file of each input: `a.txt` gives `a.conllu`, but `a.txt.conllu` beside `a.xml`.
    fn targets(&self, folder: &Path, inputs: &[(Found, PathBuf)]) -> Result<Vec<PathBuf>, Error> {
        let target = |relative: &Path| {
            let path = folder
                .join(relative)
                .with_added_extension(self.format.extension());
            path.with_added_extension(self.compression.map_or("", Compression::extension))
        };
        let short = |relative: &PathBuf| {
            let name = Compression::strip(relative);
            let is_extension = name
                .extension()
                .is_some_and(|e| !e.as_encoded_bytes().iter().all(u8::is_ascii_digit));
            let stem = name
                .file_stem()
                .filter(|_| is_extension)
                .unwrap_or(name.as_os_str());
            target(&relative.with_file_name(stem))
        };
        let mut targets: Vec<_> = inputs.iter().map(|(_, relative)| short(relative)).collect();
        let mut uses = HashMap::new();
        for target in &targets {
            *uses.entry(target.clone()).or_insert(0) += 1;
        }
        let mut taken = HashSet::new();
        for (path, (_, relative)) in targets.iter_mut().zip(inputs) {
            if uses[path] > 1 {
                *path = target(relative);
                if uses.contains_key(path) || !taken.insert(path.clone()) {
                    return Err(refuse(path, "two inputs would be written to this one file"));
                }
            }
        }
        Ok(targets)
    }

    /// Finds the files. Nothing is written yet, and the caller must see to it that no output is
    /// a file that the run reads.
    ///
    /// # Errors
    ///
    /// The output folder is an input, two inputs would get one output, or there is nothing that a
    /// run could be resumed from. An input that cannot be read is reported when its turn comes.
    pub fn plan<'a>(&self) -> Result<Plan<'a>, Error> {
        let has_many = self.paths.len() > 1 || self.paths.iter().any(|path| path.is_dir());
        let output = self.output.filter(|path| path.as_os_str() != "-");
        let folder = output.filter(|path| self.is_folder(path, has_many));
        let file = output.filter(|_| folder.is_none());
        let is_output = |path: &&PathBuf| {
            path.is_dir() && folder.is_some_and(|own| is_same_file(own, path).unwrap_or(false))
        };
        if let Some(same) = self.paths.iter().find(is_output) {
            let why = "the output folder is also an input; choose another with -o";
            return Err(refuse(same, why));
        }
        if self.resume && output.is_none() {
            let why = "needs an output folder (-o DIR)";
            return Err(refuse(Path::new("--resume"), why));
        }
        let inputs = self.inputs(folder);
        let mut targets = match folder {
            Some(folder) => self.targets(folder, &inputs)?.into_iter(),
            None => Vec::new().into_iter(),
        };
        let mut plan = Plan {
            jobs: Vec::new(),
            output: match output {
                None => Output::Stream(Box::new(io::stdout())),
                Some(_) if folder.is_some() => Output::Folder,
                Some(path) => Output::File(path.to_owned()),
            },
            compression: self.compression.or(file.and_then(Compression::of_path)),
            names_documents: has_many && folder.is_none(),
            size: Some(0),
            skipped: Vec::new(),
        };
        for (found, _) in inputs {
            let regular = found.metadata.as_ref().ok().filter(|own| own.is_file());
            let size = regular.map(Metadata::len);
            let changed = regular.and_then(|own| own.modified().ok());
            let mut job = self.job(found, targets.next());
            let written = job.target.as_deref().or(file.filter(|_| !has_many));
            if self.resume && changed.is_some() && written.and_then(modified) >= changed {
                // A finished file must not be opened as the shared output, which would empty it.
                (job.target, plan.output) = (written.map(Path::to_owned), Output::Folder);
                plan.skipped.push(job);
                continue;
            }
            if !matches!(job.source, JobSource::Unreadable(_)) {
                plan.size = plan.size.zip(size).map(|(sum, size)| sum + size);
            }
            plan.jobs.push(job);
        }
        Ok(plan)
    }

    fn job<'a>(&self, Found { path, metadata }: Found, target: Option<PathBuf>) -> Job<'a> {
        let input = self.input.unwrap_or_else(|| Input::of_path(&path));
        let name = path.display().to_string();
        let (name, source) = match metadata {
            _ if name == STDIN => ("standard input".into(), JobSource::Stdin),
            Ok(metadata) if metadata.is_file() => (name, JobSource::File(path)),
            Ok(_) => (name, JobSource::Pipe(path)),
            Err(error) => (name, JobSource::Unreadable(error)),
        };
        Job {
            source,
            name,
            input,
            is_guess: self.input.is_none(),
            target,
        }
    }
}
