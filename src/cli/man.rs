//! `vollform man` prints the manual pages, which clap derives from the options.

use std::io;
use std::path::PathBuf;

use anyhow::Context;
use clap::Command;
use clap_mangen::Man;

use super::guard::Guard;

/// Print a manual page, or install them all
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  vollform man tag | man -l -
  vollform man -o ~/.local/share/man/man1")]
pub struct ManCommand {
    /// The command whose page to print [default: the overview]
    command: Option<String>,

    /// A folder to write the overview and each command's page to
    #[arg(short, long, value_name = "DIR", conflicts_with = "command")]
    output: Option<PathBuf>,
}

impl ManCommand {
    pub fn run(self, guard: Guard, program: Command) -> anyhow::Result<()> {
        let mut program = program.disable_help_subcommand(true);
        program.build();
        if let Some(folder) = self.output {
            let commands = program.get_subcommands().filter(|c| !c.is_hide_set());
            let pages = commands.chain([&program]).map(page);
            let (names, texts): (Vec<_>, Vec<_>) = pages.collect::<io::Result<_>>()?;
            for (file, text) in guard.folder(&folder, &names)?.into_iter().zip(texts) {
                file.write_all(text)?;
            }
            return Ok(());
        }
        let command = match &self.command {
            Some(name) => program.find_subcommand(name).with_context(|| {
                format!("there is no command '{name}'; `vollform --help` lists them")
            })?,
            None => &program,
        };
        guard.stdout()?.write_all(page(command)?.1)
    }
}

/// The file name and the text of a command's page.
fn page(command: &Command) -> io::Result<(String, String)> {
    let man = Man::new(command.clone()).source(concat!("Vollform ", env!("CARGO_PKG_VERSION")));
    let mut text = Vec::new();
    man.render(&mut text)?;
    let text = String::from_utf8_lossy(&text).replace(".SH EXTRA\n", ".SH NOTES\n.nf\n");
    // Without escapes, a formatter that expects Latin-1 garbles the German examples.
    let ascii = text.chars().map(|c| match c {
        '\0'..='\x7f' => c.to_string(),
        _ => format!("\\[u{:04X}]", u32::from(c)),
    });
    Ok((man.get_filename(), ascii.collect()))
}
