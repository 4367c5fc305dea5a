//! Reads the files of `lexicon-src/types` into a [`Grammar`], one statement at a time.

use super::grammar::{CellLine, EndingSet};
use super::steps::{Patterns, Results, Rule};
use super::{
    Choice, Class, Grammar, PrincipalPart, Problem, Question, SourceErrors, Title, TypeOption,
};
use super::{content_lines, tag_notation};
use crate::tag::Stts;

/// More types than this in one class are a mistake.
const MAX_TYPES: usize = 1 << 16;

/// The kind of block that the last heading opened. It decides what a statement means.
#[derive(Clone, Copy, PartialEq)]
enum GrammarBlock {
    None,
    Rule,
    Endings,
    Class,
    Option,
}

impl Grammar {
    /// Reads type files, given as name and text.
    ///
    /// # Errors
    ///
    /// Fails with every faulty line.
    pub fn parse<'a>(
        files: impl Iterator<Item = (&'a str, &'a str)> + Clone,
    ) -> Result<Self, SourceErrors> {
        let (mut grammar, mut errors) = (Self::default(), Vec::new());
        // Classes come last, so that they can use the rules and endings of any file.
        for classes in [false, true] {
            for (file, text) in files.clone() {
                let (mut block, mut in_class) = (GrammarBlock::None, false);
                for (number, line) in content_lines(text) {
                    match first_word(line).0 {
                        "class" => in_class = true,
                        "rule" | "endings" => in_class = false,
                        _ => {}
                    }
                    for statement in split_statements(line).filter(|_| in_class == classes) {
                        if let Err(problem) = grammar.statement(statement, &mut block) {
                            errors.push(problem.at(file, number));
                        }
                    }
                }
            }
        }
        SourceErrors::check(errors, grammar)
    }

    fn statement(&mut self, text: &str, block: &mut GrammarBlock) -> Result<(), Problem> {
        let (word, rest) = first_word(text);
        let (name, titles) = first_word(rest);
        match (word, *block) {
            ("rule", _) => {
                let known = self.rules.iter().any(|rule| rule.name == name);
                let (name, cases) = (name.to_owned(), Vec::new());
                self.rules.push(Rule { name, cases });
                *block = GrammarBlock::Rule;
                return once(known, rest);
            }
            ("endings", _) => {
                let known = self.ending_set(name).is_ok();
                self.ending_sets.push(EndingSet {
                    name: name.to_owned(),
                    title: title(titles).unwrap_or_default(),
                    endings: Vec::new(),
                });
                *block = GrammarBlock::Endings;
                return once(known, name);
            }
            ("class", _) => {
                self.classes.push(Class {
                    name: name.to_owned(),
                    title: title(titles).unwrap_or_default(),
                    ..Class::default()
                });
                *block = GrammarBlock::Class;
                title(titles)?;
            }
            (_, GrammarBlock::None) => return Err(Problem::Expected("rule, endings or class")),
            (_, GrammarBlock::Rule) => {
                if let Some((rule, earlier)) = self.rules.split_last_mut() {
                    let results = Results::parse(rest, &[], earlier)?;
                    rule.cases.push((Patterns::parse(word)?, results));
                }
            }
            (_, GrammarBlock::Endings) => {
                let ending = Results::parse(word, &[], &self.rules)?;
                if let Some(set) = self.ending_sets.last_mut() {
                    set.endings.push((ending, tag_notation::parse(rest)?));
                }
            }
            (_, GrammarBlock::Class | GrammarBlock::Option) => {
                if let Some(mut class) = self.classes.pop() {
                    let outcome = self.class_statement(&mut class, text, block);
                    self.classes.push(class);
                    outcome?;
                }
            }
        }
        Ok(())
    }

    fn class_statement(
        &self,
        class: &mut Class,
        text: &str,
        block: &mut GrammarBlock,
    ) -> Result<(), Problem> {
        let (word, rest) = first_word(text);
        match word {
            _ if rest.starts_with("= ") => return self.stem(class, word, &rest[2..], *block),
            "option" => {
                *block = GrammarBlock::Option;
                return self.option(class, rest);
            }
            "tag" | "retag" | "fits" | "closed" => {
                let option = last_option(class).filter(|_| *block == GrammarBlock::Option);
                let option = option.ok_or(Problem::Expected("an option before this"))?;
                return option_statement(option, word, rest);
            }
            "choice" => {
                let (name, options) = (rest.to_owned(), Vec::new());
                class.choices.push(Choice { name, options });
                class.types.clear();
            }
            "ask" => class.questions.push(self.question(class, rest)?),
            "part" => {
                let (stem, prompt) = first_word(rest);
                class.stem(stem)?;
                let (stem, prompt) = (stem.to_owned(), title(prompt)?);
                class.parts.push(PrincipalPart { stem, prompt });
            }
            "table" => {
                class.tables.push(title(rest)?);
                if class.types.is_empty() {
                    return Err(Problem::Expected("choices with options before the tables"));
                }
            }
            _ => class.lines.push(self.cells(class, text)?),
        }
        *block = GrammarBlock::Class;
        Ok(())
    }

    fn stem(
        &self,
        class: &mut Class,
        name: &str,
        text: &str,
        block: GrammarBlock,
    ) -> Result<(), Problem> {
        let results = |earlier| match text.trim() {
            "required" => Ok(None),
            text => Results::parse(text, earlier, &self.rules).map(Some),
        };
        if block == GrammarBlock::Option {
            let index = class.stem(name)?;
            let results = results(&class.stem_names[..index])?;
            if let Some(option) = last_option(class) {
                option.stems.push((index, results));
            }
            return Ok(());
        }
        once(class.stem(name).is_ok(), name)?;
        let results = results(&class.stem_names);
        class.stem_names.push(name.to_owned());
        class.stems.push(results.clone().unwrap_or_default());
        results.map(drop)
    }

    fn option(&self, class: &mut Class, text: &str) -> Result<(), Problem> {
        let (name, example) = first_word(text);
        let opens_another = class.choices.len() == 1 && self.type_id(name).is_ok();
        let choice = class.choices.last_mut();
        let choice = choice.ok_or(Problem::Expected("a choice before its options"))?;
        let known = choice.options.iter().any(|option| option.name == name);
        choice.options.push(TypeOption {
            name: name.to_owned(),
            example: example.to_owned(),
            ..TypeOption::default()
        });
        let sizes = class.choices.iter().map(|choice| choice.options.len());
        let count = sizes.fold(1, usize::saturating_mul);
        if count > MAX_TYPES {
            return Err(Problem::Expected("at most 65,536 types in a class"));
        }
        class.types.resize_with(count, Default::default);
        once(known || opens_another, name)
    }

    fn question(&self, class: &Class, text: &str) -> Result<Question, Problem> {
        let [german, english, mut frame] = quoted(text)[..] else {
            return Err(Problem::Expected("two questions and a frame, in quotes"));
        };
        let mut gaps = Vec::new();
        while let Some((before, rest)) = frame.split_once('{') {
            let gap;
            (gap, frame) = rest
                .split_once('}')
                .ok_or(Problem::Expected("a closing }"))?;
            let results = Results::parse(gap, &class.stem_names, &self.rules)?;
            gaps.push((before.to_owned(), results));
        }
        let (text, end) = (Title::new(german, english), frame.to_owned());
        Ok(Question { text, gaps, end })
    }

    fn cells(&self, class: &Class, text: &str) -> Result<CellLine, Problem> {
        let expected = Problem::Expected("a keyword, `STEM = RESULTS` or `TAGS : RESULTS`");
        let (tags, rest) = text.split_once(':').ok_or(expected)?;
        let (results, sets) = rest.split_once('*').unwrap_or((rest, ""));
        let table = class.tables.len().checked_sub(1);
        let sets = sets.split_whitespace().map(|name| self.ending_set(name));
        Ok(CellLine {
            table: table.ok_or(Problem::Expected("a table before its cells"))?,
            tags: tag_notation::parse_whole(tags)?,
            results: Results::parse(results, &class.stem_names, &self.rules)?,
            ending_sets: sets.collect::<Result<_, _>>()?,
        })
    }
}

