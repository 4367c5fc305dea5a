//! Prints tagged forms as lines of CoNLL-U. A contraction such as *im* becomes a multiword token
//! with the words *in* and *dem*.

use std::sync::Arc;

use vollform_runtime::lexicon::WordLists;
use vollform_runtime::tag::{Stts, Subclass, Tag};
use vollform_runtime::tagset::{Tagset, ud_features};

use crate::buffer::{Buffer, Printed, TagCache};

/// How many lemmas of indefinite pronouns are remembered for one tag. The list is searched from its
/// start, so it is kept short, and further lemmas are printed anew each time.
const MOST_INDEFINITES: usize = 32;

/// A token with its reading.
#[derive(Clone, Copy, Debug)]
pub struct TaggedForm<'a> {
    /// The form, which has no tab and no line end.
    pub form: &'a str,
    /// The lemma. That of a contraction is its preposition.
    pub lemma: &'a str,
    /// The tag.
    pub tag: Tag,
    /// Whether white space follows.
    pub space_after: bool,
    /// More items for the MISC column, separated by `|`.
    pub misc: &'a str,
}

impl<'a> TaggedForm<'a> {
    /// A word with a space after it.
    pub fn new(form: &'a str, lemma: &'a str, tag: Tag) -> Self {
        Self {
            form,
            lemma,
            tag,
            space_after: true,
            misc: "",
        }
    }
}

/// Prints sentences. It keeps the columns of each tag that it has seen.
pub struct ConlluFormatter {
    tagset: Tagset,
    pub(crate) lists: Arc<WordLists>,
    columns: TagCache<Printed>,
    /// The same for indefinite pronouns, whose `PronType` depends on the lemma too.
    indefinites: TagCache<Vec<(String, Printed)>>,
}

/// The tags of the preposition and the article in a contraction.
pub fn contraction(tag: Tag) -> [Tag; 2] {
    let article = Tag::new(Stts::Art).with_subclass(Subclass::Definite);
    let article = article.with_case(tag.case()).with_number(tag.number());
    [
        Tag::new(Stts::Appr).with_case(tag.case()),
        article.with_gender(tag.gender()),
    ]
}

/// The article that the last letter of a contraction stands for.
fn article<'l>(word: &TaggedForm<'_>, lists: &'l WordLists) -> Option<&'l String> {
    if word.tag.stts() != Stts::Apprart || word.lemma.eq_ignore_ascii_case(word.form) {
        return None;
    }
    let last = word.form.chars().last()?.to_ascii_lowercase();
    let mut articles = lists.contraction_articles.iter();
    articles.find(|article| article.ends_with(last))
}

impl ConlluFormatter {
    /// A formatter whose XPOS column is in `tagset`.
    pub fn new(tagset: Tagset, lists: &WordLists) -> Self {
        Self {
            tagset,
            // A copy of its own spares the threads a shared counter.
            lists: Arc::new(WordLists::clone(lists)),
            columns: TagCache::default(),
            indefinites: TagCache::default(),
        }
    }

    /// Appends a sentence with its `sent_id`, its `text` and the blank line after it.
    pub fn sentence(
        &mut self,
        out: &mut Vec<u8>,
        id: impl std::fmt::Display,
        words: &[TaggedForm<'_>],
    ) {
        out.text(&format!("# sent_id = {id}\n# text = "));
        for (i, word) in words.iter().enumerate() {
            out.text(word.form);
            if word.space_after && i + 1 < words.len() {
                out.push(b' ');
            }
        }
        out.push(b'\n');
        let mut id = 0;
        words.iter().for_each(|word| self.word(out, &mut id, word));
        out.push(b'\n');
    }

    /// Appends the rows of a token after word `id`, and counts on. A contraction has three.
    #[inline]
    pub fn word(&mut self, out: &mut Vec<u8>, id: &mut u64, word: &TaggedForm<'_>) {
        *id += 1;
        out.number(*id);
        if article(word, &self.lists).is_some() {
            return self.contraction(out, id, word);
        }
        out.push(b'\t');
        out.text(word.form);
        out.push(b'\t');
        self.reading(out, word.lemma, word.tag);
        end_line(out, word.misc, word.space_after);
    }

    fn contraction(&mut self, out: &mut Vec<u8>, id: &mut u64, word: &TaggedForm<'_>) {
        let lists = Arc::clone(&self.lists);
        let [preposition_tag, article_tag] = contraction(word.tag);
        out.push(b'-');
        out.number(*id + 1);
        out.push(b'\t');
        out.text(word.form);
        out.text("\t_\t_\t_\t_\t");
        end_line(out, "", word.space_after);

        out.number(*id);
        out.push(b'\t');
        // "Im" is "In dem".
        let initial = word.form.chars().next().filter(|c| c.is_uppercase());
        let mut rest = word.lemma.chars();
        if let Some(initial) = initial {
            out.text(initial.encode_utf8(&mut [0; 4]));
            rest.next();
        }
        out.text(rest.as_str());
        out.push(b'\t');
        self.reading(out, word.lemma, preposition_tag);
        end_line(out, word.misc, true);

        *id += 1;
        out.number(*id);
        out.push(b'\t');
        out.text(article(word, &lists).map_or("", String::as_str));
        out.push(b'\t');
        self.reading(out, lists.article_lemma.only(), article_tag);
        out.text("_\t_\t_\t_\n");
    }

    /// Appends the columns LEMMA, UPOS, XPOS and FEATS, each with the tab after it.
    #[inline]
    pub fn reading(&mut self, out: &mut Vec<u8>, lemma: &str, tag: Tag) {
        out.text(lemma);
        let print = || {
            // The format allows no space in a tag.
            let xpos = self.tagset.display(tag).to_string().replace(' ', "_");
            let features = ud_features(tag, lemma, &self.lists);
            format!("\t{}\t{xpos}\t{features}\t", tag.upos())
        };
        if !matches!(tag.stts(), Stts::Pis | Stts::Piat) {
            return out.printed(self.columns.get(tag, || Printed::new(&print())));
        }
        let known = self.indefinites.get(tag, Vec::new);
        match known.iter().find(|(other, _)| other == lemma) {
            Some((_, printed)) => out.printed(printed),
            None if known.len() < MOST_INDEFINITES => {
                known.push((lemma.to_owned(), Printed::new(&print())));
                out.text(&print());
            }
            None => out.text(&print()),
        }
    }
}

/// Appends the empty columns of the dependencies, MISC and the line end.
#[inline]
fn end_line(out: &mut Vec<u8>, misc: &str, space_after: bool) {
    match (misc, space_after) {
        ("", true) => out.text("_\t_\t_\t_\n"),
        ("", false) => out.text("_\t_\t_\tSpaceAfter=No\n"),
        (misc, space_after) => {
            out.text("_\t_\t_\t");
            out.text(misc);
            out.line(if space_after { "" } else { "|SpaceAfter=No" });
        }
    }
}
