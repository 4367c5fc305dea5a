//! Looks a word up: `cargo run --example words -- Bauernhäusern [USER_LEXICON]...`

use vollform::Lexicon;

fn main() -> Result<(), vollform::Error> {
    let mut arguments = std::env::args().skip(1);
    let word = arguments.next().unwrap_or("Bauernhäusern".to_owned());
    let lexicon = arguments.try_fold(Lexicon::default(), |l, path| l.with_user_lexicon(path))?;

    println!("Parts: {}", lexicon.split(&word).join(" + "));
    let readings = lexicon.analyze(&word);
    for reading in &readings {
        println!("Reading: {} {}", reading.lemma, reading.tag.large());
    }
    if let Some(likeliest) = readings.first() {
        for cell in lexicon.generate(&likeliest.lemma) {
            println!("Form: {} {}", cell.form, cell.tag.large());
        }
    }
    Ok(())
}
