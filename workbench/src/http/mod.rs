//! The HTTP server. It checks where a request comes from, and then serves a file of the page or
//! passes the request to the API.

mod body;
mod guard;
mod page;

use std::convert::Infallible;
use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use http_body_util::Full;
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};

use crate::api::{self, Reply, Workbench};
use crate::error::{Error, Result};

/// The page may use its own files and nothing else, and no other page may frame it.
const POLICY: &str = "default-src 'self'; base-uri 'none'; object-src 'none'; \
    frame-ancestors 'none'; form-action 'none'; require-trusted-types-for 'script'";

/// Requests are answered one at a time, so that an edit sees the one before it.
type SharedWorkbench = Arc<Mutex<Workbench>>;

/// A port that the workbench listens on.
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
}

impl Server {
    /// Listens on an address. Port 0 stands for any free one.
    ///
    /// # Errors
    ///
    /// Fails if the port is taken, or the address is not one of this machine.
    pub fn bind(address: SocketAddr) -> io::Result<Self> {
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;
        Ok(Self { listener, address })
    }

    /// The address of the page.
    pub fn url(&self) -> String {
        let mut address = self.address;
        if address.ip().is_unspecified() {
            address.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        format!("http://{address}/")
    }

    /// Shows the page in the user's browser.
    ///
    /// # Errors
    ///
    /// Fails if no browser can be started.
    pub fn open_browser(&self) -> io::Result<()> {
        open::that_detached(self.url())
    }

    /// Answers requests until the process ends.
    ///
    /// # Errors
    ///
    /// Fails if the system refuses to start the server.
    pub fn run(self, workbench: Workbench) -> io::Result<()> {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let workbench = Arc::new(Mutex::new(workbench));
        runtime.enable_all().build()?.block_on(async {
            let listener = tokio::net::TcpListener::from_std(self.listener)?;
            loop {
                match listener.accept().await {
                    Ok((stream, _)) => drop(tokio::spawn(serve(stream, workbench.clone()))),
                    // The usual cause is too many open connections, so waiting helps.
                    Err(_) => tokio::time::sleep(Duration::from_millis(100)).await,
                }
            }
        })
    }
}

async fn serve(stream: tokio::net::TcpStream, workbench: SharedWorkbench) -> io::Result<()> {
    stream.set_nodelay(true)?;
    let own = stream.local_addr()?.ip();
    let service = service_fn(|request| {
        let answer = answer(request, own, workbench.clone());
        async { Ok::<_, Infallible>(response(answer.await)) }
    });
    let connection = http1::Builder::new()
        .timer(TokioTimer::new())
        .serve_connection(TokioIo::new(stream), service);
    connection.await.map_err(io::Error::other)
}

async fn answer(
    request: Request<Incoming>,
    own: IpAddr,
    workbench: SharedWorkbench,
) -> Result<Reply> {
    let (head, body) = request.into_parts();
    guard::check(&head, own)?;
    let path = head.uri.path();
    if let (&Method::GET | &Method::HEAD, Some(file)) = (&head.method, page::file(path)) {
        return Ok(file);
    }
    let body = body::read(&head, body, api::limit(path)).await?;
    let work = tokio::task::spawn_blocking(move || {
        // The files are the state, so a request that panicked leaves nothing half done.
        let mut workbench = workbench.lock().unwrap_or_else(PoisonError::into_inner);
        workbench.answer(&head.method, &head.uri, &body)
    });
    work.await.unwrap_or(Err(Error::Internal))
}

fn response(answer: Result<Reply>) -> Response<Full<Bytes>> {
    let (status, reply) = match answer {
        Ok(reply) => (StatusCode::OK, reply),
        Err(error) => {
            let (status, kind) = error.kind();
            let body = serde_json::json!({"error": kind, "message": error.to_string()});
            (status, Reply::json(&body))
        }
    };
    let mut response = Response::new(Full::from(reply.body));
    *response.status_mut() = status;
    let headers = [
        (header::CONTENT_TYPE, reply.content_type),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    let headers = headers.map(|(name, value)| (name, HeaderValue::from_static(value)));
    response.headers_mut().extend(headers);
    response
}
