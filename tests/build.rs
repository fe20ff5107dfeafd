//! Writes random grammars and the cases in `cases/` out as enums, for the real macro to expand.

// By path, since `cargo package --workspace` refuses a build dependency that is not published.
#[allow(dead_code, reason = "only the grammars are needed here")]
#[path = "oracle/src/lib.rs"]
mod oracle;

use std::fmt::Write;
use std::path::Path;

use oracle::lexing::{Change, Grammar, Rule};
use oracle::random::numbered_grammar;
use oracle::regex::Re;
use serde_json::Value;

const MODES: [&str; 2] = ["main", "inner"];

fn main() {
    println!("cargo::rerun-if-changed=cases");
    println!("cargo::rerun-if-env-changed=LEXGEN_GRAMMARS");
    let range = std::env::var("LEXGEN_GRAMMARS").unwrap_or_else(|_| "0..42".to_owned());
    let bounds =
        range.split_once("..").and_then(|(from, to)| Some(from.parse().ok()?..to.parse().ok()?));
    let grammars: String =
        bounds.expect("LEXGEN_GRAMMARS is a range, such as 100..200").map(random_module).collect();
    let cases: String = ["longest-match", "context"].into_iter().map(case_modules).collect();
    let out = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    for (name, code) in [("grammars.rs", grammars), ("cases.rs", cases)] {
        std::fs::write(Path::new(&out).join(name), code).expect("OUT_DIR is writable");
    }
}

fn random_module(number: u64) -> String {
    let grammar = numbered_grammar(number);
    let few_states = format!("max_states = {}", 2 + number % 5);
    let mut code = [
        ("Compiled", "max_states = 1024"),
        ("AtRunTime", "max_states = 0"),
        ("Mixed", &few_states),
    ]
    .map(|(name, option)| enumeration(&grammar, name, option, "str"))
    .concat();
    let mut checks = String::from("check_derived!(&grammar, Compiled, AtRunTime, Mixed);");
    if !grammar.has_modes() {
        checks += "check_split!(&grammar, Compiled, AtRunTime);";
    }
    // A complement of bytes is another language, and one of part of a character is no text.
    let has_complement = |re: &Re| re.has(|own| matches!(own, Re::Not(_)));
    let mut regexes = grammar.rules.iter().flat_map(|rule| {
        [
            Some(&rule.body),
            rule.filter.as_ref().map(|own| &own.0),
            rule.lookahead.as_ref().map(|own| &own.0),
        ]
    });
    if !regexes.any(|re| re.is_some_and(has_complement)) {
        code += &enumeration(&grammar, "Bytes", "utf8 = false", "[u8]");
        checks += "check_bytes!(&grammar, Bytes);";
    }
    format!(
        "mod grammar_{number} {{ use super::*; {code}\n#[test] fn follows_the_rules() {{ let grammar = numbered_grammar({number}); {checks} }} }}\n"
    )
}

fn enumeration(grammar: &Grammar, name: &str, option: &str, source: &str) -> String {
    let (mut negated, mut skips, mut variants, mut arms) =
        (Vec::new(), String::new(), String::new(), String::new());
    for (index, rule) in grammar.rules.iter().enumerate() {
        let arguments = arguments(rule, grammar.has_modes(), &mut negated);
        if rule.is_skip {
            writeln!(skips, "#[lexgen(skip({arguments}))]").unwrap();
            continue;
        }
        let names: Vec<String> =
            rule.body.groups().iter().map(|group| format!("g{group}")).collect();
        let fields: String = names.iter().map(|own| format!("{own}: Vec<&'s {source}>,")).collect();
        let texts: String = names.iter().map(|own| format!("texts({own}),")).collect();
        writeln!(variants, "#[regex({arguments})] R{index} {{ {fields} }},").unwrap();
        writeln!(
            arms,
            "Self::R{index} {{ {} }} => Item::Token({index}, vec![{texts}]),",
            names.join(",")
        )
        .unwrap();
    }
    for (index, pattern) in negated.iter().enumerate() {
        writeln!(skips, "#[lexgen(subpattern n{index} = not({pattern:?}))]").unwrap();
    }
    let modes = if grammar.has_modes() { "modes(main, inner)," } else { "" };
    let modes = if grammar.rules.iter().any(|rule| rule.modes.contains(&1)) { modes } else { "" };
    format!(
        "#[derive(Lexgen)] #[lexgen({modes} allow(shadowed, unreachable), {option})]\n{skips} pub enum {name}<'s> {{ {variants} Unused(&'s ()) }}
         impl Observed for {name}<'_> {{ fn item(&self) -> Item {{ match self {{ {arms} Self::Unused(()) => panic!(\"no rule gives this\") }} }} }}\n"
    )
}

fn arguments(rule: &Rule, has_modes: bool, negated: &mut Vec<String>) -> String {
    let mut arguments = format!("{:?}, priority = {}", rule.spell(negated), rule.priority);
    if let Some((operand, is_except)) = &rule.filter {
        write!(
            arguments,
            ", {} = {:?}",
            if *is_except { "except" } else { "and" },
            operand.spell(negated)
        )
        .unwrap();
    }
    for &mode in rule.modes.iter().filter(|_| has_modes) {
        write!(arguments, ", mode = {}", MODES[mode]).unwrap();
    }
    match rule.change {
        Some(Change::Push(mode)) => arguments + ", push = " + MODES[mode],
        Some(Change::Switch(mode)) => arguments + ", switch = " + MODES[mode],
        Some(Change::Pop) => arguments + ", pop",
        None => arguments,
    }
}

fn case_modules(file: &str) -> String {
    let lines =
        std::fs::read_to_string(format!("cases/{file}.jsonl")).expect("the cases are there");
    let mut code = String::new();
    for (line, number) in lines.lines().zip(1..) {
        let case: Value = serde_json::from_str(line).expect("each line is JSON");
        let text = |value: &Value| value.as_str().expect("a string").to_owned();
        let (mut skips, mut variants) = (String::new(), String::new());
        for rule in case["rules"].as_array().expect("a list of rules") {
            let kind = if rule["token"].is_null() { "regex" } else { "token" };
            match rule["skip"].as_bool() {
                Some(true) => write!(skips, "skip {:?},", text(&rule[kind])).unwrap(),
                _ => {
                    write!(variants, "#[{kind}({:?})] {},", text(&rule[kind]), text(&rule["name"]))
                        .unwrap()
                }
            }
        }
        let token = |own: &Value| format!("({}, {}..{}),", own[0], own[1], own[2]);
        let tokens: String =
            case["tokens"].as_array().expect("a list of tokens").iter().map(token).collect();
        for (path, max_states) in [("compiled", 1024), ("at_run_time", 0)] {
            let (name, input, error) =
                (file.replace('-', "_"), text(&case["input"]), case["first_error"].as_u64());
            writeln!(
                code,
                "#[test] fn {name}_{number}_{path}() {{
                    #[derive(Lexgen, Debug)] #[lexgen({skips} allow(shadowed), max_states = {max_states})] enum Token {{ {variants} }}
                    check_case(Token::lexer({input:?}), &[{tokens}], {error:?});
                }}"
            )
            .unwrap();
        }
    }
    code
}
