//! How the cache stores one word type, in a single run of 32-bit words.
//!
//! A record has a header, the form, a place for each of its lemmas, and then those lemmas
//! that the form does not begin with. So *Kindern* stores no text for *Kind*.

use std::hash::BuildHasher;
use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use crate::memory::prefetch;

/// One comparison covers this many bytes of a form.
const HEAD: usize = size_of::<u128>();
const HEADER_WORDS: usize = size_of::<Header>() / 4;
/// What must follow the last record, so that a comparison may read past a short form.
pub const PADDING: [u32; HEAD / 4] = [0; _];
const USUAL_WORDS: usize = 12;
/// A place holds a string's length in this many bits, and its start above them.
const LENGTH_BITS: u32 = 12;
/// The place that stands for the whole form, however long that is.
const WHOLE_FORM: u32 = (1 << LENGTH_BITS) - 1;

/// Where the parts of a set of candidates stand in the cache's tables. Many word types share one set.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CandidateSet {
    pub first_candidate: u32,
    pub first_block: u32,
    pub first_output_group: u32,
    /// The sum of the embeddings of its features.
    pub embedding: u32,
    /// The number of candidates without the twins, which follow them.
    pub distinct: u8,
    pub output_groups: u8,
    pub twins: u8,
    /// Not zero if one of them is the particle of a verb.
    pub particles: u8,
}

impl CandidateSet {
    #[inline]
    pub fn distinct_len(self) -> usize {
        self.distinct.into()
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Header {
    profile: u32,
    pub set: u32,
    form_len: u32,
}

/// A form in a text, with what makes it quick to compare.
#[derive(Clone, Copy, Default)]
pub struct Form<'a> {
    pub bytes: &'a [u8],
    /// Its first bytes, padded with zeros.
    pub head: u128,
}

impl<'a> Form<'a> {
    /// For each length, the bits of a head that belong to the form.
    const MASKS: [u128; HEAD + 1] = {
        let (mut masks, mut len) = ([0; HEAD + 1], 1);
        while len <= HEAD {
            masks[len] = u128::MAX >> (8 * (HEAD - len));
            len += 1;
        }
        masks
    };

    /// Reads past the form's end where the text goes on, so that no branch depends on its length.
    #[inline]
    pub fn new(text: &'a str, span: Range<usize>) -> Self {
        let rest = &text.as_bytes()[span.start..];
        let head = rest.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [0; HEAD];
            padded[..rest.len()].copy_from_slice(rest);
            padded
        });
        Self {
            bytes: &text.as_bytes()[span.clone()],
            head: u128::from_le_bytes(head) & Self::MASKS[span.len().min(HEAD)],
        }
    }

    /// The hash under which its record is found.
    #[inline]
    pub fn hash(&self, hasher: &impl BuildHasher) -> u64 {
        match self.tail() {
            None => hasher.hash_one(self.head ^ self.bytes.len() as u128),
            Some(tail) => hasher.hash_one((self.head, tail)),
        }
    }

    /// The bytes beyond the head, if there are any.
    #[inline]
    pub fn tail(&self) -> Option<&'a [u8]> {
        (self.bytes.len() > HEAD).then(|| &self.bytes[HEAD..])
    }
}

/// A token, as its word type in the cache.
#[derive(Clone, Copy, Default)]
pub struct CachedToken {
    /// Where its record starts, which also tells its word type from the others of its cache.
    pub record: u32,
    /// The number of its profile's first slot.
    pub(super) profile: u32,
    form_len: u32,
    pub set: CandidateSet,
}

impl CachedToken {
    #[inline]
    pub fn new(record: u32, header: Header, set: CandidateSet) -> Self {
        Self {
            record,
            profile: header.profile,
            form_len: header.form_len,
            set,
        }
    }
}

/// The header of the record that starts at `record`, if that is the record of `form`.
#[inline]
pub fn read(records: &[u32], record: u32, form: Form<'_>) -> Option<Header> {
    let (header, text) = records.get(record as usize..)?.split_first_chunk()?;
    let header: Header = bytemuck::cast::<[u32; HEADER_WORDS], _>(*header);
    let (head, tail) = bytemuck::cast_slice::<_, u8>(text).split_first_chunk()?;
    let is_same = (u128::from_le_bytes(*head) & Form::MASKS[form.bytes.len().min(HEAD)]
        == form.head)
        & (header.form_len as usize == form.bytes.len())
        && form.tail().is_none_or(|wanted| tail.starts_with(wanted));
    is_same.then_some(header)
}

