//! HTML, Markdown and subtitles as input.

#![no_main]

use vollform_corpus::Input::{Html, Markdown, Subtitles};

libfuzzer_sys::fuzz_target!(|data: &[u8]| vollform_fuzz::tag(data, &[Html, Markdown, Subtitles]));
