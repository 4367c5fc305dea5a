//! Tags blocks on several threads and writes them in order.
//!
//! Every thread does the same: it takes the next block from the `feed`, finds its tokens, learns
//! from the `order` how many sentences come before it, tags and prints it, and hands it in. The
//! thread that hands in the block that is due writes all that are ready.

mod feed;
mod observer;
mod order;
mod outlet;
mod run;
mod sink;
mod stages;
mod tagging;
mod thread;

pub use observer::{Observer, Totals};
pub use run::{run, split, tag_reader};
pub use stages::{StageTimes, time_stages};
