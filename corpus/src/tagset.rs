//! Tells from the tags of a file which tag set they are in.

use std::collections::HashMap;

use vollform_runtime::tagset::Tagset;

/// The tag set that knows most of `tags`, and whether that is at least half of them.
///
/// STTS wins a tie. An empty tag or `_` does not count.
pub fn detect_tagset<'a>(tags: impl IntoIterator<Item = &'a str>) -> (Tagset, bool) {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    for tag in tags.into_iter().filter(|tag| !matches!(*tag, "" | "_")) {
        *counts.entry(tag).or_default() += 1;
    }
    let known = |tagset: &Tagset| -> usize {
        let known = counts.iter().filter(|c| tagset.parse(c.0, "").is_ok());
        known.map(|(_, count)| count).sum()
    };
    let best = Tagset::ALL.into_iter().rev().max_by_key(known);
    let best = best.unwrap_or_default();
    (best, 2 * known(&best) >= counts.values().sum())
}
