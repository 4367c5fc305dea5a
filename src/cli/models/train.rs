//! `vollform train` makes a model file from labelled corpora, from nothing or from another model.
//!
//! Some sentences are held out of the training, to say how good the model is.

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Model, Tagger};
use vollform_train::labelled::{LabelledSentence, normalise, token_count};
use vollform_train::{eval, model, network};

use super::corpora::{self, CorpusOptions};
use crate::cli::guard::Guard;
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::output_name::Content;

/// A corpus of fewer tokens is trained on again after scoring, this time with its held-out part.
/// In a small corpus, any sentence may be a correction that the user wants the model to learn.
const SMALL_CORPUS: usize = 100_000;

/// Train a tagger model on labelled text, or adapt the built-in one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vollform train de_gsd-ud-train.conllu -o gsd.model
  vollform train --adapt corrected.tsv -o mine.model
  vollform tag --model mine.model text.txt")]
pub struct TrainCommand {
    /// Labelled files or folders: CoNLL-U, or tab-separated form, tag, lemma and features
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<PathBuf>,
    /// The model file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Start from the built-in model, not from nothing
    #[arg(long)]
    adapt: bool,
    /// Start from this model
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// A further corpus that counts N times, as in 4:questions.tsv
    #[arg(long, value_name = "N:CORPUS", value_parser = repeated)]
    repeat: Vec<(usize, PathBuf)>,
    /// Score on this corpus, not on a part of the training text
    #[arg(long, value_name = "CORPUS")]
    held_out: Option<PathBuf>,
    /// Passes over the corpus [default: chosen by its size]
    #[arg(long, value_name = "N")]
    epochs: Option<NonZeroUsize>,
    /// The same seed and input give the same model
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// A line to store in the model, such as its sources and licence; `vollform info` shows it
    #[arg(long, value_name = "TEXT")]
    note: Vec<String>,
    #[command(flatten)]
    corpus_options: CorpusOptions,
    #[command(flatten)]
    lexicon: LexiconOptions,
}

fn repeated(argument: &str) -> Result<(usize, PathBuf), &'static str> {
    let (times, path) = argument.split_once(':').unwrap_or_default();
    match times.parse() {
        Ok(times @ 1..=1000) => Ok((times, path.into())),
        _ => Err("expected N:CORPUS, with N from 1 to 1000"),
    }
}

