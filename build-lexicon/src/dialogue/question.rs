//! What the speaker sees: a question, and the forms to choose from, such as *des Tisches*.

use vollform_runtime::inflection::Title;

/// The language of the questions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// German.
    German,
    /// English.
    English,
}

impl Language {
    /// The one of two texts that is in this language.
    pub fn pick<'a>(self, german: &'a str, english: &'a str) -> &'a str {
        match self {
            Self::German => german,
            Self::English => english,
        }
    }

    /// The title in this language.
    pub fn title(self, title: &Title) -> &str {
        self.pick(&title.german, &title.english)
    }
}

/// A question with numbered choices, or a request to type a form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    /// The question.
    pub text: String,
    /// The choices, the likeliest first. There are none if a form is to be typed.
    pub choices: Vec<Choice>,
    /// Whether an empty answer keeps the regular form.
    pub optional: bool,
}

/// One answer on offer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Choice {
    /// Forms that are all right: *des Tisches*, *des Tischs*. None at all: there is no such form.
    Forms(Vec<String>),
    /// Another kind of word than the question assumes, by its title.
    Class(String),
    /// A form that is not on offer, which the speaker then types.
    Other,
}

impl Choice {
    /// The text to show.
    pub fn label(&self, language: Language) -> String {
        match self {
            Self::Forms(forms) if forms.is_empty() => {
                language.pick("(gibt es nicht)", "(there is none)").into()
            }
            Self::Forms(forms) => forms.join(language.pick(" oder ", " or ")),
            Self::Class(title) => {
                let lead = language.pick("andere Wortart", "another word class");
                format!("({lead}: {title})")
            }
            Self::Other => language.pick("(andere Form)", "(another form)").into(),
        }
    }
}
