//! `vollform completions`

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

/// Print the script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(vollform completions bash)
  vollform completions zsh > ~/.zfunc/_vollform
  vollform completions fish > ~/.config/fish/completions/vollform.fish")]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

impl Arguments {
    pub fn run(self) -> anyhow::Result<()> {
        // The generator panics if it cannot write, as to a closed pipe.
        let (mut command, mut script) = (super::Cli::command(), Vec::new());
        clap_complete::generate(self.shell, &mut command, "vollform", &mut script);
        Ok(io::stdout().write_all(&script)?)
    }
}