/// The bytes from the start of a token's form (string 0) or of one of its lemmas, and how many of
/// them are that string. `record` starts with the token's record.
#[inline(always)]
pub fn string<'a>(record: &'a [u32], token: &CachedToken, number: u8) -> (&'a [u8], usize) {
    let text = &record[HEADER_WORDS..];
    let form_len = token.form_len as usize;
    let stored = text[(form_len.div_ceil(4) + usize::from(number)).saturating_sub(1)];
    let place = std::hint::select_unpredictable(number == 0, WHOLE_FORM, stored);
    let (start, len) = (place >> LENGTH_BITS, (place & WHOLE_FORM) as usize);
    let len = std::hint::select_unpredictable(place == WHOLE_FORM, form_len, len);
    (&bytemuck::cast_slice(text)[start as usize..], len)
}

/// Starts to load the first words of a record, which in most hold the form and the first lemma.
#[inline(always)]
pub fn expect(records: &[u32], record: u32) {
    for word in [0, USUAL_WORDS - 1] {
        records
            .get(record as usize + word)
            .into_iter()
            .for_each(prefetch);
    }
}

/// Appends the record of a form. [`set_profile`] completes it.
pub fn write<'a>(
    form: &str,
    set: u32,
    lemmas: impl ExactSizeIterator<Item = &'a str>,
    out: &mut Vec<u32>,
) {
    let header = Header {
        profile: 0,
        set,
        form_len: form.len() as u32,
    };
    out.extend_from_slice(bytemuck::cast_slice(&[header]));
    let text = out.len();
    let places = text + form.len().div_ceil(4);
    out.resize(places, 0);
    bytemuck::cast_slice_mut(&mut out[text..])[..form.len()].copy_from_slice(form.as_bytes());
    out.resize(places + lemmas.len(), WHOLE_FORM);
    let mut stored = (0, form);
    // Only a form that is too long to analyse has so long a lemma, and that is the form itself.
    let lemmas = (places..).zip(lemmas);
    for (place, lemma) in lemmas.filter(|(_, lemma)| lemma.len() < WHOLE_FORM as usize) {
        if form.starts_with(lemma) {
            out[place] = lemma.len() as u32;
            continue;
        }
        if !stored.1.starts_with(lemma) {
            let end = out.len();
            out.resize(end + lemma.len().div_ceil(4), 0);
            let bytes = bytemuck::cast_slice_mut(&mut out[end..]);
            bytes[..lemma.len()].copy_from_slice(lemma.as_bytes());
            stored = (4 * (end - text) as u32, lemma);
        }
        out[place] = stored.0 << LENGTH_BITS | lemma.len() as u32;
    }
}

/// Gives the record at the start of `record` its profile.
pub fn set_profile(record: &mut [u32], profile: u32) {
    bytemuck::cast_slice_mut::<_, Header>(&mut record[..HEADER_WORDS])[0].profile = profile;
}

#[cfg(test)]
mod tests {
    use super::*;

    fn whole(form: &str) -> Form<'_> {
        Form::new(form, 0..form.len())
    }

    #[test]
    fn a_record_gives_back_its_strings() {
        let long = "ä".repeat(5000);
        for strings in [
            &["Häusern", "Haus", "Häuser", "Hau", "hausen", ""][..],
            &["", ""],
            &[&long, &long],
        ] {
            let mut records = vec![0; 3];
            let lemmas = strings[1..].iter().copied();
            write(strings[0], 0, lemmas, &mut records);
            records.extend(PADDING);
            set_profile(&mut records[3..], 7);
            let header = read(&records, 3, whole(strings[0])).unwrap();
            let token = CachedToken::new(3, header, CandidateSet::default());
            assert_eq!(token.profile, 7);
            for (number, wanted) in (0..).zip(strings) {
                let (bytes, len) = string(&records[3..], &token, number);
                assert_eq!(&bytes[..len], wanted.as_bytes());
            }
        }
    }

    #[test]
    fn any_one_byte_tells_two_forms_apart() {
        for len in 0..40 {
            let (form, mut records) = ("a".repeat(len), Vec::new());
            write(&form, 0, [""].into_iter(), &mut records);
            records.extend(PADDING);
            let text = format!("{form} und so weiter, und so fort");
            assert!(read(&records, 0, Form::new(&text, 0..len)).is_some());
            assert!(read(&records, 0, whole(&format!("{form}\0"))).is_none());
            for at in 0..len {
                let other = format!("{}b{}", &form[..at], &form[at + 1..]);
                assert!(read(&records, 0, whole(&other)).is_none());
            }
        }
    }
}
