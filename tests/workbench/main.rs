//! `vollform serve`: the API and its guards, against a server that each test starts on loopback.

mod annotation;
mod files;
mod guards;
mod server;
mod treebank;
mod words;
