//! What a user pays to build a lexer, in a crate of its own.

use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen_harness::Options;

use crate::race::{heading, time};

const MAIN: &str = "fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!(\"{}\", COUNT);
}";
const COUNT: &str = "Token::lexer(&text).spanned().map(|(token, span)| token.map_or(0, |token| token as usize) + span.end).sum::<usize>()";

macro_rules! generated {
    ($file:literal) => {
        include_str!(concat!(env!("GRAMMARS"), "/", $file))
    };
}

/// A user's crate.
struct Project(PathBuf);

impl Project {
    fn new(name: &str, dependency: &str, code: &str) -> Result<Self, String> {
        let project = Self(Path::new(env!("CARGO_MANIFEST_DIR")).join("target/builds").join(name));
        project.write("Cargo.toml", &format!("[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n[workspace]\n"))?;
        project.write("src/main.rs", code)?;
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    fn ours(name: &str, grammar: &str) -> Result<Self, String> {
        let dependency =
            format!("posix-lexgen = {{ path = {:?} }}", concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
        Self::new(
            name,
            &dependency,
            &format!("use lexgen::Lexgen;\n{grammar}\n{}", MAIN.replace("COUNT", COUNT)),
        )
    }

    fn logos(grammar: &str) -> Result<Self, String> {
        Self::new(
            "logos",
            "logos = \"0.16\"",
            &format!("use logos::Logos;\n{grammar}\n{}", MAIN.replace("COUNT", COUNT)),
        )
    }

    fn write(&self, file: &str, text: &str) -> Result<(), String> {
        let path = self.0.join(file);
        std::fs::create_dir_all(self.0.join("src"))
            .and_then(|()| std::fs::write(&path, text))
            .map_err(|error| format!("{}: {error}", path.display()))
    }

    /// The seconds that a cargo command takes.
    fn cargo(&self, arguments: &[&str]) -> Result<f64, String> {
        let mut cargo = Command::new(env!("CARGO"));
        let (output, seconds) = time(|| {
            cargo
                .args(arguments)
                .current_dir(&self.0)
                .env("CARGO_TARGET_DIR", self.0.join("target"))
                .output()
        });
        let output = output.map_err(|error| format!("cannot run cargo: {error}"))?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into_owned());
        }
        Ok(seconds)
    }

    fn cold_build(&self) -> Result<f64, String> {
        self.cargo(&["clean"]).and_then(|_| self.cargo(&["build", "--offline"]))
    }

    /// Builds the user's crate alone, from nothing.
    fn rebuild(&self, profile: &str) -> Result<f64, String> {
        self.cargo(&["build", "--offline", profile])?;
        self.cargo(&["clean", "--package=user", profile])
            .and_then(|_| self.cargo(&["build", "--offline", profile]))
    }

    /// Builds after a comment is added, with the incremental cache.
    fn after_edit(&self) -> Result<f64, String> {
        let code = std::fs::read_to_string(self.0.join("src/main.rs"))
            .map_err(|error| error.to_string())?;
        self.write("src/main.rs", &(code + "\n// An edit."))
            .and_then(|()| self.cargo(&["build", "--offline"]))
    }

    /// The kilobytes in the release binary's `.text` section.
    fn machine_code(&self) -> Result<f64, String> {
        self.cargo(&["build", "--offline", "--release"])?;
        let listing =
            Command::new("size").arg("-A").arg(self.0.join("target/release/user")).output();
        let listing = String::from_utf8_lossy(
            &listing.map_err(|error| format!("cannot run `size`, from binutils: {error}"))?.stdout,
        )
        .into_owned();
        let bytes = listing.lines().find_map(|line| {
            line.strip_prefix(".text ")?.split_whitespace().next()?.parse::<f64>().ok()
        });
        Ok(bytes.ok_or("`size` lists no .text section")? / 1e3)
    }
}

pub fn run(options: &Options) -> Result<(), String> {
    let baseline =
        Project::new("empty", "", &MAIN.replace("COUNT", "text.len()"))?.machine_code()?;
    heading(&["build", "lexgen", "logos", "lexgen ÷ logos"]);
    let grammars = [
        ("C", generated!("c-ours.rs"), generated!("c-logos.rs")),
        ("SQL", generated!("sql-ours.rs"), generated!("sql-logos.rs")),
        ("JSON", generated!("json-ours.rs"), generated!("json-logos.rs")),
    ];
    for (name, (_, ours, theirs)) in options.select(grammars, |grammar| grammar.0.to_owned())? {
        let projects = [Project::ours("lexgen", ours)?, Project::logos(theirs)?];
        let compare = |title: &str,
                       unit: &str,
                       rounds: usize,
                       measure: &dyn Fn(&Project) -> Result<f64, String>| {
            let mut best = [f64::INFINITY; 2];
            for side in (0..2 * rounds).map(|turn| turn % 2) {
                best[side] = best[side].min(measure(&projects[side])?);
            }
            println!(
                "| {name}: {title} | {:.2} {unit} | {:.2} {unit} | {:.2} |",
                best[0],
                best[1],
                best[0] / best[1]
            );
            Ok::<(), String>(())
        };
        compare("cold, debug", "s", 2, &Project::cold_build)?;
        compare("the user's crate, debug", "s", 3, &|project| project.rebuild("--profile=dev"))?;
        compare("after an edit, debug", "s", 3, &Project::after_edit)?;
        compare("the user's crate, release", "s", 1, &|project| project.rebuild("--release"))?;
        compare("machine code, release", "kB", 1, &|project| {
            Ok(project.machine_code()? - baseline)
        })?;
    }

    heading(&["one rule", "the user's crate, debug"]);
    for pattern in [
        "(a|b)*a(a|b){20}",
        "(a{1000}){100}",
        r"\w{1,20}",
        "((a*|(aa)*|(aaa)*|(aaaa)*|(aaaaa)*)*)*b",
    ] {
        let project = Project::ours(
            "lexgen",
            &format!("#[derive(Lexgen)] enum Token {{ #[regex({pattern:?})] Only }}"),
        )?;
        println!(
            "| `{}` | {:.2} s |",
            pattern.replace('|', "\\|"),
            project.rebuild("--profile=dev")?
        );
    }
    Ok(())
}
