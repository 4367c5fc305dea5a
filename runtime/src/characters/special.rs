//! Recognises the tokens of the internet: addresses, emoticons, hashtags and mentions.
//!
//! Text comes in, and the kind and length of such a token at its start go out: in
//! *example.de/a, bitte* the address ends before the comma. `domains` are the endings that make an
//! address of a bare *name.ending*.

use super::classes::{is_attached, is_emoji, is_space, run};

/// The longest host name and the longest local part of an e-mail address that the RFCs allow.
const MAX_HOST: usize = 253;
const MAX_LOCAL_PART: usize = 64;

/// A token that is no word of any language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Special {
    /// `https://example.org/a`, `www.example.org`, `example.de`.
    Url,
    /// `info@example.org`.
    Email,
    /// `:-)`, `^^` or an emoji.
    Emoticon,
    /// `#Wahl`.
    Hashtag,
    /// `@name`.
    Mention,
}

/// The kind of `form`, if the whole of it is an address, an emoticon, a hashtag or a mention.
pub fn special(form: &str, domains: &[String]) -> Option<Special> {
    if form.len() > 3 && form.bytes().all(|b| b.is_ascii_lowercase()) {
        return None;
    }
    let (kind, length) = leading(form, domains)?;
    (length == form.len()).then_some(kind)
}

/// The kind and the length of the special token at the start of `text`.
pub fn leading(text: &str, domains: &[String]) -> Option<(Special, usize)> {
    let first = text.chars().next()?;
    let found = |kind, length: Option<usize>| length.map(|length| (kind, length));
    match first {
        '#' => found(Special::Hashtag, handle(text)),
        '@' => found(Special::Mention, handle(text)),
        _ if is_emoji(first) => Some((Special::Emoticon, emoji(text))),
        _ if first.is_alphanumeric() => found(Special::Email, email(text))
            .or_else(|| found(Special::Url, url(text, domains)))
            .or_else(|| found(Special::Emoticon, emoticon(text))),
        _ => found(Special::Emoticon, emoticon(text)),
    }
}

/// The length of a hashtag or mention with its sign. It needs a letter, so *#1* is none.
fn handle(text: &str) -> Option<usize> {
    let name = &text[1..];
    let length = run(name, usize::MAX, |c| {
        c.is_alphanumeric() || c == '_' || is_attached(c)
    });
    name[..length]
        .contains(char::is_alphabetic)
        .then_some(1 + length)
}

/// The host name at the start of `text`, which has at least two labels and ends in letters.
fn host(text: &str) -> Option<&str> {
    let length = run(text, MAX_HOST, |c| {
        c.is_alphanumeric() || matches!(c, '-' | '.')
    });
    let name = text[..length].trim_end_matches(['.', '-']);
    let (rest, ending) = name.rsplit_once('.')?;
    let plausible = ending.len() >= 2 && ending.bytes().all(|b| b.is_ascii_alphabetic());
    (plausible && !rest.split('.').any(str::is_empty)).then_some(name)
}

fn email(text: &str) -> Option<usize> {
    let local = run(text, MAX_LOCAL_PART, |c| {
        c.is_alphanumeric() || matches!(c, '.' | '_' | '-' | '+' | '%')
    });
    Some(local + 1 + host(text[local..].strip_prefix('@')?)?.len())
}

fn url(text: &str, domains: &[String]) -> Option<usize> {
    let scheme = run(text, 10, |c| c.is_ascii_alphabetic());
    let (name, rest) = text.split_at(scheme);
    if scheme > 1 && rest.starts_with("://") {
        let length = path(&rest[3..]);
        return (length > 0).then_some(scheme + 3 + length);
    }
    if name == "mailto" && rest.starts_with(':') {
        return Some(scheme + 1 + email(&rest[1..])?);
    }
    let host = host(text)?;
    let ending = host.rsplit('.').next()?;
    let is_web = name.eq_ignore_ascii_case("www") && rest.starts_with('.');
    if !is_web && !domains.iter().any(|domain| domain == ending) {
        return None;
    }
    let rest = &text[host.len()..];
    Some(host.len() + if rest.starts_with('/') { path(rest) } else { 0 })
}

