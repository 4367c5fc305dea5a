//! Divides a text into lines, which may end in LF, CRLF or CR.

/// One line of a text.
pub struct Line<'a> {
    /// The line without its end.
    pub text: &'a str,
    /// Where the next line starts.
    pub next: usize,
    /// Whether it has a line end, as all but the last do.
    pub is_complete: bool,
}

/// The lines of `text`. An empty text has none.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let end = memchr::memchr2(b'\n', b'\r', rest.as_bytes());
        let length = end.unwrap_or(rest.len());
        start +=
            length + usize::from(end.is_some()) + usize::from(rest[length..].starts_with("\r\n"));
        Some(Line {
            text: &rest[..length],
            next: start,
            is_complete: end.is_some(),
        })
    })
}

/// The number of lines that end in the first `end` bytes of `text`.
pub fn count(text: &str, end: usize) -> u64 {
    let bytes = text.as_bytes();
    let returns = memchr::memchr_iter(b'\r', &bytes[..end]);
    let lone = returns
        .filter(|&at| bytes.get(at + 1) != Some(&b'\n'))
        .count();
    (lone + memchr::memchr_iter(b'\n', &bytes[..end]).count()) as u64
}
