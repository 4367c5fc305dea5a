//! Makes a corpus's tokens those that our tokeniser would give, so that training sees what tagging
//! will see.

use vollform_runtime::tag::{Case, Gender, Label, Number, Person, Stts, Tag};

use super::sentence::{LabelledSentence, LabelledToken};

/// Joins *z.* + *B.* and *US* + *-* + *Dollar* where no space parts them, and splits *geht's*.
pub fn normalise(sentences: &mut [LabelledSentence]) {
    for sentence in sentences {
        let tokens = &mut sentence.tokens;
        let mut i = 0;
        while i < tokens.len() {
            if let Some(count) = joinable(&tokens[i..]) {
                let joined = join(&tokens[i..i + count]);
                tokens.splice(i..i + count, [joined]);
                continue;
            }
            if let Some(clitic) = split_clitic(&mut tokens[i]) {
                tokens.insert(i + 1, clitic);
            }
            i += 1;
        }
    }
}

/// How many tokens at the start are one.
fn joinable(tokens: &[LabelledToken]) -> Option<usize> {
    let is_abbreviation = |token: &LabelledToken| {
        let letters = token.form.strip_suffix('.');
        letters.is_some_and(|l| l.starts_with(char::is_alphabetic))
    };
    match tokens {
        [first, ..] if first.space_after => None,
        [first, second, ..] if is_abbreviation(first) && is_abbreviation(second) => Some(2),
        [first, hyphen, last, ..] if hyphen.form == "-" && !hyphen.space_after => {
            let ends_a_word = first.form.ends_with(char::is_alphanumeric);
            (ends_a_word && last.form.starts_with(char::is_alphabetic)).then_some(3)
        }
        _ => None,
    }
}

fn join(parts: &[LabelledToken]) -> LabelledToken {
    let (first, last) = (&parts[0], &parts[parts.len() - 1]);
    let before: String = parts[..parts.len() - 1].iter().map(|t| &*t.form).collect();
    // A compound is what its head is, but *z.B.* is no noun: there the lexicon decides.
    let has_head = parts.len() == 3 || first.label.classes().eq(last.label.classes());
    let head = Some(last).filter(|_| has_head);
    LabelledToken {
        form: format!("{before}{}", last.form),
        label: head.map_or(Label::ANY, |head| head.label),
        lemma: head.and_then(|head| Some(format!("{before}{}", head.lemma.as_ref()?))),
        line: first.line,
        space_after: last.space_after,
        tagset: head.and_then(|head| head.tagset),
    }
}

/// Takes the clitic *'s* off a verb, pronoun or conjunction, and returns it as a token labelled
/// like *es*. *McDonald's* and *in's* stay whole.
fn split_clitic(token: &mut LabelledToken) -> Option<LabelledToken> {
    let host = token.form.strip_suffix('s')?.strip_suffix(['\'', '’'])?;
    let takes_clitic = |class: Stts| class.as_str().starts_with(['V', 'P', 'K']);
    if host.is_empty() || !token.label.classes().all(takes_clitic) {
        return None;
    }
    let stated = token.label.to_tag(Stts::Xy);
    let has_other_subject = stated.case() == Some(Case::Nom)
        || stated.mood().is_some() && stated.person().is_some_and(|p| p != Person::Third);
    let es = Tag::new(Stts::Pper)
        .with_person(Person::Third)
        .with_number(Number::Sing)
        .with_gender(Gender::Neut)
        .with_case(has_other_subject.then_some(Case::Acc));
    Some(LabelledToken {
        form: token.form.split_off(host.len()),
        label: Label::of_tag(es),
        lemma: None,
        line: token.line,
        space_after: std::mem::replace(&mut token.space_after, false),
        tagset: token.tagset,
    })
}
