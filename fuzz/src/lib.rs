//! What the fuzz targets share.

use std::io::Read;
use std::sync::LazyLock;

use vollform_build_lexicon::{SourceFolder, compile};
use vollform_corpus::{Format, Input, Options, tag_reader};
use vollform_runtime::analysis::{self, Readings};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Model, Request, Tagger};

pub const MODEL: &[u8] = include_bytes!("../../artifacts/german.model");

pub const WORDS: &str =
    "Die Häuser nahmen im Worthäusern Abs. 3. verspielte Berliner:innen daß USB-Haus höher ein .";

/// The lexicon's source without the files whose path begins with one of `left_out`.
pub fn source(left_out: &[&str]) -> SourceFolder {
    let mut source =
        SourceFolder::read(concat!(env!("CARGO_MANIFEST_DIR"), "/../lexicon-src")).unwrap();
    source
        .files
        .retain(|(path, _)| !left_out.iter().any(|start| path.starts_with(start)));
    source
}

/// A tagger without the imported words, whose lexicon compiles quickly also with coverage counters.
pub static TAGGER: LazyLock<Tagger> = LazyLock::new(|| {
    Tagger::new(
        Lexicon::from_bytes(compile(&source(&["imported/", "written/parts", "splits"])).unwrap())
            .unwrap(),
        Model::from_bytes(MODEL.into()).unwrap(),
    )
});

struct Chunked<'a>(&'a [u8], usize);

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

/// Sets the options for records from the bits of `switches`.
pub fn pick_record_options(options: &mut Options, switches: u8) {
    let fields = [None, Some("1"), Some("text"), Some("data.text")];
    options.text_field = fields[usize::from(switches >> 2 & 3)].map(Into::into);
    (options.skip_bad_records, options.no_header) = (switches & 1 != 0, switches & 16 != 0);
}

/// Tags `data` whole and in pieces, which must give the same. Its first two bytes pick the options.
pub fn tag(data: &[u8], inputs: &[Input]) {
    let &[kinds, switches, ref bytes @ ..] = data else {
        return;
    };
    let formats = [
        Format::Conllu,
        Format::Tsv,
        Format::Vrt,
        Format::Jsonl,
        Format::Lemmas,
        Format::Table,
    ];
    let input = inputs[usize::from(kinds & 15) % inputs.len()];
    let mut options = Options::new(formats[usize::from(kinds >> 4) % formats.len()]);
    if input == Input::TreeTagger {
        options.format = Format::TreeTagger;
        (options.tree_tagger.sgml, options.tree_tagger.lemma) = (true, true);
    }
    (options.dehyphenate, options.confidence) = (switches & 1 != 0, switches & 2 != 0);
    if matches!(input, Input::Csv | Input::Json | Input::Jsonl | Input::Xlsx) {
        pick_record_options(&mut options, switches);
    }
    let run = |chunk| {
        let mut out = Vec::new();
        let result = tag_reader(&TAGGER, &options, input, Chunked(bytes, chunk), &mut out);
        result.ok().map(|_| String::from_utf8(out).unwrap())
    };
    let whole = run(usize::MAX);
    assert_eq!(whole, run(1 + usize::from(switches >> 2)));
    if let (Some(output), Format::Conllu) = (&whole, options.format) {
        vollform_corpus::conllu::sentences(output).for_each(|sentence| drop(sentence.unwrap()));
    }
}

/// `file` with the edits that `data` spells, and with a checksum that fits, so that the reader
/// behind the checksum is reached. Artifacts and models have theirs in the same place.
///
/// Each edit is an index into `starts`, three bytes of offset from there, and the new byte.
pub fn damaged(file: &[u8], starts: &[usize], data: &[u8]) -> Vec<u8> {
    let mut file = file.to_vec();
    let (edits, rest) = data.as_chunks::<5>();
    for &[start, a, b, c, byte] in edits {
        let index = usize::from(start) % starts.len();
        let length = starts.get(index + 1).unwrap_or(&file.len()) - starts[index];
        let at = starts[index] + u32::from_le_bytes([a, b, c, 0]) as usize % length.max(1);
        file.get_mut(at).into_iter().for_each(|old| *old = byte);
    }
    if let &[0, a, b, c] = rest {
        file.truncate(u32::from_le_bytes([a, b, c, 0]) as usize);
    }
    if file.len() >= 16 {
        let checksum = crc32fast::hash(&file[16..]);
        file[12..16].copy_from_slice(&checksum.to_le_bytes());
    }
    file
}

/// Asks a lexicon all kinds of things about the first few `words`.
pub fn use_lexicon<'a>(lexicon: &Lexicon, words: impl Iterator<Item = &'a str>) {
    let mut readings = Readings::default();
    for word in words.take(6) {
        for via_roots in [false, true] {
            let options = analysis::Options {
                via_roots,
                ..analysis::Options::FULL
            };
            lexicon.analyze_into(word, options, &mut readings);
        }
        lexicon.split(word);
        lexicon.generate(word);
        lexicon.lists().units.has(word);
    }
}

/// Tags a sentence, with all the readings on offer.
pub fn use_tagger(tagger: &Tagger) {
    let mut worker = tagger.worker();
    let tagged = worker.tag_with(
        WORDS.split(' '),
        Request {
            pins: &[],
            confidence: true,
        },
    );
    assert_eq!(tagged.len(), WORDS.split(' ').count());
    (0..tagged.len()).for_each(|at| drop(tagged.alternatives(at)));
}
