//! Compiles `lexicon-src` into the artifact that is built into the program, and prepares the word
//! types of the built-in model's common words.

use std::path::PathBuf;
use std::process::ExitCode;

use vollform_build_lexicon::{SourceFolder, compile};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Model, Tagger};

const MODEL: &str = "artifacts/german.model";

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=lexicon-src");
    println!("cargo::rerun-if-changed={MODEL}");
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
    std::fs::write(folder.join("german.lexicon"), &artifact)?;
    let is_little = std::env::var("CARGO_CFG_TARGET_ENDIAN")? == "little";
    let types = match is_little == cfg!(target_endian = "little") {
        true => Tagger::precompile(Lexicon::from_bytes(artifact)?, Model::open(MODEL)?),
        false => Vec::new(),
    };
    Ok(std::fs::write(folder.join("german.types"), types)?)
}
