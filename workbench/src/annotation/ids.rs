//! Keeps ids and dependencies right when rows come and go. If *US*, *-* and *Dollar* are joined, all
//! later words get lower ids, and the heads that point at them follow.

use std::collections::HashMap;

use vollform_corpus::conllu::{BLANK, LineKind};

use super::sentence::EditableSentence;

impl EditableSentence {
    /// Numbers the rows from 1. A dependency on a row that is gone is removed.
    pub fn renumber(&mut self) {
        let (mut word, mut node, mut new_ids) = (0, 0, HashMap::new());
        for row in &mut self.rows {
            let id = match row.kind {
                LineKind::Multiword(words) => format!("{}-{}", word + 1, word + words),
                LineKind::Word => {
                    (word, node) = (word + 1, 0);
                    word.to_string()
                }
                LineKind::EmptyNode => {
                    node += 1;
                    format!("{word}.{node}")
                }
            };
            new_ids.insert(std::mem::replace(&mut row.id, id.clone()), id);
        }
        self.redirect(|old| new_ids.get(old).cloned());
    }

    /// Sets the ids apart from those of another sentence, until both are numbered as one.
    pub fn mark_ids(&mut self) {
        self.rows.iter_mut().for_each(|row| row.id.push('+'));
        self.redirect(|old| Some(format!("{old}+")));
    }

    /// Makes the word at `first` and the one at `second` one, which is at `first`.
    ///
    /// It keeps the dependents of both, and the head that lies outside the pair.
    pub fn merge_words(&mut self, first: usize, second: usize) {
        let gone = self.rows.remove(second);
        let kept = &mut self.rows[first];
        if kept.head == gone.id || kept.head == BLANK {
            (kept.head, kept.deprel, kept.deps) = (gone.head, gone.deprel, gone.deps);
        }
        for (key, value) in gone.misc.split('|').filter_map(|item| item.split_once('=')) {
            if kept.item(key).is_none() {
                kept.set_item(key, Some(value));
            }
        }
        let kept = kept.id.clone();
        self.redirect(|id| Some(if id == gone.id { &kept } else { id }.to_owned()));
    }

    /// Points each dependency at the new id of its head, or removes it if there is none.
    fn redirect(&mut self, new_id: impl Fn(&str) -> Option<String>) {
        for row in &mut self.rows {
            let target = |id: &str| match id {
                "0" | BLANK => Some(id.to_owned()),
                _ => new_id(id).filter(|new| *new != row.id),
            };
            let edges = row.deps.split('|').filter_map(|edge| edge.split_once(':'));
            let edges: Vec<String> = edges
                .filter_map(|(head, relation)| Some(format!("{}:{relation}", target(head)?)))
                .collect();
            match target(&row.head) {
                Some(head) => row.head = head,
                None => (row.head, row.deprel) = (BLANK.into(), BLANK.into()),
            }
            row.deps = match edges.is_empty() {
                true => BLANK.into(),
                false => edges.join("|"),
            };
        }
    }
}
