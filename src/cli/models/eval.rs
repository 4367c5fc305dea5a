//! `vollform eval` tags the tokens of a labelled corpus, and compares the result with the labels.
//!
//! It prints the scores as tables or JSON, or one row for each wrong token.

use std::fmt::Write as _;
use std::path::{Path, PathBuf};

use anyhow::Context;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagset::Tagset;
use vollform_runtime::text::Tokenizer;
use vollform_train::eval::{self, Answer, Evaluation, Measure, Verdict};
use vollform_train::labelled::LabelledSentence;

use super::corpora::{self, CorpusOptions};
use crate::cli::guard::{Guard, OutputOption};
use crate::cli::output_name::Content;
use crate::cli::tagger_options::TaggerOptions;

/// How many tokens on each side of an error are shown.
const CONTEXT: usize = 6;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum EvalFormat {
    /// Aligned tables
    Table,
    /// One object
    Json,
    /// A row for each wrong token: place, wrong measures, form, gold, chosen, on offer, context
    Errors,
}

const FORMATS: &[(EvalFormat, Content)] = &[
    (EvalFormat::Table, Content::Text),
    (EvalFormat::Json, Content::Json),
    (EvalFormat::Errors, Content::Text),
];

/// Score tags, features and lemmas against labelled text
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vollform eval de_gsd-ud-dev.conllu
  vollform eval --model mine.model --format json checked.tsv
  vollform eval --format errors checked.tsv | grep lemma")]
pub struct EvalCommand {
    /// Labelled files or folders: CoNLL-U, or tab-separated form, tag, lemma and features
    #[arg(required = true, value_name = "GOLD")]
    gold: Vec<PathBuf>,
    /// What to print [default: json for an output of that name, else table]
    #[arg(long, value_enum)]
    format: Option<EvalFormat>,
    #[command(flatten)]
    destination: OutputOption,
    /// The raw text of the corpus, for token and sentence F1 [default: what CoNLL-U records]
    #[arg(long, value_name = "FILE")]
    text: Option<PathBuf>,
    /// How many confusions of each kind to show
    #[arg(long, value_name = "N", default_value_t = 10)]
    confusions: usize,
    /// Put the tokens in lower case before tagging them
    #[arg(long)]
    lowercase: bool,
    #[command(flatten)]
    corpus_options: CorpusOptions,
    #[command(flatten)]
    tagger: TaggerOptions,
}

impl EvalCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        self.corpus_options.with_threads(|| {
            let files = corpora::files(&self.gold)?;
            let guard = guard.reading(files.clone());
            let (destination, format) = self.destination.open_as(&guard, self.format, FORMATS)?;
            destination.write_all(self.evaluate(&files, format)?)
        })
    }

    fn evaluate(&self, files: &[PathBuf], format: EvalFormat) -> anyhow::Result<String> {
        let tagger = self.tagger.load()?;
        let mut tokenizer = Tokenizer::new(tagger.lexicon());
        let mut evaluation = Evaluation::new(tagger.lexicon());
        let (mut errors, mut for_text) = (String::new(), Vec::new());
        for file in files {
            let mut sentences = self.corpus_options.read(file)?;
            if self.text.is_some() {
                for_text.extend_from_slice(&sentences);
            } else if let Some(text) = eval::raw_text(&sentences) {
                let segmentation = &mut evaluation.segmentation;
                segmentation.add(&mut tokenizer, &text, &sentences)?;
            }
            if self.lowercase {
                let tokens = sentences.iter_mut().flat_map(|s| &mut s.tokens);
                tokens.for_each(|token| token.form = token.form.to_lowercase());
            }
            let answers = eval::answers(&tagger, &sentences);
            evaluation.add(&file.to_string_lossy(), &sentences, &answers);
            if format == EvalFormat::Errors {
                for (sentence, answers) in sentences.iter().zip(&answers) {
                    list_errors(&mut errors, &mut evaluation, file, sentence, answers)?;
                }
            }
        }
        if let Some(path) = &self.text {
            let text = self.corpus_options.read_text(path)?;
            let scored = (evaluation.segmentation).add(&mut tokenizer, &text, &for_text);
            scored.with_context(|| path.display().to_string())?;
        }
        let report = evaluation.report(self.confusions);
        Ok(match format {
            EvalFormat::Table => report.to_string(),
            EvalFormat::Json => serde_json::to_string(&report)? + "\n",
            EvalFormat::Errors => errors,
        })
    }
}

fn list_errors(
    out: &mut String,
    evaluation: &mut Evaluation,
    file: &Path,
    sentence: &LabelledSentence,
    answers: &[Answer],
) -> std::fmt::Result {
    let forms: Vec<&str> = sentence.forms().collect();
    for (i, (token, answer)) in sentence.tokens.iter().zip(answers).enumerate() {
        let verdict = Verdict::new(token, answer.tag, &answer.lemma);
        let is_wrong =
            |&measure: &Measure| measure != Measure::Full && verdict.get(measure) == Some(false);
        let wrong = Measure::ALL.into_iter().filter(is_wrong);
        let wrong: Vec<_> = wrong.map(Measure::as_str).collect();
        if wrong.is_empty() {
            continue;
        }
        let reading = |tag: Tag, lemma: &str| {
            let tagset = token.tagset.unwrap_or_default();
            let name = tagset.display(tag);
            match tagset == Tagset::Stts && token.label.upos().is_some() {
                true => format!("{name}/{} {} {lemma}", tag.upos(), tag.features()),
                false => format!("{name} {} {lemma}", tag.features()),
            }
        };
        let gold_lemma = token.lemma.as_deref().unwrap_or("_");
        let gold = reading(eval::stated_tag(token.label), gold_lemma);
        let chosen = reading(answer.tag, &answer.lemma);
        let is_on_offer = evaluation.is_on_offer(token);
        let offer = if is_on_offer { "offered" } else { "missing" };
        let before = forms[i.saturating_sub(CONTEXT)..i].join(" ");
        let after = forms[i + 1..forms.len().min(i + 1 + CONTEXT)].join(" ");
        let (form, wrong) = (&token.form, wrong.join(","));
        write!(out, "{}:{}\t{wrong}\t{form}\t", file.display(), token.line)?;
        writeln!(out, "{gold}\t{chosen}\t{offer}\t{before} [{form}] {after}")?;
    }
    Ok(())
}
