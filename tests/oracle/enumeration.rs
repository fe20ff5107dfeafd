//! Spells a drawn grammar as an enum. It is part of the tests' build script.

use std::fmt::Write;

use crate::oracle::branch::Branch;
use crate::oracle::layout::Tab;
use crate::oracle::lexing::Grammar;
use crate::oracle::rules::{Callback, Case, Change, Rule, Variant};

fn mode_name(mode: usize) -> String {
    ["main", "inner", "enclosed"].get(mode).map_or(format!("mode{mode}"), ToString::to_string)
}

fn mode_list(modes: &[usize]) -> String {
    modes.iter().map(|&mode| mode_name(mode) + ",").collect()
}

pub fn is_splittable(grammar: &Grammar) -> bool {
    let callbacks = grammar.rules.iter().map(|rule| rule.callback);
    let mut callbacks = callbacks.chain([grammar.settings.at_end]).flatten();
    !grammar.has_context()
        && !callbacks.any(|callback| matches!(callback, Callback::Count | Callback::GiveBack))
}

pub fn enumeration(grammar: &Grammar, name: &str, option: &str) -> String {
    let (mut negated, mut skips, mut variants, mut arms) =
        (Vec::new(), String::new(), String::new(), String::new());
    for (index, rule) in grammar.rules.iter().enumerate() {
        let pattern = format!("{:?}", rule.spell(&mut negated));
        let mut options = options(rule, grammar.has_modes(), &mut negated);
        let each_group = |write: &dyn Fn(&usize) -> String| -> String {
            rule.fields().iter().map(write).collect()
        };
        match rule.callback {
            Some(Callback::LastGroups) => {
                let fields = each_group(&|group| {
                    format!("g{group}: callbacks::owned(lexer.group(\"g{group}\")),")
                });
                options += &format!(", callback = |lexer| {name}::R{index} {{ {fields} }}");
            }
            Some(callback) => options += &format!(", callback = {}", call(callback, rule.is_skip)),
            None => {}
        }
        if rule.is_rejection {
            writeln!(skips, "#[lexgen(reject({pattern}, \"rule {index}\", {options}))]").unwrap();
        } else if rule.is_skip {
            writeln!(skips, "#[lexgen(skip({pattern}, {options}))]").unwrap();
        } else {
            let with =
                if rule.converts_fields { "#[lexgen(with = callbacks::reverse)]" } else { "" };
            let fields = each_group(&|group| format!("{with} g{group}: Vec<String>,"));
            let fields = if fields.is_empty() { fields } else { format!("{{ {fields} }}") };
            let names = each_group(&|group| format!("g{group},"));
            let trivia = if rule.is_trivia { "#[lexgen(trivia)]" } else { "" };
            writeln!(variants, "{trivia} #[regex({pattern}, {options})] R{index} {fields},")
                .unwrap();
            writeln!(arms, "Self::R{index} {{ {names} }} => Item::Token({index}, vec![{names}]),")
                .unwrap();
        }
    }
    for (index, pattern) in negated.iter().enumerate() {
        writeln!(skips, "#[lexgen(subpattern n{index} = not({pattern:?}))]").unwrap();
    }
    for (attribute, variant) in variants_without_rules(grammar) {
        writeln!(variants, "{attribute} {variant},").unwrap();
        writeln!(arms, "Self::{variant} => Item::{variant},").unwrap();
    }
    let settings = settings(grammar);
    format!(
        "#[derive(Lexgen, Clone)] #[lexgen({option}, extras = u8, allow(shadowed, unreachable, quadratic) {settings})]
         {skips} pub enum {name} {{ {variants} }}
         impl Observed for {name} {{
             const EMITTED: Self = Self::Emitted;
             fn item(self) -> Item {{ match self {{ {arms} }} }}
         }}\n"
    )
}

fn variants_without_rules(grammar: &Grammar) -> Vec<(String, &'static str)> {
    let mut variants = vec![(String::new(), "Emitted")];
    if let Some(ignored) = &grammar.settings.layout {
        let modes = &grammar.settings.measured_modes;
        let options = [
            (!ignored.is_empty()).then(|| format!("ignore({})", list(ignored))),
            match grammar.settings.tab {
                Tab::Unsaid => None,
                Tab::Columns(columns) => Some(format!("tab = {columns}")),
                Tab::Consistent => Some("tab = consistent".to_owned()),
            },
            (!modes.is_empty()).then(|| format!("mode({})", mode_list(modes))),
        ];
        let options = Vec::from_iter(options.into_iter().flatten()).join(", ");
        let options = if options.is_empty() { options } else { format!("({options})") };
        variants.push((format!("#[lexgen(indent{options})]"), "Indent"));
        variants.push(("#[lexgen(dedent)]".to_owned(), "Dedent"));
    }
    if grammar.settings.has_eof {
        variants.push(("#[lexgen(eof)]".to_owned(), "Eof"));
    }
    variants
}

