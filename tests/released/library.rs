//! Every public item of the `vollform` crate, with its exact type.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use vollform::{
    Algorithm, Case, Degree, Error, Gender, Lexicon, Model, Mood, Number, Person, Reading,
    Sentence, Source, Stts, Tag, Tagger, Tense, Token, Upos, WordForm,
};

use crate::folder::{ARTIFACT, Folder};

const DATIVE_PLURAL: &str = "Case=Dat|Gender=Neut|Number=Plur";

/// Compiles only if each type has the traits.
macro_rules! implements {
    ($($type:ty),+ => $($bounds:tt)+) => {
        const _: () = {
            const fn check<T: $($bounds)+>() {}
            $(check::<$type>();)+
        };
    };
}

type UnknownAlgorithm = <Algorithm as FromStr>::Err;

implements!(Lexicon, Model, Tagger, Sentence, Token<'static>, Tag, Reading, WordForm, Source,
    Algorithm, Stts, Upos, Case, Degree, Gender, Mood, Number, Person, Tense
    => Clone + Debug + Send + Sync + Unpin + 'static);
implements!(Sentence, Token<'static>, Tag, Reading, WordForm, Source, Algorithm, UnknownAlgorithm,
    Stts, Upos, Case, Degree, Gender, Mood, Number, Person, Tense => UnwindSafe + RefUnwindSafe);
implements!(Model => UnwindSafe + RefUnwindSafe);
implements!(Lexicon, Model, Tagger, Algorithm => Default);
implements!(Token<'static> => Copy);
implements!(Sentence => Eq);
implements!(Reading, WordForm => Eq + Hash);
implements!(Tag, Source, Algorithm => Copy + Eq + Hash);
implements!(Stts, Upos, Case, Degree, Gender, Mood, Number, Person, Tense
    => Copy + Ord + Hash + Display);
implements!(Error, UnknownAlgorithm => std::error::Error + Send + Sync + Unpin + 'static);

/// Passes a value of an unnamed type on, if threads can share it.
fn shared<T: Send + Sync + Unpin>(value: T) -> T {
    value
}

/// Passes a value of an unnamed type on, if it is also sound after a panic.
fn plain<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(value: T) -> T {
    value
}

/// The enum has exactly these variants, in this order and with these names.
macro_rules! assert_values {
    ($type:ident: $($variant:ident $name:literal)+) => {{
        let all: &'static [$type] = $type::ALL;
        assert_eq!(all, [$($type::$variant),+]);
        assert!(all.is_sorted());
        assert_eq!(size_of::<$type>(), 1);
        for (index, &value) in all.iter().enumerate() {
            // Users may match without a wildcard, so a new variant would break their programs.
            let name = match value { $($type::$variant => $name,)+ };
            let spelt: &'static str = $type::as_str(value);
            assert_eq!(spelt, name);
            assert_eq!(format!("{value:<9}"), format!("{name:<9}"));
            assert_eq!($type::from_name(name), Some(value));
            assert_eq!(value as usize, index);
        }
        assert_eq!($type::from_name("no such name"), None);
    }};
}

#[test]
fn parts_of_speech() {
    assert_values!(Stts: Adja "ADJA" Adjd "ADJD" Adv "ADV" Appr "APPR" Apprart "APPRART"
        Appo "APPO" Apzr "APZR" Art "ART" Card "CARD" Fm "FM" Itj "ITJ" Koui "KOUI" Kous "KOUS"
        Kon "KON" Kokom "KOKOM" Nn "NN" Ne "NE" Pds "PDS" Pdat "PDAT" Pis "PIS" Piat "PIAT"
        Pper "PPER" Pposs "PPOSS" Pposat "PPOSAT" Prels "PRELS" Prelat "PRELAT" Prf "PRF"
        Pws "PWS" Pwat "PWAT" Pwav "PWAV" Pav "PAV" Ptkzu "PTKZU" Ptkneg "PTKNEG" Ptkvz "PTKVZ"
        Ptkant "PTKANT" Ptka "PTKA" Trunc "TRUNC" Vvfin "VVFIN" Vvimp "VVIMP" Vvinf "VVINF"
        Vvizu "VVIZU" Vvpp "VVPP" Vafin "VAFIN" Vaimp "VAIMP" Vainf "VAINF" Vapp "VAPP"
        Vmfin "VMFIN" Vminf "VMINF" Vmpp "VMPP" Xy "XY" Comma "$," Stop "$." Punct "$(");
    assert_values!(Upos: Adj "ADJ" Adp "ADP" Adv "ADV" Aux "AUX" Cconj "CCONJ" Det "DET"
        Intj "INTJ" Noun "NOUN" Num "NUM" Part "PART" Pron "PRON" Propn "PROPN" Punct "PUNCT"
        Sconj "SCONJ" Sym "SYM" Verb "VERB" X "X");
    const CHOICES: &[Upos] = Stts::Nn.upos_choices();
    assert_eq!(CHOICES[0], Upos::Noun);
}

#[test]
fn features() {
    assert_values!(Case: Nom "Nom" Gen "Gen" Dat "Dat" Acc "Acc");
    assert_values!(Number: Sing "Sing" Plur "Plur");
    assert_values!(Gender: Masc "Masc" Fem "Fem" Neut "Neut");
    assert_values!(Person: First "1" Second "2" Third "3");
    assert_values!(Tense: Pres "Pres" Past "Past");
    assert_values!(Mood: Ind "Ind" Sub "Sub" Imp "Imp");
    assert_values!(Degree: Pos "Pos" Cmp "Cmp" Sup "Sup");
}

#[test]
fn sources() {
    use Source::{Compound, Derivation, Guess, Lexicon, Pattern, Spelling, Unknown};
    let sources = [
        Lexicon, Spelling, Compound, Derivation, Pattern, Guess, Unknown,
    ];
    let names: [&'static str; 7] = sources.map(Source::as_str);
    let wanted = "lexicon spelling compound derivation pattern guess unknown";
    assert_eq!(names.join(" "), wanted);
}

#[test]
fn algorithms() {
    let all: &'static [Algorithm] = Algorithm::ALL;
    for (algorithm, name) in [
        (Algorithm::Trigram, "trigram"),
        (Algorithm::Church, "church"),
        (Algorithm::VariableContext, "variable-context"),
    ] {
        assert!(all.contains(&algorithm));
        let spelt: &'static str = algorithm.as_str();
        assert_eq!([spelt, &algorithm.to_string()], [name, name]);
        assert_eq!(name.parse::<Algorithm>().unwrap(), algorithm);
        let with: fn(Tagger, Algorithm) -> Tagger = Tagger::with_algorithm;
        let lemmas = with(Tagger::default(), algorithm).lemmatize("den Häusern");
        assert_eq!(lemmas, [["der", "Haus"]]);
    }
    assert_eq!(Algorithm::default(), Algorithm::Trigram);
    let error = "oracle".parse::<Algorithm>().unwrap_err();
    assert!(error.to_string().contains("oracle"));
}

#[test]
fn tags() {
    let lexicon = Lexicon::default();
    let noun: Tag = lexicon.analyze("Häusern")[0].tag;
    assert_eq!((Tag::stts(noun), Tag::upos(noun)), (Stts::Nn, Upos::Noun));
    assert_eq!(Tag::case(noun), Some(Case::Dat));
    assert_eq!(Tag::number(noun), Some(Number::Plur));
    assert_eq!(Tag::gender(noun), Some(Gender::Neut));
    assert_eq!(plain(Tag::small(noun)).to_string(), "SUB");
    assert_eq!(plain(Tag::large(noun)).to_string(), "SUB DAT PLU NEU");
    assert_eq!(plain(Tag::features(noun)).to_string(), DATIVE_PLURAL);
    let pairs: Vec<(&'static str, &'static str)> = plain(Tag::feature_pairs(noun)).collect();
    let wanted = [("Case", "Dat"), ("Gender", "Neut"), ("Number", "Plur")];
    assert_eq!(pairs, wanted);

    let verb = lexicon.analyze("gingst")[0].tag;
    assert_eq!(Tag::person(verb), Some(Person::Second));
    assert_eq!(Tag::tense(verb), Some(Tense::Past));
    assert_eq!(Tag::mood(verb), Some(Mood::Ind));
    let adjective = lexicon.analyze("schönstem")[0].tag;
    assert_eq!(Tag::degree(adjective), Some(Degree::Sup));
    assert_eq!(HashSet::from([noun, verb, noun]).len(), 2);
    let comma = lexicon.analyze(",")[0].tag;
    assert_eq!(comma.features().to_string(), "_");
}

#[test]
fn words() {
    let lexicon = Lexicon::default();
    let readings: Vec<Reading> = Lexicon::analyze(&lexicon, "Häusern");
    let Reading {
        lemma,
        tag,
        structure,
        source,
        ..
    } = readings[0].clone();
    let fields: (String, Tag, String, Source) = (lemma, tag, structure, source);
    assert_eq!(fields, ("Haus".into(), tag, "Haus".into(), Source::Lexicon));
    assert_eq!(lexicon.analyze("einnahmst")[0].structure, "(ein)nehmen");
    assert!(lexicon.analyze("").is_empty());

    let forms: Vec<WordForm> = Lexicon::generate(&lexicon, "Haus");
    let cell = forms.into_iter().find(|cell| cell.tag == tag).unwrap();
    let WordForm {
        form,
        lemma,
        source,
        ..
    } = cell;
    let fields: (String, String, Source) = (form, lemma, source);
    assert_eq!(fields, ("Häusern".into(), "Haus".into(), Source::Lexicon));

    let parts: Vec<String> = Lexicon::split(&lexicon, "Hühnerfutter");
    assert_eq!(parts, ["Huhn", "Futter"]);
    let splits: Vec<Vec<String>> = Lexicon::splits(&lexicon, "Hühnerfutter");
    assert_eq!(splits[0], parts);
}

/// What a token returns lives as long as its sentence, and a token may shorten its lifetime.
fn strings<'long: 'short, 'short>(token: Token<'long>) -> [Option<&'short str>; 3] {
    let token: Token<'short> = token;
    let (form, lemma) = (Token::form(token), Token::lemma(token));
    [Some(form), Some(lemma), Token::joined_lemma(token)]
}

#[test]
fn sentences_and_tokens() {
    let text = String::from("Es regnet. Die Züge kamen pünktlich an.");
    let mut tagger = Tagger::default();
    let sentences: Vec<Sentence> = shared(Tagger::tag(&mut tagger, &text)).collect();
    let lemmas: Vec<Vec<String>> = Tagger::lemmatize(&mut tagger, &text);
    // A sentence borrows neither the text nor the tagger.
    drop((text, tagger));

    let [_, sentence] = &sentences[..] else {
        panic!("{sentences:?}")
    };
    let (text, range): (&str, Range<usize>) = (sentence.text(), sentence.range());
    assert_eq!((text, range), ("Die Züge kamen pünktlich an.", 11..41));
    assert_eq!((sentence.len(), sentence.is_empty()), (6_usize, false));
    let joined: Vec<&str> = plain(sentence.lemmas()).collect();
    assert_eq!(joined, ["der", "Zug", "ankommen", "pünktlich", "."]);
    assert_eq!(joined, lemmas[1]);
    assert!(sentence.get(6_usize).is_none());

    let verb: Token<'_> = sentence.get(2).unwrap();
    assert_eq!(strings(verb), ["kamen", "kommen", "ankommen"].map(Some));
    assert_eq!(Token::tag(verb).stts(), Stts::Vvfin);
    assert_eq!(Token::source(verb), Source::Lexicon);
    let ranges: [Range<usize>; 2] = [Token::range(verb), Token::char_range(verb)];
    assert_eq!(ranges, [21..26, 20..25]);

    let mut tokens = plain(sentence.tokens());
    assert_eq!((tokens.len(), tokens.clone().count()), (6, 6));
    assert_eq!(tokens.next_back().unwrap().joined_lemma(), None);
    assert!(Token::is_joined_particle(tokens.next_back().unwrap()));
}

#[test]
fn tokens_of_the_caller() {
    let mut tagger = Tagger::default().clone();
    let sentence: Sentence = tagger.tag_tokens(["in", "New York"]);
    assert_eq!((sentence.text(), sentence.len()), ("in New York", 2));
    let owned = vec![String::from("in"), String::from("New York")];
    assert_eq!(tagger.tag_tokens(&owned), sentence);
    assert_eq!(tagger.tag_tokens(owned), sentence);
    assert_eq!(tagger.tag_tokens("in_New York".split('_')), sentence);
    assert!(tagger.tag_tokens([""; 0]).is_empty());
}

#[test]
fn data_from_files_and_bytes() -> Result<(), Error> {
    let folder = Folder::with_model();
    let from_bytes: fn(Vec<u8>) -> Result<Lexicon, Error> = Lexicon::from_bytes;
    let opened: Lexicon = Lexicon::open(folder.path("small.lexicon"))?;
    for lexicon in [opened, from_bytes(ARTIFACT.to_vec())?] {
        assert_eq!(lexicon.split("Bootshäusern"), ["Boot", "Haus"]);
    }

    let lexicon = &Lexicon::default();
    let lexicon: Lexicon = lexicon.with_user_lexicon(folder.path("wuzz.txt"))?;
    let lexicon: Lexicon = lexicon.with_user_entries("text", "Knörz n/es/er")?;
    let lexicon = lexicon.with_user_entries("bytes", b"Flurb m/es/e".as_slice())?;
    for form in ["Wüzze", "Knörzern", "Flurbes"] {
        assert_eq!(lexicon.analyze(form)[0].source, Source::Lexicon);
    }

    let from_bytes: fn(Vec<u8>) -> Result<Model, Error> = Model::from_bytes;
    let new: fn(Lexicon, Model) -> Tagger = Tagger::new;
    let opened: Model = Model::open(folder.path("small.model"))?;
    for model in [
        opened,
        from_bytes(folder.bytes("small.model"))?,
        Model::default(),
    ] {
        let lemmas = new(lexicon.clone(), model).lemmatize("die Häuser");
        assert_eq!(lemmas[0][1], "Haus");
    }
    Ok(())
}

#[test]
fn errors() {
    for error in [
        Lexicon::open("absent").unwrap_err(),
        Lexicon::default()
            .with_user_lexicon(String::from("absent"))
            .unwrap_err(),
        Model::open(Path::new("absent")).unwrap_err(),
    ] {
        assert!(error.to_string().contains("absent"));
        let Error::Read { path, cause, .. } = error else {
            panic!("{error:?}")
        };
        let (path, cause): (PathBuf, io::Error) = (path, cause);
        assert_eq!(
            (path, cause.kind()),
            ("absent".into(), io::ErrorKind::NotFound)
        );
    }

    let lexicon = Lexicon::from_bytes(b"no artifact".to_vec());
    assert!(matches!(lexicon, Err(Error::Artifact { message, .. }) if message != String::new()));
    let model = Model::from_bytes(b"no model".to_vec());
    assert!(matches!(model, Err(Error::Model { message, .. }) if message != String::new()));

    let lexicon = Lexicon::default().with_user_entries("mine", "Wuzz m/es/e\nWazz m/oops");
    let Err(Error::UserLexicon { message, lines, .. }) = lexicon else {
        panic!("{lexicon:?}")
    };
    let (message, lines): (String, Vec<usize>) = (message, lines);
    assert!(message.contains("mine"), "{message}");
    assert_eq!(lines, [2]);
}
