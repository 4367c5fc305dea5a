//! Tag and word counts, and the paper's two algorithms that use them.
