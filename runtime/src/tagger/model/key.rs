//! The hash that names the network's features, such as "ends in *-ung*".
//!
//! Models store its values, so it never changes.

/// A hash in the making.
#[derive(Clone, Copy)]
pub struct Key(u64);

impl Key {
    pub fn new(kind: u8) -> Self {
        Self(0x243f_6a88_85a3_08d3).and(kind)
    }

    /// Mixes one more value in.
    #[inline]
    #[must_use]
    pub fn and(self, value: impl Into<u64>) -> Self {
        let mixed = (self.0 ^ value.into()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Self(mixed ^ mixed >> 29)
    }

    #[inline]
    pub fn wide(self) -> u64 {
        self.0
    }

    #[inline]
    pub fn finish(self) -> u32 {
        (self.and(0u8).0 >> 32) as u32
    }
}
