//! What each element means for the text, in each dialect of markup. `roles.txt` has the lists.

use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};

use super::tags::local;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Tei,
    /// XML of which nothing is known.
    Xml,
    /// The same with one token a line. All its text counts, and stays in its place.
    Vrt,
    Html,
    Docx,
    Odt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ElementRole {
    /// Its content is one sentence.
    Sentence,
    /// No sentence goes on across its start or its end.
    Block,
    /// A block in which a blank line ends a paragraph.
    Preformatted,
    /// Its text interrupts a sentence, which goes on after it.
    Note,
    /// The end of a printed line, where a word may be broken.
    LineEnd,
    /// It stands for a space.
    Space,
    /// It stands for a hyphen.
    Hyphen,
    /// It ends a token, but no sentence.
    Separator,
    /// A word goes on across it, as in `<name>Goethe</name>s`, but not from one such element
    /// into the next.
    Inline,
    /// A word always goes on across it: `<hi>N</hi>ach`.
    WithinWord,
    /// It holds versions of one piece of text, of which one is read.
    Choice,
    /// Not listed. It is inline in a paragraph, and elsewhere may be a field of a record.
    Unknown,
}

#[derive(Default)]
pub struct Roles {
    roles: HashMap<&'static str, ElementRole>,
    pub skip: HashSet<&'static str>,
    pub skip_in_choice: HashSet<&'static str>,
    /// If there are any, text counts only inside these.
    pub select: Vec<&'static str>,
}

fn read(sections: &[&str]) -> Roles {
    use ElementRole::*;
    let (mut found, mut is_wanted) = (Roles::default(), false);
    for line in include_str!("roles.txt").lines() {
        if line.starts_with('[') {
            is_wanted = sections.contains(&line.trim_matches(['[', ']']));
        }
        let Some((kind, names)) = line.split_once(": ").filter(|_| is_wanted) else {
            continue;
        };
        let names = names.split(' ');
        let role = match kind {
            "sentence" => Sentence,
            "block" => Block,
            "preformatted" => Preformatted,
            "note" => Note,
            "line-end" => LineEnd,
            "space" => Space,
            "hyphen" => Hyphen,
            "separator" => Separator,
            "inline" => Inline,
            "within-word" => WithinWord,
            "choice" => Choice,
            _ => {
                match kind {
                    "skip" => found.skip.extend(names),
                    "skip-in-choice" => found.skip_in_choice.extend(names),
                    "select" => found.select.extend(names),
                    _ => {}
                }
                continue;
            }
        };
        found.roles.extend(names.map(|name| (name, role)));
    }
    found
}

/// In the order of [`Dialect`].
static ROLES: LazyLock<[Roles; 6]> = LazyLock::new(|| {
    let xml = || read(&["tei", "xml"]);
    let mut vrt = Roles {
        roles: xml().roles,
        ..Roles::default()
    };
    vrt.roles.insert("note", ElementRole::Block);
    [
        read(&["tei"]),
        xml(),
        vrt,
        read(&["html"]),
        read(&["docx"]),
        read(&["odt"]),
    ]
});

impl Dialect {
    pub fn roles(self) -> &'static Roles {
        &ROLES[self as usize]
    }

    /// The role of an element, whose name is in lower case and has no prefix.
    pub fn role(self, name: &str) -> ElementRole {
        use ElementRole::*;
        match (self, self.roles().roles.get(name).copied()) {
            (Self::Vrt, Some(role @ (Sentence | Block))) => role,
            (Self::Vrt, Some(Note)) => Unknown,
            (Self::Vrt, Some(_)) => Separator,
            (_, Some(role)) => role,
            (Self::Tei | Self::Xml | Self::Vrt, None) => Unknown,
            (Self::Html | Self::Docx | Self::Odt, None) => WithinWord,
        }
    }
}

/// Whether an element is known to stand inside sentences, as `<b>` does.
pub fn is_inline(name: &str) -> bool {
    Dialect::Vrt.role(&local(name).to_ascii_lowercase()) == ElementRole::Separator
}
