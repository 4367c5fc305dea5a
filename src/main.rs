//! The `vollform` command. Its code is in the library, so that the Python package can run it too.

fn main() -> std::process::ExitCode {
    vollform::cli::run(std::env::args_os().collect()).into()
}
