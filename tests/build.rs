//! Writes random grammars and the cases in `cases/` out as enums, for the real macro to expand.

// By path, since `cargo package --workspace` refuses a build dependency that is not published.
#[allow(dead_code, reason = "only the grammars are needed here")]
#[path = "oracle/src/lib.rs"]
mod oracle;

#[path = "oracle/enumeration.rs"]
mod enumeration;

#[path = "oracle/chosen.rs"]
mod chosen;

use std::fmt::Write;
use std::path::Path;

use enumeration::{enumeration, is_splittable};
use oracle::random::{has_context_options, is_nested, numbered_grammar};
use oracle::regex::Re;
use oracle::rules::Rule;
use serde_json::Value;

fn main() {
    println!("cargo::rerun-if-changed=cases");
    let numbers = chosen::grammars();
    let grammars: String = numbers.into_iter().map(random_module).collect();
    let cases: String = ["longest-match", "context"].into_iter().map(case_modules).collect();
    let out = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    for (name, code) in [("grammars.rs", grammars), ("cases.rs", cases)] {
        std::fs::write(Path::new(&out).join(name), code).expect("OUT_DIR is writable");
    }
}

fn random_module(number: u64) -> String {
    let grammar = numbered_grammar(number);
    let few_states = format!("max_states = {}", 2 + number % 5 * 3);
    let mut paths = vec![("Compiled", "max_states = 1024"), ("AtRunTime", "max_states = 0")];
    // Nested grammars are slow to build, so there the bytes stand for the mixed path too.
    let few_bytes = format!("utf8 = false, {few_states}");
    let in_bytes = if is_nested(number) { &few_bytes } else { "utf8 = false" };
    if !is_nested(number) {
        paths.push(("Mixed", &few_states));
    }
    // A complement of bytes is another language, and one of part of a character is no text.
    let has_complement = |rule: &Rule| {
        let filter = rule.filter.as_ref().map(|filter| &filter.0);
        let regexes = [Some(&rule.body), filter, rule.lookahead.as_ref().map(|ahead| &ahead.0)];
        regexes.into_iter().flatten().any(|re| re.has(|part| matches!(part, Re::Not(_))))
    };
    if !grammar.rules.iter().any(has_complement) {
        paths.push(("Bytes", in_bytes));
    }
    let (mut enums, mut checks) = (String::new(), String::new());
    for (name, option) in paths {
        enums += &enumeration(&grammar, name, option);
        write!(checks, "check::<{name}, _>(&cases);").unwrap();
    }
    if !grammar.has_context() && grammar.rules.iter().all(|rule| rule.closer.is_empty()) {
        checks += "check_split::<Compiled>(&grammar, &cases); check_split::<AtRunTime>(&grammar, &cases);";
    }
    if has_context_options(number) {
        checks += "check_accounts::<Compiled>(&cases);";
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
        let token = |item: &Value| format!("({}, {}..{}),", item[0], item[1], item[2]);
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
