//! VRT and XML as input.

#![no_main]

use vollform_corpus::Input::{Vrt, Xml};

libfuzzer_sys::fuzz_target!(|data: &[u8]| vollform_fuzz::tag(data, &[Vrt, Xml]));
