//! Input whose format and packing only its content shows.

#![no_main]

use std::io::sink;

use vollform_corpus::{Error, Format, Input, JobSource, Observer, Options, Plan, split};

/// Any input may be refused.
struct Silent;

impl Observer for Silent {
    fn failure(&mut self, _: Error) {}
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&switches, bytes)) = data.split_first() else {
        return;
    };
    let mut options = Options::new(Format::SentenceLines);
    vollform_fuzz::pick_record_options(&mut options, switches);
    let source = JobSource::Reader(Box::new(bytes));
    let mut plan = Plan::single(source, "input", Input::Text, sink());
    plan.jobs[0].is_guess = true;
    split(vollform_fuzz::TAGGER.lexicon(), &options, plan, &mut Silent).unwrap();
});
