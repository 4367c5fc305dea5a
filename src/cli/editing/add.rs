//! `vollform add` classifies a new word by asking questions, and appends its entry to a lexicon file.
//!
//! For *Flurb*, the answers *der Flurb*, *des Flurbes* and *die Flurbe* give `Flurb m/es/e`. This
//! is the only command that writes a file which it also reads.

use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use vollform_build_lexicon::SourceFolder;
use vollform_build_lexicon::dialogue::{Dialogue, DialogueStep, Language};
use vollform_corpus::files::replace_lines;
use vollform_runtime::encoding::decode_file;
use vollform_runtime::inflection::{Entry, Statement, statements};
use vollform_runtime::lexicon::Lexicon;

use super::prompt::Prompt;
use crate::cli::guard::Guard;
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::output_name::Content;
use crate::cli::paradigm_tables::{languages, print_paradigm};

const DEFAULT_FILE: &str = "user-lexicon.txt";

/// Classify a new word by answering questions, and write its entry
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vollform add entschnurbeln
  vollform add Flurb --answer 1 --answer 1 --answer 1 --yes -o my-words.txt
  vollform add Flurb --type m/es/e --yes -o lexicon-src/written/nouns.txt")]
pub struct AddCommand {
    /// The word in its base form; it is asked for if left out
    word: Option<String>,

    /// The file to append to [default: the last --user-lexicon, else user-lexicon.txt]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// The answer to the next question; standard input gives the rest, one a line
    #[arg(short, long, value_name = "ANSWER", allow_hyphen_values = true)]
    answer: Vec<String>,

    /// The type and any attributes, as in the source; no questions are asked
    #[arg(long = "type", value_name = "TYPE", conflicts_with = "answer")]
    type_name: Option<String>,

    /// Suppress the word's listed entries of the same word class
    #[arg(long)]
    replace: bool,

    /// Write without asking for confirmation
    #[arg(short, long)]
    yes: bool,

    /// Print the entry and write nothing
    #[arg(long, conflicts_with = "yes")]
    dry_run: bool,

    /// The language of the questions [default: de if the locale is German, else en]
    #[arg(long, value_parser = languages())]
    language: Option<Language>,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

impl AddCommand {
    pub fn run(mut self, guard: Guard) -> anyhow::Result<()> {
        let target = self.output.as_ref().or(self.lexicon.user_lexicon.last());
        let target = target.cloned().unwrap_or_else(|| DEFAULT_FILE.into());
        let stdout = guard.stdout()?;
        if !self.dry_run {
            guard
                .editing("user_lexicon")
                .output_of(Content::Text, Some(&target))?;
        }
        let source = source_folder(&target);
        if self.replace && source.is_some() {
            bail!("--replace works in a user lexicon; in a source folder, edit the old line");
        }
        let lexicon = self.load(&target, source.as_deref())?;
        let dialogue = Dialogue::new(&lexicon);
        let language = self.language.unwrap_or_else(language_of_locale);
        let mut prompt = Prompt::new(language, std::mem::take(&mut self.answer));
        let say = |german, english| language.pick(german, english);

        let word = match self.word.clone() {
            Some(word) => word,
            None => {
                let text = say("Geben Sie die Grundform ein: ", "Type the base form: ");
                prompt
                    .line(text)?
                    .context("no word is given; try `vollform add Haus`")?
            }
        };
        for entry in lexicon.entries(&word) {
            eprintln!("{}: {entry}", say("Schon verzeichnet", "Already listed"));
        }
        let entry = match &self.type_name {
            Some(type_name) => given_entry(&lexicon, &word, type_name)?,
            None => interview(&dialogue, &word, &mut prompt)?,
        };
        let inflecting = dialogue.with_stems(&entry);
        let replaced = self.replaced(&lexicon, &inflecting)?;
        let (removed, lines) = edit(&lexicon, &target, &replaced, entry.clone())?;
        let paradigm = lexicon.grammar().paradigm(&inflecting);
        eprintln!(
            "\n{entry}\n{}",
            print_paradigm(&lexicon, &paradigm, language, false)
        );

        let question = format!("{} {}?", say("Eintragen in", "Write to"), target.display());
        if !(self.yes || self.dry_run || prompt.confirm(&question)?) {
            eprintln!("{}", say("Nichts geschrieben.", "Nothing is written."));
            return Ok(());
        }
        if let Some(answer) = prompt.left_over().filter(|_| self.type_name.is_none()) {
            bail!("no question is left for the answer {answer:?}; nothing is written");
        }
        if !self.dry_run {
            let written = replace_lines(&target, &removed, &lines);
            written.with_context(|| target.display().to_string())?;
            let usage = match &source {
                Some(folder) => format!("vollform build {} -o FILE", folder.display()),
                None => format!("--user-lexicon {}", target.display()),
            };
            eprintln!(
                "{} {usage}",
                say("Eingetragen. Es gilt mit:", "Written. It applies with:")
            );
        }
        stdout.write_all(lines.join("\n") + "\n")
    }

