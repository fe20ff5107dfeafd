//! From a [`Definition`] to a [`Lexicon`]: patterns parsed, names resolved, rules ranked.
//!
//! A rule with a mistake in it is reported and left out, so later checks see only sound rules.

mod arms;
mod closer;
mod fields;
mod latin1;
mod layout;
mod modes;
mod otherwise;
mod patterns;
mod previous;
mod references;
mod resolve;
mod specificity;
mod text;
mod texts;

use lexgen_runtime::__private::build::{Branch, Grammar, Looks, Unit, limits, size};
use lexgen_runtime::Regex;
use syn::ext::IdentExt;

pub use closer::{Closer, Pieces, Step};
pub use fields::{holds, named_groups, wrong_holder};
pub use previous::Condition;
pub use resolve::is_end;
pub use text::{closing_text, human_name};
pub use texts::{Texts, characters};

use crate::attributes::{Change, Definition, Priority, Role, Rule};
use crate::errors::Errors;
use modes::{Lineages, Membership};
use patterns::Patterns;
use resolve::resolve;

/// Nodes in all the rules together.
const MAX_NODES: usize = 2_000_000;

pub struct Lexicon<'d> {
    pub definition: &'d Definition,
    /// An arm's `rule` indexes `rules`. A mode's `\k` takes any text that it could stand for.
    pub grammar: Grammar,
    pub texts: Texts,
    /// The alternatives that are only `\z`, best first.
    pub ends: Vec<End>,
    /// For each mode.
    pub otherwise: Vec<Option<otherwise::Fallback>>,
    pub rules: Vec<Resolved<'d>>,
    /// Action `n` emits variant `n` as it is; those after the last variant are listed here.
    pub actions: Vec<Action>,
    /// The distinct lists of `after` and `not_after`.
    pub conditions: Vec<Condition>,
    pub layout: layout::Layout,
    pub lineages: Lineages,
}

pub struct End {
    pub rule: usize,
    pub modes: Vec<usize>,
    /// All that must hold.
    pub looks: Looks,
    pub action: u32,
}

pub struct Resolved<'d> {
    pub rule: &'d Rule,
    /// With their groups, and before `and` and `except`.
    pub branches: Vec<Branch>,
    /// `branches` after `and` and `except`.
    filtered: Vec<Branch>,
    pub priority: Priority,
    /// Ranks rules of equal priority.
    tiebreak: Priority,
    /// The priority that it has, or would have, under `order = specificity`.
    pub specific_priority: Priority,
    /// With those that inherit it.
    pub modes: Vec<usize>,
    memberships: Vec<Membership>,
    pub change: Option<Change<usize>>,
    /// The `switch` beside a push.
    pub landing: Option<usize>,
    pub closer: Option<Closer>,
    /// What `stop_before` looks for.
    pub stop: Option<Vec<Branch>>,
    escape: Option<Regex>,
    /// The entry of that escape, if it is for a closer that is one fixed text.
    pub closer_escape: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum Action {
    /// Runs the rule's callback or fills its fields, then changes the mode.
    Finish { rule: usize, branch: usize },
    /// Enters an enclosed mode, and holds `finish` back until it is popped.
    Open { rule: usize, branch: usize, mode: usize, finish: u32 },
}

pub fn build<'d>(definition: &'d Definition, errors: &mut Errors) -> Lexicon<'d> {
    let unit = if definition.settings.reads_bytes { Unit::Byte } else { Unit::Char };
    let mut patterns = Patterns::new(definition, unit, errors);
    let lineages = Lineages::new(definition, errors);
    let mut rules = Vec::new();
    let (mut nodes, mut conditions) = (0, Vec::new());
    for (index, rule) in definition.rules.iter().enumerate() {
        let resolved = resolve(rule, definition, &lineages, &mut patterns, &mut conditions, errors);
        nodes +=
            resolved.iter().flat_map(|resolved| &resolved.filtered).map(nodes_in).sum::<usize>();
        let (what, limit) = match index {
            limits::RULES => ("the number of rules", limits::RULES),
            _ if nodes > MAX_NODES => {
                ("the grammar's size in nodes, with subpatterns expanded,", MAX_NODES)
            }
            _ => {
                rules.extend(resolved);
                continue;
            }
        };
        errors.at(rule.pattern.span, format!("{what} is past the limit of {limit}"));
        rules.clear();
        break;
    }
    let grammar = Grammar::new(unit, definition.settings.modes.len().max(1));
    let layout = layout::resolve(definition, errors);
    let mut lexicon = Lexicon {
        definition,
        grammar,
        rules,
        actions: Vec::new(),
        conditions,
        layout,
        texts: Texts::default(),
        ends: Vec::new(),
        otherwise: otherwise::resolve(definition, &lineages, errors),
        lineages,
    };
    lexicon.name_texts(patterns.group_names);
    fields::check(&lexicon, errors);
    lexicon.add_arms(errors);
    lexicon.widen_texts(errors);
    lexicon
}

fn nodes_in(branch: &Branch) -> usize {
    size(&branch.body)
        + branch.lookaheads.iter().flat_map(|ahead| &ahead.branches).map(nodes_in).sum::<usize>()
}

impl Resolved<'_> {
    /// Whether it has named groups, and a callback that may ask for them.
    pub fn may_read_groups(&self) -> bool {
        self.rule.callback.as_ref().is_some_and(|callback| !callback.ignores_the_lexer())
            && self.branches.iter().any(Branch::has_named_group)
    }
}

impl Lexicon<'_> {
    pub fn mode_count(&self) -> usize {
        self.definition.settings.modes.len().max(1)
    }

    /// The grammar that the runtime is given, in which each `\k` is still a placeholder.
    pub fn exact_grammar(&self) -> &Grammar {
        self.texts.exact.as_ref().unwrap_or(&self.grammar)
    }

    pub fn has_rules(&self, mode: usize) -> bool {
        self.rules.iter().any(|resolved| resolved.modes.contains(&mode))
    }

    /// Whether every rule that the user wrote is here.
    pub fn is_complete(&self) -> bool {
        self.definition.is_complete && self.rules.len() == self.definition.rules.len()
    }

    pub fn has_callbacks(&self) -> bool {
        let settings = &self.definition.settings;
        settings.error_callback.is_some()
            || settings.at_end.is_some()
            || self.rules.iter().any(|resolved| resolved.rule.callback.is_some())
    }

    /// Whether the tokens at a place depend on those before it.
    pub fn has_context(&self) -> bool {
        let definition = self.definition;
        !definition.settings.modes.is_empty()
            || !self.conditions.is_empty()
            || definition.variant_with(Role::Indent).is_some()
    }

    /// The variant's name, or nothing for a skip.
    pub fn rule_name(&self, rule: usize) -> String {
        self.rules[rule].rule.variant.map_or_else(String::new, |variant| {
            self.definition.variants[variant].ident.unraw().to_string()
        })
    }
}
