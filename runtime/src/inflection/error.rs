//! Faults in a lexicon source, each with its file, its line and a hint at the remedy.

use std::fmt;

/// What is wrong with a line.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Problem {
    /// A name that nothing defines.
    #[error("unknown {kind} '{name}'; {hint}")]
    Unknown {
        /// What the name should name.
        kind: String,
        /// The name as written.
        name: String,
        /// The nearest known name, or all of them.
        hint: String,
    },
    /// The line is not in the format.
    #[error("expected {0}")]
    Expected(&'static str),
    /// The type needs a stem that the entry lacks.
    #[error("'{lemma}' needs its stem '{stem}'; add {stem}=…")]
    MissingStem {
        /// The entry's lemma.
        lemma: String,
        /// The stem's name.
        stem: String,
    },
    /// The type cannot build a stem from this lemma.
    #[error("type {type_name} cannot form '{stem}' of '{lemma}'; change the type or add {stem}=…")]
    Misfit {
        /// The entry's lemma.
        lemma: String,
        /// The entry's type.
        type_name: String,
        /// The stem's name.
        stem: String,
    },
    /// Something is defined twice.
    #[error("'{0}' is given twice; remove one")]
    Twice(String),
    /// A line about an entry that does not exist.
    #[error(
        "the lexicon has no entry '{0}'; `vollform generate --format table` shows a word's entries"
    )]
    NoEntry(String),
}

impl Problem {
    /// An unknown name, with the nearest of the known ones as a suggestion.
    pub(crate) fn unknown<'a>(
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let name: String = name.chars().take(60).collect();
        let lower = name.to_lowercase();
        let distance = |other: &str| strsim::osa_distance(&lower, &other.to_lowercase());
        let nearest = known.iter().min_by_key(|other| distance(other));
        let hint = match nearest {
            Some(other) if distance(other) <= name.len() / 3 || known.len() > 24 => {
                format!("did you mean '{other}'?")
            }
            Some(_) => format!("use one of: {}", known.join(" ")),
            None => "none is defined".to_owned(),
        };
        let kind = kind.to_owned();
        Self::Unknown { kind, name, hint }
    }

    /// The problem with its place.
    pub fn at(self, file: &str, line: usize) -> SourceError {
        SourceError {
            file: file.to_owned(),
            line,
            problem: self,
        }
    }
}

/// A fault in one line of a source file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{file}:{line}: {problem}")]
pub struct SourceError {
    /// The file's name.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// What is wrong.
    pub problem: Problem,
}

/// All faults of a source. It prints one to a line.
#[derive(Clone, Debug, thiserror::Error)]
pub struct SourceErrors(pub Vec<SourceError>);

impl SourceErrors {
    /// `value`, unless there are errors.
    ///
    /// # Errors
    ///
    /// Fails with `errors` if there are any.
    pub fn check<T>(errors: Vec<SourceError>, value: T) -> Result<T, Self> {
        match errors.is_empty() {
            true => Ok(value),
            false => Err(Self(errors)),
        }
    }
}

impl fmt::Display for SourceErrors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [only] = &self.0[..] {
            return only.fmt(f);
        }
        write!(f, "{} errors in the lexicon source", self.0.len())?;
        self.0.iter().try_for_each(|error| write!(f, "\n{error}"))
    }
}
