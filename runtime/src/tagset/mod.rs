//! The four tag sets, as views of the one internal tag.
