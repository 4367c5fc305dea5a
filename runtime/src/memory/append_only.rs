//! A list that any thread may add to, and that all threads read without a lock.

use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use memmap2::MmapRaw;

/// There is no room for more.
#[derive(Debug)]
pub struct Full;

/// A list of fixed capacity, whose values never move or change.
pub struct AppendOnly<T> {
    map: MmapRaw,
    capacity: usize,
    /// The values before this are written. Only the holder of `writer` raises it.
    len: AtomicUsize,
    writer: Mutex<()>,
    values: PhantomData<T>,
}

impl<T: Copy> AppendOnly<T> {
    pub fn new(capacity: usize) -> Self {
        let capacity = capacity.min(u32::MAX as usize);
        Self {
            map: super::arena::map::<T>(capacity).into(),
            capacity,
            len: AtomicUsize::new(0),
            writer: Mutex::new(()),
            values: PhantomData,
        }
    }

    /// All values so far.
    #[inline]
    pub fn as_slice(&self) -> &[T] {
        let len = self.len.load(Ordering::Acquire);
        // SAFETY: the mapping is aligned to a page, and `append` wrote these values before it
        // released `len`. They are never written again.
        unsafe { std::slice::from_raw_parts(self.map.as_ptr().cast(), len) }
    }

    /// Adds all of `values` or none, and returns the index of the first.
    pub fn append(&self, values: &[T]) -> Result<u32, Full> {
        let _writer = self.writer.lock().unwrap_or_else(PoisonError::into_inner);
        let start = self.len.load(Ordering::Relaxed);
        if values.len() > self.capacity - start {
            return Err(Full);
        }
        // SAFETY: the places lie within the mapping. No reader sees them until `len` is raised, and
        // the lock keeps other writers out.
        unsafe {
            let places = self.map.as_mut_ptr().cast::<T>().add(start);
            places.copy_from_nonoverlapping(values.as_ptr(), values.len());
        }
        self.len.store(start + values.len(), Ordering::Release);
        Ok(start as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_read_back_what_they_add_until_it_is_full() {
        let list = AppendOnly::new(30_001);
        std::thread::scope(|scope| {
            for thread in 0..4 {
                let list = &list;
                scope.spawn(move || {
                    while let Ok(start) = list.append(&[thread; 3]) {
                        assert_eq!(list.as_slice()[start as usize..][..3], [thread; 3]);
                    }
                });
            }
        });
        assert_eq!(list.as_slice().len(), 30_000);
    }
}
