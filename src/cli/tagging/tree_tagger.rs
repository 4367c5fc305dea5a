//! `vollform tree-tagger` takes TreeTagger's command line, so that its wrappers can run Vollform.
//!
//! TreeTagger's options have one dash, which clap cannot parse. They are picked out here, and those
//! with two dashes go on to clap.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use clap::{CommandFactory, FromArgMatches, Parser};
use vollform_corpus::{Format, Input, Options, RunRequest};

use super::install;
use super::report::{self, Verbosity, Work};
use crate::cli::guard::Guard;
use crate::cli::output_name::OutputName;
use crate::cli::tagger_options::{TaggerOptions, all_cores};

const HELP: &str = "\
TreeTagger's options:
  -token, -lemma      Print the token, and the lemma
  -sgml               Pass lines such as <p> through
  -no-unknown         Print the token in place of the lemma <unknown>
  -threshold P        Also print the tags with P times the best tag's probability
  -prob               Print each tag's probability
  -pt-with-lemma      A tag in the input has a lemma after it
  -pt-with-prob       A tag in the input has a probability after it
  -eos-tag TAG        Markup that ends a sentence
  -quiet, -cap-heuristics, -hyphen-heuristics, -ignore-prefix, -utf8, -eps X
                      Accepted, with no effect

Vollform's options:
  --install DIR       Write the bin, cmd and lib folders that wrappers expect
  --artifact FILE, --user-lexicon FILE, --model FILE, --algorithm NAME, --threads N
                      As for `vollform tag`

The parameter file is not read. If its name says so, as german-latin1.par does,
Latin-1 input is answered in Latin-1.

Examples:
  printf 'Die\\nZüge\\nfahren\\n.\\n' | vollform tree-tagger -token -lemma german.par
  vollform tree-tagger --install ~/treetagger";

/// Stand in for TreeTagger: tag one token a line, with its arguments
#[derive(clap::Args)]
#[command(
    override_usage = "vollform tree-tagger [OPTIONS] PARAMETER_FILE [INPUT [OUTPUT]]\n       vollform tree-tagger --install DIR",
    after_help = HELP
)]
pub struct TreeTaggerCommand {
    #[arg(hide = true, allow_hyphen_values = true, trailing_var_arg = true)]
    arguments: Vec<OsString>,
}

/// The options with two dashes.
#[derive(Parser)]
#[command(
    name = "vollform tree-tagger",
    no_binary_name = true,
    disable_help_flag = true
)]
struct LongOptions {
    #[arg(long = "install", id = "output", value_name = "DIR")]
    install: Option<PathBuf>,
    #[arg(long)]
    threads: Option<std::num::NonZeroU8>,
    #[command(flatten)]
    tagger: TaggerOptions,
}

/// Whether the name of a parameter file says that it is for Latin-1.
fn asks_for_latin1(parameters: &Path) -> bool {
    let name = parameters.file_name().unwrap_or_default().to_string_lossy();
    let name = name.to_ascii_lowercase().replace(['-', '_'], "");
    let marks = ["latin1", "88591", "cp1252", "windows1252"];
    marks.iter().any(|mark| name.contains(mark))
}

impl TreeTaggerCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let mut options = Options::new(Format::TreeTagger);
        let switches = &mut options.tree_tagger;
        let (mut own, mut files) = (Vec::new(), Vec::new());
        let mut arguments = self.arguments.into_iter();
        while let Some(argument) = arguments.next() {
            let name = argument.to_str().unwrap_or_default();
            let mut value = || {
                arguments
                    .next()
                    .with_context(|| format!("{name} needs a value"))
            };
            match name {
                "-token" => switches.token = true,
                "-lemma" => switches.lemma = true,
                "-sgml" => switches.sgml = true,
                "-no-unknown" => switches.no_unknown = true,
                "-prob" => switches.probability = true,
                "-pt-with-lemma" => switches.input_has_lemma = true,
                "-pt-with-prob" => switches.input_has_probability = true,
                "-eos-tag" => switches.end_of_sentence = Some(value()?.to_string_lossy().into()),
                "-threshold" => {
                    let share = value()?.to_str().and_then(|text| text.parse().ok());
                    let share = share.filter(|share| (0.0..=1.0).contains(share));
                    switches.threshold =
                        Some(share.context("-threshold needs a number from 0 to 1")?);
                }
                "-eps" => {
                    let number = value()?.to_str().and_then(|text| text.parse::<f64>().ok());
                    number.context("-eps needs a number")?;
                }
                "-quiet" | "-cap-heuristics" | "-hyphen-heuristics" | "-ignore-prefix"
                | "-utf8" => {}
                "-lex" => bail!("-lex is not supported; give new words in --user-lexicon FILE"),
                "-help" | "--help" | "-h" => return guard.stdout()?.write_all(format!("{HELP}\n")),
                _ if name.starts_with("--") && name.contains('=') => own.push(argument.clone()),
                _ if name.starts_with("--") => own.extend([argument.clone(), value()?]),
                _ if name.starts_with('-') && name != "-" => {
                    bail!("the option {name} is not supported; see `vollform tree-tagger --help`")
                }
                _ => files.push(PathBuf::from(&argument)),
            }
        }
        let matches = LongOptions::command()
            .try_get_matches_from(own)
            .map_err(|error| {
                let message = error.to_string();
                let first = message.lines().next().unwrap_or_default();
                anyhow::anyhow!("{}", first.trim_start_matches("error: "))
            })?;
        // Only now is it known which arguments are paths. The parameter file is spared as well.
        let guard = Guard::new(&matches).reading(files.first().cloned());
        let own = LongOptions::from_arg_matches(&matches)?;
        if let Some(folder) = &own.install {
            return install::run(folder, &own.tagger.lexicon, &guard);
        }
        if files.len() > 3 {
            bail!("too many files: give the parameter file, and at most an input and an output");
        }
        OutputName::packed(files.get(2).map(PathBuf::as_path))?;
        switches.latin1 = files.first().is_some_and(|file| asks_for_latin1(file));
        options.confidence = switches.probability || switches.threshold.is_some();
        options.threads = own
            .threads
            .map_or_else(all_cores, |threads| threads.get().into());
        let request = RunRequest {
            paths: files.get(1..2).unwrap_or_default(),
            input: Some(Input::TreeTagger),
            output: files.get(2).map(PathBuf::as_path),
            format: options.format,
            compression: None,
            resume: false,
        };
        let plan = request.plan()?;
        report::run(
            Work::Tag(&own.tagger),
            &options,
            plan,
            guard,
            Verbosity::Warnings,
        )
    }
}