impl TrainCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        self.corpus_options
            .with_threads(|| self.train_and_write(guard))
    }

    fn train_and_write(&self, guard: Guard) -> anyhow::Result<()> {
        let mut paths = [&self.corpora, self.held_out.as_slice()].concat();
        paths.extend(self.repeat.iter().map(|(_, path)| path.clone()));
        let guard = guard.reading(corpora::files(&paths)?);
        let destination = guard.output_of(Content::Binary, Some(&self.output))?;
        let lexicon = self.lexicon.load()?;
        let base = match &self.model {
            Some(path) => Some(Model::open(path)?),
            None => self.adapt.then(crate::builtin::model::load),
        };

        let once = self.corpora.iter().map(|path| (1, path.clone()));
        let read_held_out = |path| self.corpus_options.read_all(&[path]);
        let given = self.held_out.clone().map(read_held_out).transpose()?;
        let mut sentences = self.read(once.chain(self.repeat.iter().cloned()), &lexicon)?;
        let mut held_out = given.unwrap_or_else(|| model::hold_out(&mut sentences));
        let mut model = self.train(&sentences, &lexicon, base.as_ref());
        if held_out.is_empty() {
            eprintln!("No held-out score: the corpus is too small to spare sentences.");
        } else {
            let score = |model: &Model| {
                eval::score(&Tagger::new(lexicon.clone(), model.clone()), &held_out)
            };
            let tokens = token_count(&held_out);
            if let Some(base) = &base {
                let before = score(base);
                eprintln!("Held out ({tokens} tokens), before adapting: {before}");
            }
            eprintln!("Held out ({tokens} tokens): {}", score(&model));
            if self.held_out.is_none() && token_count(&sentences) < SMALL_CORPUS {
                sentences.append(&mut held_out);
                model = self.train(&sentences, &lexicon, base.as_ref());
            }
        }
        destination.write_all(model.as_bytes())?;
        let megabytes = model.as_bytes().len() as f64 / 1e6;
        eprintln!("Wrote {} ({megabytes:.1} MB).", self.output.display());
        Ok(())
    }

    fn read(
        &self,
        paths: impl IntoIterator<Item = (usize, PathBuf)>,
        lexicon: &Lexicon,
    ) -> anyhow::Result<Vec<LabelledSentence>> {
        let (mut all, mut summary) = (Vec::new(), String::new());
        for (times, path) in paths {
            for file in corpora::files(&[path])? {
                let mut sentences = self.corpus_options.read(&file)?;
                let tagset = corpora::tagset_of(&sentences).unwrap_or_default();
                let (name, tokens) = (file.display(), token_count(&sentences));
                summary += &format!("Read {name}: {tokens} tokens, tag set {tagset}.\n");
                normalise(&mut sentences);
                summary += &unlearnable(&sentences, lexicon);
                sentences.retain(|sentence| sentence.tokens.iter().any(|t| t.tagset.is_some()));
                (1..times).for_each(|_| all.extend_from_slice(&sentences));
                all.append(&mut sentences);
            }
        }
        eprint!("{summary}");
        Ok(all)
    }

    fn train(
        &self,
        sentences: &[LabelledSentence],
        lexicon: &Lexicon,
        base: Option<&Model>,
    ) -> Model {
        let (tokens, seed) = (token_count(sentences), self.seed);
        let (doing, done) = match base {
            Some(_) => ("Adapting to", "adapted to"),
            None => ("Training on", "trained on"),
        };
        eprintln!("{doing} {tokens} tokens.");
        let mut notes = Vec::from_iter(base.map(|base| base.notes().trim_end().to_owned()));
        notes.push(format!("{done}: {tokens} tokens, seed {seed}"));
        notes.extend_from_slice(&self.note);
        let notes = notes.join("\n");
        let options = network::TrainingOptions {
            seed,
            epochs: self.epochs.map(usize::from),
        };
        let mut meter = Meter::new();
        let mut show = |progress| meter.show(progress);
        let model = model::train(sentences, lexicon, base, options, &notes, &mut show);
        meter.bar.finish_and_clear();
        model
    }
}

/// A line about the labels that the tagger cannot learn, if there are any.
fn unlearnable(sentences: &[LabelledSentence], lexicon: &Lexicon) -> String {
    let missing = model::not_on_offer(sentences, lexicon);
    if missing.is_empty() {
        return String::new();
    }
    let count: usize = missing.iter().map(|&(_, count)| count).sum();
    let first = missing.iter().take(3);
    let examples = first.map(|(token, _)| format!("'{}' (line {})", token.form, token.line));
    let examples = examples.collect::<Vec<_>>().join(", ");
    format!(
        "  Labels that fit no reading, which only a user lexicon can add: {count}, as on {examples}.\n"
    )
}

/// A bar on a terminal, and a line for each tenth of the work in a log.
struct Meter {
    bar: ProgressBar,
    tenths: u64,
}

impl Meter {
    fn new() -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3} %  {msg}  {eta} left");
        let bar = ProgressBar::new(1000).with_style(style.expect("the template is valid"));
        Self { bar, tenths: 0 }
    }

    fn show(&mut self, progress: network::Progress) {
        let (epoch, epochs, loss) = (progress.epoch, progress.epochs, progress.loss);
        let thousandths = (progress.fraction * 1000.0).round() as u64;
        let message = format!("epoch {epoch} of {epochs}, loss {loss:.3}");
        if !std::io::stderr().is_terminal() && thousandths / 100 > self.tenths {
            self.tenths = thousandths / 100;
            eprintln!("{:>3} %  {message}", thousandths / 10);
        }
        self.bar.set_position(thousandths);
        self.bar.set_message(message);
    }
}
