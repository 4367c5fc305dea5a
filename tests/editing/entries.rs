use vollform_runtime::analysis::{Options, Readings};
use vollform_runtime::inflection::content_lines;

use crate::LEXICON;

#[test]
fn listed_words_have_their_readings() {
    let (mut readings, mut faults) = (Readings::default(), Vec::new());
    for (_, line) in content_lines(include_str!("../data/entries.txt")) {
        let mut fields = line.split_whitespace();
        let form = fields.next().unwrap();
        LEXICON.analyze_into(form, Options::LISTED, &mut readings);
        let groups = readings.groups().filter(|group| !group.recased);
        let found = groups.flat_map(|g| {
            g.tags
                .iter()
                .map(move |tag| format!("{}/{}", g.lemma, tag.stts()))
        });
        let found: Vec<String> = found.collect();
        for wanted in fields {
            let holds = match wanted.split_at_checked(1).unwrap_or_default() {
                ("!", absent) => !found.iter().any(|reading| reading == absent),
                ("^", first) => found.first().is_some_and(|reading| reading == first),
                _ => found.iter().any(|reading| reading == wanted),
            };
            faults.extend((!holds).then(|| format!("{form}: {wanted} fails in {found:?}")));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
