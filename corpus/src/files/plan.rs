//! From the paths on a command line to the jobs of a run.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use super::walk::{Facts, Found, Identity, identity, redirected, walk};
use super::{Compression, Job, Output, Plan, Source};
use crate::{Cause, Error, Format, Input};

const STDIN: &str = "-";

/// What the user asked to be read and written.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// Files and folders. None, or `-`, is standard input.
    pub paths: &'a [PathBuf],
    /// Their format, if their extensions are not to decide.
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

fn facts(path: &Path) -> Option<Facts> {
    fs::metadata(path)
        .ok()
        .map(|metadata| Facts::of(path, &metadata))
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

impl Request<'_> {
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
    fn inputs(&self, avoid: Option<Identity>) -> Vec<(Found, PathBuf)> {
        let is_file = |path: &&PathBuf| path.as_os_str() != STDIN;
        let folder = |path: &PathBuf| absolute(&path.join(if path.is_dir() { "." } else { ".." }));
        let shared = self
            .paths
            .iter()
            .filter(is_file)
            .map(folder)
            .reduce(|shared, next| {
                let parts = shared.components().zip(next.components());
                parts
                    .take_while(|(a, b)| a == b)
                    .map(|(part, _)| part)
                    .collect()
            });
        let stdin = [PathBuf::from(STDIN)];
        let mut inputs = Vec::new();
        for path in if self.paths.is_empty() {
            &stdin
        } else {
            self.paths
        } {
            let mut found = Vec::new();
            if is_file(&path) {
                walk(
                    path.clone(),
                    true,
                    &mut avoid.iter().cloned().collect(),
                    &mut found,
                );
            } else {
                let facts = redirected(io::stdin()).ok_or(io::ErrorKind::Unsupported.into());
                found.push(Found {
                    path: path.clone(),
                    facts,
                });
            }
            let whole = absolute(path);
            let below = shared
                .as_ref()
                .and_then(|shared| whole.strip_prefix(shared).ok());
            let below = below
                .filter(|_| is_file(&path))
                .unwrap_or(Path::new("stdin"));
            let is_name = |part: &Component<'_>| matches!(part, Component::Normal(_));
            inputs.extend(found.into_iter().map(|found| {
                let inside = found.path.strip_prefix(path).unwrap_or(Path::new(""));
                let relative = below
                    .components()
                    .chain(inside.components())
                    .filter(is_name)
                    .collect();
                (found, relative)
            }));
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

    /// Finds the files, and refuses an output that is also an input. Nothing is written yet.
    pub fn plan<'a>(&self) -> Result<Plan<'a>, Error> {
        let has_many = self.paths.len() > 1 || self.paths.iter().any(|path| path.is_dir());
        let output = self.output.filter(|path| path.as_os_str() != "-");
        let folder = output.filter(|path| self.is_folder(path, has_many));
        let folder_identity =
            folder.and_then(|path| Some(identity(path, &fs::metadata(path).ok()?)));
        if let Some(own) = &folder_identity
            && let Some(same) = self
                .paths
                .iter()
                .find(|path| facts(path).is_some_and(|f| f.identity == *own))
        {
            return Err(refuse(
                same,
                "the output folder is also an input; choose another with -o",
            ));
        }
        if self.resume && output.is_none() {
            return Err(refuse(
                Path::new("--resume"),
                "needs an output folder (-o DIR)",
            ));
        }
        let inputs = self.inputs(folder_identity);
        let files = inputs
            .iter()
            .filter_map(|(found, _)| found.facts.as_ref().ok());
        let read: HashSet<_> = files
            .filter(|f| f.size.is_some())
            .map(|f| f.identity.to_owned())
            .collect();
        let check = |path: &Path, facts: Option<Facts>| match facts {
            Some(facts) if read.contains(&facts.identity) => Err(refuse(
                path,
                "the output is also an input; write to another file",
            )),
            _ => Ok(facts.and_then(|facts| facts.modified)),
        };
        let written = match output {
            None => check(Path::new("standard output"), redirected(io::stdout())).map(|_| None)?,
            Some(path) => check(path, facts(path))?.filter(|_| folder.is_none()),
        };
        let mut targets = folder
            .map(|folder| self.targets(folder, &inputs))
            .transpose()?
            .into_iter()
            .flatten();

        let mut plan = Plan {
            jobs: Vec::new(),
            output: match output {
                None => Output::Stream(Box::new(io::stdout())),
                Some(_) if folder.is_some() => Output::Folder,
                Some(path) => Output::File(path.to_owned()),
            },
            compression: self.compression.or(output
                .filter(|_| folder.is_none())
                .and_then(Compression::of_path)),
            names_documents: has_many && folder.is_none(),
            size: Some(0),
            skipped: 0,
        };
        for (Found { path, facts: own }, _) in inputs {
            let target = targets.next();
            let written = match &target {
                Some(target) => check(target, facts(target))?,
                None => written.filter(|_| !has_many),
            };
            let (size, modified) = own
                .as_ref()
                .map_or((None, None), |own| (own.size, own.modified));
            if self.resume && modified.is_some() && written >= modified {
                plan.skipped += 1;
                continue;
            }
            let is_stdin = path.as_os_str() == STDIN;
            let size = size.or((own.is_err() && !is_stdin).then_some(0));
            plan.size = plan.size.zip(size).map(|(sum, size)| sum + size);
            plan.jobs.push(Job {
                name: if is_stdin {
                    "standard input".into()
                } else {
                    path.display().to_string()
                },
                input: self.input.unwrap_or_else(|| Input::of_path(&path)),
                source: match own {
                    _ if is_stdin => Source::Stdin,
                    Ok(own) if own.size.is_some() => Source::File(path),
                    Ok(_) => Source::Pipe(path),
                    Err(error) => Source::Unreadable(error),
                },
                target,
            });
        }
        Ok(plan)
    }
}
