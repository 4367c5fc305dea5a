//! `vollform tree-tagger --install` writes the folder in which wrappers look for TreeTagger.
//!
//! It holds links to this program, stand-ins for the parameter files and for the scripts that R's
//! koRpus calls, and the lexicon's abbreviations (*bzw.*, *usw.*), which some wrappers use to tokenise.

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

/// It asks for answers in Latin-1. Unlike the other two, a folder of ours may lack it.
const LATIN1_PARAMETER_FILE: &str = "lib/german-latin1.par";
/// koRpus warns if these are missing. They start empty, and keep what the user writes into them.
const LEXICON_FILES: [&str; 2] = ["lib/german-lexicon.txt", "lib/german-lexicon-utf8.txt"];

const PERL_SCRIPTS: [(&str, &str); 2] = [
    (
        "cmd/utf8-tokenize.perl",
        include_str!("scripts/utf8-tokenize.perl"),
    ),
    ("cmd/lookup.perl", include_str!("scripts/lookup.perl")),
];
const SHELL_SCRIPTS: [(&str, &str); 2] = [
    (
        "cmd/tree-tagger-german",
        include_str!("scripts/tree-tagger-german"),
    ),
    (
        "cmd/filter-german-tags",
        include_str!("scripts/filter-german-tags"),
    ),
];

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
    files.push((LATIN1_PARAMETER_FILE, PARAMETERS));
    let missing = LEXICON_FILES
        .into_iter()
        .filter(|name| !real.join(name).exists());
    files.extend(missing.map(|name| (name, "")));
    files.extend(PERL_SCRIPTS);
    files.extend(SHELL_SCRIPTS.into_iter().filter(|_| cfg!(unix)));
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
    for (name, _) in PERL_SCRIPTS.into_iter().chain(SHELL_SCRIPTS) {
        use std::os::unix::fs::PermissionsExt;
        fs::set_permissions(folder.join(name), fs::Permissions::from_mode(0o755))?;
    }
    let beside = folder.join("bin/vollform");
    place(
        &own,
        &beside.with_extension(std::env::consts::EXE_EXTENSION),
    )?;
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
