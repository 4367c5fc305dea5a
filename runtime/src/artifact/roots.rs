//! The root index, which leads from a form to the entries that it may belong to.
//!
//! It is a set of strings, each a root, a tab and the line of an entry. Every form of an entry
//! begins with one of its roots, once an umlaut and an infix are undone: *häusern* begins with *haus*.

use fst::{IntoStreamer, Streamer};

use super::container::{Fst, TooLarge};
use super::expansion::after_marker;
use crate::characters::{common_prefix, with_initial, without_umlaut};
use crate::inflection::{Entry, Role};

/// How many bytes of a root an ending may replace: *samm-eln*, *samm-le*.
const MAX_CUT: usize = 3;

/// A line that begins with its root has one of these in the root's place.
const SAME: char = '\u{1}';
const CAPITAL: char = '\u{2}';

/// Calls `each` with the form, and with what it may be without a *ge*, a *zu* or an umlaut.
fn undone(form: &str, mut each: impl FnMut(&str)) {
    let markers = form
        .char_indices()
        .filter_map(|(at, _)| Some((at, after_marker(&form[at..])?)));
    for (at, rest) in [(0, form)].into_iter().chain(markers) {
        let plain = [&form[..at], rest].concat();
        each(&plain);
        for (at, letter) in plain.char_indices() {
            if let Some(vowel) = without_umlaut(letter) {
                let (before, after) = (&plain[..at], &plain[at + letter.len_utf8()..]);
                each(&format!("{before}{vowel}{after}"));
            }
        }
    }
}

/// Finds the roots of one entry from its forms.
pub struct RootKeys {
    /// Each root, with the length that it may shrink to.
    roots: Vec<(String, usize)>,
}

impl RootKeys {
    /// Starts from the lemma.
    pub fn new(entry: &Entry) -> Self {
        let mut this = Self { roots: Vec::new() };
        let is_suffix = entry.role() == Role::Suffix;
        let hyphen = if is_suffix { "-" } else { "" };
        this.push(format!("{hyphen}{}", entry.lemma().to_lowercase()));
        this
    }

    fn push(&mut self, root: String) {
        let shortest = root.len().saturating_sub(MAX_CUT).max(2).min(root.len());
        self.roots.push((root, shortest));
    }

    /// Makes sure that a form in lower case leads to the entry.
    pub fn cover(&mut self, form: &str) {
        if self.roots.iter().any(|root| form.starts_with(&root.0)) {
            return;
        }
        let mut best = None;
        undone(form, |plain| {
            for (index, (root, shortest)) in self.roots.iter().enumerate() {
                let length = common_prefix(root, plain);
                if length >= *shortest {
                    best = best.max(Some((length, index)));
                }
            }
        });
        match best {
            Some((length, index)) => self.roots[index].0.truncate(length),
            None => self.push(form.to_owned()),
        }
    }

    /// The entry's strings for the index.
    pub fn strings(self, entry: &Entry) -> impl Iterator<Item = String> + use<> {
        let line = entry.to_string();
        self.roots.into_iter().map(move |(root, _)| {
            if let Some(rest) = line.strip_prefix(&root) {
                format!("{root}\t{SAME}{rest}")
            } else if let Some(rest) = line.strip_prefix(&with_initial(&root, true)) {
                format!("{root}\t{CAPITAL}{rest}")
            } else {
                format!("{root}\t{line}")
            }
        })
    }
}

/// An automaton that holds these strings.
///
/// # Errors
///
/// Fails if the automaton cannot be built.
pub fn build_set(mut strings: Vec<String>) -> Result<Vec<u8>, TooLarge> {
    strings.sort_unstable();
    strings.dedup();
    let set = fst::raw::Fst::from_iter_set(strings).or(Err(TooLarge))?;
    Ok(set.into_inner())
}

/// What follows `front` and a tab in the strings of a set.
pub(crate) fn suffixes_after(set: &Fst, front: &str) -> Vec<String> {
    let (first, end) = (format!("{front}\t"), format!("{front}\n"));
    let range = set.range().ge(first).lt(end);
    let (mut stream, mut found) = (range.into_stream(), Vec::new());
    while let Some((string, _)) = stream.next() {
        found.push(String::from_utf8_lossy(&string[front.len() + 1..]).into_owned());
    }
    found
}

/// The root index of an artifact.
pub(crate) struct Roots(pub Fst);

impl Roots {
    pub fn new(strings: Vec<String>) -> Option<Self> {
        Fst::new(build_set(strings).ok()?.into()).ok().map(Self)
    }

    /// The roots that a form in lower case may have.
    pub fn roots(&self, form: &str) -> Vec<String> {
        let mut roots = Vec::new();
        undone(form, |plain| {
            let mut node = self.0.root();
            for (index, byte) in plain.bytes().enumerate() {
                let Some(next) = node.find_input(byte).filter(|_| byte != b'\t') else {
                    break;
                };
                node = self.0.node(node.transition_addr(next));
                if node.find_input(b'\t').is_some() {
                    roots.extend(plain.get(..=index).map(str::to_owned));
                }
            }
        });
        roots.sort_unstable();
        roots.dedup();
        roots
    }

    /// The lines of the entries that have this root.
    pub fn lines_of(&self, root: &str) -> impl Iterator<Item = String> {
        suffixes_after(&self.0, root).into_iter().map(move |line| {
            match (line.strip_prefix(SAME), line.strip_prefix(CAPITAL)) {
                (Some(rest), _) => [root, rest].concat(),
                (_, Some(rest)) => with_initial(root, true) + rest,
                _ => line,
            }
        })
    }

    /// The lines of the entries that a form in lower case may belong to.
    pub fn lines(&self, form: &str) -> Vec<String> {
        let roots = self.roots(form);
        let mut lines: Vec<_> = roots.iter().flat_map(|root| self.lines_of(root)).collect();
        lines.sort_unstable();
        lines.dedup();
        lines
    }
}
