//! Writes each grammar out for every peer, from the one text that we lex it with.

mod rules;
mod spell;

use std::path::{Path, PathBuf};
use std::process::Command;

fn main() {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    println!("cargo::metadata=grammars={}", out.display());
    let has_all_peers = cfg!(feature = "all-peers");
    let has_re2c = has_all_peers && Command::new("re2c").arg("--version").output().is_ok();
    if has_re2c {
        println!("cargo::rustc-cfg=has_re2c");
    }
    let keyword = |word: &str| {
        format!("#[token({word:?}, ignore(case))] Kw{},\n", word.replace('_', "").to_uppercase())
    };
    let keywords: String =
        read("grammars/sql-keywords.txt").split_whitespace().map(keyword).collect();
    let grammars = [
        ("c", read("../../examples/src/c.rs")),
        ("json", read("../../examples/src/json.rs")),
        ("rust", read("grammars/rust.rs")),
        ("sql", read("grammars/sql.rs").replace("// keywords", &keywords)),
    ];
    for (name, source) in grammars {
        // The peers have no such option, and one variant defers every token.
        let source = source.replace("#[lexgen(deny(deferred))]\n", "");
        let ours = &source[source.find("#[derive(Lexgen").expect("the file has a lexer")..];
        let write = |peer: &str, text: &str| {
            let path = out.join(format!("{name}-{peer}"));
            std::fs::write(&path, text).expect("OUT_DIR is writable");
            path
        };
        write("ours.rs", ours);
        for (variant, option) in [
            ("at-run-time.rs", "max_states = 0"),
            ("with-callback.rs", r#"skip("@", lexgen::skip)"#),
        ] {
            write(variant, &ours.replace("pub enum", &format!("#[lexgen({option})] pub enum")));
        }
        let for_logos =
            write("logos.rs", &ours.replace("Lexgen", "Logos").replace("#[lexgen(", "#[logos("));
        if !has_all_peers {
            continue;
        }
        write("state-machine.rs", &state_machine(&for_logos, &out));
        let rules = rules::read(ours);
        write("other-lexgen.rs", &spell::other_lexgen(&rules));
        if has_re2c {
            let code = run(Command::new("re2c")
                .args(["--utf8", "--computed-gotos"])
                .arg(write("re2c.re", &spell::re2c(name, &rules))));
            cc::Build::new()
                .file(write("re2c.c", &code))
                .warnings(false)
                .compile(&format!("re2c_{name}"));
        }
    }
}

fn read(path: &str) -> String {
    println!("cargo::rerun-if-changed={path}");
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn state_machine(grammar: &Path, out: &Path) -> String {
    let mut cargo = Command::new(std::env::var_os("CARGO").expect("cargo sets CARGO"));
    cargo
        .args(["run", "--quiet", "--manifest-path", "state-machine/Cargo.toml", "--target-dir"])
        .arg(out.join("state-machine"));
    run(cargo.arg(grammar).env_remove("RUSTC_WORKSPACE_WRAPPER"))
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("the output is text")
}
