//! `vollform man`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Context;
use clap::{Command, CommandFactory};
use clap_mangen::Man;
use vollform_build_lexicon::write_atomically;

/// Print a manual page, or install them all
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  vollform man tag | man -l -
  vollform man -o ~/.local/share/man/man1")]
pub struct Arguments {
    /// The command whose page to print [default: the overview]
    command: Option<String>,

    /// A folder to write the overview and each command's page to
    #[arg(short, long, value_name = "DIR", conflicts_with = "command")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> anyhow::Result<()> {
        let mut program = super::Cli::command().disable_help_subcommand(true);
        program.build();
        if let Some(folder) = self.output {
            std::fs::create_dir_all(&folder).with_context(|| folder.display().to_string())?;
            let commands = program.get_subcommands().filter(|c| !c.is_hide_set());
            for command in commands.chain([&program]) {
                let (name, text) = page(command)?;
                write_atomically(&folder.join(name), &text)?;
            }
            return Ok(());
        }
        let command = match &self.command {
            Some(name) => program.find_subcommand(name).with_context(|| {
                format!("there is no command '{name}'; `vollform --help` lists them")
            })?,
            None => &program,
        };
        Ok(io::stdout().write_all(&page(command)?.1)?)
    }
}

/// The file name and the text of a command's page.
fn page(command: &Command) -> io::Result<(String, Vec<u8>)> {
    let man = Man::new(command.clone()).source(concat!("Vollform ", env!("CARGO_PKG_VERSION")));
    let mut text = Vec::new();
    man.render(&mut text)?;
    let text = String::from_utf8_lossy(&text).replace(".SH EXTRA\n", ".SH NOTES\n.nf\n");
    // Without escapes, a formatter that expects Latin-1 garbles the German examples.
    let ascii = text.chars().map(|c| match c {
        '\0'..='\x7f' => c.to_string(),
        _ => format!("\\[u{:04X}]", u32::from(c)),
    });
    Ok((man.get_filename(), ascii.collect::<String>().into_bytes()))
}
