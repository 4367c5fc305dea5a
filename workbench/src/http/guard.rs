//! Keeps other web sites from using the workbench through the user's browser.

use std::net::IpAddr;

use hyper::http::request::Parts;
use hyper::http::uri::Authority;

use crate::error::{Error, Result};

/// `own` is the address that the request came in on.
pub fn check(head: &Parts, own: IpAddr) -> Result<()> {
    let values = |name| {
        let all = head.headers.get_all(name).iter();
        all.map(|value| value.to_str().unwrap_or_default())
    };
    let refuse = |why: &str| Err(Error::Forbidden(why.to_owned()));
    let host = match values("host").collect::<Vec<_>>()[..] {
        [host] if is_own(host, own) => host,
        _ => {
            return refuse(
                "the Host header names another server; use the address printed at start",
            );
        }
    };
    if values("origin").any(|origin| origin.strip_prefix("http://") != Some(host)) {
        return refuse("the Origin header names another site");
    }
    // A browser sends no Origin for a link or an image, and only the page may be linked to.
    let is_foreign = values("sec-fetch-site").any(|site| !matches!(site, "same-origin" | "none"));
    if is_foreign && head.uri.path() != "/" {
        return refuse("the request comes from another site");
    }
    Ok(())
}

/// Whoever owns a name can point it at this machine, so only `localhost` and addresses pass.
/// The port may differ, as it does behind an SSH tunnel.
fn is_own(host: &str, own: IpAddr) -> bool {
    let Ok(authority) = host.parse::<Authority>() else {
        return false;
    };
    let name = authority.host();
    let is_here = |address: IpAddr| address.is_loopback() || address == own.to_canonical();
    !host.contains('@')
        && (name.eq_ignore_ascii_case("localhost")
            || name.trim_matches(['[', ']']).parse().is_ok_and(is_here))
}
