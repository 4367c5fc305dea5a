//! Recognises numbers by their shape: *3,5* and *XIV*.

/// The hyphens, dashes and minus signs.
pub const DASHES: &str = "-‐‑‒–—―−";

/// Whether `form` has digits and nothing else but signs and separators: *-3,5*, *9.3.2020*, *2:1*, *½*.
pub fn is_number(form: &str) -> bool {
    let digits = form.trim_start_matches(['+', '-', '−', '–', '±', '~', '\'', '’']);
    let is_inner = |c: char| {
        c.is_numeric() || ".,:/'’ \u{a0}\u{2009}\u{202f}".contains(c) || DASHES.contains(c)
    };
    digits.starts_with(char::is_numeric) && digits.chars().all(is_inner)
}

/// Whether `form` is a well-formed Roman numeral: *XIV*, but not *XIIII*.
pub fn is_roman(form: &str) -> bool {
    const PLACES: [[&str; 3]; 3] = [["C", "D", "M"], ["X", "L", "C"], ["I", "V", "X"]];
    fn up_to_three<'a>(text: &'a str, one: &str) -> &'a str {
        (0..3).fold(text, |rest, _| rest.strip_prefix(one).unwrap_or(rest))
    }
    let rest = PLACES
        .iter()
        .fold(up_to_three(form, "M"), |rest, &[one, five, ten]| {
            let less = rest.strip_prefix(one);
            let less = less.and_then(|rest| rest.strip_prefix(five).or(rest.strip_prefix(ten)));
            less.unwrap_or_else(|| up_to_three(rest.strip_prefix(five).unwrap_or(rest), one))
        });
    rest.is_empty() && !form.is_empty()
}
