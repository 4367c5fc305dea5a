//! The `vollform` command.

fn main() -> std::process::ExitCode {
    vollform::cli::run(std::env::args_os().collect()).into()
}
