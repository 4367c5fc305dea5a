//! Criterion benchmarks of the stages.
//!
//!     VOLLFORM_BENCH_TEXT=roman.txt cargo bench --bench stages
//!
//! Without the variable, the text is the project's own sentences in `training/`. Every iteration
//! starts with an empty cache, since a warm one would have seen every word.

use std::hint::black_box;
use std::path::Path;
use std::time::Duration;
use std::{env, fs};

use criterion::{BatchSize, Criterion, SamplingMode, Throughput};
use vollform_corpus::{Format, Input, JobSource, time_stages};
use vollform_runtime::analysis::{Options, Readings};
use vollform_runtime::encoding::decode_file;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Algorithm, Model, Tagger};
use vollform_runtime::text::{Cursor, Tokenizer};

const LEXICON: &str = concat!(env!("OUT_DIR"), "/german.lexicon");

fn text(root: &Path) -> String {
    if let Some(path) = env::var_os("VOLLFORM_BENCH_TEXT") {
        let bytes = fs::read(path).expect("VOLLFORM_BENCH_TEXT should name a file");
        return decode_file(&bytes).expect("a text file").into_owned();
    }
    let entries = fs::read_dir(root.join("training")).expect("the training folder");
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "tsv"));
    paths.sort();
    let mut text = String::new();
    for path in paths {
        for row in fs::read_to_string(path).expect("a training file").lines() {
            match row.split_once('\t') {
                Some((form, _)) => text.extend([form, " "]),
                None => text.push_str("\n\n"),
            }
        }
    }
    text
}

fn stages(criterion: &mut Criterion) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let text = text(root);
    let lexicon = Lexicon::open(LEXICON).expect("the lexicon");
    let model = Model::open(root.join("artifacts/german.model")).expect("the model");
    let tagger = Tagger::new(lexicon.clone(), model);
    let mut tokenizer = Tokenizer::new(&lexicon);
    let sentences: Vec<Vec<&str>> = tokenizer
        .sentences(&text)
        .map(|spans| spans.into_iter().map(|span| &text[span]).collect())
        .collect();

    let mut group = criterion.benchmark_group("stages");
    let tokens = sentences.iter().map(Vec::len).sum::<usize>();
    group.throughput(Throughput::Elements(tokens as u64));
    group.sampling_mode(SamplingMode::Flat).sample_size(10);

    let (mut spans, mut readings) = (Vec::new(), Readings::default());
    group.bench_function("tokenise", |bencher| {
        bencher.iter(|| {
            let mut cursor = Cursor::START;
            while let Some(sentence) = tokenizer.next_sentence(&text, &mut cursor, &mut spans) {
                black_box((sentence, &spans));
            }
        });
    });
    for (name, via_roots) in [("transducer", false), ("roots", true)] {
        let options = Options {
            via_roots,
            ..Options::LISTED
        };
        group.bench_function(format!("lookup/{name}"), |bencher| {
            bencher.iter(|| {
                for form in sentences.iter().flatten() {
                    lexicon.analyze_into(form, options, black_box(&mut readings));
                }
            });
        });
    }
    for &algorithm in Algorithm::ALL {
        let tagger = tagger.clone().with_algorithm(algorithm);
        group.bench_function(format!("tag/{algorithm}"), |bencher| {
            bencher.iter_batched_ref(
                || tagger.worker(),
                |worker| {
                    for forms in &sentences {
                        black_box(worker.tag(forms.iter().copied()).len());
                    }
                },
                BatchSize::PerIteration,
            );
        });
    }
    for (name, format) in [("tsv", Format::Tsv), ("conllu", Format::Conllu)] {
        let options = vollform_corpus::Options::new(format);
        let printing = |_| {
            let source = JobSource::Reader(Box::new(text.as_bytes()));
            let times = time_stages(&tagger, &options, Input::Text, source);
            times.expect("a text that can be tagged").print
        };
        group.bench_function(format!("output/{name}"), |bencher| {
            bencher.iter_custom(|count| (0..count).map(printing).sum::<Duration>());
        });
    }
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    stages(&mut criterion);
    criterion.final_summary();
}
