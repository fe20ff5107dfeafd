//! What a rule can say, and where it matches.

use std::collections::BTreeMap;

use super::branch::Branch;
use super::posix;
use super::regex::Re;

pub const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// What `\k` stands for, by the number of its group. A text that is not there is empty.
pub(super) type Texts = BTreeMap<usize, String>;

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    /// What the character before must be, or must not be if the flag is set.
    pub behind: Vec<(Re, bool)>,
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
    pub not_modes: Vec<usize>,
    pub change: Option<Change>,
    /// A `switch` beside a push, so the mode in which the pop lands.
    pub landing: Option<usize>,
    pub callback: Option<Callback>,
    /// The alternatives of a group in front of the body, in place of `behind` and `before`.
    pub heads: Vec<Branch>,
    /// The alternatives of a group behind it, in place of `after` and `lookahead`.
    pub tails: Vec<Branch>,
    /// Further alternatives of the whole pattern. Beside groups, only `\z` may be one.
    pub others: Vec<Branch>,
    /// The alternatives of `through`.
    pub closer: Vec<Branch>,
    /// The alternatives of `stop_before`.
    pub stop: Vec<Branch>,
    pub escape: Option<Re>,
    pub only_after: Vec<Variant>,
    pub not_after: Vec<Variant>,
    /// A `reject`, which is a skip too.
    pub is_rejection: bool,
    pub is_trivia: bool,
    pub continues_line: bool,
    /// Its groups are there only for `\k`.
    pub omits_fields: bool,
    /// Its fields have a `with` that reverses their text, and refuses two characters.
    pub converts_fields: bool,
    pub case: Case,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    Rule(usize),
    Emitted,
}

/// Which letters are folded.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Case {
    #[default]
    Kept,
    Ascii,
    Unicode,
}

impl Case {
    /// It knows only the letters that are drawn.
    fn fold(self, re: &Re) -> Re {
        let cases = |&letter: &char| {
            let mut cases = vec![letter];
            if self != Case::Kept {
                cases.extend([letter.to_ascii_lowercase(), letter.to_ascii_uppercase()]);
            }
            if self == Case::Unicode {
                let wide = ["kK\u{212A}", "sSſ", "éÉ"].into_iter();
                cases.extend(wide.filter(|set| set.contains(letter)).flat_map(str::chars));
            }
            cases
        };
        re.rewrite(&|part| match part {
            Re::Class(members, others) => {
                Some(Re::Class(members.iter().flat_map(cases).collect(), *others))
            }
            _ => None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    TextStart,
    LineStart,
    TextEnd,
    LineEnd,
    Boundary,
    NoBoundary,
    AsciiBoundary,
}

#[derive(Clone, Copy, Debug, PartialEq)]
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
    /// Truncates the match to half of its characters, rounded up.
    Halve,
    /// If the extras are 0, makes them 1, and gives the whole match back. Else it makes them 0.
    GiveBack,
    /// Fails with a message on an even number of bytes.
    Complain,
    /// Fills each field from `lexer.group`.
    LastGroups,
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
            Look::AsciiBoundary => r"(?-u:\b)",
        }
    }

    fn holds(self, text: &[char], pos: usize) -> bool {
        let (before, after) = (character_before(text, pos), text.get(pos));
        let is_word =
            |side: Option<&char>| side.is_some_and(|&side| side.is_alphanumeric() || side == '_');
        match self {
            Look::TextStart => before.is_none(),
            Look::LineStart => before.is_none_or(|&side| side == '\n'),
            Look::TextEnd => after.is_none(),
            Look::LineEnd => after.is_none_or(|&side| side == '\n'),
            Look::Boundary => is_word(before) != is_word(after),
            Look::NoBoundary => is_word(before) == is_word(after),
            Look::AsciiBoundary => {
                let [before, after] =
                    [before, after].map(|side| side.filter(|side| side.is_ascii()));
                is_word(before) != is_word(after)
            }
        }
    }
}

/// The text starts after a leading byte-order mark as well as before it.
pub(super) fn character_before(text: &[char], pos: usize) -> Option<&char> {
    text[..pos].last().filter(|_| text[..pos] != [BYTE_ORDER_MARK])
}

pub(super) fn holds(look: Option<Look>, text: &[char], pos: usize) -> bool {
    look.is_none_or(|look| look.holds(text, pos))
}

impl Rule {
    pub fn plain(body: Re) -> Self {
        Self {
            behind: Vec::new(),
            before: None,
            body,
            filter: None,
            after: None,
            lookahead: None,
            priority: 0,
            is_skip: false,
            modes: vec![0],
            not_modes: Vec::new(),
            change: None,
            landing: None,
            callback: None,
            heads: Vec::new(),
            tails: Vec::new(),
            others: Vec::new(),
            closer: Vec::new(),
            stop: Vec::new(),
            escape: None,
            only_after: Vec::new(),
            not_after: Vec::new(),
            is_rejection: false,
            is_trivia: false,
            continues_line: false,
            omits_fields: false,
            converts_fields: false,
            case: Case::Kept,
        }
    }

    pub fn is_in_every_mode(&self) -> bool {
        self.modes == [0, 1, 2]
    }

    /// The mode that it pushes or encloses.
    pub fn pushed(&self) -> Option<usize> {
        match self.change {
            Some(Change::Push(mode) | Change::Enclose(mode)) => Some(mode),
            _ => None,
        }
    }

    /// The groups that its variant has fields for.
    pub fn fields(&self) -> Vec<usize> {
        if self.omits_fields { Vec::new() } else { self.body.groups() }
    }

