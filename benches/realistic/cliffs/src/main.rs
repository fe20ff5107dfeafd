//! Runs `cliffs` without building the other sections.

fn main() -> std::process::ExitCode {
    lexgen_harness::run_sections(&[("cliffs", cliffs::run)])
}
