//! Visiting tokens allocates nothing once the cache is warm.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use vollform::Tagger;

use crate::tagging::prose;

thread_local! {
    /// Each thread has its own count, because other tests run at the same time.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: the system's allocator does all the work. The provided `realloc` and `alloc_zeroed` call
// `alloc`, so they are counted too.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Reads every token, and returns the number of allocations, of tokens and of joined lemmas.
fn visit(tagger: &mut Tagger, text: &str) -> [usize; 3] {
    let (before, mut tokens, mut joined) = (ALLOCATIONS.get(), 0, 0);
    let mut sentences = tagger.tag(text);
    while let Some(sentence) = sentences.next_ref() {
        for token in sentence.tokens() {
            std::hint::black_box((token.form(), token.lemma(), token.tag(), token.char_range()));
            tokens += 1;
            joined += usize::from(token.joined_lemma().is_some());
        }
    }
    [ALLOCATIONS.get() - before, tokens, joined]
}

#[test]
fn a_warm_tagger_lends_sentences_without_allocating() {
    let text = prose() + " Das ist z. B. ein Haus\u{200b}boot.";
    let mut tagger = Tagger::default();
    let [cold, tokens, joined] = visit(&mut tagger, &text);
    assert!(cold > 0 && tokens > 2000 && joined > 5);
    assert_eq!(visit(&mut tagger, &text), [0, tokens, joined]);
}
