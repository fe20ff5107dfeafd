//! Builds and runs each step of the tutorial as its reader does, and compares what it prints.

use std::path::Path;
use std::process::Command;

use crate::LIBRARY;

const TUTORIAL: &str = include_str!("../docs/tutorial.md");

/// The first block of code in `language`.
fn block(step: &str, language: &str) -> String {
    let fence = format!("```{language}");
    let lines = step.lines().skip_while(|line| *line != fence).skip(1);
    lines.take_while(|line| *line != "```").flat_map(|line| [line, "\n"]).collect()
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn each_step_prints_what_it_shows() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tutorial");
    std::fs::create_dir_all(&folder).unwrap();
    let steps: Vec<_> = TUTORIAL.split("\n## ").filter(|step| step.contains("```rust")).collect();
    assert!(!steps.is_empty());
    assert_eq!(steps.len(), TUTORIAL.matches("```rust").count(), "a step is one program");
    for (step, number) in steps.into_iter().zip(1..) {
        let source = folder.join(format!("step_{number}.rs"));
        let program = source.with_extension(std::env::consts::EXE_EXTENSION);
        std::fs::write(&source, block(step, "rust")).unwrap();
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition=2024", "--deny=warnings"]).arg(&source).arg("-o").arg(&program);
        rustc.arg("-L").arg(LIBRARY.join("deps"));
        run(rustc.arg(format!("--extern=lexgen={}/liblexgen.rlib", LIBRARY.display())));
        assert_eq!(run(&mut Command::new(program)), block(step, "text"), "step {number}");
    }
}
