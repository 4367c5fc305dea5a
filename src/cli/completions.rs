//! `vollform completions` prints a shell's completion script, which clap derives from the options.

use clap_complete::Shell;

use super::guard::Guard;

/// Print the script that completes commands and options in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(vollform completions bash)
  vollform completions zsh > ~/.zfunc/_vollform
  vollform completions fish > ~/.config/fish/completions/vollform.fish")]
pub struct CompletionsCommand {
    /// The shell
    shell: Shell,
}

impl CompletionsCommand {
    pub fn run(self, guard: Guard, mut program: clap::Command) -> anyhow::Result<()> {
        // The generator panics if it cannot write, as to a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "vollform", &mut script);
        guard.stdout()?.write_all(script)
    }
}
