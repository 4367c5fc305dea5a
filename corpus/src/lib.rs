//! Corpus formats, and the pipeline that tags them in parallel.
