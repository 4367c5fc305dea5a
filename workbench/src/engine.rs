//! The tagger and its lexicon, kept up to date with the folder's own words.

use std::cell::OnceCell;

use vollform_build_lexicon::dialogue::Dialogue;
use vollform_corpus::files::replace_lines;
use vollform_runtime::inflection::{Entry, Statement, statements};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Tagger, Worker};
use vollform_runtime::text::{Cursor, Span, Tokenizer};

use crate::error::{Error, Result};
use crate::folder::{Folder, Stamp};

/// The file in the folder that added words go to.
pub const USER_LEXICON: &str = "user-lexicon.txt";

/// The lexicon's source file of forms such as *'ne* and *dat*.
const COLLOQUIAL: &str = "closed/colloquial.txt";

/// A sentence as the tokeniser finds it.
pub struct Tokenized {
    pub spans: Vec<Span>,
    pub starts_paragraph: bool,
}

impl Tokenized {
    pub fn forms<'a>(&self, text: &'a str) -> Vec<&'a str> {
        self.spans.iter().map(|span| &text[span.clone()]).collect()
    }
}

pub struct FolderTagger {
    /// The tagger without the folder's words.
    base: Tagger,
    stamp: Option<Stamp>,
    dialogue: Option<Dialogue>,
    colloquial: OnceCell<Vec<Entry>>,
    pub lexicon: Lexicon,
    pub worker: Worker,
}

impl FolderTagger {
    pub fn new(base: Tagger) -> Self {
        Self {
            stamp: None,
            dialogue: None,
            colloquial: OnceCell::new(),
            lexicon: base.lexicon().clone(),
            worker: base.worker(),
            base,
        }
    }

    /// Reads the folder's words again if their file has changed.
    pub fn refresh(&mut self, folder: &Folder) -> Result<()> {
        let stamp = folder.stamp(USER_LEXICON)?;
        if stamp == self.stamp {
            return Ok(());
        }
        self.lexicon = match stamp {
            Some(_) => with_entries(self.base.lexicon(), &folder.read(USER_LEXICON)?)?,
            None => self.base.lexicon().clone(),
        };
        let tagger = Tagger::new(self.lexicon.clone(), self.base.model().clone());
        self.worker = tagger.with_algorithm(self.base.algorithm()).worker();
        (self.stamp, self.dialogue) = (stamp, None);
        Ok(())
    }

    pub fn dialogue(&mut self) -> &Dialogue {
        self.dialogue
            .get_or_insert_with(|| Dialogue::new(&self.lexicon))
    }

    /// The entries that the tagger needs, and a learner's table is better without.
    pub fn colloquial(&self) -> &[Entry] {
        self.colloquial.get_or_init(|| {
            let files = self.lexicon.source_files().unwrap_or_default();
            let texts = files.iter().filter(|(path, _)| path == COLLOQUIAL);
            let lines = texts.flat_map(|(_, text)| statements(self.lexicon.grammar(), text));
            let added = |(_, statement)| match statement {
                Ok(Statement::Add(entry)) => Some(entry),
                _ => None,
            };
            lines.filter_map(added).collect()
        })
    }

    /// Writes an entry to the folder's words, unless the lexicon has it.
    pub fn add(&mut self, folder: &Folder, entry: &Entry) -> Result<()> {
        let line = entry.to_string();
        let inflecting = self.dialogue().with_stems(entry);
        if self.lexicon.entries(&entry.name()).contains(&inflecting) {
            return Ok(());
        }
        with_entries(&self.lexicon, &line)?;
        replace_lines(&folder.path(USER_LEXICON)?, &[], &[line])
            .map_err(|cause| Error::BadFile(format!("{USER_LEXICON}: {cause}")))?;
        self.refresh(folder)
    }

    pub fn tokenize(&self, text: &str) -> Vec<Tokenized> {
        let (mut tokenizer, mut cursor) = (Tokenizer::new(&self.lexicon), Cursor::START);
        let next = || {
            let mut spans = Vec::new();
            let sentence = tokenizer.next_sentence(text, &mut cursor, &mut spans)?;
            Some(Tokenized {
                spans,
                starts_paragraph: sentence.starts_paragraph,
            })
        };
        std::iter::from_fn(next).collect()
    }
}

fn with_entries(lexicon: &Lexicon, text: &str) -> Result<Lexicon> {
    let lexicon = lexicon.with_user_entries(USER_LEXICON, text);
    lexicon.map_err(|cause| Error::BadFile(cause.to_string()))
}

/// Whether white space, or the end of the text, follows a token.
pub fn has_space_after(text: &str, span: &Span) -> bool {
    let next = text[span.end..].chars().next();
    next.is_none_or(vollform_runtime::text::is_space)
}
