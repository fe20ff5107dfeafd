//! What a rule can say, and where it matches.

use super::regex::Re;

#[derive(Clone, Debug)]
pub struct Rule {
    pub before: Option<Look>,
    pub body: Re,
    /// An `and` operand, or an `except` one if the flag is set.
    pub filter: Option<(Re, bool)>,
    pub after: Option<Look>,
    /// What must follow, a condition after that, and whether the whole is negated.
    pub lookahead: Option<(Re, Option<Look>, bool)>,
    pub priority: i64,
    pub is_skip: bool,
    pub modes: Vec<usize>,
    pub change: Option<Change>,
    pub callback: Option<Callback>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    TextStart,
    LineStart,
    TextEnd,
    LineEnd,
    Boundary,
    NoBoundary,
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(usize),
    Switch(usize),
    Pop,
    Enclose(usize),
}

/// What a callback does. The tests have a real one for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callback {
    /// `lexgen::skip`.
    LibrarySkip,
    /// `|_| Skip`.
    ClosureSkip,
    /// Counts modulo 3 in the extras, and drops the match at 0. Its function is called `skip`.
    Count,
    /// Takes the text through the next space, waits for one, and fails without.
    Bump,
    /// Waits for the next character, and fails if that is `a`.
    Peek,
    /// Drops a match that follows a space.
    LookBack,
    /// Fails on an odd number of bytes.
    FailOdd,
    /// Emits a token after its own.
    EmitAfter,
    /// Drops the match, and emits a token for its first character and one at its end.
    EmitInside,
}

impl Look {
    pub fn spell(self) -> &'static str {
        match self {
            Look::TextStart => r"\A",
            Look::LineStart => "(?m:^)",
            Look::TextEnd => r"\z",
            Look::LineEnd => "(?m:$)",
            Look::Boundary => r"\b",
            Look::NoBoundary => r"\B",
        }
    }

    fn holds(self, text: &[char], pos: usize) -> bool {
        let (before, after) = (text[..pos].last(), text.get(pos));
        let is_word =
            |side: Option<&char>| side.is_some_and(|&side| side.is_alphanumeric() || side == '_');
        match self {
            Look::TextStart => before.is_none(),
            Look::LineStart => before.is_none_or(|&side| side == '\n'),
            Look::TextEnd => after.is_none(),
            Look::LineEnd => after.is_none_or(|&side| side == '\n'),
            Look::Boundary => is_word(before) != is_word(after),
            Look::NoBoundary => is_word(before) == is_word(after),
        }
    }
}

pub(super) fn holds(look: Option<Look>, text: &[char], pos: usize) -> bool {
    look.is_none_or(|look| look.holds(text, pos))
}

impl Rule {
    pub fn plain(body: Re) -> Self {
        Self {
            before: None,
            body,
            filter: None,
            after: None,
            lookahead: None,
            priority: 0,
            is_skip: false,
            modes: vec![0],
            change: None,
            callback: None,
        }
    }

    pub fn language(&self) -> Re {
        match self.filter.clone() {
            None => self.body.clone(),
            Some((operand, is_except)) => Re::And(
                self.body.clone().into(),
                if is_except { Re::Not(operand.into()) } else { operand }.into(),
            ),
        }
    }

    /// The pattern, without the filter.
    pub fn spell(&self, negated: &mut Vec<String>) -> String {
        let look = |look: Option<Look>| look.map_or("", Look::spell);
        let lookahead = self.lookahead.as_ref().map_or(String::new(), |(re, after, is_negated)| {
            format!(
                "(?{}{}{})",
                if *is_negated { '!' } else { '=' },
                re.spell(negated),
                look(*after)
            )
        });
        format!("{}{}{}{lookahead}", look(self.before), self.body.spell(negated), look(self.after))
    }

    pub(super) fn ends(&self, text: &[char], start: usize) -> Vec<usize> {
        let is_followed = |end: usize| {
            self.lookahead.as_ref().is_none_or(|(re, after, negated)| {
                re.ends(text, end).iter().any(|&far| holds(*after, text, far)) != *negated
            })
        };
        let is_allowed = |&end: &usize| {
            holds(self.before, text, start) && holds(self.after, text, end) && is_followed(end)
        };
        self.language().ends(text, start).into_iter().filter(is_allowed).collect()
    }
}
