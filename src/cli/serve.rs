//! `vollform serve`

use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use anyhow::Context;
use vollform_workbench::{Server, USER_LEXICON, Workbench};

use super::tagger_options::TaggerOptions;

/// A fixed port lets an open page find the server again after a restart.
const USUAL_PORT: u16 = 8996;

/// Open the workbench in a browser: read a text, look up words, annotate a corpus
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vollform serve
  vollform serve my-corpus --port 9000 --no-open")]
pub struct Arguments {
    /// The folder for annotated files and added words; it is created if need be
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,

    /// The port, or 0 for any free one [default: 8996, or a free one if that is taken]
    #[arg(long, value_name = "N")]
    port: Option<u16>,

    /// The address to listen on; whoever can reach it can read and change the folder's files
    #[arg(long, value_name = "ADDRESS", default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,

    /// Print the page's address, and open no browser
    #[arg(long)]
    no_open: bool,

    #[command(flatten)]
    tagger: TaggerOptions,
}

impl Arguments {
    pub fn run(mut self) -> anyhow::Result<()> {
        // The workbench reads the folder's own words itself.
        if let Ok(own) = self.folder.join(USER_LEXICON).canonicalize() {
            let is_other = |path: &PathBuf| !path.canonicalize().is_ok_and(|path| path == own);
            self.tagger.lexicon.user_lexicon.retain(is_other);
        }
        let workbench = Workbench::open(&self.folder, self.tagger.load()?)?;
        let server = self.listen()?;
        writeln!(io::stdout(), "{}", server.url())?;
        eprintln!(
            "The workbench saves to {}. Press Ctrl+C to stop it.",
            std::path::absolute(&self.folder)?.display()
        );
        if !self.host.is_loopback() {
            eprintln!("vollform: there is no password, and other machines can reach this address");
        }
        if !self.no_open && server.open_browser().is_err() {
            eprintln!("vollform: no browser could be started; open the address above");
        }
        Ok(server.run(workbench)?)
    }

    fn listen(&self) -> anyhow::Result<Server> {
        let address = SocketAddr::new(self.host, self.port.unwrap_or(USUAL_PORT));
        let server = match Server::bind(address) {
            Err(_) if self.port.is_none() => Server::bind(SocketAddr::new(self.host, 0)),
            other => other,
        };
        server.with_context(|| format!("cannot listen on {address}; try another --port or --host"))
    }
}