    /// The groups whose text it takes from the opener of its mode.
    pub fn mode_references(&self) -> Vec<usize> {
        let in_closer = self.closer.iter().flat_map(|branch| branch.body.references());
        let others = self.stop.iter().map(|branch| &branch.body).chain(&self.escape);
        let others = others.chain([&self.body]).flat_map(Re::references);
        in_closer.filter(|group| !self.body.groups().contains(group)).chain(others).collect()
    }

    pub fn language(&self) -> Re {
        self.filtered(self.body.clone())
    }

    fn filtered(&self, body: Re) -> Re {
        match self.filter.clone() {
            None => body,
            Some((operand, is_except)) => Re::And(
                body.into(),
                if is_except { Re::Not(operand.into()) } else { operand }.into(),
            ),
        }
    }

    fn middle(&self) -> Branch {
        let Self { before, after, .. } = *self;
        let (behind, lookahead) = (self.behind.clone(), self.lookahead.clone());
        Branch { behind, before, body: self.body.clone(), after, lookahead }
    }

    /// The pattern, without the filter.
    pub fn spell(&self, negated: &mut Vec<String>) -> String {
        let [heads, tails] = [&self.heads, &self.tails].map(|group| match group.is_empty() {
            true => String::new(),
            false => format!("(?:{})", Branch::spell_any(group, negated)),
        });
        let others: String =
            self.others.iter().map(|other| format!("|{}", other.spell(negated))).collect();
        format!("{heads}{}{tails}{others}", self.middle().spell(negated))
    }

    /// One for each head and tail, and then the others.
    pub(super) fn branches(&self) -> Vec<Branch> {
        let mut all = vec![self.middle()];
        if !self.heads.is_empty() {
            let join = |head: &Branch| Branch {
                behind: head.behind.clone(),
                before: head.before,
                body: head.body.clone().then(self.body.clone()),
                ..self.middle()
            };
            all = self.heads.iter().map(join).collect();
        }
        if !self.tails.is_empty() {
            let join = |front: &Branch, tail: &Branch| Branch {
                behind: front.behind.clone(),
                before: front.before,
                body: front.body.clone().then(tail.body.clone()),
                ..tail.clone()
            };
            all = all
                .iter()
                .flat_map(|front| self.tails.iter().map(|tail| join(front, tail)))
                .collect();
        }
        all.into_iter()
            .chain(self.others.clone())
            .map(|branch| Branch { body: self.filtered(branch.body), ..branch })
            .collect()
    }

    /// The rule with its letters in every case that they match, where the enum has `shared`.
    pub(super) fn folded(&self, shared: Case) -> Self {
        let case = if self.case == Case::Kept { shared } else { self.case };
        Self { case, ..self.map(&|re| case.fold(re)) }
    }

    /// The rule with a literal in place of each `\k`.
    pub(super) fn filled(&self, texts: &Texts) -> Self {
        let case = if self.case == Case::Kept { Case::Kept } else { Case::Ascii };
        let literal = |part: &Re| match part {
            Re::Again(group) => {
                Some(case.fold(&Re::text(texts.get(group).map_or("", |text| text))))
            }
            _ => None,
        };
        self.map(&|re| re.rewrite(&literal))
    }

    fn map(&self, change: &dyn Fn(&Re) -> Re) -> Self {
        let each = |branches: &[Branch]| branches.iter().map(|branch| branch.map(change)).collect();
        let Branch { behind, body, lookahead, .. } = self.middle().map(change);
        Self {
            behind,
            body,
            lookahead,
            filter: self.filter.as_ref().map(|(operand, is_except)| (change(operand), *is_except)),
            heads: each(&self.heads),
            tails: each(&self.tails),
            others: each(&self.others),
            closer: each(&self.closer),
            stop: each(&self.stop),
            escape: self.escape.as_ref().map(change),
            ..self.clone()
        }
    }

    pub(super) fn may_follow(&self, last: Option<Variant>) -> bool {
        let is_in = |list: &[Variant]| last.is_some_and(|last| list.contains(&last));
        (self.only_after.is_empty() || is_in(&self.only_after)) && !is_in(&self.not_after)
    }

    /// The last match of each group in `lexeme`.
    pub(super) fn last_texts(&self, lexeme: &[char]) -> Texts {
        let last = |mut texts: Vec<String>| texts.pop().unwrap_or_default();
        self.body.groups().into_iter().zip(self.group_texts(lexeme).into_iter().map(last)).collect()
    }

    /// The closer after `opener`, whose groups come before the `texts` of the mode.
    pub(super) fn closer_after(&self, opener: &[char], texts: &Texts) -> Vec<Branch> {
        let own = self.filled(texts).last_texts(opener);
        self.filled(&texts.clone().into_iter().chain(own).collect()).closer
    }

    /// All that each group matched in `lexeme`.
    pub(super) fn group_texts(&self, lexeme: &[char]) -> Vec<Vec<String>> {
        let (groups, mut found) = (self.body.groups(), Vec::new());
        if !groups.is_empty() && !lexeme.is_empty() {
            let value = posix::value(&self.body, lexeme).expect("the lexeme matches");
            posix::group_matches(&self.body, &value, &mut 0, &mut found);
        }
        let texts = |group: usize| {
            let matches = found.iter().filter(|(number, _)| *number == group);
            matches.map(|(_, range)| lexeme[range.clone()].iter().collect()).collect()
        };
        groups.into_iter().map(texts).collect()
    }
}
