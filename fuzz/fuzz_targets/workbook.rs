//! XLSX as input. The data is the content of its parts, with a zero byte after each.

#![no_main]

use std::io::{Cursor, Write};

use vollform_corpus::Input::Xlsx;
use zip::CompressionMethod::Stored;
use zip::write::SimpleFileOptions;

const PARTS: [&str; 5] = [
    "xl/a.xml",
    "xl/s.xml",
    "xl/f.xml",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((options, content)) = data.split_first_chunk::<2>() else {
        return;
    };
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, piece) in PARTS.iter().zip(content.split(|&byte| byte == 0)) {
        let stored = SimpleFileOptions::default().compression_method(Stored);
        zip.start_file(*name, stored).unwrap();
        zip.write_all(piece).unwrap();
    }
    let file = zip.finish().unwrap().into_inner();
    vollform_fuzz::tag(&[&options[..], &file].concat(), &[Xlsx]);
});
