//! Tells XML, HTML and VRT from each other, and from running text that begins with `<`.
//!
//! `<TEI><text>` and `<rede id="1">` are markup. `<3`, `<<Nein>>` and `<Anna> Hallo!` are not.

use crate::lines::lines;
use crate::options::Input;

/// The elements that a page, or a part of one, begins with.
const HTML_ELEMENTS: [&str; 18] = [
    "html", "head", "meta", "title", "link", "script", "style", "body", "header", "nav", "main",
    "article", "section", "div", "h1", "h2", "p", "table",
];

/// So many lines of one token each, with every tag on a line of its own, make a file VRT.
const VRT_LINES: usize = 5;

/// The format of `text`, which begins with `<`, or `None` if more text is needed.
pub fn format(text: &str, is_whole: bool) -> Option<Input> {
    let (mut rest, mut is_declared) = (text, false);
    while let Some(inside) = rest.strip_prefix("<!").or(rest.strip_prefix("<?")) {
        let head = inside.get(..12).unwrap_or(inside).to_ascii_lowercase();
        let end = match &head[..] {
            "doctype html" => return Some(Input::Html),
            _ if head.starts_with("--") => "-->",
            _ if head.starts_with("doctype ") && head.len() == 12 => return Some(Input::Xml),
            _ if head.starts_with("xml") => "?>",
            _ if head.len() < 12 && !head.contains('\n') => return None,
            _ => return Some(if is_declared { Input::Xml } else { Input::Text }),
        };
        is_declared |= end == "?>";
        let Some((_, after)) = inside.split_once(end) else {
            return (is_whole && is_declared).then_some(Input::Xml);
        };
        rest = after.trim_start();
    }
    let otherwise = if is_declared { Input::Xml } else { Input::Text };
    element(rest, is_declared, is_whole).or(is_whole.then_some(otherwise))
}

/// The format of a text by its first element.
fn element(text: &str, is_declared: bool, is_whole: bool) -> Option<Input> {
    let otherwise = if is_declared { Input::Xml } else { Input::Text };
    if text.chars().next()? != '<' {
        return Some(otherwise);
    }
    let is_name = |c: char| c.is_alphanumeric() || matches!(c, ':' | '_' | '-' | '.');
    let (name, rest) = text[1..].split_at(text[1..].find(|c| !is_name(c))?);
    let is_tag = name.starts_with(char::is_alphabetic)
        && rest.starts_with(|c: char| c == '>' || c == '/' || c.is_ascii_whitespace());
    if !is_tag {
        return Some(otherwise);
    }
    let attributes = &rest[..rest.find(['>', '=', '.', '!', '?'])?];
    let after = rest[attributes.len()..].strip_prefix('>');
    let has_attribute = rest[attributes.len()..].starts_with('=');
    let is_html = HTML_ELEMENTS.contains(&&*name.to_ascii_lowercase());
    let is_markup = match after.filter(|_| attributes.trim().is_empty()) {
        _ if is_declared || has_attribute => true,
        None => false,
        Some(after) if is_html || after.contains(&format!("</{name}>")) => true,
        Some(after) => match lines(after.trim_start()).next() {
            Some(line) if line.text.starts_with('<') => !line.text.starts_with("<3"),
            Some(line) if line.is_complete || is_whole => {
                // A first tag on a line of its own is no part of a sentence.
                after.starts_with(['\n', '\r']) && !name.starts_with(char::is_uppercase)
            }
            _ => return None,
        },
    };
    Some(match name {
        _ if !is_markup => Input::Text,
        _ if name.eq_ignore_ascii_case("html") => Input::Html,
        _ if is_vertical(text, is_whole)? => Input::Vrt,
        _ if is_html && !is_declared => Input::Html,
        _ => Input::Xml,
    })
}

fn is_vertical(text: &str, is_whole: bool) -> Option<bool> {
    let (mut tokens, mut in_a_row, mut has_run) = (0, 0, false);
    for line in lines(text).filter(|line| line.is_complete || is_whole) {
        let line = line.text.trim();
        let token = line.split('\t').next().unwrap_or_default();
        if line.is_empty() || line.starts_with('<') && line.find('>') == Some(line.len() - 1) {
            in_a_row = 0;
        } else if token.contains([' ', '<']) && token != "<" {
            return Some(false);
        } else {
            (tokens, in_a_row) = (tokens + 1, in_a_row + 1);
            has_run |= in_a_row > 1;
        }
        if has_run && (tokens >= VRT_LINES || line.starts_with("</")) {
            return Some(true);
        }
    }
    is_whole.then_some(false)
}
