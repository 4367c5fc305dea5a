//! The public API gives what the command line gives, and the package carries its manuals and credits.

mod allocations;
mod loading;
mod packaging;
#[cfg(feature = "serde")]
mod serialisation;
mod tagging;
mod words;

/// The output of a run of the program that succeeds.
fn program(arguments: &[&str], input: &str) -> String {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_vollform"));
    let run = command.args(arguments).write_stdin(input).assert();
    String::from_utf8(run.success().get_output().stdout.clone()).unwrap()
}
