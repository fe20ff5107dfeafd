//! Writes random grammars that logos accepts, each for logos, for the compiled engine and for the
//! lazy one. `LEXGEN_GRAMMARS=100..200` picks other seeds.

use std::fmt::Write;
use std::ops::Range;
use std::path::Path;
use std::{env, fs};

use fastrand::Rng;

const LETTERS: &[&str] =
    &["a", "b", "k", "A", "0", " ", "\n", "-", "é", "è", "€", "😀", "\u{FEFF}"];
const CLASSES: &[&str] =
    &["[ab]", "[a-k]", "[^a]", "[^\\n-]", ".", "[é-ü]", "[a€]", "[0-9]", "\\s", "[[:upper:]]"];
const BYTES: &[&str] = &["(?-u:\\xC3)", "(?-u:\\xFF)", "(?-u:[\\x80-\\xBF])", "(?-u:[^a])"];
const REPEATS: &[&str] = &["*", "+", "?", "{2}", "{1,3}", "*?", "+?", "??"];
const FLAGS: &[&str] = &["i", "s", "U", "-i"];
const ANCHORS: &[&str] =
    &["$", "\\z", "(?m:$)", "(?-u:\\b)", "(?-u:\\B)", "(?:\\n|$)", "(?-u:\\b{end})", "(?m:^)"];

struct Writer {
    rng: Rng,
    reads_bytes: bool,
    has_subpattern: bool,
}

impl Writer {
    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].to_owned()
    }

    fn one_in(&mut self, count: u8) -> bool {
        self.rng.u8(..count) == 0
    }

    fn word(&mut self) -> String {
        (0..self.rng.u8(1..4)).map(|_| self.pick(LETTERS)).collect()
    }

    fn regex(&mut self, depth: u8) -> String {
        let inner = depth.saturating_sub(1);
        match self.rng.u8(if depth == 0 { 0..5 } else { 3..12 }) {
            0 if self.reads_bytes => self.pick(BYTES),
            1 if self.has_subpattern => "(?&part)".to_owned(),
            0..=2 => self.pick(LETTERS),
            3 | 4 => self.pick(CLASSES),
            5..=7 => self.regex(inner) + &self.regex(inner),
            8 => format!("({}|{})", self.regex(inner), self.regex(inner)),
            9 => format!("(?{}:{})", self.pick(FLAGS), self.regex(inner)),
            _ => format!("(?:{}){}", self.regex(inner), self.pick(REPEATS)),
        }
    }

    fn pattern(&mut self) -> String {
        let mut text = self.regex(1) + &self.regex(2);
        if self.one_in(4) {
            text += &self.pick(ANCHORS);
            if self.one_in(3) {
                text += &self.regex(1);
            }
        }
        format!("{text:?}, allow_greedy = true")
    }

    fn rule(&mut self) -> String {
        let start = match self.rng.u8(..8) {
            0 | 1 => format!("token({:?}", self.word()),
            2 if self.reads_bytes => {
                format!("token(b\"{}\"", self.word().as_bytes().escape_ascii())
            }
            _ => format!("regex({}", self.pattern()),
        };
        let mut options = String::new();
        if self.one_in(4) {
            options += &format!(", priority = {}", self.rng.u8(..9));
        }
        if self.one_in(8) {
            options += ", callback = |lex| lex.span().len().is_multiple_of(2)";
        }
        if self.one_in(6) {
            options += ", ignore(case)";
        }
        format!("#[{start}{options})]")
    }
}

fn grammar(rng: &mut Rng) -> (String, bool) {
    let reads_bytes = rng.u8(..4) == 0;
    let mut writer = Writer { rng: rng.fork(), reads_bytes, has_subpattern: false };
    let mut text =
        format!("#[logos(utf8 = {}, subpattern part = {:?})]\n", !reads_bytes, writer.regex(1));
    writer.has_subpattern = true;
    if writer.one_in(2) {
        text += &format!("#[logos(skip({}))]\n", writer.pattern());
    }
    text += "pub enum Token {\n";
    for index in 0..rng.u8(2..6) {
        text += &format!("    {} Rule{index},\n", writer.rule());
    }
    (text + "}", reads_bytes)
}

fn logos_accepts(grammar: &str) -> bool {
    !logos_codegen::generate(grammar.parse().unwrap()).to_string().contains("compile_error")
}

fn seeds() -> Range<u64> {
    let Ok(range) = env::var("LEXGEN_GRAMMARS") else { return 0..60 };
    let (from, to) = range.split_once("..").expect("LEXGEN_GRAMMARS is a range, such as 0..60");
    from.parse().unwrap()..to.parse().unwrap()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs\ncargo::rerun-if-env-changed=LEXGEN_GRAMMARS");
    let mut code = String::new();
    for seed in seeds() {
        let mut rng = Rng::with_seed(seed);
        let (text, reads_bytes) = std::iter::repeat_with(|| grammar(&mut rng))
            .find(|(text, _)| logos_accepts(text))
            .unwrap();
        writeln!(code, "mod seed_{seed} {{")?;
        for (module, library, options) in
            [("logos", "theirs", ""), ("compiled", "ours", ""), ("lazy", "ours", "max_states = 0")]
        {
            let derive = format!("#[derive(::{library}::Logos, Debug)]");
            let settings = format!("#[logos(crate = ::{library}, {options})]");
            writeln!(code, "mod {module} {{ {derive} {settings}\n{text} }}")?;
        }
        let inputs = if reads_bytes { "bytes" } else { "texts" };
        writeln!(code, "compare!({seed}, {inputs}, {text:?}); }}")?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("grammars.rs"), code)?)
}
