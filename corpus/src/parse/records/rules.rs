//! What holds for the records of every format: their size, and how their fields are named.

/// The largest record, which is held in memory whole.
pub const MAX_BYTES: usize = 8 << 20;

/// The field that has the text, unless the user names another.
pub const DEFAULT_FIELD: &str = "text";

/// How many names of fields a message lists.
pub const LISTED_NAMES: usize = 30;

pub fn too_long() -> String {
    let limit = MAX_BYTES >> 20;
    format!("a record of more than {limit} MiB; divide it, or tag its text as a file")
}

/// A field's name as it is compared: without regard to letter case and to the kind of white space.
pub fn folded(name: &str) -> String {
    let words = name.split(vollform_runtime::text::is_space);
    Vec::from_iter(words.filter(|word| !word.is_empty()))
        .join(" ")
        .to_lowercase()
}
