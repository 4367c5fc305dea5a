//! Compiles `lexicon-src` into the artifact that is built into the program.

use std::path::PathBuf;
use std::process::ExitCode;

use vollform_build_lexicon::{SourceFolder, compile};

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=lexicon-src");
    match build() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn build() -> Result<(), Box<dyn std::error::Error>> {
    let folder = PathBuf::from(std::env::var_os("OUT_DIR").unwrap_or_default());
    let artifact = compile(&SourceFolder::read("lexicon-src")?)?;
    Ok(std::fs::write(folder.join("german.lexicon"), artifact)?)
}
