//! CSV, JSON and JSONL as input.

#![no_main]

use vollform_corpus::Input::{Csv, Json, Jsonl};

libfuzzer_sys::fuzz_target!(|data: &[u8]| vollform_fuzz::tag(data, &[Csv, Json, Jsonl]));
