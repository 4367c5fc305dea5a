//! Decides from its start tag and its parent what an element is: its role, and whether it is read.
//!
//! `<sic>` is text, but not inside a `<choice>`. `<div id="navPrimary">` is none, and neither is
//! anything inside it.

use super::outline::Extent;
use super::roles::{Dialect, ElementRole};
use super::tags::{attributes, local, name_of};
use crate::options::Selection;

/// The blocks that hold running text, so that an unknown element in them is no field.
const PARAGRAPHS: [&str; 6] = ["p", "head", "ab", "l", "item", "u"];

/// The elements that hold a document's metadata.
const HEADERS: [&str; 3] = ["teiheader", "idsheader", "standoff"];

/// An element that has started and not ended.
#[derive(Clone)]
pub struct OpenElement {
    /// In lower case, and without its prefix.
    pub name: String,
    pub role: ElementRole,
    pub dialect: Dialect,
    pub extent: Extent,
    pub is_skipped: bool,
    /// Whether `--select` names it, and whether it lies in what is selected.
    pub is_wanted: bool,
    pub is_selected: bool,
    /// Whether it is in running text, or has some of its own.
    pub is_in_prose: bool,
    /// Whether it may hold metadata.
    pub is_about_document: bool,
    /// For a choice, whether one of its versions has been read.
    has_chosen: bool,
}

/// What a selector can name an element by besides its name: `#main`, `.text`, `role=main`, `[hidden]`.
fn selectors(tag: &str) -> Vec<String> {
    let mut all = Vec::new();
    for (key, written) in attributes(tag) {
        let is = |name| local(key).eq_ignore_ascii_case(name);
        let value = || written.to_lowercase();
        if is("id") {
            let first_word = written.split(|c: char| !c.is_lowercase()).next();
            all.extend([
                ["#", &value()].concat(),
                ["#", first_word.unwrap_or_default(), "*"].concat(),
            ]);
        } else if is("class") {
            all.extend(
                value()
                    .split_whitespace()
                    .map(|class| [".", class].concat()),
            );
        } else if let Some(name) = ["role", "type"].into_iter().find(|name| is(name)) {
            all.push([name, "=", &value()].concat());
        } else if is("hidden") && value() != "until-found"
            || is("style") && value().replace(' ', "").contains("display:none")
        {
            all.push("[hidden]".into());
        }
    }
    all
}

/// The name of an element as it is compared.
pub fn plain_name(tag: &str) -> String {
    let name = local(name_of(tag));
    match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => name.to_lowercase(),
    }
}

impl OpenElement {
    /// The document itself, which all elements are inside.
    pub fn document(dialect: Dialect, selection: &Selection) -> Self {
        Self {
            is_wanted: false,
            name: String::new(),
            role: ElementRole::Block,
            dialect,
            extent: Extent::Open,
            is_skipped: false,
            is_selected: selection.select.is_empty() && dialect.roles().select.is_empty(),
            is_in_prose: false,
            is_about_document: false,
            has_chosen: false,
        }
    }

    /// The element that `tag` starts inside this one.
    pub fn child(&mut self, tag: &str, selection: &Selection) -> Self {
        let (parent, name) = (&*self, plain_name(tag));
        let dialect = match (parent.dialect, name.as_str()) {
            (Dialect::Xml, "tei" | "tei.2" | "teicorpus" | "idscorpus") => Dialect::Tei,
            (Dialect::Xml, "html") => Dialect::Html,
            (dialect, _) => dialect,
        };
        let (
            roles,
            Selection {
                select,
                skip,
                skips_usual,
            },
        ) = (dialect.roles(), selection);
        let is_plain = dialect != Dialect::Html && select.is_empty() && skip.is_empty();
        let others = if is_plain { Vec::new() } else { selectors(tag) };
        let names = || others.iter().chain([&name]);
        let is_wanted = names().any(|name| select.contains(name));
        let in_choice = parent.role == ElementRole::Choice;
        // A page's outermost elements carry classes for its scripts, which say nothing of its text.
        let is_usual = names().any(|name| roles.skip.contains(name.as_str()))
            && !matches!(name.as_str(), "html" | "body" | "main")
            || in_choice && (parent.has_chosen || roles.skip_in_choice.contains(name.as_str()));
        let is_skipped = parent.is_skipped
            || names().any(|name| skip.contains(name))
            || is_usual && *skips_usual && !is_wanted;
        let role = match dialect.role(&name) {
            // Directly inside another, it shows that the other's end tag is missing.
            ElementRole::Sentence if parent.role == ElementRole::Sentence => ElementRole::Sentence,
            ElementRole::Sentence if parent.extent != Extent::Open => ElementRole::Separator,
            ElementRole::Block if parent.extent != Extent::Open => ElementRole::Separator,
            ElementRole::Sentence => ElementRole::Sentence,
            _ if is_wanted && !parent.is_selected => ElementRole::Block,
            role => role,
        };
        let child = Self {
            is_wanted,
            role,
            dialect,
            extent: match role {
                ElementRole::Sentence if name == "s" => Extent::Element,
                ElementRole::Sentence => Extent::Sentence,
                ElementRole::Note => Extent::Open,
                _ => parent.extent,
            },
            is_skipped,
            is_selected: parent.is_selected || is_wanted || roles.select.contains(&name.as_str()),
            is_in_prose: match role {
                ElementRole::Block | ElementRole::Note => PARAGRAPHS.contains(&name.as_str()),
                _ => parent.is_in_prose || role != ElementRole::Unknown,
            },
            is_about_document: parent.is_about_document
                || HEADERS.contains(&name.as_str())
                || dialect == Dialect::Html
                    && matches!(name.as_str(), "title" | "meta")
                    && (!parent.is_skipped || parent.name == "head"),
            has_chosen: false,
            name,
        };
        self.has_chosen |= in_choice && !is_skipped && self.name == "choice";
        child
    }

    /// Whether its start and its end each end a token. In XML of which nothing is known, that is
    /// safer than to let a word go on.
    pub fn separates(&self) -> bool {
        self.role == ElementRole::Separator
            || matches!(self.dialect, Dialect::Xml | Dialect::Vrt)
                && matches!(self.role, ElementRole::Inline | ElementRole::Unknown)
    }
}
