//! Step 3: words that consist of listed words. They inflect like their last part, the head.

mod hyphens;
mod solid;
mod verbs;
