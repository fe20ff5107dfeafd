//! The pattern of `through = ".."`: one fixed text, or else pieces joined by steps. Generated code
//! follows a pattern with a mode's text in the same form.
//!
//! `\k<name>` stands for text that is known only at run time, so the pattern is cut there.

use lexgen_runtime::__private::build::{
    Branch, Grammar, Looks, Node, Reference, Unit, group_names, node,
};
use lexgen_runtime::Regex;

/// Counted repetitions of `\k` are written out, up to this many steps.
const MAX_STEPS: usize = 500;

pub enum Closer {
    Text(Vec<u8>),
    Pattern(Box<Pieces>),
}

pub struct Pieces {
    /// An entry for each piece, whose action is the next step, and one for each lookahead.
    pub grammar: Grammar,
    pub steps: Vec<Step>,
    /// The groups that it refers to.
    pub groups: Vec<Reference>,
    /// The names of those that are its own opener's, each with its number.
    pub own_groups: Vec<(u8, String)>,
    /// The entry of its escape.
    pub escape: Option<usize>,
    /// The closer, if that is one fixed text.
    pub text: Option<Vec<u8>>,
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

impl Closer {
    pub fn new(
        branches: &[Branch],
        escape: Option<&Regex>,
        own_groups: Vec<(u8, String)>,
        unit: Unit,
    ) -> Result<Self, String> {
        if let Some(name) =
            branches.iter().flat_map(|branch| group_names(&branch.body)).flatten().next()
        {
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
        let is_text = matches!(branches, [only] if !only.has_conditions() && !Reference::is_in(&only.body) && spell(&only.body, unit, &mut text));
        if is_text && escape.is_none() {
            return Ok(Self::Text(text));
        }
        let mut pieces = Pieces::new(branches, unit)?;
        pieces.escape = escape.map(|escape| pieces.grammar.new_entry(&[escape.clone().into()]));
        Ok(Self::Pattern(Box::new(Pieces { own_groups, text: is_text.then_some(text), ..pieces })))
    }

    /// The opener's groups that it refers to.
    pub fn groups(&self) -> impl Iterator<Item = &str> {
        let own = if let Self::Pattern(pieces) = self { &pieces.own_groups[..] } else { &[] };
        own.iter().map(|group| group.1.as_str())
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

impl Pieces {
    pub fn new(branches: &[Branch], unit: Unit) -> Result<Self, String> {
        let (groups, own_groups, escape, text) = Default::default();
        let (grammar, steps) = (Grammar::new(unit, 0), vec![Step::Choose(Vec::new()), Step::Done]);
        let mut pieces = Self { grammar, steps, groups, own_groups, escape, text };
        let starts = branches.iter().map(|branch| pieces.branch(branch, 1));
        pieces.steps[0] = Step::Choose(starts.collect::<Result<_, _>>()?);
        Ok(pieces)
    }

    /// The name of `group`, if it is the opener's and not the mode's.
    pub fn own_name(&self, group: Reference) -> Option<&str> {
        self.own_groups.iter().find(|own| own.0 == group.name).map(|own| own.1.as_str())
    }
}

/// Each method adds the steps for something that `next` follows, and gives the first of them.
impl Pieces {
    fn push(&mut self, step: Step) -> Result<usize, String> {
        if self.steps.len() == MAX_STEPS {
            return Err(format!(
                "this pattern's size, with repetitions of `\\k` written out, is past the limit of {MAX_STEPS} steps"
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
        if !Reference::is_in(regex) {
            return self.piece(regex.clone(), next);
        }
        if let Some(group) = Reference::of(regex) {
            let index = self.groups.iter().position(|&known| known == group).unwrap_or_else(|| {
                self.groups.push(group);
                self.groups.len() - 1
            });
            return self.push(Step::Group(index, next));
        }
        match node(regex) {
            Node::Group(body, _) => self.regex(body, next),
            Node::Seq(items) => {
                let are_plain = |left: &Regex, right: &Regex| !Reference::is_in(left) && !Reference::is_in(right);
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
