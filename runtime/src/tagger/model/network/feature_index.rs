//! A perfect hash from feature keys to rows, so that finding an embedding takes no branch.
//!
//! A key's top bits pick a bucket. Each bucket has a pilot, chosen so that its keys, mixed with
//! the pilot, land on rows that no other key has.

const BUCKET_BITS: u32 = 14;
/// The number of buckets.
pub const PILOTS: usize = 1 << BUCKET_BITS;

fn bucket(key: u32) -> usize {
    (key >> (u32::BITS - BUCKET_BITS)) as usize
}

/// The row of `key` among `rows`, given the pilot of each bucket.
#[inline]
pub fn row(key: u32, pilot: impl Fn(usize) -> u16, rows: usize) -> usize {
    let scrambled = u32::from(pilot(bucket(key))).wrapping_mul(0x85eb_ca6b);
    let mixed = u64::from(key ^ scrambled).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
    ((mixed * rows as u64) >> 32) as usize
}

/// The pilots for some keys, and the number of rows.
pub fn build(keys: &[u32]) -> (Vec<u16>, usize) {
    let mut keys = keys.to_vec();
    keys.sort_unstable();
    keys.dedup();
    let mut buckets: Vec<&[u32]> = keys.chunk_by(|&a, &b| bucket(a) == bucket(b)).collect();
    // The fullest buckets are the hardest to place, so they go first.
    buckets.sort_by_key(|keys| std::cmp::Reverse(keys.len()));
    let mut rows = keys.len();
    loop {
        rows += rows / 64 + 1;
        if let Some(pilots) = place(&buckets, rows) {
            return (pilots, rows);
        }
    }
}

fn place(buckets: &[&[u32]], rows: usize) -> Option<Vec<u16>> {
    let (mut pilots, mut is_taken, mut wanted) = (vec![0; PILOTS], vec![false; rows], Vec::new());
    for keys in buckets {
        pilots[bucket(keys[0])] = (0..=u16::MAX).find(|&pilot| {
            wanted.clear();
            keys.iter()
                .map(|&key| row(key, |_| pilot, rows))
                .all(|row| {
                    let is_free = !is_taken[row] && !wanted.contains(&row);
                    wanted.push(row);
                    is_free
                })
        })?;
        wanted.iter().for_each(|&row| is_taken[row] = true);
    }
    Some(pilots)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_key_gets_a_row_of_its_own() {
        for len in [0, 1, 4 * PILOTS as u32] {
            let keys: Vec<u32> = (0..len)
                .map(|i| crate::tagger::model::key::Key::new(0).and(i).finish())
                .collect();
            let (pilots, rows) = build(&keys);
            let mut owners = vec![None; rows];
            for &key in &keys {
                let owner = owners[row(key, |bucket| pilots[bucket], rows)].get_or_insert(key);
                assert_eq!(*owner, key);
            }
            assert!(rows <= keys.len() * 11 / 10 + 1);
        }
    }
}