    /// The lexicon that the entry will be part of, with what the target file has so far.
    fn load(&mut self, target: &Path, source: Option<&Path>) -> anyhow::Result<Lexicon> {
        self.lexicon.leave_out(target);
        if let (Some(folder), None) = (source, &self.lexicon.artifact) {
            // The folder may have types and entries that no artifact has yet.
            let compiled = vollform_build_lexicon::compile(&SourceFolder::read(folder)?)?;
            return self
                .lexicon
                .with_user_lexicons(crate::builtin::lexicon::complete(Lexicon::from_bytes(
                    compiled,
                )?));
        }
        let lexicon = self.lexicon.load()?;
        match target.exists() && source.is_none() {
            true => Ok(lexicon.with_user_lexicon(target)?),
            false => Ok(lexicon),
        }
    }

    /// The listed entries that `--replace` takes away. An entry that changes nothing is an error.
    fn replaced(&self, lexicon: &Lexicon, entry: &Entry) -> anyhow::Result<Vec<Entry>> {
        let grammar = lexicon.grammar();
        grammar.check(entry)?;
        let mut listed = lexicon.entries(&entry.lemma());
        listed.retain(|other| other.word_class().stts() == entry.word_class().stts());
        let paradigm = grammar.paradigm(entry);
        let is_same = |other: &&Entry| grammar.paradigm(other).variants() == paradigm.variants();
        let only_removes = self.replace && listed.len() > 1;
        if let Some(same) = listed.iter().find(is_same)
            && !self.dry_run
            && !only_removes
        {
            bail!("the lexicon already has these forms, as `{same}`; nothing is written");
        }
        Ok(if self.replace { listed } else { Vec::new() })
    }
}

/// The lines to remove from `target` and those to append. A replaced entry of the file itself
/// loses its line, and any other is suppressed.
fn edit(
    lexicon: &Lexicon,
    target: &Path,
    replaced: &[Entry],
    mut entry: Entry,
) -> anyhow::Result<(Vec<usize>, Vec<String>)> {
    let (mut removed, mut lines) = (Vec::new(), Vec::new());
    for old in replaced {
        let bytes = std::fs::read(target).unwrap_or_default();
        let text = decode_file(&bytes)?;
        let own = statements(lexicon.grammar(), &text).filter(|(_, statement)| {
            matches!(statement, Ok(Statement::Add(own)) if own.notation() == old.notation() && own.type_name() == old.type_name())
        });
        let own: Vec<usize> = own.map(|own| own.0).collect();
        if own.is_empty() {
            lines.push(format!("!{} {}", old.notation(), old.type_name()));
        }
        removed.extend(own);
    }
    if let (0, Some(commonest)) = (entry.commonness, replaced.first()) {
        entry.commonness = commonest.commonness;
    }
    lines.push(entry.to_string());
    Ok((removed, lines))
}

fn language_of_locale() -> Language {
    let variables = ["LC_ALL", "LC_MESSAGES", "LANG"].map(std::env::var);
    let mut values = variables.into_iter().flatten();
    match values.find(|value| !value.is_empty()) {
        Some(name) if name.starts_with("de") => Language::German,
        _ => Language::English,
    }
}

/// The lexicon source folder that a file lies in, if any.
fn source_folder(file: &Path) -> Option<PathBuf> {
    let has_types = |folder: &&Path| folder.join("types/nouns.txt").is_file();
    let folder = file.ancestors().skip(1).find(has_types)?;
    let is_current = folder.as_os_str().is_empty();
    Some(if is_current { Path::new(".") } else { folder }.to_owned())
}

fn given_entry(lexicon: &Lexicon, word: &str, type_name: &str) -> anyhow::Result<Entry> {
    if word.is_empty() || word.starts_with(['#', '!']) || word.contains(char::is_whitespace) {
        bail!("{word:?} is not a lemma; give one word in its base form");
    }
    let line = format!("{word} {type_name}");
    lexicon.grammar().parse_entry(&line).context("--type")
}

fn interview(dialogue: &Dialogue, word: &str, prompt: &mut Prompt) -> anyhow::Result<Entry> {
    let mut answers = Vec::new();
    loop {
        match dialogue.step(word, &answers, prompt.language) {
            Ok(DialogueStep::Done(entry)) => return Ok(entry),
            Ok(DialogueStep::Ask(question)) => answers.push(prompt.ask(&question)?),
            Err(error) if prompt.is_interactive() && answers.pop().is_some() => {
                eprintln!("{error}")
            }
            Err(error) => return Err(error.into()),
        }
    }
}
