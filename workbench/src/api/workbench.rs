//! The state that all requests share.

use std::path::Path;

use vollform_runtime::tagger::Tagger;

use crate::annotation::Store;
use crate::engine::FolderTagger;
use crate::error::Result;
use crate::folder::Folder;

/// A tagger at work on a folder.
pub struct Workbench {
    pub(super) engine: FolderTagger,
    pub(super) folder: Folder,
    pub(super) store: Store,
}

impl Workbench {
    /// Opens a folder, which is created if need be, and reads the words that were added there.
    ///
    /// # Errors
    ///
    /// Fails if the folder cannot be created, or if its user lexicon has a fault.
    pub fn open(folder: &Path, tagger: Tagger) -> Result<Self> {
        let (folder, mut engine) = (Folder::open(folder)?, FolderTagger::new(tagger));
        engine.refresh(&folder)?;
        Ok(Self {
            engine,
            folder,
            store: Store::default(),
        })
    }
}
