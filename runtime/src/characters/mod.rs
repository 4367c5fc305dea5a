//! What can be said about a string without a lexicon: its letter case, the classes of its
//! characters, and whether it has the shape of a number or an address.

mod casing;
mod classes;
pub mod numbers;
pub mod special;

pub use casing::*;
pub use classes::*;
