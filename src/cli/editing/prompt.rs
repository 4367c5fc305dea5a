//! Asks the questions of `vollform add` on standard error, and gets the answers.
//!
//! They come first from `--answer`, and then from standard input, which is a person or a pipe.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};

use anyhow::bail;
use vollform_build_lexicon::dialogue::{Language, Question};
use vollform_runtime::encoding::decode_file;

pub struct Prompt {
    pub language: Language,
    given: VecDeque<String>,
    /// Whether standard input may have more answers.
    reads: bool,
}

impl Prompt {
    pub fn new(language: Language, given: Vec<String>) -> Self {
        Self {
            language,
            given: given.into(),
            reads: true,
        }
    }

    /// Whether a person is typing, who can be asked again.
    pub fn is_interactive(&self) -> bool {
        self.given.is_empty() && io::stdin().is_terminal()
    }

    /// The first answer from a flag or a pipe that no question took.
    pub fn left_over(&self) -> Option<&str> {
        let mut answers = self.given.iter().map(|answer| answer.trim());
        answers.find(|answer| !answer.is_empty())
    }

    pub fn ask(&mut self, question: &Question) -> anyhow::Result<String> {
        eprintln!("{}", question.text);
        for (number, choice) in (1..).zip(&question.choices) {
            eprintln!("{number:4}: {}", choice.label(self.language));
        }
        if question.optional {
            let hint = self
                .language
                .pick("Eingabetaste, wenn regelmäßig", "Enter if it is regular");
            eprintln!("      ({hint})");
        }
        match self.line("> ")? {
            Some(answer) => Ok(answer),
            None => bail!("no answer to “{}”; nothing is written", question.text),
        }
    }

    /// The next answer, or `None` at the end of the input.
    pub fn line(&mut self, prompt: &str) -> anyhow::Result<Option<String>> {
        let mut input = io::stdin().lock();
        if self.is_interactive() {
            eprint!("{prompt}");
            let mut line = String::new();
            return Ok((input.read_line(&mut line)? > 0).then(|| line.trim().to_owned()));
        }
        if self.given.is_empty() && std::mem::take(&mut self.reads) {
            let mut bytes = Vec::new();
            input.read_to_end(&mut bytes)?;
            let text = decode_file(&bytes).map_err(|e| anyhow::anyhow!("standard input: {e}"))?;
            self.given = text.lines().map(str::to_owned).collect();
        }
        let answer = self.given.pop_front().map(|line| line.trim().to_owned());
        Ok(answer.inspect(|answer| eprintln!("{prompt}{answer}")))
    }

    /// Asks whether to write. An empty line agrees, and the end of the input does not.
    pub fn confirm(&mut self, question: &str) -> anyhow::Result<bool> {
        let keys = self.language.pick("[J/n]", "[Y/n]");
        loop {
            let is_interactive = self.is_interactive();
            let Some(answer) = self.line(&format!("{question} {keys} "))? else {
                bail!("the entry is not confirmed, so nothing is written; answer y or give --yes");
            };
            match answer.to_lowercase().as_str() {
                "" | "j" | "ja" | "y" | "yes" => return Ok(true),
                "n" | "nein" | "no" => return Ok(false),
                _ if is_interactive => {}
                _ => bail!("{answer:?} is no answer to “{question}”; give y or n"),
            }
        }
    }
}
