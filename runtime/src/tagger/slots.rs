//! Memory for the slots of cached word types.

use memmap2::MmapMut;

use super::network::TypeSlots;

/// Room for the sentence that overfills a generation.
const SPARE: usize = 4096;
/// A short run touches only this many bytes, and is not made to wait for a huge page.
#[cfg(target_os = "linux")]
const SMALL_PAGES: usize = 1 << 18;

/// An anonymous mapping: aligned to cache lines, paid for only where it is touched, and on Linux
/// in huge pages, since tokens reach into it at random.
pub struct SlotArena(MmapMut);

impl SlotArena {
    pub fn new(types: usize) -> Self {
        let bytes = (types + SPARE) * size_of::<TypeSlots>();
        let map = MmapMut::map_anon(bytes).unwrap_or_else(|_| {
            std::alloc::handle_alloc_error(std::alloc::Layout::new::<TypeSlots>())
        });
        // The advice is only a hint, so it may fail.
        #[cfg(target_os = "linux")]
        let _ = map.advise_range(memmap2::Advice::HugePage, SMALL_PAGES, bytes - SMALL_PAGES);
        Self(map)
    }

    #[inline]
    pub fn all(&self) -> &[TypeSlots] {
        bytemuck::cast_slice(&self.0)
    }

    /// The slots at `index`, growing if there are none yet.
    pub fn reserve(&mut self, index: usize) -> &mut TypeSlots {
        if index >= self.all().len() {
            let mut larger = Self::new(2 * index);
            larger.0[..self.0.len()].copy_from_slice(&self.0);
            *self = larger;
        }
        &mut bytemuck::cast_slice_mut(&mut self.0)[index]
    }
}
