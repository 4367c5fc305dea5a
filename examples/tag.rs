//! Tags standard input: `echo 'Der Zug kam an.' | cargo run --example tag`

use std::io::{self, Write};

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    let mut out = io::BufWriter::new(io::stdout().lock());
    let mut tagger = vollform::Tagger::default();
    let mut sentences = tagger.tag(&text);
    while let Some(sentence) = sentences.next_ref() {
        for token in sentence.tokens() {
            let (form, tag, lemma) = (token.form(), token.tag(), token.lemma());
            writeln!(out, "{form}\t{}\t{lemma}\t{}", tag.stts(), tag.features())?;
        }
        writeln!(out)?;
    }
    out.flush()
}
