//! Reads a request's body, up to a limit.

use std::time::Duration;

use http_body_util::BodyExt;
use hyper::body::{Body, Incoming};
use hyper::header;
use hyper::http::request::Parts;

use crate::error::{Error, Result};

/// How long a refused sender may go on sending.
const GRACE: Duration = Duration::from_secs(10);

pub async fn read(head: &Parts, mut body: Incoming, limit: usize) -> Result<Vec<u8>> {
    if body.size_hint().lower() > limit as u64 {
        // A sender that asks first has sent nothing yet.
        if !head.headers.contains_key(header::EXPECT) {
            discard(body);
        }
        return Err(Error::TooLarge(limit));
    }
    let mut bytes = Vec::new();
    while let Some(frame) = body.frame().await {
        if let Some(data) = frame.map_err(Error::bad_request)?.data_ref() {
            bytes.extend_from_slice(data);
        }
        if bytes.len() > limit {
            discard(body);
            return Err(Error::TooLarge(limit));
        }
    }
    Ok(bytes)
}

/// A browser that is cut off while it sends reports a broken connection, and not our answer.
fn discard(mut body: Incoming) {
    let drain = async move { while let Some(Ok(_)) = body.frame().await {} };
    tokio::spawn(tokio::time::timeout(GRACE, drain));
}
