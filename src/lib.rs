//! German morphology, tagging and lemmatisation, with the lexicon and the model built in.
//!
//! The default feature `cli` is the `vollform` command, with its trainer and its web server. A
//! program that only looks words up and tags text leaves it out with `default-features = false`,
//! and then links no C code. The feature `serde` makes the results serialisable.
//!
//! # Tag a text
//!
//! A [`Tagger`] splits a text into sentences and chooses one reading for each token.
//!
//! ```
//! use vollform::{Case, Stts, Tagger};
//!
//! let text = "Die Kinder spielen mit den Bällen. Der Zug kam pünktlich an.";
//! let mut tagger = Tagger::default();
//! let sentences: Vec<_> = tagger.tag(text).collect();
//!
//! let token = sentences[0].get(5).unwrap();
//! assert_eq!(token.lemma(), "Ball");
//! assert_eq!(token.tag().stts(), Stts::Nn);
//! assert_eq!(token.tag().case(), Some(Case::Dat));
//! assert_eq!(&text[token.range()], "Bällen");
//!
//! // A separated particle joins its verb.
//! let lemmas: Vec<_> = sentences[1].lemmas().collect();
//! assert_eq!(lemmas, ["der", "Zug", "ankommen", "pünktlich", "."]);
//! ```
//!
//! Tokens of your own are tagged as they are:
//!
//! ```
//! let sentence = vollform::Tagger::default().tag_tokens(["Ich", "sehe", "das", "Haus", "."]);
//! let tags: Vec<_> = sentence.tokens().map(|t| t.tag().stts().as_str()).collect();
//! assert_eq!(tags, ["PPER", "VVFIN", "ART", "NN", "$."]);
//! ```
//!
//! # See how sure the tagger is
//!
//! On request, each token has probabilities and runners-up, as with `vollform tag --confidence`.
//!
//! ```
//! let mut tagger = vollform::Tagger::default().with_confidence(true);
//! let sentence = tagger.tag_tokens(["Frauen"]);
//! let token = sentence.get(0).unwrap();
//!
//! // It is surely a noun, but without a context it could be in any case.
//! assert!(token.tag_confidence() > token.confidence());
//! assert_eq!(token.alternatives()[0].lemma, "Frau");
//! ```
//!
//! # Visit tokens without allocating
//!
//! [`Sentences::next_ref`] lends each sentence from a buffer that the tagger reuses.
//!
//! ```
//! let mut tagger = vollform::Tagger::default();
//! let mut sentences = tagger.tag("Die Züge fuhren. Die Kinder winkten.");
//! let mut nouns = 0;
//! while let Some(sentence) = sentences.next_ref() {
//!     nouns += sentence.tokens().filter(|t| t.tag().stts() == vollform::Stts::Nn).count();
//! }
//! assert_eq!(nouns, 2);
//! ```
//!
//! # Look words up
//!
//! A [`Lexicon`] analyses, inflects and splits single words, listed or not.
//!
//! ```
//! use vollform::{Case, Lexicon, Number};
//!
//! let lexicon = Lexicon::default();
//! let reading = &lexicon.analyze("Häusern")[0];
//! assert_eq!(reading.lemma, "Haus");
//! assert_eq!(reading.tag.features().to_string(), "Case=Dat|Gender=Neut|Number=Plur");
//!
//! let mut forms = lexicon.generate("Bauernhaus");
//! forms.retain(|f| (f.tag.case(), f.tag.number()) == (Some(Case::Dat), Some(Number::Plur)));
//! assert_eq!(forms[0].form, "Bauernhäusern");
//!
//! assert_eq!(lexicon.split("Hühnerfutter"), ["Huhn", "Futter"]);
//! ```
//!
//! # Add words
//!
//! A user lexicon has one root a line, with its inflection type. `vollform add` writes such lines.
//!
//! ```
//! use vollform::{Lexicon, Model, Tagger};
//!
//! let lexicon = Lexicon::default().with_user_entries("my words", "Wuzz  m/es/uml-e")?;
//! let mut tagger = Tagger::new(lexicon, Model::default());
//! assert_eq!(tagger.lemmatize("Wir sahen zwei Wüzze."), [["wir", "sehen", "zwei", "Wuzz", "."]]);
//! # Ok::<(), vollform::Error>(())
//! ```
//!
//! [`Lexicon::open`] maps an artifact from `vollform build`, and [`Model::open`] reads a model
//! from `vollform train`. A mapped file must not be truncated; [`Lexicon::from_bytes`] has no such
//! risk.
//!
//! # Use several threads
//!
//! A tagger owes its speed to a cache of word types, so keep it for the whole run. Each thread
//! takes a clone, which shares the lexicon, the model and the cache.
//!
//! ```
//! let tagger = vollform::Tagger::default();
//! let counts = std::thread::scope(|scope| {
//!     let threads = ["Es regnet.", "Es schneit. Wir frieren."].map(|text| {
//!         let mut tagger = tagger.clone();
//!         scope.spawn(move || tagger.tag(text).count())
//!     });
//!     threads.map(|thread| thread.join().unwrap())
//! });
//! assert_eq!(counts, [1, 2]);
//! ```
//!
//! [`Tagger::divide`] lets threads share one long text.
//!
//! # Print and store results
//!
//! Results display as the tab-separated columns of the command line.
//!
//! ```
//! let sentence = vollform::Tagger::default().tag_tokens(["und", "oder"]);
//! assert_eq!(sentence.to_string(), "und\tKON\tund\t_\noder\tKON\toder\t_\n");
//! ```
//!
//! With the feature `serde`, [`Sentence`], [`Tag`], [`Reading`], [`WordForm`] and [`Alternative`]
//! implement `Serialize` and `Deserialize`, and a [`Token`] implements `Serialize`. Each field has
//! the name of the field or method that gives it. The tag of *Häusern* is this in JSON:
//!
//! ```json
//! {"stts": "NN", "upos": "NOUN", "features": {"Case": "Dat", "Gender": "Neut", "Number": "Plur"},
//!  "subclass": null}
//! ```
//!
//! So that a tag comes back unchanged, its `features` include the case that an adposition governs,
//! and `subclass` holds what only [`Tag::small`] and [`Tag::large`] show, such as `Definite`.
//!
//! # Debug builds
//!
//! The build script compiles the lexicon, which is slow without optimisation, and so is tagging.
//! Add this to your `Cargo.toml`:
//!
//! ```toml
//! [profile.dev.package."*"]
//! opt-level = 2
//! ```
//!
//! # Licences
//!
//! The code is under MIT or Apache-2.0. The lexicon and the model, which become part of your
//! program, are under CC BY-SA 4.0: pass on the credits in the crate's `LICENSE-DATA`.

mod builtin;
/// The `vollform` command as a function, for a program that wants to offer it as its own.
///
/// ```
/// assert_eq!(vollform::cli::run(vec!["vollform".into(), "--version".into()]), 0);
/// ```
///
#[cfg(feature = "cli")]
pub mod cli;
mod error;
mod lexicon;
mod model;
mod sentence;
#[cfg(feature = "serde")]
mod serialisation;
mod tag;
mod tagger;

pub use vollform_runtime::analysis::Source;
pub use vollform_runtime::tag::{Case, Degree, Gender, Mood, Number, Person, Stts, Tense, Upos};
pub use vollform_runtime::tagger::Algorithm;

pub use error::Error;
pub use lexicon::{Lexicon, Reading, WordForm};
pub use model::Model;
pub use sentence::{Alternative, Sentence, Token};
pub use tag::Tag;
pub use tagger::{Passage, Sentences, Tagger};
