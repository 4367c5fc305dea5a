//! `vollform serve` starts the workbench on a folder, and prints the address of its page.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use anyhow::Context;
use vollform_workbench::{Server, USER_LEXICON, Workbench};

use super::guard::Guard;
use super::tagger_options::TaggerOptions;

/// A fixed port lets an open page find the server again after a restart.
const USUAL_PORT: u16 = 8996;

/// Open the workbench in a browser: read a text, look up words, annotate a corpus
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vollform serve
  vollform serve my-corpus --port 9000 --no-open")]
pub struct ServeCommand {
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

impl ServeCommand {
    pub fn run(mut self, guard: Guard) -> anyhow::Result<()> {
        // The workbench reads the folder's own words itself.
        let own = self.folder.join(USER_LEXICON);
        self.tagger.lexicon.leave_out(&own);
        let stdout = guard.reading([own]).stdout()?;
        let workbench = Workbench::open(&self.folder, self.tagger.load()?)?;
        let server = self.listen()?;
        stdout.write_all(format!("{}\n", server.url()))?;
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
