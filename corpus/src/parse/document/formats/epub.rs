//! EPUB: the pages of a book are XHTML, and its spine gives the order in which they are read.

use std::collections::{HashMap, HashSet};

use percent_encoding::percent_decode_str;

use super::container::{Container, malformed};
use crate::error::Fault;
use crate::parse::document::entities::decoded;
use crate::parse::document::roles::Dialect;
use crate::parse::document::tags::{attribute, start_tags};

/// The name of the part that a link in the part `from` leads to.
fn resolve(from: &str, link: &str) -> String {
    let link = decoded(link.split('#').next().unwrap_or(link));
    let link = percent_decode_str(&link).decode_utf8_lossy();
    let mut path: Vec<&str> = from.split('/').collect();
    path.truncate(if link.starts_with('/') {
        0
    } else {
        path.len() - 1
    });
    for step in link.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(path.pop()),
            _ => path.push(step),
        }
    }
    path.join("/")
}

pub fn extract(container: &mut Container<'_>) -> Result<(), Fault> {
    let no_book = || malformed("this ZIP file holds no EPUB book; --input names another format");
    let index = container
        .part("META-INF/container.xml")?
        .ok_or_else(no_book)?;
    let root = start_tags(&index, "rootfile").find_map(|tag| attribute(tag, "full-path"));
    let root = resolve("", &root.ok_or_else(no_book)?);
    let package = container.part(&root)?.ok_or_else(no_book)?;
    let encryption = container
        .part("META-INF/encryption.xml")?
        .unwrap_or_default();
    let locked = start_tags(&encryption, "CipherReference").filter_map(|tag| attribute(tag, "URI"));
    let locked: HashSet<String> = locked.map(|link| resolve("", &link)).collect();
    let items = start_tags(&package, "item").filter_map(|tag| Some((attribute(tag, "id")?, tag)));
    let mut items: HashMap<String, &str> = items.collect();
    for id in start_tags(&package, "itemref").filter_map(|tag| attribute(tag, "idref")) {
        // A page is read once, however often the spine names it.
        let Some(item) = items.remove(&id) else {
            continue;
        };
        let has = |name, word| attribute(item, name).is_some_and(|value| value.contains(word));
        let page = resolve(&root, &attribute(item, "href").unwrap_or_default());
        if has("properties", "nav") || has("media-type", "image/") {
            continue;
        } else if locked.contains(&page) {
            return Err(malformed(
                "the book is protected against copying, so its text cannot be read",
            ));
        } else if !container.add_text(&page, Dialect::Html)? {
            return Err(malformed(format!("the book lacks its page {page}")));
        }
    }
    container.add_metadata(&root)
}
