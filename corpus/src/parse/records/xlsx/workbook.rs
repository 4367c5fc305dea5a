//! What the sheets of a workbook share: their names, their strings and the formats of their numbers.

use std::collections::HashMap;

use super::number::NumberFormat;
use super::walk::{RichText, Step, attribute, walk};
use crate::error::{Cause, Fault};
use crate::read::{Stream, ZipContainer};

pub struct Workbook {
    pub zip: ZipContainer,
    /// The name and the part of each sheet that is not hidden.
    pub sheets: Vec<(String, String)>,
    pub strings: Vec<String>,
    /// The format of each style that a cell can have.
    pub formats: Vec<NumberFormat>,
    /// Whether days count from 1904, as they did in Excel for the Mac.
    pub counts_from_1904: bool,
}

/// A link from the workbook to another part.
struct Link {
    kind: String,
    part: String,
}

impl Workbook {
    pub fn open(stream: Stream<'_>) -> Result<Self, Fault> {
        let mut zip = ZipContainer::open(stream)?;
        let links = links(&mut zip)?;
        let (mut sheets, mut counts_from_1904) = (Vec::new(), false);
        let is_workbook = walk(&mut zip, "xl/workbook.xml", |step| {
            match step {
                Step::Open("workbookPr", tag) => {
                    let value = attribute(tag, "date1904");
                    counts_from_1904 |= matches!(value.as_deref(), Some("1" | "true"));
                }
                Step::Open("sheet", tag)
                    if attribute(tag, "state").is_none_or(|s| s == "visible") =>
                {
                    let link = attribute(tag, "id").and_then(|id| links.get(&id));
                    let part = link.ok_or("a sheet is missing")?.part.clone();
                    sheets.push((attribute(tag, "name").unwrap_or_default(), part));
                }
                _ => {}
            }
            Ok(true)
        })?;
        if !is_workbook {
            let why = "this is no Excel workbook; save it as .xlsx or .csv";
            return Err(Cause::Malformed(why.into()).into());
        }
        let part = |kind: &str| {
            let parts = links.values().filter(|link| link.kind.ends_with(kind));
            parts.map(|link| &link.part[..]).min().unwrap_or_default()
        };
        Ok(Self {
            strings: strings(&mut zip, part("/sharedStrings"))?,
            formats: formats(&mut zip, part("/styles"))?,
            zip,
            sheets,
            counts_from_1904,
        })
    }
}

fn links(zip: &mut ZipContainer) -> Result<HashMap<String, Link>, Fault> {
    let mut links = HashMap::new();
    walk(zip, "xl/_rels/workbook.xml.rels", |step| {
        if let Step::Open("Relationship", tag) = step {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|name| attribute(tag, name).unwrap_or_default());
            let part =
                (target.strip_prefix('/')).map_or_else(|| format!("xl/{target}"), Into::into);
            links.insert(id, Link { kind, part });
        }
        Ok(true)
    })?;
    Ok(links)
}

fn strings(zip: &mut ZipContainer, part: &str) -> Result<Vec<String>, Fault> {
    let (mut strings, mut string) = (Vec::new(), RichText::default());
    walk(zip, part, |step| {
        match step {
            Step::Close("si", _) => strings.push(string.take()),
            _ => string.add(&step),
        }
        Ok(true)
    })?;
    Ok(strings)
}

fn formats(zip: &mut ZipContainer, part: &str) -> Result<Vec<NumberFormat>, Fault> {
    let (mut own, mut formats, mut in_cell_styles) = (HashMap::new(), Vec::new(), false);
    walk(zip, part, |step| {
        let id = |tag| attribute(tag, "numFmtId").and_then(|id| id.parse::<u32>().ok());
        match step {
            Step::Open("numFmt", tag) => {
                let code = attribute(tag, "formatCode").unwrap_or_default();
                own.insert(id(tag), NumberFormat::of_code(&code));
            }
            Step::Open("cellXfs", _) => in_cell_styles = true,
            Step::Close("cellXfs", _) => return Ok(false),
            Step::Open("xf", tag) if in_cell_styles => {
                let built_in = || NumberFormat::built_in(id(tag).unwrap_or(0));
                formats.push(own.get(&id(tag)).copied().unwrap_or_else(built_in));
            }
            _ => {}
        }
        Ok(true)
    })?;
    Ok(formats)
}
