//! Which modes a rule is in: those that it names, and those that inherit from them.

use syn::Ident;
use syn::ext::IdentExt;

use crate::attributes::{Definition, Rule};
use crate::errors::{Errors, suggestion};

/// For each mode: itself, then the mode that it inherits from, and so on.
pub struct Lineages(Vec<Vec<usize>>);

/// A mode that has a rule.
#[derive(Clone, Copy)]
pub struct Membership {
    pub mode: usize,
    /// How many steps of inheritance bring the rule there.
    pub distance: usize,
}

impl Lineages {
    pub fn new(definition: &Definition, errors: &mut Errors) -> Self {
        let settings = &definition.settings;
        let mut parents: Vec<Option<usize>> = vec![None; settings.modes.len().max(1)];
        let lineage = |parents: &[Option<usize>], mode: usize| -> Vec<usize> {
            std::iter::successors(Some(mode), |&mode| parents[mode]).collect()
        };
        for (child, parent) in &settings.parents {
            let before = errors.count();
            let (heir, giver) =
                (number(child, definition, errors), number(parent, definition, errors));
            if errors.count() > before {
                continue;
            } else if lineage(&parents, giver).contains(&heir) {
                errors.at(
                    parent.span(),
                    format!("the mode `{child}` would inherit from itself; drop `: {parent}`"),
                );
            } else if parents[heir].replace(giver).is_some() {
                errors.at(
                    parent.span(),
                    format!("the mode `{child}` already inherits from another; keep one"),
                );
            }
        }
        Self((0..parents.len()).map(|mode| lineage(&parents, mode)).collect())
    }

    pub fn of(&self, mode: usize) -> &[usize] {
        &self.0[mode]
    }

    pub fn memberships(
        &self,
        rule: &Rule,
        definition: &Definition,
        errors: &mut Errors,
    ) -> Vec<Membership> {
        let mut named: Vec<usize> =
            rule.modes.iter().map(|name| number(name, definition, errors)).collect();
        let before = errors.count();
        let barred: Vec<usize> =
            rule.not_modes.iter().map(|name| number(name, definition, errors)).collect();
        let are_known = errors.count() == before;
        let is_contrary = |mode: &usize| {
            named.contains(mode) || *mode == 0 && named.is_empty() && !rule.is_in_every_mode
        };
        let contrary = barred.iter().position(is_contrary);
        if rule.is_in_every_mode {
            // The others inherit it, so that it keeps its place among the rules that they inherit.
            named.extend((0..self.0.len()).filter(|&mode| self.0[mode].len() == 1));
        } else if named.is_empty() {
            named.push(0);
        }
        for (index, (name, &mode)) in
            rule.not_modes.iter().zip(&barred).enumerate().filter(|_| are_known)
        {
            if contrary == Some(index) {
                errors.at(name.span(), format!("this rule is written for the mode `{name}`, and `not_mode` is for those that would inherit it; name its modes with `mode(..)`"));
            } else if !self.0[mode].iter().any(|giver| named.contains(giver)) {
                errors.at(
                    name.span(),
                    format!("the mode `{name}` does not inherit this rule; leave it out"),
                );
            }
        }
        let membership = |(mode, lineage): (usize, &Vec<usize>)| {
            let has_say = |giver: &usize| named.contains(giver) || barred.contains(giver);
            let distance = lineage.iter().position(has_say)?;
            (!barred.contains(&lineage[distance])).then_some(Membership { mode, distance })
        };
        self.0.iter().enumerate().filter_map(membership).collect()
    }
}

pub fn number(name: &Ident, definition: &Definition, errors: &mut Errors) -> usize {
    let modes = &definition.settings.modes;
    if name.unraw() == "main" {
        return 0;
    }
    modes.iter().position(|mode| mode.unraw() == name.unraw()).unwrap_or_else(|| {
        let mut hint = suggestion(&name.to_string(), modes.iter().map(Ident::to_string));
        if !hint.ends_with('?') {
            hint += &format!("; to declare it, write `#[lexgen(modes({name}))]` on the enum");
        }
        errors.at(name.span(), format!("there is no mode `{name}`{hint}"));
        0
    })
}