fn option_statement(option: &mut TypeOption, word: &str, rest: &str) -> Result<(), Problem> {
    match word {
        "tag" => option.features = Some(tag_notation::parse(rest)?),
        "fits" => option.fits = Some(Patterns::parse(rest)?),
        "closed" => option.closed = true,
        _ => {
            let (old, new) = first_word(rest);
            let pair = Stts::from_name(old).zip(Stts::from_name(new));
            let pair = pair.ok_or(Problem::Expected("two STTS tags"))?;
            option.retags.push(pair);
        }
    }
    Ok(())
}

fn last_option(class: &mut Class) -> Option<&mut TypeOption> {
    class.choices.last_mut()?.options.last_mut()
}

/// Fails if a name is already known.
fn once(known: bool, name: &str) -> Result<(), Problem> {
    match known {
        true => Err(Problem::Twice(name.to_owned())),
        false => Ok(()),
    }
}

fn split_statements(line: &str) -> impl Iterator<Item = &str> {
    let mut in_quotes = false;
    let parts = line.split(move |c| {
        in_quotes ^= c == '"';
        c == ';' && !in_quotes
    });
    parts.map(str::trim).filter(|part| !part.is_empty())
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (word, rest.trim_start())
}

fn quoted(text: &str) -> Vec<&str> {
    text.split('"').skip(1).step_by(2).collect()
}

fn title(text: &str) -> Result<Title, Problem> {
    match quoted(text)[..] {
        [german, english] => Ok(Title::new(german, english)),
        _ => Err(Problem::Expected(
            "a German and an English title, in quotes",
        )),
    }
}
