//! Compiles `lexicon-src` into the artifact that is built into the program.

use std::path::PathBuf;
use std::process::ExitCode;

use vollform_build_lexicon::{Source, compile, write_atomically};

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=lexicon-src");
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap_or_default());
    let built = Source::read("lexicon-src").and_then(|source| compile(&source));
    match built.and_then(|bytes| write_atomically(&folder.join("german.lexicon"), &bytes)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
