//! The small language in which inflection types say how a form is built.
//!
//! `uml +er` comes in, and goes out as a [`Chain`] of two steps, which the generator applies to
//! *Haus* to get *Häuser*.

use super::Problem;

/// What a result starts from.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Start {
    /// The lemma, or in a rule the word that the rule is applied to.
    Given,
    Stem(usize),
    Literal(String),
}

/// What an edit takes off the end of a word.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum EndCut {
    Letters(String),
    Count(usize),
}

impl EndCut {
    /// How many bytes of `word` remain.
    pub fn keeps(&self, word: &str) -> Option<usize> {
        match self {
            Self::Letters(end) => word.strip_suffix(end.as_str()).map(str::len),
            Self::Count(0) => Some(word.len()),
            Self::Count(count) => word.char_indices().nth_back(count - 1).map(|(at, _)| at),
        }
    }
}

/// One change to a word. `docs/lexicon-format.md` explains each under its keyword.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Step {
    Edit(EndCut, String),
    Rule(usize),
    Umlaut,
    Ge,
    Zu,
    Apart,
    Own,
    Rare,
    Nothing,
}

const KEYWORDS: [(&str, Step); 7] = [
    ("uml", Step::Umlaut),
    ("ge", Step::Ge),
    ("zu", Step::Zu),
    ("apart", Step::Apart),
    ("own", Step::Own),
    ("rare", Step::Rare),
    ("none", Step::Nothing),
];

/// A word to start from, and the steps that turn it into a form.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Chain {
    pub start: Start,
    pub steps: Vec<Step>,
}

/// Lists of chains. The first list that gives a form counts.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Results(pub Vec<Vec<Chain>>);

impl Results {
    pub fn parse(text: &str, stems: &[String], rules: &[Rule]) -> Result<Self, Problem> {
        let list = |text: &str| text.split(',').map(|c| chain(c, stems, rules)).collect();
        let lists: Result<_, _> = text.split('|').map(list).collect();
        lists.map(Self)
    }

    pub fn chains(&self) -> impl Iterator<Item = &Chain> {
        self.0.iter().flatten()
    }

    pub fn has_step(&self, step: &Step) -> bool {
        self.chains().any(|chain| chain.steps.contains(step))
    }
}

fn chain(text: &str, stems: &[String], rules: &[Rule]) -> Result<Chain, Problem> {
    let text = text.trim();
    if let Some(literal) = text.strip_prefix('"').and_then(|t| t.strip_suffix('"')) {
        let (start, steps) = (Start::Literal(literal.to_owned()), Vec::new());
        return Ok(Chain { start, steps });
    }
    let mut words = text.split_whitespace().peekable();
    let first = *words.peek().ok_or(Problem::Expected("a stem or a step"))?;
    let stem = stems.iter().position(|stem| stem == first);
    if stem.is_some() || first == "lemma" {
        words.next();
    }
    let steps = words.filter(|&word| word != "=").map(|word| {
        step(word, rules).ok_or_else(|| {
            let names = stems.iter().chain(rules.iter().map(|rule| &rule.name));
            let names = names.map(String::as_str).chain(KEYWORDS.map(|k| k.0));
            Problem::unknown("stem, rule or step (define it further up)", word, names)
        })
    });
    Ok(Chain {
        start: stem.map_or(Start::Given, Start::Stem),
        steps: steps.collect::<Result<_, _>>()?,
    })
}

fn step(word: &str, rules: &[Rule]) -> Option<Step> {
    if word.starts_with(['+', '-']) {
        let (cut, add) = word.split_once('+').unwrap_or((word, ""));
        let cut = match cut.strip_prefix('-') {
            None => EndCut::Count(0),
            Some(cut) => cut
                .parse()
                .map_or(EndCut::Letters(cut.into()), EndCut::Count),
        };
        return Some(Step::Edit(cut, add.to_owned()));
    }
    let keyword = KEYWORDS.into_iter().find(|keyword| keyword.0 == word);
    let rule = || rules.iter().position(|r| r.name == word).map(Step::Rule);
    keyword.map(|keyword| keyword.1).or_else(rule)
}

/// Chooses results by the end of a word.
#[derive(Debug)]
pub(super) struct Rule {
    pub name: String,
    pub cases: Vec<(Patterns, Results)>,
}

/// The letters that one place of a pattern allows, or with `negated` forbids.
#[derive(Clone, Debug)]
struct Place {
    letters: Vec<char>,
    negated: bool,
}

/// Word ends, such as `[dt]|ch[mn]`.
#[derive(Clone, Debug)]
pub(super) struct Patterns(Vec<Vec<Place>>);

impl Patterns {
    pub fn parse(text: &str) -> Result<Self, Problem> {
        let patterns = text.split('|').map(|mut rest| {
            let mut places = Vec::new();
            while let Some(first) = rest.chars().next().filter(|_| rest != "*") {
                let letters;
                (letters, rest) = match rest.strip_prefix('[') {
                    Some(set) => set
                        .split_once(']')
                        .ok_or(Problem::Expected("a closing ]"))?,
                    None => rest.split_at(first.len_utf8()),
                };
                places.push(Place {
                    negated: letters.starts_with('^'),
                    letters: letters.trim_start_matches('^').chars().collect(),
                });
            }
            Ok(places)
        });
        patterns.collect::<Result<_, _>>().map(Self)
    }

    pub fn matches(&self, word: &str) -> bool {
        self.0.iter().any(|places| {
            let mut letters = word.chars().rev().map(|c| c.to_ascii_lowercase());
            places.iter().rev().all(|place| {
                let letter = letters.next();
                letter.is_some_and(|c| place.letters.contains(&c)) != place.negated
            })
        })
    }
}
