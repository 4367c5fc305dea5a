//! Keeps a command from writing over a file that it reads.
//!
//! A [`Guard`] is made from the parsed command line, so it knows every option that holds a path,
//! including one that is added later. A command asks it for a [`Destination`] before it does any
//! work. `vollform unknown roman.txt -o ./roman.txt` gets none.
//!
//! Files are compared as the system identifies them, so links and other spellings of a path make
//! no difference. Only regular files are protected: a terminal may well be both read and written.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, bail, ensure};
use clap::{ArgMatches, Id};
use same_file::Handle;
use vollform_corpus::files::{AtomicFile, walk};
use vollform_corpus::{Output, Plan};

use super::output_name::{Content, OutputName};

/// The name of the one argument of a command that is written. Every other path counts as read.
const OUTPUT: &str = "output";

/// All that a run reads: the paths on its command line, and standard input.
pub struct Guard {
    /// Each path with the name of its argument.
    named: Vec<(Id, PathBuf)>,
    /// The files that are read from folders. Until a command lists them, all in a folder count.
    found: Option<Vec<PathBuf>>,
}

impl Guard {
    /// The guard for the arguments of one command.
    pub fn new(arguments: &ArgMatches) -> Self {
        let mut named = Vec::new();
        for id in arguments.ids().filter(|&id| id != OUTPUT) {
            if let Ok(Some(paths)) = arguments.try_get_many::<PathBuf>(id.as_str()) {
                named.extend(paths.map(|path| (id.clone(), path.clone())));
            }
        }
        Self { named, found: None }
    }

    /// Adds files that the command reads. The other files of its folders may then be written.
    pub fn reading(mut self, files: impl IntoIterator<Item = PathBuf>) -> Self {
        self.found.get_or_insert_default().extend(files);
        self
    }

    /// Adds the files of those `paths` that are lexicon source folders.
    pub fn reading_sources<'a>(self, paths: impl IntoIterator<Item = &'a PathBuf>) -> Self {
        let files = paths.into_iter().flat_map(|path| walk(path, None));
        self.reading(files.map(|file| file.path).filter(|path| is_text(path)))
    }

    /// Lets the command write to the files of this argument, which it edits on purpose.
    pub fn editing(mut self, argument: &str) -> Self {
        self.named.retain(|(id, _)| id != argument);
        self
    }

    /// Standard output, unless it is redirected to an input.
    pub fn stdout(&self) -> anyhow::Result<Destination> {
        self.check([None])?;
        Ok(Destination(None))
    }

    /// The file at `path`. With no path, or with `-`, it is standard output.
    ///
    /// A path that cannot be written is refused now, so that it does not cost a long run.
    pub fn output(&self, path: Option<&Path>) -> anyhow::Result<Destination> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
            return self.stdout();
        };
        self.check([Some(path)])?;
        let name = path.display();
        ensure!(!path.is_dir(), "{name}: this is a folder; give -o a file");
        if !path.exists() {
            AtomicFile::create(path).with_context(|| format!("cannot write {name}"))?;
        }
        Ok(Destination(Some(path.to_owned())))
    }

    /// The same for a command that writes only `content`, which the name must fit.
    pub fn output_of(&self, content: Content, path: Option<&Path>) -> anyhow::Result<Destination> {
        let destination = self.output(path)?;
        OutputName::plain(path)?.holds(content)?;
        Ok(destination)
    }

    /// The files with these names in `folder`. Missing folders are created once all are allowed.
    pub fn folder(
        &self,
        folder: &Path,
        names: &[impl AsRef<Path>],
    ) -> anyhow::Result<Vec<Destination>> {
        let paths: Vec<_> = names.iter().map(|name| folder.join(name)).collect();
        self.check(paths.iter().map(|path| Some(path.as_path())))?;
        let open = |path: &PathBuf| {
            let created = path.parent().map(std::fs::create_dir_all).transpose();
            created.with_context(|| folder.display().to_string())?;
            self.output(Some(path))
        };
        paths.iter().map(open).collect()
    }

    /// Allows the tagging pipeline to write the outputs of `plan`.
    pub fn allow(self, plan: &Plan<'_>) -> anyhow::Result<()> {
        let jobs = || plan.jobs.iter().chain(&plan.skipped);
        let guard = self.reading(jobs().filter_map(|job| Some(job.source.path()?.to_owned())));
        match &plan.output {
            Output::Stream(_) => guard.check([None]),
            Output::File(path) => guard.check([Some(path.as_path())]),
            Output::Folder => guard.check(jobs().filter_map(|job| job.target.as_deref()).map(Some)),
        }
    }

    /// Fails if one of `outputs` is read. `None` stands for standard output.
    fn check<'a>(&self, outputs: impl IntoIterator<Item = Option<&'a Path>>) -> anyhow::Result<()> {
        // A handle holds its file open, and a folder may have more files than a process can hold.
        // So only each handle's hash of 64 bits is kept.
        let (hasher, mut inputs) = (RandomState::new(), None);
        let identity = |handle: Handle| hasher.hash_one(handle);
        for path in outputs {
            let output = match path {
                Some(path) => open_regular(&resolve(path)),
                None => Handle::stdout().ok().filter(is_regular),
            };
            let Some(output) = output else { continue };
            let inputs: &HashSet<u64> =
                inputs.get_or_insert_with(|| self.inputs().map(identity).collect());
            if inputs.contains(&identity(output)) {
                let name = path.unwrap_or(Path::new("standard output")).display();
                bail!("{name}: the output is also an input; write to another file");
            }
        }
        Ok(())
    }

    fn inputs(&self) -> impl Iterator<Item = Handle> {
        let named = self.named.iter().map(|(_, path)| path);
        let named = named.filter(|path| self.found.is_none() || !path.is_dir());
        let files = named.flat_map(|path| walk(path, None).map(|file| file.path));
        let files = files.chain(self.found.iter().flatten().cloned());
        let stdin = Handle::stdin().ok().filter(is_regular);
        files.filter_map(|path| open_regular(&path)).chain(stdin)
    }
}

