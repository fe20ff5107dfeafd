//! What a lexer must give, by trying every rule at every length.

use std::ops::Range;

use super::branch::Reader;
use super::rules::{Callback, Case, Rule, Variant, holds};
use super::run::Run;

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// The rule, and all that each of its groups matched.
    Token(usize, Vec<Vec<String>>),
    /// The rule under way, if there was just one and it is no skip.
    Unmatched(Option<usize>),
    /// A token from `emit` or `emit_at`.
    Emitted,
    Indent,
    Dedent,
    Eof,
    Rejected,
    /// An error with this message.
    Custom(String),
    /// A field's `with` refused its text.
    InvalidValue,
    /// Blanks that no open block is as wide as.
    Misfit(Range<usize>),
    CursorMoved,
    UnmatchedPop,
    /// The opener's span.
    Unclosed(Range<usize>),
}

impl Item {
    pub fn is_token(&self) -> bool {
        matches!(self, Item::Token(..) | Item::Emitted | Item::Indent | Item::Dedent | Item::Eof)
    }
}

pub type Spanned = (Item, Range<usize>);

/// All that comes of one text.
#[derive(Clone, Debug, Default)]
pub struct Lexed {
    pub items: Vec<Spanned>,
    /// For each item, a length of input that is enough to decide it. It is past the text if the end has a say.
    pub due: Vec<usize>,
    pub extras: u8,
}

/// The options on the enum, and the variants that have no rule.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The variants that the off-side rule ignores, if it applies.
    pub layout: Option<Vec<Variant>>,
    pub at_end: Option<Callback>,
    pub has_eof: bool,
    /// Whether mode 1 has the rules of mode 0, after its own.
    pub inner_inherits: bool,
    /// The number of modes from 3 on, which all have them.
    pub heirs: usize,
    pub case: Case,
}

/// What decides which rules take part.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub(super) mode: usize,
    pub(super) last: Option<Variant>,
}

pub struct Grammar {
    /// In the order written. Skips come first.
    pub rules: Vec<Rule>,
    pub settings: Settings,
    /// What they come to once case is folded.
    pub(super) folded: Vec<Rule>,
    branches: Vec<Vec<Reader>>,
    stops: Vec<Vec<Reader>>,
}

impl Grammar {
    pub fn new(rules: Vec<Rule>) -> Self {
        Self::with_settings(rules, Settings::default())
    }

    pub fn with_settings(rules: Vec<Rule>, settings: Settings) -> Self {
        let folded: Vec<Rule> = rules.iter().map(|rule| rule.folded(settings.case)).collect();
        let branches = |rule: &Rule| rule.branches().into_iter().map(Reader::new).collect();
        let stops = |rule: &Rule| rule.stop.iter().cloned().map(Reader::new).collect();
        Self {
            branches: folded.iter().map(branches).collect(),
            stops: folded.iter().map(stops).collect(),
            folded,
            rules,
            settings,
        }
    }

    /// Whether the tokens at a place depend on those before it.
    pub fn has_context(&self) -> bool {
        let has_list = |rule: &Rule| !rule.only_after.is_empty() || !rule.not_after.is_empty();
        self.has_modes() || self.settings.layout.is_some() || self.rules.iter().any(has_list)
    }

    pub fn has_modes(&self) -> bool {
        self.rules.iter().any(|rule| rule.modes != [0] || rule.change.is_some())
    }

    /// What `lexer()` gives.
    pub fn lex(&self, source: &str) -> Lexed {
        let text: Vec<char> = source.chars().collect();
        let (mut run, mut start) = (Run::new(self, &text), 0);
        while start < text.len() {
            run.read_to(self.reach(&text, start, run.context));
            start = match self.matches(&text, start, run.context).pop() {
                Some((end, rule)) => run.take(rule, start..end),
                None => {
                    let (item, end) = self.unmatched(&text, start, run.context);
                    run.fail(item, start..end);
                    end
                }
            };
        }
        run.finish()
    }

