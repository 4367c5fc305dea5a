//! `vollform bench`: what it counts and reports, never how long it takes.

use assert_cmd::Command;
use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

fn bench(arguments: &[&str], input: &str) -> Command {
    let mut command = cargo_bin_cmd!("vollform");
    command.arg("bench").args(arguments).write_stdin(input);
    command
}

fn column(rows: &Value, key: &str) -> Vec<Value> {
    let rows = rows.as_array().unwrap();
    rows.iter().map(|row| row[key].clone()).collect()
}

#[test]
fn json_has_every_stage_and_thread_count() {
    let text = "Der Zug kam an. ".repeat(20);
    let mut command = bench(&["--format", "json", "--threads", "3"], &text);
    let output = command.assert().success().get_output().stdout.clone();
    let report: Value = serde_json::from_slice(&output).unwrap();
    assert_eq!(report["text"], "standard input");
    assert_eq!(report["tokens"], 100);
    assert_eq!(report["bytes"], text.len());
    let hits = report["cache_hit_percent"].as_f64().unwrap();
    assert!((90.0..=100.0).contains(&hits), "{hits}");
    let stages = [
        "read",
        "tokenise",
        "tag",
        "output",
        "transducer lookup",
        "root-based analysis",
        "trigram",
        "church",
        "variable-context",
    ];
    assert_eq!(column(&report["stages"], "name"), stages);
    assert_eq!(column(&report["stages"], "tokens"), [100; 9]);
    assert_eq!(column(&report["runs"], "threads"), [1, 2, 3]);
}

#[test]
fn without_input_the_built_in_text_is_measured_with_a_warning() {
    let output = bench(&[], "").assert().success().get_output().clone();
    let [table, warning] = [output.stdout, output.stderr].map(|o| String::from_utf8(o).unwrap());
    assert!(table.contains("the built-in text") && table.contains("Tokens/s"));
    assert!(warning.contains("say little about throughput"), "{warning}");
}

#[test]
fn bad_input_gets_one_message_that_names_it() {
    for (path, input, start) in [
        ("fehlt.txt", "", "vollform: fehlt.txt: "),
        ("src", "", "vollform: src: this is a folder"),
        ("-", " \n", "vollform: standard input: there is no text"),
        ("-", "%PDF-1.7\n\0\0\0\x01", "vollform: standard input"),
    ] {
        let mut command = bench(&[path], input);
        let failed = command.assert().code(1).stdout("");
        let message = String::from_utf8_lossy(&failed.get_output().stderr);
        assert!(message.starts_with(start), "{message}");
        assert_eq!(message.lines().count(), 1, "{message}");
    }
}

#[test]
fn the_environment_picks_the_instructions_and_a_wrong_name_is_refused() {
    let with = |name: &str| {
        let mut command = bench(&["--format", "json", "--threads", "1"], "Der Zug kam an.");
        command.env("VOLLFORM_INSTRUCTIONS", name).output().unwrap()
    };
    let report: Value = serde_json::from_slice(&with("plain").stdout).unwrap();
    assert_eq!(report["instructions"], "plain");
    let refused = with("mmx");
    let message = String::from_utf8(refused.stderr).unwrap();
    assert!(!refused.status.success() && refused.stdout.is_empty());
    assert!(
        message.contains("VOLLFORM_INSTRUCTIONS is 'mmx'"),
        "{message}"
    );
}
