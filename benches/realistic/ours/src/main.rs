//! Runs `realistic` or `handling` without building the other sections.

fn main() -> std::process::ExitCode {
    lexgen_harness::run_sections(&[
        ("realistic", realistic::run),
        ("handling", realistic::run_handling),
    ])
}
