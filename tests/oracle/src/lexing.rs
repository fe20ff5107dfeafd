//! What a lexer must give, by trying every rule at every length.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::layout::Tab;
use super::matcher::Matcher;
use super::modes::Modes;
use super::rules::{BYTE_ORDER_MARK, Callback, Case, Rule, Texts, Variant};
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
    /// Blanks that no open block is as wide as, or whose place depends on the width of a tab.
    Misfit(Range<usize>),
    CursorMoved,
    UnmatchedPop,
    TooLong,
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
    /// The number of items before the first closer that could end inside a character of bytes.
    pub sure_in_bytes: Option<usize>,
}

/// The options on the enum, and the variants that have no rule.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    /// The variants that the off-side rule ignores, if it applies.
    pub layout: Option<Vec<Variant>>,
    pub tab: Tab,
    /// The modes whose lines are measured though they are pushed.
    pub measured_modes: Vec<usize>,
    pub at_end: Option<Callback>,
    pub has_eof: bool,
    pub modes: Modes,
    pub case: Case,
}

/// What decides which rules take part.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub(super) mode: usize,
    pub(super) texts: Texts,
    pub(super) last: Option<Variant>,
}

pub struct Grammar {
    /// In the order written. Skips come first.
    pub rules: Vec<Rule>,
    pub settings: Settings,
    /// What they come to once case is folded.
    pub(super) folded: Vec<Rule>,
    /// For each rule, by the texts that it uses.
    matchers: RefCell<BTreeMap<(usize, Texts), Rc<Matcher>>>,
    /// The groups that each rule takes from the opener of its mode.
    pub(super) references: Vec<Vec<usize>>,
}

impl Grammar {
    pub fn new(rules: Vec<Rule>) -> Self {
        Self::with_settings(rules, Settings::default())
    }

    pub fn with_settings(rules: Vec<Rule>, settings: Settings) -> Self {
        let folded: Vec<Rule> = rules.iter().map(|rule| rule.folded(settings.case)).collect();
        let references = rules.iter().map(Rule::mode_references).collect();
        Self { rules, settings, folded, matchers: RefCell::default(), references }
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
        let mut run = Run::new(self, &text);
        run.lex_from(0);
        run.finish()
    }

    /// The tokens of `tokenize_posix`, or its error.
    pub fn split(&self, source: &str) -> Result<Vec<Spanned>, Spanned> {
        let (text, context) = (Vec::from_iter(source.chars()), Context::default());
        let matches: Vec<Vec<(usize, usize)>> =
            (0..text.len()).map(|start| self.matches(&text, start, &context)).collect();
        let mut choices: Vec<Option<(usize, usize)>> = vec![None; text.len()];
        for start in (0..text.len()).rev() {
            choices[start] = matches[start]
                .iter()
                .rev()
                .copied()
                .find(|&(end, _)| end == text.len() || choices[end].is_some());
        }
        let first = usize::from(text.first() == Some(&BYTE_ORDER_MARK) && matches[0].is_empty());
        if choices.get(first) == Some(&None) {
            let mut reached = std::collections::BTreeSet::from([first]);
            for (start, found) in matches.iter().enumerate() {
                if reached.contains(&start) {
                    reached.extend(found.iter().map(|&(end, _)| end));
                }
            }
            let stuck = reached.last().copied().unwrap_or(0);
            let (item, end) = self.unmatched(&text, stuck, &context);
            return Err((item, bytes(&text, stuck..end)));
        }
        let (mut run, mut start) = (Run::new(self, &text), first);
        while let Some(&Some((end, rule))) = choices.get(start) {
            if run.take(rule, start..end) != end {
                return Err((Item::CursorMoved, bytes(&text, start..end)));
            }
            if run.lexed.items.iter().any(|item| !item.0.is_token()) {
                break;
            }
            start = end;
        }
        run.lex_from(text.len());
        let items = run.finish().items;
        items.iter().find(|item| !item.0.is_token()).cloned().map_or(Ok(items), Err)
    }

    pub(super) fn matcher(&self, rule: usize, texts: &Texts) -> Rc<Matcher> {
        let mut used = texts.clone();
        used.retain(|group, _| self.references[rule].contains(group));
        let mut matchers = self.matchers.borrow_mut();
        let new = |(_, used): &(usize, Texts)| Rc::new(Matcher::new(&self.folded[rule], used));
        matchers.entry((rule, used)).or_insert_with_key(new).clone()
    }

    /// The rules that take part.
    pub(super) fn rules_in(&self, context: &Context) -> impl Iterator<Item = usize> {
        (0..self.rules.len()).filter(move |&index| {
            let rule = &self.rules[index];
            self.settings.modes.distance(rule, context.mode).is_some()
                && rule.may_follow(context.last)
        })
    }

    /// The end of the text that can have a say in what matches at `start`.
    pub(super) fn reach(&self, text: &[char], start: usize, context: &Context) -> usize {
        let reach = |rule: usize| self.matcher(rule, &context.texts).reach(text, start);
        self.rules_in(context).map(reach).fold(start + 1, usize::max)
    }

    /// The end and rule of every match, the best last.
    pub(super) fn matches(
        &self,
        text: &[char],
        start: usize,
        context: &Context,
    ) -> Vec<(usize, usize)> {
        let mut all = Vec::new();
        for rule in self.rules_in(context) {
            let ends = self.matcher(rule, &context.texts).ends(text, start);
            all.extend(ends.into_iter().map(|end| (end, rule)));
        }
        all.sort_by_key(|&(end, index)| {
            let rule = &self.rules[index];
            let distance = self.settings.modes.distance(rule, context.mode);
            (end, rule.priority, std::cmp::Reverse((distance, index)))
        });
        all
    }

    pub(super) fn unmatched(
        &self,
        text: &[char],
        start: usize,
        context: &Context,
    ) -> (Item, usize) {
        let viable = |rule: usize| self.matcher(rule, &context.texts).viable_end(text, start);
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
