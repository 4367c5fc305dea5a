//! Large zeroed tables, which cost memory only where they are touched.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use memmap2::MmapMut;

/// Zeroed memory for `len` values: aligned to a page, and on Linux in huge pages.
pub(super) fn map<T>(len: usize) -> MmapMut {
    let map = MmapMut::map_anon(len * size_of::<T>())
        .unwrap_or_else(|_| std::alloc::handle_alloc_error(std::alloc::Layout::new::<T>()));
    #[cfg(target_os = "linux")]
    {
        // A short run touches only the start, and is not made to wait for a huge page.
        const SMALL_PAGES: usize = 1 << 18;
        if let Some(rest) = map.len().checked_sub(SMALL_PAGES) {
            // The advice is only a hint, so it may fail.
            let _ = map.advise_range(memmap2::Advice::HugePage, SMALL_PAGES, rest);
        }
    }
    map
}

/// A table of values that start as zero.
pub struct Arena<T> {
    map: MmapMut,
    values: PhantomData<T>,
}

impl<T: Pod> Arena<T> {
    pub fn new(len: usize) -> Self {
        Self {
            map: map::<T>(len),
            values: PhantomData,
        }
    }
}

impl<T: Pod> Deref for Arena<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&self.map)
    }
}

impl<T: Pod> DerefMut for Arena<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.map)
    }
}
