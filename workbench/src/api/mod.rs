//! The JSON API. `routes` hands each request to the file that answers its group of addresses.

mod dialogue;
mod files;
mod paradigm;
mod reply;
mod routes;
mod sentences;
mod text;
mod word;
mod workbench;

pub use reply::Reply;
pub use routes::limit;
pub use workbench::Workbench;