    /// The tokens of `tokenize_posix`, or its error.
    pub fn split(&self, source: &str) -> Result<Vec<Spanned>, Spanned> {
        let text: Vec<char> = source.chars().collect();
        let matches: Vec<Vec<(usize, usize)>> =
            (0..=text.len()).map(|start| self.matches(&text, start, Context::default())).collect();
        let mut choices: Vec<Option<(usize, usize)>> = vec![None; text.len()];
        for start in (0..text.len()).rev() {
            choices[start] = matches[start]
                .iter()
                .rev()
                .copied()
                .find(|&(end, _)| end == text.len() || choices[end].is_some());
        }
        if choices.first() == Some(&None) {
            let mut reached = std::collections::BTreeSet::from([0]);
            for (start, found) in matches.iter().enumerate() {
                if reached.contains(&start) {
                    reached.extend(found.iter().map(|&(end, _)| end));
                }
            }
            let stuck = reached.last().copied().unwrap_or(0);
            let (item, end) = self.unmatched(&text, stuck, Context::default());
            return Err((item, bytes(&text, stuck..end)));
        }
        let (mut run, mut start) = (Run::new(self, &text), 0);
        while let Some(&Some((end, rule))) = choices.get(start) {
            if run.take(rule, start..end) != end {
                return Err((Item::CursorMoved, bytes(&text, start..end)));
            }
            if run.lexed.items.iter().any(|item| !item.0.is_token()) {
                break;
            }
            start = end;
        }
        let items = run.finish().items;
        items.iter().find(|item| !item.0.is_token()).cloned().map_or(Ok(items), Err)
    }

    fn inherits(&self, context: Context) -> bool {
        self.settings.inner_inherits && context.mode == 1 || context.mode >= 3
    }

    /// The rules that take part.
    fn rules_in(&self, context: Context) -> impl Iterator<Item = usize> {
        let inherits = self.inherits(context);
        (0..self.rules.len()).filter(move |&index| {
            let rule = &self.rules[index];
            (rule.modes.contains(&context.mode) || inherits && rule.modes.contains(&0))
                && rule.may_follow(context.last)
        })
    }

    /// The furthest that a match of `rule` from `start` could end before a stop begins.
    fn limit(&self, rule: usize, text: &[char], start: usize) -> usize {
        let ends = self.branches[rule].iter().map(|reader| reader.viable_end(text, start));
        let viable = ends.fold(start, usize::max);
        let stops = |&at: &usize| {
            self.stops[rule].iter().any(|stop| !stop.branch.ends(text, at).is_empty())
        };
        (start..viable).find(stops).unwrap_or(viable)
    }

    /// The end of the text that can have a say in what matches at `start`.
    fn reach(&self, text: &[char], start: usize, context: Context) -> usize {
        let mut reach = start + 1;
        for rule in self.rules_in(context) {
            let limit = self.limit(rule, text, start);
            for reader in &self.branches[rule] {
                reach = reach.max(reader.reach(text, start, limit));
            }
            for stop in &self.stops[rule] {
                let reaches = (start..=limit).map(|at| stop.reach(text, at, text.len()));
                reach = reaches.fold(reach, usize::max);
            }
        }
        reach
    }

    /// The end and rule of every match, the best last.
    fn matches(&self, text: &[char], start: usize, context: Context) -> Vec<(usize, usize)> {
        let mut all = Vec::new();
        for rule in self.rules_in(context) {
            let limit = self.limit(rule, text, start);
            let ends =
                self.branches[rule].iter().flat_map(|reader| reader.branch.ends(text, start));
            all.extend(ends.filter(|&end| end <= limit).map(|end| (end, rule)));
        }
        all.sort_by_key(|&(end, index)| {
            let rule = &self.rules[index];
            // A rule in every mode is inherited wherever a mode inherits.
            let is_own = rule.modes.contains(&context.mode) && !rule.is_in_every_mode();
            (end, rule.priority, is_own && self.inherits(context), std::cmp::Reverse(index))
        });
        all
    }

    fn unmatched(&self, text: &[char], start: usize, context: Context) -> (Item, usize) {
        let viable = |rule: usize| {
            let readers = self.branches[rule].iter();
            let open = readers.filter(|reader| holds(reader.branch.before, text, start));
            let end = open.map(|reader| reader.viable_end(text, start)).fold(start, usize::max);
            end.min(self.limit(rule, text, start))
        };
        let end = self.rules_in(context).map(viable).fold(start + 1, usize::max);
        let under_way: Vec<usize> =
            self.rules_in(context).filter(|&rule| viable(rule) == end).collect();
        match under_way[..] {
            [only] => (self.unfinished(only), end),
            _ => (Item::Unmatched(None), end),
        }
    }

    pub(super) fn unfinished(&self, rule: usize) -> Item {
        Item::Unmatched(Some(rule).filter(|&rule| !self.rules[rule].is_skip))
    }
}

pub(super) fn bytes(text: &[char], characters: Range<usize>) -> Range<usize> {
    let offset = |count: usize| text[..count].iter().map(|letter| letter.len_utf8()).sum();
    offset(characters.start)..offset(characters.end)
}