fn settings(grammar: &Grammar) -> String {
    let mut settings = ignore(grammar.settings.case).to_owned();
    if grammar.has_modes() {
        let modes = &grammar.settings.modes;
        let declare = |mode: usize| match modes.parents.get(&mode) {
            Some(&parent) => format!("{}: {},", mode_name(mode), mode_name(parent)),
            None => mode_name(mode) + ",",
        };
        write!(settings, ", modes({})", String::from_iter((0..modes.count()).map(declare)))
            .unwrap();
        for (&mode, &change) in &modes.otherwise {
            let place =
                if mode == 0 { String::new() } else { format!(", mode = {}", mode_name(mode)) };
            write!(settings, ", otherwise({}{place})", spell(change)).unwrap();
        }
    }
    if let Some(callback) = grammar.settings.at_end {
        write!(settings, ", at_end = {}", call(callback, true)).unwrap();
    }
    if is_splittable(grammar) { settings + ", stateless" } else { settings }
}

fn ignore(case: Case) -> &'static str {
    match case {
        Case::Kept => "",
        Case::Ascii => ", ignore(ascii_case)",
        Case::Unicode => ", ignore(case)",
    }
}

fn list(variants: &[Variant]) -> String {
    let name = |variant: &Variant| match variant {
        Variant::Rule(index) => format!("R{index},"),
        Variant::Emitted => "Emitted,".to_owned(),
    };
    variants.iter().map(name).collect()
}

fn call(callback: Callback, is_skip: bool) -> String {
    match callback {
        Callback::LibrarySkip => "lexgen::skip".to_owned(),
        Callback::ClosureSkip => "|_| lexgen::Skip".to_owned(),
        Callback::Count if !is_skip => "callbacks::skip".to_owned(),
        _ if is_skip => format!("|lexer| callbacks::run_in_skip(lexer, Callback::{callback:?})"),
        _ => format!("|lexer| callbacks::run(lexer, Callback::{callback:?})"),
    }
}

/// All but the callback.
fn options(rule: &Rule, has_modes: bool, negated: &mut Vec<String>) -> String {
    let mut options = format!("priority = {}{}", rule.priority, ignore(rule.case));
    if let Some((operand, is_except)) = &rule.filter {
        let name = if *is_except { "except" } else { "and" };
        write!(options, ", {name} = {:?}", operand.spell(negated)).unwrap();
    }
    for (name, branches) in [("through", &rule.closer), ("stop_before", &rule.stop)] {
        if !branches.is_empty() {
            let pattern = Branch::spell_any(branches, negated);
            write!(options, ", {name} = {pattern:?}").unwrap();
        }
    }
    for (name, variants) in [("after", &rule.only_after), ("not_after", &rule.not_after)] {
        if !variants.is_empty() {
            write!(options, ", {name}({})", list(variants)).unwrap();
        }
    }
    if let Some(escape) = &rule.escape {
        write!(options, ", escape = {:?}", escape.spell(negated)).unwrap();
    }
    if rule.continues_line {
        options += ", continues_line = true";
    }
    if rule.is_in_every_mode() {
        options += ", mode(*)";
    } else if has_modes {
        options.extend(rule.modes.iter().map(|&mode| format!(", mode = {}", mode_name(mode))));
    }
    if !rule.not_modes.is_empty() {
        write!(options, ", not_mode({})", mode_list(&rule.not_modes)).unwrap();
    }
    let mut changes = [rule.landing.map(Change::Switch), rule.change];
    // Either order means the same.
    if rule.landing == Some(0) {
        changes.reverse();
    }
    options.extend(changes.into_iter().flatten().map(|change| format!(", {}", spell(change))));
    options
}

fn spell(change: Change) -> String {
    match change {
        Change::Enclose(mode) => format!("enclose = {}", mode_name(mode)),
        Change::Push(mode) => format!("push = {}", mode_name(mode)),
        Change::Switch(mode) => format!("switch = {}", mode_name(mode)),
        Change::Pop => "pop".to_owned(),
    }
}
