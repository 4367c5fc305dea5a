//! `vollform tree-tagger --install` writes the folder in which wrappers look for TreeTagger.
//!
//! It holds links to this program, stand-ins for the parameter files, and the lexicon's
//! abbreviations (*bzw.*, *usw.*), which some wrappers use to tokenise.

use std::fs;
use std::path::Path;

use anyhow::{Context, bail};
use vollform_runtime::lexicon::Lexicon;

use crate::cli::guard::{Guard, resolve};
use crate::cli::lexicon_options::LexiconOptions;

const PARAMETERS: &str =
    "Vollform has its model built in. This file is here because wrappers look for it.\n";
const PARAMETER_FILES: [&str; 2] = ["lib/german.par", "lib/german-utf8.par"];
const ABBREVIATION_FILES: [&str; 2] = ["lib/german-abbreviations", "lib/german-abbreviations-utf8"];

const SCRIPT_FILE: &str = "cmd/tree-tagger-german";

/// Tags raw text, like the script of the same name.
const SCRIPT: &str = r#"#!/bin/sh
bin=$(dirname "$0")/../bin
"$bin/vollform" tag --input text --format tsv "$@" | cut -f 1 | "$bin/tree-tagger" -token -lemma german.par
"#;

fn abbreviations(lexicon: &Lexicon) -> anyhow::Result<String> {
    let files = lexicon.source_files()?;
    let entries = files
        .iter()
        .flat_map(|(_, text)| text.lines())
        .filter_map(|line| line.split_once(' '));
    let mut forms: Vec<_> = entries.map(|(form, _)| form).collect();
    forms.retain(|form| form.ends_with('.') && form.starts_with(char::is_alphabetic));
    forms.sort_unstable();
    forms.dedup();
    Ok(forms.join("\n") + "\n")
}

pub fn run(folder: &Path, lexicon: &LexiconOptions, guard: &Guard) -> anyhow::Result<()> {
    let real = resolve(folder);
    let program = real
        .join("bin/tree-tagger")
        .with_extension(std::env::consts::EXE_EXTENSION);
    let is_ours = |name| fs::read(real.join(name)).is_ok_and(|text| text == PARAMETERS.as_bytes());
    let is_taken = program.exists() || PARAMETER_FILES.iter().any(|name| real.join(name).exists());
    if is_taken && !PARAMETER_FILES.into_iter().all(is_ours) {
        bail!(
            "{}: another TreeTagger is installed here; choose an empty folder",
            folder.display()
        );
    }
    let abbreviations = abbreviations(&lexicon.load()?)?;
    let mut files = Vec::from(PARAMETER_FILES.map(|name| (name, PARAMETERS)));
    files.extend(ABBREVIATION_FILES.map(|name| (name, abbreviations.as_str())));
    files.extend(cfg!(unix).then_some((SCRIPT_FILE, SCRIPT)));
    let (names, texts): (Vec<_>, Vec<_>) = files.into_iter().unzip();
    for (file, text) in guard.folder(folder, &names)?.into_iter().zip(texts) {
        file.write_all(text)?;
    }
    place_programs(folder, &program).with_context(|| folder.display().to_string())?;
    eprintln!(
        "vollform: installed; give {} to wrappers as the TreeTagger folder (TAGDIR)",
        folder.display()
    );
    Ok(())
}

fn place_programs(folder: &Path, program: &Path) -> std::io::Result<()> {
    let own = program_path()?;
    fs::create_dir_all(folder.join("bin"))?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        place(&own, &folder.join("bin/vollform"))?;
        fs::set_permissions(folder.join(SCRIPT_FILE), fs::Permissions::from_mode(0o755))?;
    }
    place(&own, program)
}

/// Makes `path` run the program `own`. On Unix it is a link, which follows an update.
fn place(own: &Path, path: &Path) -> std::io::Result<()> {
    if fs::canonicalize(path)
        .is_ok_and(|target| fs::canonicalize(own).is_ok_and(|own| own == target))
    {
        return Ok(());
    }
    if path.is_symlink() {
        fs::remove_file(path)?;
    }
    #[cfg(unix)]
    return std::os::unix::fs::symlink(own, path);
    #[cfg(not(unix))]
    return fs::copy(own, path).map(drop);
}

/// This program. Under the Python package the process is the interpreter, and the program its script.
fn program_path() -> std::io::Result<std::path::PathBuf> {
    let process = std::env::current_exe()?;
    let is_ours = |path: &Path| {
        path.file_stem()
            .is_some_and(|name| name == "vollform" || name == "tree-tagger")
    };
    match std::env::args_os().nth(1).map(std::path::PathBuf::from) {
        Some(script) if !is_ours(&process) && is_ours(&script) && script.is_file() => {
            fs::canonicalize(script)
        }
        _ => Ok(process),
    }
}
