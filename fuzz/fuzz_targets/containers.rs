//! DOCX, ODT and EPUB as input. The data is the content of their parts, so that it need not be a
//! ZIP file with checksums that fit.

#![no_main]

use std::io::{Cursor, Write};

use vollform_corpus::Input::{Docx, Epub, Odt};
use zip::CompressionMethod::Stored;
use zip::write::SimpleFileOptions;

/// A zero byte in the data ends one piece. Each piece becomes these parts.
const PARTS: [&[&str]; 3] = [
    &["word/document.xml", "content.xml", "a.xhtml"],
    &["docProps/core.xml", "meta.xml", "a.opf"],
    &["_rels/.rels", "META-INF/container.xml"],
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((options, content)) = data.split_first_chunk::<2>() else {
        return;
    };
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (names, piece) in PARTS.iter().zip(content.split(|&byte| byte == 0)) {
        for name in *names {
            let stored = SimpleFileOptions::default().compression_method(Stored);
            zip.start_file(*name, stored).unwrap();
            zip.write_all(piece).unwrap();
        }
    }
    let file = zip.finish().unwrap().into_inner();
    vollform_fuzz::tag(&[&options[..], &file].concat(), &[Docx, Odt, Epub]);
});
