//! The values that each part of a tag can take. Their order is part of the binary formats.

use std::fmt;

macro_rules! values {
    ($(#[$meta:meta])* $type:ident { $($variant:ident $name:literal $doc:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        pub enum $type {
            $(#[doc = $doc] $variant,)*
        }

        impl $type {
            /// Every value, in order.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The value as corpora spell it.
            #[inline]
            pub fn as_str(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// The value that [`as_str`](Self::as_str) spells this way.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }
    };
}

values! {
    /// A part of speech of the Stuttgart-Tübingen tag set, as the TIGER corpus uses it.
    Stts {
        Adja "ADJA" "Attributive adjective.",
        Adjd "ADJD" "Adverbial or predicative adjective.",
        Adv "ADV" "Adverb.",
        Appr "APPR" "Preposition.",
        Apprart "APPRART" "Preposition with article.",
        Appo "APPO" "Postposition.",
        Apzr "APZR" "Right part of a circumposition.",
        Art "ART" "Article.",
        Card "CARD" "Cardinal number.",
        Fm "FM" "Foreign word.",
        Itj "ITJ" "Interjection.",
        Koui "KOUI" "Conjunction with a *zu* infinitive.",
        Kous "KOUS" "Subordinating conjunction.",
        Kon "KON" "Coordinating conjunction.",
        Kokom "KOKOM" "Comparative conjunction.",
        Nn "NN" "Common noun.",
        Ne "NE" "Name.",
        Pds "PDS" "Substituting demonstrative pronoun.",
        Pdat "PDAT" "Attributive demonstrative pronoun.",
        Pis "PIS" "Substituting indefinite pronoun.",
        Piat "PIAT" "Attributive indefinite pronoun.",
        Pper "PPER" "Personal pronoun.",
        Pposs "PPOSS" "Substituting possessive pronoun.",
        Pposat "PPOSAT" "Attributive possessive pronoun.",
        Prels "PRELS" "Substituting relative pronoun.",
        Prelat "PRELAT" "Attributive relative pronoun.",
        Prf "PRF" "Reflexive pronoun.",
        Pws "PWS" "Substituting interrogative pronoun.",
        Pwat "PWAT" "Attributive interrogative pronoun.",
        Pwav "PWAV" "Interrogative or relative adverb.",
        Pav "PAV" "Pronominal adverb.",
        Ptkzu "PTKZU" "*zu* before an infinitive.",
        Ptkneg "PTKNEG" "Negation particle.",
        Ptkvz "PTKVZ" "Separated verb particle.",
        Ptkant "PTKANT" "Answer particle.",
        Ptka "PTKA" "Particle with an adjective or adverb.",
        Trunc "TRUNC" "First part of a truncated word.",
        Vvfin "VVFIN" "Finite full verb.",
        Vvimp "VVIMP" "Imperative of a full verb.",
        Vvinf "VVINF" "Infinitive of a full verb.",
        Vvizu "VVIZU" "Infinitive with infixed *zu*.",
        Vvpp "VVPP" "Past participle of a full verb.",
        Vafin "VAFIN" "Finite auxiliary.",
        Vaimp "VAIMP" "Imperative of an auxiliary.",
        Vainf "VAINF" "Infinitive of an auxiliary.",
        Vapp "VAPP" "Past participle of an auxiliary.",
        Vmfin "VMFIN" "Finite modal verb.",
        Vminf "VMINF" "Infinitive of a modal verb.",
        Vmpp "VMPP" "Past participle of a modal verb.",
        Xy "XY" "Non-word.",
        Comma "$," "Comma.",
        Stop "$." "Sentence-final punctuation.",
        Punct "$(" "Other punctuation.",
    }
}

values! {
    /// A part of speech of Universal Dependencies.
    Upos {
        Adj "ADJ" "Adjective.",
        Adp "ADP" "Adposition.",
        Adv "ADV" "Adverb.",
        Aux "AUX" "Auxiliary.",
        Cconj "CCONJ" "Coordinating conjunction.",
        Det "DET" "Determiner.",
        Intj "INTJ" "Interjection.",
        Noun "NOUN" "Noun.",
        Num "NUM" "Numeral.",
        Part "PART" "Particle.",
        Pron "PRON" "Pronoun.",
        Propn "PROPN" "Name.",
        Punct "PUNCT" "Punctuation.",
        Sconj "SCONJ" "Subordinating conjunction.",
        Sym "SYM" "Symbol.",
        Verb "VERB" "Verb.",
        X "X" "Anything else.",
    }
}

values! {
    /// Grammatical case.
    Case {
        Nom "Nom" "Nominative.",
        Gen "Gen" "Genitive.",
        Dat "Dat" "Dative.",
        Acc "Acc" "Accusative.",
    }
}

values! {
    /// Grammatical number.
    Number {
        Sing "Sing" "Singular.",
        Plur "Plur" "Plural.",
    }
}

values! {
    /// Grammatical gender.
    Gender {
        Masc "Masc" "Masculine.",
        Fem "Fem" "Feminine.",
        Neut "Neut" "Neuter.",
    }
}

values! {
    /// Grammatical person.
    Person {
        First "1" "First person.",
        Second "2" "Second person.",
        Third "3" "Third person.",
    }
}

values! {
    /// Tense. The first subjunctive is present, and the second is past.
    Tense {
        Pres "Pres" "Present.",
        Past "Past" "Past.",
    }
}

values! {
    /// Mood.
    Mood {
        Ind "Ind" "Indicative.",
        Sub "Sub" "Subjunctive.",
        Imp "Imp" "Imperative.",
    }
}

values! {
    /// Degree of comparison.
    Degree {
        Pos "Pos" "Positive.",
        Cmp "Cmp" "Comparative.",
        Sup "Sup" "Superlative.",
    }
}

values! {
    /// A distinction that STTS lacks and another tag set needs.
    #[non_exhaustive]
    Subclass {
        Definite "Definite" "Definite article.",
        Indefinite "Indefinite" "Indefinite article.",
        Abbreviation "Abbreviation" "Abbreviation: *Dr.*, *usw.*.",
        Digits "Digits" "Number written in digits.",
        Proportional "Proportional" "Proportional conjunction: *je*, *desto*, *umso*.",
        PresentParticiple "PresentParticiple" "Adjective that is a present participle.",
        PastParticiple "PastParticiple" "Adjective that is a past participle.",
        Colon "Colon" "Colon.",
        Semicolon "Semicolon" "Semicolon.",
        Dash "Dash" "Dash.",
    }
}

impl Stts {
    /// The universal parts of speech that a word with this tag can have, the usual one first.
    #[inline]
    pub const fn upos_choices(self) -> &'static [Upos] {
        use Stts::*;
        match self {
            Adja => &[Upos::Adj],
            Adjd => &[Upos::Adj, Upos::Adv],
            Adv | Pwav | Pav => &[Upos::Adv],
            Appr | Apprart | Appo => &[Upos::Adp],
            Apzr | Ptkvz => &[Upos::Adp, Upos::Adv],
            Art | Pdat | Piat | Pposat | Pwat => &[Upos::Det],
            Card => &[Upos::Num],
            Fm => &[Upos::X],
            Itj | Ptkant => &[Upos::Intj],
            Koui => &[Upos::Sconj, Upos::Adp],
            Kous => &[Upos::Sconj],
            Kon => &[Upos::Cconj],
            Kokom => &[Upos::Adp, Upos::Cconj, Upos::Sconj],
            Nn => &[Upos::Noun],
            Ne => &[Upos::Propn],
            Pds | Pper | Pposs | Prels | Prelat | Prf | Pws => &[Upos::Pron],
            Pis => &[Upos::Pron, Upos::Det],
            Ptkzu | Ptkneg => &[Upos::Part],
            Ptka => &[Upos::Adv, Upos::Adp],
            Trunc => &[Upos::Noun, Upos::Adj, Upos::Verb],
            Vvfin | Vvimp | Vvinf | Vvizu | Vvpp => &[Upos::Verb],
            Vafin | Vaimp | Vainf | Vapp | Vmfin | Vminf => &[Upos::Aux, Upos::Verb],
            Vmpp => &[Upos::Verb, Upos::Aux],
            Xy => &[Upos::X, Upos::Sym],
            Comma | Stop | Punct => &[Upos::Punct],
        }
    }
}
