//! The answer to a request that succeeds.

use hyper::body::Bytes;
use serde::Serialize;

pub struct Reply {
    pub content_type: &'static str,
    pub body: Bytes,
}

impl Reply {
    pub fn json(value: &impl Serialize) -> Self {
        let mut body = serde_json::to_vec(value).expect("every key is a string");
        body.push(b'\n');
        Self {
            content_type: "application/json",
            body: body.into(),
        }
    }
}
