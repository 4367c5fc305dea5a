//! German morphology, tagging and lemmatisation, with the lexicon and the model built in.
//!
//! The default feature `cli` is the `vollform` command, with its trainer and its web server. A
//! program that only looks words up and tags text leaves it out with `default-features = false`.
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
//! from `vollform train`.
//!
//! # Use several threads
//!
//! A tagger owes its speed to a cache of word types, so keep it for the whole run. Each thread
//! takes a clone, which shares the lexicon and the model.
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
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod lexicon;
mod model;
mod sentence;
mod tag;
mod tagger;

pub use vollform_runtime::analysis::Source;
pub use vollform_runtime::tag::{Case, Degree, Gender, Mood, Number, Person, Stts, Tense, Upos};
pub use vollform_runtime::tagger::Algorithm;

pub use error::Error;
pub use lexicon::{Lexicon, Reading, WordForm};
pub use model::Model;
pub use sentence::{Sentence, Token};
pub use tag::Tag;
pub use tagger::Tagger;
