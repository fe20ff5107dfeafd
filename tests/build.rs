//! Writes random grammars and the cases in `cases/` out as enums, for the real macro to expand.

// By path, since `cargo package --workspace` refuses a build dependency that is not published.
#[allow(dead_code, reason = "only the grammars are needed here")]
#[path = "oracle/src/lib.rs"]
mod oracle;

use std::fmt::Write;
use std::path::Path;

use oracle::lexing::Grammar;
use oracle::random::numbered_grammar;
use oracle::regex::Re;
use oracle::rules::{Callback, Change, Rule};
use serde_json::Value;

const MODES: [&str; 3] = ["main", "inner", "enclosed"];

fn main() {
    println!("cargo::rerun-if-changed=cases");
    println!("cargo::rerun-if-env-changed=LEXGEN_GRAMMARS");
    let range = std::env::var("LEXGEN_GRAMMARS").unwrap_or_else(|_| "0..21".to_owned());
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
    let few_states = format!("max_states = {}", 2 + number % 5 * 3);
    let mut paths = vec![
        ("Compiled", "max_states = 1024"),
        ("AtRunTime", "max_states = 0"),
        ("Mixed", &few_states),
    ];
    // A complement of bytes is another language, and one of part of a character is no text.
    let has_complement = |rule: &Rule| {
        let filter = rule.filter.as_ref().map(|filter| &filter.0);
        let regexes = [Some(&rule.body), filter, rule.lookahead.as_ref().map(|ahead| &ahead.0)];
        regexes.into_iter().flatten().any(|re| re.has(|part| matches!(part, Re::Not(_))))
    };
    if !grammar.rules.iter().any(has_complement) {
        paths.push(("Bytes", "utf8 = false"));
    }
    let (mut enums, mut checks) = (String::new(), String::new());
    for (name, option) in paths {
        enums += &enumeration(&grammar, name, option);
        write!(checks, "check::<{name}, _>(&cases);").unwrap();
    }
    if !grammar.has_modes() {
        checks += "check_split::<Compiled>(&grammar, &cases); check_split::<AtRunTime>(&grammar, &cases);";
    }
    if is_splittable(&grammar) {
        checks += "check_parallel::<Compiled>(&cases);";
    }
    format!(
        "mod grammar_{number} {{ use super::*; {enums}
            #[test] fn follows_the_model() {{
                let grammar = numbered_grammar({number}); let cases = cases(&grammar); {checks}
            }}
        }}\n"
    )
}

fn is_splittable(grammar: &Grammar) -> bool {
    !grammar.has_modes() && grammar.rules.iter().all(|rule| rule.callback != Some(Callback::Count))
}

fn enumeration(grammar: &Grammar, name: &str, option: &str) -> String {
    let (mut negated, mut skips, mut variants, mut arms) =
        (Vec::new(), String::new(), String::new(), String::new());
    for (index, rule) in grammar.rules.iter().enumerate() {
        let arguments = arguments(rule, grammar.has_modes(), &mut negated);
        if rule.is_skip {
            writeln!(skips, "#[lexgen(skip({arguments}))]").unwrap();
            continue;
        }
        let each_group = |write: fn(&usize) -> String| -> String {
            rule.body.groups().iter().map(write).collect()
        };
        let fields = each_group(|group| format!("g{group}: Vec<String>,"));
        let fields = if fields.is_empty() { fields } else { format!("{{ {fields} }}") };
        let names = each_group(|group| format!("g{group},"));
        writeln!(variants, "#[regex({arguments})] R{index} {fields},").unwrap();
        writeln!(arms, "Self::R{index} {{ {names} }} => Item::Token({index}, vec![{names}]),")
            .unwrap();
    }
    for (index, pattern) in negated.iter().enumerate() {
        writeln!(skips, "#[lexgen(subpattern n{index} = not({pattern:?}))]").unwrap();
    }
    let modes =
        if grammar.has_modes() { format!("modes({}),", MODES.join(",")) } else { String::new() };
    let stateless = if is_splittable(grammar) { "stateless," } else { "" };
    format!(
        "#[derive(Lexgen, Clone)] #[lexgen({modes} {stateless} extras = u8, allow(shadowed, unreachable), {option})]
         {skips} pub enum {name} {{ {variants} Emitted }}
         impl Observed for {name} {{
             const EMITTED: Self = Self::Emitted;
             fn item(self) -> Item {{ match self {{ {arms} Self::Emitted => Item::Emitted }} }}
         }}\n"
    )
}

fn spell_callback(callback: Callback, is_skip: bool) -> String {
    match callback {
        Callback::LibrarySkip => "lexgen::skip".to_owned(),
        Callback::ClosureSkip => "|_| lexgen::Skip".to_owned(),
        Callback::Count if !is_skip => "callbacks::skip".to_owned(),
        _ if is_skip => format!("|lexer| callbacks::run_in_skip(lexer, Callback::{callback:?})"),
        _ => format!("|lexer| callbacks::run(lexer, Callback::{callback:?})"),
    }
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
    if let Some(callback) = rule.callback {
        write!(arguments, ", callback = {}", spell_callback(callback, rule.is_skip)).unwrap();
    }
    match rule.change {
        Some(Change::Enclose(mode)) => arguments + ", enclose = " + MODES[mode],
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
