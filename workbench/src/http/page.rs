//! The files of the page, which are built into the program.

use crate::api::Reply;

macro_rules! files {
    ($($name:literal)*) => {
        &[$(($name, include_bytes!(concat!("../../page/", $name)))),*]
    };
}

const FILES: &[(&str, &[u8])] = files! {
    "annotate/commands.js"
    "annotate/dialog.js"
    "annotate/editor.js"
    "annotate/files.js"
    "annotate/forms.js"
    "annotate/keys.js"
    "annotate/panel.js"
    "annotate/sentences.js"
    "annotate/session.js"
    "annotate/toolbar.js"
    "icon.svg"
    "index.html"
    "main.js"
    "read/explanation.js"
    "read/text.js"
    "read/view.js"
    "shared/address.js"
    "shared/api.js"
    "shared/dom.js"
    "shared/grammar.js"
    "shared/notice.js"
    "shared/parts.js"
    "shared/settings.js"
    "shared/tokens.js"
    "shared/types.js"
    "shared/word-classes.js"
    "styles/annotate.css"
    "styles/base.css"
    "styles/controls.css"
    "styles/panel.css"
    "styles/tokens.css"
    "styles/word.css"
    "word/dialogue.js"
    "word/tables.js"
    "word/view.js"
};

pub fn file(path: &str) -> Option<Reply> {
    let wanted = if path == "/" { "/index.html" } else { path }.strip_prefix('/')?;
    let &(name, bytes) = FILES.iter().find(|(name, _)| *name == wanted)?;
    let content_type = match name.rsplit_once('.')?.1 {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Some(Reply {
        content_type,
        body: bytes.into(),
    })
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    fn count(path: &Path) -> usize {
        match path.read_dir() {
            Ok(entries) => entries.map(|entry| count(&entry.unwrap().path())).sum(),
            Err(_) => usize::from(!path.file_name().unwrap().to_string_lossy().starts_with('.')),
        }
    }

    #[test]
    fn every_file_of_the_page_is_built_in() {
        let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("page");
        assert_eq!(count(&page), super::FILES.len());
    }
}
