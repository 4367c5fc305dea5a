//! Files as the system has them: finding them in folders, compressing them, and writing them whole.
//!
//! Nothing here knows a corpus format. Every file that Vollform writes for a user is an
//! [`AtomicFile`].

mod atomic;
mod compression;
mod edit;
mod walk;

pub use atomic::AtomicFile;
pub use compression::Compression;
pub use edit::replace_lines;
pub use walk::{Found, walk};
