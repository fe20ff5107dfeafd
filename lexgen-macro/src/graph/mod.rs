//! The automaton as Graphviz and Mermaid text, written only under `#[lexgen(export_dir = "..")]`.

mod files;
mod skips;

use std::fmt::Write;
use std::path::PathBuf;

use lexgen_runtime::__private::build::SKIP;
use syn::ext::IdentExt;

use crate::automaton::{Automaton, Dfa, Outcome, Target};
use crate::errors::Errors;
use crate::grammar::{Action, Lexicon};
use crate::labels;
use crate::ordered::{Map, Set};

#[derive(Default)]
pub struct Graph {
    /// Each node's name, label, and whether it is a match.
    nodes: Vec<(String, String, bool)>,
    edges: Vec<(String, String, String)>,
}

pub fn export(lexicon: &Lexicon<'_>, automaton: &Automaton, errors: &mut Errors) {
    let Some(target) = &lexicon.definition.settings.export_dir else { return };
    if files::is_in_an_editor() {
        return;
    }
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let path = package.join(target.value());
    let graph = Graph::new(lexicon, automaton);
    let graphviz = |path: PathBuf| files::write(&package, &path, &graph.graphviz(), "//");
    let mermaid = |path: PathBuf| files::write(&package, &path, &graph.mermaid(), "%%");
    let stem = lexicon.definition.ident.unraw().to_string().to_lowercase();
    let written = match path.extension().and_then(|extension| extension.to_str()) {
        Some("dot") => graphviz(path),
        Some("mmd") => mermaid(path),
        _ => graphviz(path.join(format!("{stem}.dot")))
            .and_then(|()| mermaid(path.join(format!("{stem}.mmd")))),
    };
    if let Err(message) = written {
        errors.at(target.span(), message);
    }
}

impl Graph {
    pub fn new(lexicon: &Lexicon<'_>, automaton: &Automaton) -> Self {
        let mut graph = Self::default();
        for (mode, dfa) in automaton.entries[..lexicon.mode_count()].iter().enumerate() {
            let name = lexicon
                .definition
                .settings
                .modes
                .get(mode)
                .map_or_else(|| "start".to_owned(), ToString::to_string);
            match dfa {
                Some(dfa) => graph.add(lexicon, automaton, dfa, mode, &name),
                None => graph.nodes.push((
                    format!("m{mode}"),
                    format!("{name}: derivatives at run time"),
                    false,
                )),
            }
        }
        graph
    }

    fn add(
        &mut self,
        lexicon: &Lexicon<'_>,
        automaton: &Automaton,
        dfa: &Dfa,
        mode: usize,
        mode_name: &str,
    ) {
        let deferred = format!("m{mode}deferred");
        let skips = skips::by_state(lexicon, &automaton.columns, dfa, mode);
        for (index, state) in dfa.states.iter().enumerate() {
            let describe = |outcome: Outcome| describe(lexicon, automaton, outcome, &skips[index]);
            let guarded = state.label.guarded.iter().map(|&(_, outcome)| describe(outcome) + "?");
            let matched = state.label.matched.filter(|&outcome| outcome != Outcome::UNSURE);
            let outcomes: Vec<String> = guarded.chain(matched.map(describe)).collect();
            let label = match index {
                _ if index < dfa.starts.count => mode_name.to_owned(),
                _ if outcomes.is_empty() => index.to_string(),
                _ => outcomes.join(", "),
            };
            self.nodes.push((format!("m{mode}s{index}"), label, !outcomes.is_empty()));
            let mut columns: Map<Target, Vec<usize>> = Map::new();
            state
                .edges
                .iter()
                .enumerate()
                .for_each(|(column, &target)| columns.get_or_default(target).push(column));
            for (target, columns) in columns {
                let to = match target {
                    Target::Dead => continue,
                    Target::Defer(_) => deferred.clone(),
                    Target::State(next) => format!("m{mode}s{next}"),
                };
                self.edges.push((format!("m{mode}s{index}"), to, characters(automaton, &columns)));
            }
        }
        if self.edges.iter().any(|edge| edge.1 == deferred) {
            self.nodes.push((deferred, "derivatives at run time".to_owned(), false));
        }
    }

    pub fn graphviz(&self) -> String {
        let escape =
            |text: &str| text.replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\"");
        let mut text = String::from("digraph {\n  rankdir=LR;\n");
        for (name, label, is_match) in &self.nodes {
            let _ = writeln!(
                text,
                "  {name} [label=\"{}\", peripheries={}];",
                escape(label),
                1 + u8::from(*is_match)
            );
        }
        for (from, to, label) in &self.edges {
            let _ = writeln!(text, "  {from} -> {to} [label=\"{}\"];", escape(label));
        }
        text + "}\n"
    }

    pub fn mermaid(&self) -> String {
        let entity = |character: char| {
            if character.is_alphanumeric() || character == ' ' {
                character.to_string()
            } else {
                format!("#{};", u32::from(character))
            }
        };
        let escape = |text: &str| text.chars().map(entity).collect::<String>();
        let mut text = String::from("flowchart LR\n");
        for (name, label, is_match) in &self.nodes {
            let (open, close) = if *is_match { ("[[", "]]") } else { ("(", ")") };
            let _ = writeln!(text, "  {name}{open}\"{}\"{close}", escape(label));
        }
        for (from, to, label) in &self.edges {
            let _ = writeln!(text, "  {from} -->|\"{}\"| {to}", escape(label));
        }
        text
    }
}

/// `skips` are the plain skips that may end where `outcome` holds.
fn describe(
    lexicon: &Lexicon<'_>,
    automaton: &Automaton,
    outcome: Outcome,
    skips: &Set<usize>,
) -> String {
    let variants = &lexicon.definition.variants;
    let name = match variants.get(outcome.action as usize) {
        Some(variant) => variant.ident.unraw().to_string(),
        None if outcome.action == SKIP => {
            let mut names: Vec<String> =
                skips.iter().map(|&rule| labels::short(lexicon, rule)).collect();
            names.dedup();
            names.join(" or ")
        }
        None => {
            let (Action::Finish { rule, .. } | Action::Open { rule, .. }) =
                lexicon.actions[outcome.action as usize - variants.len()];
            labels::short(lexicon, rule)
        }
    };
    match outcome.keywords.map(|table| &automaton.keyword_tables[table]) {
        Some(table) => format!("{name} or a keyword ({})", table.keywords.len()),
        None => name,
    }
}

fn characters(automaton: &Automaton, columns: &[usize]) -> String {
    let all = &automaton.columns;
    let bytes = std::array::from_fn(|byte| {
        all.by_byte.get(byte).is_some_and(|column| columns.contains(column))
    });
    let shown =
        |byte: u8| if byte == b' ' { "␣".to_owned() } else { byte.escape_ascii().to_string() };
    let range = |(lo, hi): (u8, u8)| {
        if lo == hi { shown(lo) } else { format!("{}-{}", shown(lo), shown(hi)) }
    };
    let mut parts: Vec<String> = crate::automaton::ranges(&bytes).into_iter().map(range).collect();
    match columns
        .iter()
        .filter(|column| (all.narrow_count..all.stops.len()).contains(column))
        .count()
    {
        0 => {}
        wide if wide == all.stops.len() - all.narrow_count => parts.push("non-ASCII".to_owned()),
        _ => parts.push("some non-ASCII".to_owned()),
    }
    parts.join(" ")
}
