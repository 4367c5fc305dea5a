use crate::program;

/// The commands that `--help` lists.
fn commands() -> Vec<String> {
    let help = program(&["--help"], "");
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|&n| n != "help").map(String::from).collect();
    assert!(names.len() > 10);
    names
}

#[test]
fn every_command_has_an_example_and_a_manual_page() {
    let folder = tempfile::tempdir().unwrap();
    let pages = folder.path().join("man1");
    program(&["man", "-o", pages.to_str().unwrap()], "");
    let page = |name: &str| std::fs::read_to_string(pages.join(format!("{name}.1"))).unwrap();
    assert_eq!(page("vollform"), program(&["man"], ""));
    for name in commands() {
        let help = program(&[&name, "--help"], "");
        let examples = help.split_once("\nExample").unwrap_or_default().1;
        assert!(examples.contains(&format!("vollform {name}")), "{name}");
        let page = page(&format!("vollform-{name}"));
        assert!(page.is_ascii() && page.contains("\nExample"), "{name}");
    }
}

#[test]
fn every_shell_completes_commands_and_options() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = program(&["completions", shell], "");
        assert!(script.contains("lemmatize") && script.contains("user-lexicon"));
    }
}

#[test]
fn the_data_licence_credits_every_source_of_the_lexicon() {
    let words = include_str!("../../LICENSE-DATA").split_whitespace();
    let licence = words.collect::<Vec<_>>().join(" ");
    let credits = include_str!("../../lexicon-src/credits.txt");
    for source in credits.lines().skip(1) {
        assert!(licence.contains(source), "LICENSE-DATA lacks: {source}");
    }
}