/// The length of the rest of an address, without the punctuation of the sentence around it.
fn path(text: &str) -> usize {
    let mut depth = 0_u32;
    let mut end = 0;
    for (i, c) in text.char_indices() {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 0 => depth -= 1,
            ')' | ']' | '<' | '>' | '"' | '«' | '»' | '‹' | '›' | '…' | '‘'..='‟' => {
                break;
            }
            _ if is_space(c) || is_emoji(c) => break,
            _ => {}
        }
        if !matches!(
            c,
            '.' | ',' | ';' | ':' | '!' | '?' | '\'' | '(' | '[' | '*'
        ) {
            end = i + c.len_utf8();
        }
    }
    end
}

/// The length of one emoji with its skin tone, its joined parts or the second half of its flag.
fn emoji(text: &str) -> usize {
    let is_flag_half = |c| matches!(c, '\u{1f1e6}'..='\u{1f1ff}');
    let mut previous = '\u{200d}';
    for (i, c) in text.char_indices() {
        let continues = is_attached(c)
            || matches!(c, '\u{1f3fb}'..='\u{1f3ff}' | '\u{e0020}'..='\u{e007f}')
            || previous == '\u{200d}' && is_emoji(c)
            || i == 4 && is_flag_half(previous) && is_flag_half(c);
        if !continues {
            return i;
        }
        previous = c;
    }
    text.len()
}

/// The length of the emoticon at the start of `text`. Its mouth may be repeated: *:-)))*.
fn emoticon(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let repeated = |from: usize| {
        let same = bytes[from..].iter().take(32);
        from + same.take_while(|&&b| b == bytes[from]).count()
    };
    let length = match bytes {
        [
            b':' | b';',
            b'-' | b'\'' | b'o' | b'O',
            b')' | b'(' | b'D' | b'P' | b'p',
            ..,
        ]
        | [
            b':' | b';',
            b'-',
            b'O' | b'o' | b'/' | b'\\' | b'|' | b'*' | b']' | b'[',
            ..,
        ]
        | [b'8', b'-', b')', ..] => repeated(2),
        [b':' | b';' | b'=', b')' | b'(' | b'D' | b'P', ..]
        | [b':' | b';', b'p', ..]
        | [b':', b'O' | b'o' | b'*' | b'|', ..]
        | [b'x' | b'X', b'D', ..]
        | [b'^', b'^', ..]
        | [b'<', b'3', ..] => repeated(1),
        [b':', b'/', rest @ ..] if !rest.starts_with(b"/") => 2,
        [b'^', b'_' | b'.' | b'-', b'^', ..]
        | [b'-', b'_' | b'.', b'-', ..]
        | [b'>', b'_' | b'.', b'<', ..]
        | [b'*', b'_' | b'-' | b'g', b'*', ..]
        | [b'o' | b'O', b'_', b'o' | b'O', ..]
        | [b'o', b'.', b'O', ..]
        | [b'\\', b'o', b'/', ..] => 3,
        _ => return None,
    };
    // In "Frage:Danke" and "<30" the mouth is the start of something else.
    let rest = &text[length..];
    let is_number = bytes[0] == b'<' && rest.starts_with([',', '.', '%']);
    (!is_number && !rest.starts_with(char::is_alphanumeric)).then_some(length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_forms_have_their_kind() {
        let cases = [
            (
                Some(Special::Url),
                "https://example.org/a?b=1 www.bücher.example example.de/a_(b)",
            ),
            (
                Some(Special::Email),
                "info@example.org a.b+c@mail.example.de",
            ),
            (
                Some(Special::Emoticon),
                ":-) ;) :DDD xD ^^ <3 -.- 😀 👍🏽 🇩🇪 👩‍👩‍👧 ❤️",
            ),
            (Some(Special::Hashtag), "#Wahl2021 #grün"),
            (Some(Special::Mention), "@anna_b"),
            (
                None,
                "Haus z.B. Dipl.-Ing. # @ #1 : 3.5 http:// Ende.Anfang a@b 😀😀 example.org.",
            ),
        ];
        for (kind, forms) in cases {
            for form in forms.split(' ') {
                assert_eq!(special(form, &["de".into(), "org".into()]), kind, "{form}");
            }
        }
    }
}
