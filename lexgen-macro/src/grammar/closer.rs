//! The pattern of `through = ".."`: one fixed text, or else pieces joined by steps.
//!
//! `\k<name>` stands for text that is known only at run time, so the pattern is cut there.

use lexgen_runtime::__private::build::{
    Branch, Case, Grammar, Looks, Node, Unit, group_names, node,
};
use lexgen_runtime::Regex;

/// Counted repetitions of `\k` are written out, up to this many steps.
const MAX_STEPS: usize = 500;
/// Begins the name of the group that stands for a `\k`. No written name can.
const BACKREFERENCE: char = '\\';
/// Follows that where case is ignored.
const IN_EITHER_CASE: &str = "~";

pub enum Closer {
    Text(Vec<u8>),
    Pattern(Pieces),
}

pub struct Pieces {
    /// An entry for each piece, whose action is the next step, and one for each lookahead.
    pub grammar: Grammar,
    pub steps: Vec<Step>,
    /// The opener's groups that it refers to.
    pub groups: Vec<String>,
    /// For each of those, whether its ASCII letters match in either case.
    pub folds: Vec<bool>,
}

/// As the runtime's `CloserStep`.
pub enum Step {
    Choose(Vec<usize>),
    Piece(usize),
    Group(usize, usize),
    Look(Looks, usize),
    Ahead(usize, bool, usize),
    Done,
}

/// What `\k<name>` is parsed as.
pub fn backreference(name: &str, case: Case) -> Result<Regex, lexgen_runtime::PatternError> {
    let mark = if case == Case::Exact { "" } else { IN_EITHER_CASE };
    Regex::char('k').named_group(&format!("{BACKREFERENCE}{mark}{name}"))
}

fn has_backreference(regex: &Regex) -> bool {
    group_names(regex).into_iter().flatten().any(|name| name.starts_with(BACKREFERENCE))
}

impl Closer {
    pub fn new(branches: &[Branch], unit: Unit) -> Result<Self, String> {
        let mut names = branches.iter().flat_map(|branch| group_names(&branch.body)).flatten();
        if let Some(name) = names.find(|name| !name.starts_with(BACKREFERENCE)) {
            return Err(format!(
                "only the opener's groups can be used, so `through` cannot define `{name}`; write the group as `(?:..)`"
            ));
        }
        if branches.iter().any(|branch| branch.body.is_nullable() && !branch.has_conditions()) {
            return Err(
                "this closer matches the empty string, so it would end the token at its opener; \
                        make it take a character, or be an anchor or a lookahead such as `(?m)$`"
                    .to_owned(),
            );
        }
        let mut text = Vec::new();
        if matches!(branches, [only] if !only.has_conditions() && spell(&only.body, unit, &mut text))
        {
            return Ok(Self::Text(text));
        }
        let steps = vec![Step::Choose(Vec::new()), Step::Done];
        let mut pieces =
            Pieces { grammar: Grammar::new(unit, 0), steps, groups: Vec::new(), folds: Vec::new() };
        let starts = branches.iter().map(|branch| pieces.branch(branch, 1));
        pieces.steps[0] = Step::Choose(starts.collect::<Result<_, _>>()?);
        Ok(Self::Pattern(pieces))
    }

    pub fn groups(&self) -> &[String] {
        match self {
            Self::Text(_) => &[],
            Self::Pattern(pieces) => &pieces.groups,
        }
    }
}

/// Appends the one string that `regex` matches, if it is written as one.
fn spell(regex: &Regex, unit: Unit, text: &mut Vec<u8>) -> bool {
    match (node(regex), unit) {
        (Node::Seq(items), _) => items.iter().all(|item| spell(item, unit, text)),
        (Node::Class(set), Unit::Byte) => {
            set.as_single().map(|byte| text.push(byte as u8)).is_some()
        }
        (Node::Class(set), Unit::Char) => (set.as_single().and_then(char::from_u32))
            .map(|character| text.extend(character.to_string().bytes()))
            .is_some(),
        _ => false,
    }
}

/// Each method adds the steps for something that `next` follows, and gives the first of them.
impl Pieces {
    fn push(&mut self, step: Step) -> Result<usize, String> {
        if self.steps.len() == MAX_STEPS {
            return Err(format!(
                "this closer's size, with repetitions of `\\k` written out, is past the limit of {MAX_STEPS} steps"
            ));
        }
        self.steps.push(step);
        Ok(self.steps.len() - 1)
    }

    fn look(&mut self, looks: Looks, next: usize) -> Result<usize, String> {
        self.grammar.provide_for(looks);
        if looks == Looks::NONE { Ok(next) } else { self.push(Step::Look(looks, next)) }
    }

    fn branch(&mut self, branch: &Branch, mut next: usize) -> Result<usize, String> {
        for lookahead in branch.lookaheads.iter().rev() {
            let entry = self.grammar.entry_for(&lookahead.branches);
            next = self.push(Step::Ahead(entry, lookahead.negated, next))?;
        }
        next = self.look(branch.after, next)?;
        next = self.regex(&branch.body, next)?;
        self.look(branch.before, next)
    }

    fn piece(&mut self, regex: Regex, next: usize) -> Result<usize, String> {
        let entry = self.grammar.entries.len();
        self.grammar.entries.push(Vec::new());
        self.grammar.add(&regex.into(), 0, next as u32, &[entry]);
        self.push(Step::Piece(entry))
    }

    fn regex(&mut self, regex: &Regex, mut next: usize) -> Result<usize, String> {
        if !has_backreference(regex) {
            return self.piece(regex.clone(), next);
        }
        match node(regex) {
            Node::Group(_, Some(name)) => {
                let name = name.trim_start_matches(BACKREFERENCE);
                let (name, folds) = name.strip_prefix(IN_EITHER_CASE).map_or((name, false), |name| (name, true));
                let is_it = |&index: &usize| self.groups[index] == name && self.folds[index] == folds;
                let index = (0..self.groups.len()).find(is_it).unwrap_or_else(|| {
                    self.groups.push(name.to_owned());
                    self.folds.push(folds);
                    self.groups.len() - 1
                });
                self.push(Step::Group(index, next))
            }
            Node::Seq(items) => {
                let are_plain = |left: &Regex, right: &Regex| !has_backreference(left) && !has_backreference(right);
                for stretch in items.chunk_by(are_plain).rev() {
                    next = match stretch {
                        [only] => self.regex(only, next)?,
                        _ => self.piece(Regex::seq(stretch.to_vec()).map_err(|error| error.to_string())?, next)?,
                    };
                }
                Ok(next)
            }
            Node::Alt(items) => {
                let starts = items.iter().map(|item| self.regex(item, next)).collect::<Result<_, _>>()?;
                self.push(Step::Choose(starts))
            }
            Node::Repeat(body, min, max) => {
                let after = next;
                for _ in *min..max.unwrap_or(min + 1) {
                    let choice = self.push(Step::Choose(Vec::new()))?;
                    let once_more = self.regex(body, if max.is_some() { next } else { choice })?;
                    self.steps[choice] = Step::Choose(vec![once_more, after]);
                    next = choice;
                }
                (0..*min).try_fold(next, |next, _| self.regex(body, next))
            }
            _ => Err("`\\k` cannot stand in or end a lazy repetition; `through` already stops at the first \
                      match, so drop the repetition or its `?`".to_owned()),
        }
    }
}