/// Whether the name ends in `.txt`, as those of lexicon source files and user lexicons do.
pub fn is_text(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("txt")
}

fn is_regular(handle: &Handle) -> bool {
    handle.as_file().metadata().is_ok_and(|file| file.is_file())
}

/// Other kinds of file are not opened, as a named pipe would wait for its writer.
fn open_regular(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

/// Where `path` leads once its missing folders are created: `new/../a.txt` is then `a.txt`.
pub fn resolve(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::from(".");
    for part in path.components() {
        match part {
            Component::ParentDir if !resolved.exists() => drop(resolved.pop()),
            _ => resolved.push(part),
        }
    }
    resolved
}

/// The option `-o` of a command that prints text.
#[derive(clap::Args)]
pub struct OutputOption {
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputOption {
    /// The destination of a command that writes only `content`.
    pub fn open(&self, guard: &Guard, content: Content) -> anyhow::Result<Destination> {
        guard.output_of(content, self.output.as_deref())
    }

    /// The destination, and the format that [`OutputName::choose`] picks for it.
    pub fn open_as<F: Copy + PartialEq>(
        &self,
        guard: &Guard,
        asked: Option<F>,
        formats: &[(F, Content)],
    ) -> anyhow::Result<(Destination, F)> {
        let path = self.output.as_deref();
        let destination = guard.output(path)?;
        Ok((
            destination,
            OutputName::plain(path)?.choose(asked, formats)?,
        ))
    }
}

/// A file that a [`Guard`] has allowed to be written, or standard output.
pub struct Destination(Option<PathBuf>);

impl Destination {
    pub fn is_file(&self) -> bool {
        self.0.is_some()
    }

    pub fn is_terminal(&self) -> bool {
        self.0.is_none() && io::stdout().is_terminal()
    }

    /// Lets `write` write through a buffer. A file appears only if it succeeds.
    pub fn write(
        self,
        write: impl FnOnce(&mut dyn Write) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let Some(path) = self.0 else {
            let mut out = BufWriter::new(io::stdout().lock());
            write(&mut out)?;
            return Ok(out.flush()?);
        };
        let written = AtomicFile::filled(&path, write).and_then(|file| Ok(file.commit()?));
        written.with_context(|| format!("{} was not written", path.display()))
    }

    pub fn write_all(self, bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
        self.write(|out| Ok(out.write_all(bytes.as_ref())?))
    }
}
