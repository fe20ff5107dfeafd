//! A crate's public items, as `public-api` prints them, each taken apart into what must stay the same,
//! what may only be dropped, and what may only be added.

use std::collections::{BTreeSet, HashMap};
use std::error::Error;
use std::path::Path;

use serde_json::Value;

use crate::respell::respell;

const PRIVATE_FIELDS: &str = "private fields";

#[derive(Default)]
pub struct Item {
    pub signature: String,
    /// What a user must supply: bounds, a trait's required items, and the cases of a `match`.
    needs: BTreeSet<String>,
    /// What a user may count on: `const`, `?Sized` and supertraits.
    gives: BTreeSet<String>,
}

impl Item {
    pub fn losses(&self, old: &Self) -> Vec<String> {
        let needed = self.needs.difference(&old.needs).map(|need| format!("    now needs {need}"));
        let lost = old.gives.difference(&self.gives).map(|gift| format!("    has lost {gift}"));
        needed.chain(lost).collect()
    }

    /// Takes the bounds of `line`, and gives what comes before them.
    fn take_bounds<'l>(&mut self, line: &'l str) -> &'l str {
        let (head, clause) = line.split_once(" where ").unwrap_or((line, ""));
        for bound in split_outside_brackets(clause, ", ").filter(|bound| !is_sealed(bound)) {
            let set = if bound.contains(": ?") { &mut self.gives } else { &mut self.needs };
            set.insert(bound.to_owned());
        }
        head
    }
}

pub fn read(path: &Path) -> Result<Vec<Item>, Box<dyn Error>> {
    let mut json: Value = serde_json::from_slice(&std::fs::read(path)?)?;
    if json["format_version"] != 57 {
        return Err("rustdoc's JSON has a new format: move .ci/api to a later public-api".into());
    }
    respell(&mut json);
    let respelt = path.with_extension("respelt");
    std::fs::write(&respelt, json.to_string())?;
    let api = public_api::Builder::from_rustdoc_json(respelt).omit_blanket_impls(true).build()?;
    let lines: HashMap<u32, String> =
        api.items().map(|item| (item.id().0, as_released(&item.to_string()))).collect();
    let items = api.items().filter_map(|item| {
        let parent = item.parent_id().and_then(|id| lines.get(&id.0));
        let block = parent.map(String::as_str).filter(|line| is_impl(line));
        let mut parsed = parse(&as_released(&item.to_string()), block)?;
        parsed.needs.extend(members(&json["index"], item.id().0));
        Some(parsed)
    });
    Ok(items.collect())
}

/// Names each item of the core as the runtime exports it.
fn as_released(line: &str) -> String {
    let mut parts = line.split("lexgen_core::");
    let mut spelt = parts.next().unwrap_or_default().to_owned();
    for mut path in parts {
        let is_module = |name: &str| name.chars().all(|c| c.is_ascii_lowercase() || c == '_');
        while let Some((_, rest)) = path.split_once("::").filter(|(name, _)| is_module(name)) {
            path = rest;
        }
        spelt.extend(["lexgen_runtime::", path]);
    }
    spelt
}

/// The items of the `core` that the `runtime` exports again.
pub fn exported(core: Vec<Item>, runtime: &[Item]) -> Vec<Item> {
    let paths = runtime.iter().filter_map(|item| item.signature.strip_prefix("pub use "));
    let paths: Vec<&str> = paths.collect();
    core.into_iter().filter(|item| paths.iter().any(|path| item.signature.contains(path))).collect()
}

/// Gives `None` for a line that promises nothing. `block` is the `impl` that it is in.
fn parse(line: &str, block: Option<&str>) -> Option<Item> {
    const NO_PROMISES: [&str; 5] =
        ["!core::", "marker::Freeze for", "marker::UnsafeUnpin for", "::manual", "TrivialClone"];
    let is_of_trait = |line: &str| line.split(" where ").next().unwrap_or(line).contains(" for ");
    if NO_PROMISES.iter().any(|text| line.contains(text))
        || is_impl(line) && !is_of_trait(line)
        || block.is_some_and(is_of_trait) && line.contains("fn ")
    {
        return None;
    }
    let mut item = Item::default();
    let block = block.map(|block| item.take_bounds(block));
    let mut head = item.take_bounds(line);
    if head.starts_with("#[repr(") {
        let (layout, rest) = head.split_once("] ")?;
        item.gives.insert(format!("{layout}]"));
        head = rest;
    }
    // Users rely on the bounds of a trait or its type, and their impls have to meet them.
    let has_bounds = |name: &str| {
        name.contains("pub trait ") || name.starts_with("pub type ") && !name.contains(" = ")
    };
    if let Some((name, bounds)) = head.split_once(": ").filter(|(name, _)| has_bounds(name)) {
        let bounds = split_outside_brackets(bounds, " + ").filter(|name| !is_sealed(name));
        item.gives.extend(bounds.map(str::to_owned));
        item.needs.extend(item.gives.clone());
        head = name;
    }
    // Whether private fields have names is private too.
    if let Some((name, fields)) = head.split_once("(_").filter(|_| head.contains("pub struct "))
        && fields.chars().all(|letter| "_, )".contains(letter))
    {
        item.needs.insert(PRIVATE_FIELDS.to_owned());
        head = name;
    }
    if head.contains("const fn ") {
        item.gives.insert("const".to_owned());
    }
    item.signature = head.replace("const fn ", "fn ");
    item.signature.extend(block.map(|block| format!(" in {block}")));
    Some(item)
}

/// What a user has to list in full: in a `match`, a struct literal or an `impl` of a trait.
fn members(index: &Value, id: u32) -> Vec<String> {
    let item = &index[id.to_string()];
    if item["attrs"].as_array().is_some_and(|all| all.contains(&"non_exhaustive".into())) {
        return Vec::new();
    }
    let lists = ["/enum", "/struct/kind/plain", "/variant/kind/struct", "/trait"];
    let Some(list) = lists.iter().find_map(|pointer| item["inner"].pointer(pointer)) else {
        return Vec::new();
    };
    if list["has_stripped_fields"] == true {
        return vec![PRIVATE_FIELDS.to_owned()];
    }
    let is_provided = |member: &Value| {
        let defaults = ["/assoc_const/value", "/assoc_type/type"];
        member["inner"]["function"]["has_body"] == true
            || defaults.iter().any(|at| member["inner"].pointer(at).is_some_and(|v| !v.is_null()))
    };
    ["variants", "fields", "items"]
        .iter()
        .filter_map(|key| list[key].as_array())
        .flatten()
        .map(|id| &index[id.to_string()])
        .filter(|member| !is_provided(member))
        .filter_map(|member| Some(format!("the member {}", member["name"].as_str()?)))
        .collect()
}

fn is_impl(line: &str) -> bool {
    line.trim_start_matches("unsafe ").starts_with("impl")
}

/// Users can neither name nor implement such a trait.
fn is_sealed(bound: &str) -> bool {
    bound.contains("::sealed::")
}

fn split_outside_brackets<'t>(text: &'t str, separator: &str) -> impl Iterator<Item = &'t str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(separator) {
        let part = text[start..at].replace("->", "");
        if part.matches(['<', '(', '[']).count() == part.matches(['>', ')', ']']).count() {
            parts.push(&text[start..at]);
            start = at + separator.len();
        }
    }
    parts.into_iter().chain([&text[start..]]).filter(|part| !part.is_empty())
}
