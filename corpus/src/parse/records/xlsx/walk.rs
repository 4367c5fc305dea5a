//! Goes through one XML part of a workbook, and reports its elements and their texts.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use vollform_runtime::encoding::decode_file;

use crate::error::{Cause, Fault};
use crate::read::ZipContainer;

/// The deepest nesting of elements. A run of text in a cell is at depth seven.
const MAX_DEPTH: usize = 64;

/// What a part consists of. Elements are named without their prefix.
pub enum Step<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    /// An element ends, and this is its text after the last element inside it.
    Close(&'a str, &'a str),
}

/// The value of the attribute `name`, with any prefix.
pub fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut all = attributes.with_checks(false).map_while(Result::ok);
    let found = all.find(|found| found.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into())
}

/// Calls `visit` for each step of `part`, as long as it gives `true`. Tells whether there is such a part.
pub fn walk(
    zip: &mut ZipContainer,
    part: &str,
    mut visit: impl FnMut(Step<'_>) -> Result<bool, String>,
) -> Result<bool, Fault> {
    let Some(bytes) = zip.read(part)? else {
        return Ok(false);
    };
    let xml = decode_file(&bytes).map_err(|why| why.to_string());
    match xml.and_then(|xml| steps(&xml, &mut visit)) {
        Ok(()) => Ok(true),
        Err(why) => Err(Cause::Malformed(format!("{part}: {why}")).into()),
    }
}

fn steps(xml: &str, visit: &mut dyn FnMut(Step<'_>) -> Result<bool, String>) -> Result<(), String> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let (mut text, mut depth, mut goes_on) = (String::new(), 0_usize, true);
    while goes_on {
        match reader
            .read_event()
            .map_err(|why| format!("damaged XML ({why})"))?
        {
            Event::Start(_) if depth == MAX_DEPTH => {
                return Err(format!(
                    "elements that are nested more than {MAX_DEPTH} deep"
                ));
            }
            Event::Start(tag) => {
                goes_on = visit(Step::Open(tag.local_name().as_ref(), &tag))?;
                text.clear();
                depth += 1;
            }
            Event::End(tag) => {
                goes_on = visit(Step::Close(tag.local_name().as_ref(), &text))?;
                text.clear();
                depth = depth.saturating_sub(1);
            }
            Event::Text(own) => text += &own,
            Event::CData(own) => text += &own,
            Event::GeneralRef(name) => match name.resolve_char_ref() {
                Ok(Some(c)) => text.push(c),
                _ => {
                    let known = quick_xml::escape::resolve_xml_entity(&name);
                    text += known.ok_or_else(|| format!("the unknown entity &{:.40};", &*name))?;
                }
            },
            Event::Eof if depth > 0 => return Err("the XML is cut short".into()),
            Event::Eof => break,
            _ => {}
        }
    }
    Ok(())
}

/// Collects a string, which may be in several runs. Hints on pronunciation are no part of it.
#[derive(Default)]
pub struct RichText {
    text: String,
    in_hint: bool,
}

impl RichText {
    pub fn add(&mut self, step: &Step<'_>) {
        match *step {
            Step::Open("rPh", _) => self.in_hint = true,
            Step::Close("rPh", _) => self.in_hint = false,
            Step::Close("t", run) if !self.in_hint => self.text += run,
            _ => {}
        }
    }

    pub fn take(&mut self) -> String {
        unescaped(&std::mem::take(&mut self.text))
    }
}

/// Excel spells a character that XML cannot hold like `_x000D_`.
pub fn unescaped(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some(at) = text.find("_x") {
        let digits = text
            .get(at + 2..at + 7)
            .and_then(|rest| rest.strip_suffix('_'));
        let c = digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        plain += &text[..at];
        plain.push(c.unwrap_or('_'));
        text = &text[at + if c.is_some() { 7 } else { 1 }..];
    }
    plain + text
}
