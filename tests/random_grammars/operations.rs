//! Sequences of operations on one lexer.
//!
//! A script truncates, bumps, morphs or changes modes after some items. One lexer gets only that,
//! on the whole text. Another gets it among random operations that must change nothing, and with
//! an empty script the two must follow the oracle.

use lexgen::__private::drop_caches;
use lexgen::{Lexer, Lexgen, TokenStream};
use lexgen_oracle::Rng;
use lexgen_oracle::lexing::{Grammar, Item, Spanned};
use lexgen_oracle::rules::{Callback, Rule};

use super::{Case, Drawn, Text, assert_same, observe};

#[derive(Lexgen)]
#[lexgen(extras = u8)]
pub(super) enum Rest {
    #[regex("(?s).+")]
    All,
}

#[derive(Lexgen)]
#[lexgen(extras = u8, utf8 = false)]
pub(super) enum RestOfBytes {
    #[regex("(?s-u).+")]
    All,
}

#[derive(Clone, Copy, Debug)]
enum Change {
    Truncate(usize),
    Bump(usize),
    Morph,
    Pop,
    Push,
}

/// What to do after the item with each index.
type Script = Vec<Option<Change>>;

fn script(rng: &mut Rng, len: usize) -> Script {
    let change = |rng: &mut Rng| match rng.usize(..24) {
        0 | 1 => Some(Change::Truncate(rng.usize(..3))),
        2 | 3 => Some(Change::Bump(rng.usize(1..4))),
        4 => Some(Change::Morph),
        5 => Some(Change::Pop),
        6 => Some(Change::Push),
        _ => None,
    };
    (0..len).map(|_| change(rng)).collect()
}

fn replace<'s, T: Drawn<S>, S: Text + ?Sized>(
    lexer: &mut Lexer<'s, T>,
    with: impl FnOnce(Lexer<'s, T>) -> Lexer<'s, T>,
) {
    *lexer = with(std::mem::replace(lexer, T::lexer(S::of(""))));
}

fn there_and_back<T: Drawn<S>, S: Text + ?Sized>(lexer: &mut Lexer<'_, T>) {
    replace(lexer, |lexer| lexer.morph::<S::Rest>().morph());
}

fn apply<T: Drawn<S>, S: Text + ?Sized>(change: Change, lexer: &mut Lexer<'_, T>, text: &str) {
    match change {
        Change::Truncate(len) if text.is_char_boundary(lexer.span().start + len) => {
            lexer.truncate(len)
        }
        Change::Truncate(_) => {}
        Change::Bump(len) => _ = lexer.try_bump(len),
        Change::Morph => there_and_back(lexer),
        Change::Pop => _ = lexer.pop_mode(),
        Change::Push => _ = lexer.push_mode(lexer.mode()),
    }
}

fn is_in_front(item: &Item) -> bool {
    matches!(item, Item::Indent | Item::Dedent | Item::Misfit(_))
}

/// The items under `script` alone.
fn plainly<T: Drawn<S>, S: Text + ?Sized>(
    text: &str,
    script: &Script,
    context: &str,
) -> Vec<Spanned> {
    let (mut lexer, mut items) = (T::lexer(S::of(text)), Vec::new());
    let (mut covered, mut blocks, mut rest) = (0, 0, 0);
    while let Some(item) = lexer.next() {
        let (item, span) = observe((item, lexer.span()));
        blocks += i32::from(item == Item::Indent) - i32::from(item == Item::Dedent);
        let is_own_match = !is_in_front(&item) && item != Item::Emitted;
        if is_own_match {
            assert!(covered <= span.start, "{item:?} at {span:?} overlaps, by {context}");
        }
        // What another grammar would get must hold all that no item has had yet. An enclosure
        // that emits goes round its tokens.
        let is_after_emitted = matches!(items.last(), Some((Item::Emitted, _)));
        assert!(
            !is_own_match || is_after_emitted || rest <= span.start,
            "morph loses {span:?}, by {context}"
        );
        if let Some(&Some(change)) = script.get(items.len()) {
            apply(change, &mut lexer, text);
        }
        if is_own_match {
            covered = lexer.span().end;
        }
        rest = text.len() - lexer.clone().morph::<S::Rest>().remainder().as_ref().len();
        items.push((item, span));
    }
    assert_eq!(blocks, 0, "indents and dedents, by {context}");
    items
}

/// The rule of the token that waits behind the last of `taken` items, if one does.
fn waiting<'g>(grammar: &'g Grammar, items: &[Spanned], taken: usize) -> Option<&'g Rule> {
    let rest = items[taken.checked_sub(1)?..].iter().map(|item| &item.0);
    match rest.enumerate().find(|(_, item)| !is_in_front(item))? {
        (1.., Item::Token(rule, _)) => Some(&grammar.rules[*rule]),
        _ => None,
    }
}

struct Run<'a, 's, T: Drawn<S>, S: Text + ?Sized> {
    /// As much as has arrived.
    source: &'s S,
    grammar: &'a Grammar,
    text: &'s str,
    script: &'a Script,
    expected: &'a [Spanned],
    tokens: TokenStream<'s, T>,
    taken: usize,
    /// How much of the text has arrived. It is past the end once the lexer knows that it has all.
    arrived: usize,
}

impl<'s, T: Drawn<S>, S: Text + ?Sized> Run<'_, 's, T, S> {
    fn grow(&mut self, len: usize) -> (&'s S, bool) {
        let is_end = |&end: &usize| end > self.text.len() || self.text.is_char_boundary(end);
        self.arrived = (self.arrived + len..).find(is_end).unwrap();
        self.source = S::of(&self.text[..self.arrived.min(self.text.len())]);
        (self.source, self.arrived > self.text.len())
    }

    fn extend(&mut self, len: usize) {
        let (source, is_complete) = self.grow(len);
        self.tokens.lexer_mut().extend(source, is_complete);
    }

    /// Whether letting go of the tokens that wait changes nothing. The one behind an indent is
    /// lexed again, which a callback that counts would notice.
    fn can_let_go(&self) -> bool {
        let in_front = (0..self.taken).rev().take_while(|&at| is_in_front(&self.expected[at].0));
        // A change may have replaced the token that was waiting.
        let mut recent = in_front.chain(self.taken.checked_sub(1));
        let is_next =
            |wanted: Item| self.expected.get(self.taken).is_some_and(|item| item.0 == wanted);
        let is_behind = self.expected[..self.taken].last().is_some_and(|last| is_in_front(&last.0));
        let is_changed = |at: usize| matches!(self.script.get(at), Some(Some(_)));
        let to_come = (self.taken..self.expected.len())
            .take_while(|&at| is_behind && is_in_front(&self.expected[at].0));
        let counts =
            |rule: &Rule| matches!(rule.callback, Some(Callback::Count | Callback::GiveBack));
        !recent.any(is_changed)
            && !to_come.into_iter().any(is_changed)
            && !is_next(Item::Emitted)
            && !waiting(self.grammar, self.expected, self.taken).is_some_and(counts)
    }

    /// Whether `morph` has nothing to reset.
    fn is_neutral(&mut self) -> bool {
        let rules = &self.grammar.rules;
        let has_lists =
            rules.iter().any(|rule| !rule.only_after.is_empty() || !rule.not_after.is_empty());
        let waiting = waiting(self.grammar, self.expected, self.taken);
        let lexer = self.tokens.lexer_mut();
        !has_lists
            && waiting.is_none_or(|rule| rule.change.is_none())
            && (lexer.mode(), lexer.mode_depth()) == (T::lexer(S::of("")).mode(), 0)
    }

    /// Takes an item, or else gives the lexer more text. It tells whether there was either.
    fn advance(&mut self, rng: &mut Rng, context: &str) -> bool {
        let Some(item) = self.tokens.next() else {
            let has_more = self.arrived <= self.text.len();
            self.extend(rng.usize(1..9));
            return has_more;
        };
        let item = observe((item, self.tokens.span()));
        if let Some(&Some(change)) = self.script.get(self.taken) {
            // A bump must find the text that it would find in the whole.
            self.extend(4);
            apply(change, self.tokens.lexer_mut(), self.text);
        }
        let span = self.tokens.span();
        assert_eq!(self.tokens.slice().as_ref(), &self.text.as_bytes()[span.clone()], "{context}");
        let expected = self.expected.get(self.taken);
        assert_eq!(Some(&item), expected, "item {} by {context}", self.taken);
        self.taken += 1;
        true
    }

    fn run(&mut self, rng: &mut Rng, context: &str) {
        let mut saved = None;
        loop {
            match rng.usize(..16) {
                0 | 1 => _ = self.tokens.peek_nth(rng.usize(..3)),
                2 => replace(self.tokens.lexer_mut(), |lexer| lexer.clone()),
                3 => {
                    saved = Some((
                        self.tokens.checkpoint(),
                        self.taken,
                        self.tokens.lexer_mut().error(),
                    ))
                }
                4 => {
                    let Some((checkpoint, taken, error)) = saved.take() else { continue };
                    // The parser tries something, and thinks better of it.
                    if let Some(change) = script(rng, 4).into_iter().flatten().next() {
                        apply(change, self.tokens.lexer_mut(), self.text);
                    }
                    self.tokens.rewind(checkpoint);
                    self.taken = taken;
                    assert_eq!(self.tokens.lexer_mut().error(), error, "the error by {context}");
                }
                5 if self.can_let_go() && self.is_neutral() => {
                    there_and_back(self.tokens.lexer_mut())
                }
                6 if self.can_let_go() => {
                    let (source, is_complete) = self.grow(rng.usize(..3));
                    replace(self.tokens.lexer_mut(), |lexer| {
                        lexer.suspend().resume(source, is_complete)
                    });
                }
                7 => self.extend(rng.usize(..5)),
                8 => drop_caches(self.tokens.lexer_mut()),
                _ if self.advance(rng, context) => {}
                _ => return assert_eq!(self.taken, self.expected.len(), "the items by {context}"),
            }
        }
    }
}

pub(super) fn check<T: Drawn<S>, S: Text + ?Sized>(grammar: &Grammar, case: &Case, rng: &mut Rng) {
    let text = case.text.as_str();
    for script in [Vec::new(), script(rng, 2 * case.lexed.items.len())] {
        let changes = Vec::from_iter(
            script.iter().enumerate().filter_map(|(at, &change)| Some((at, change?))),
        );
        let context = format!("operations on {text:?} with {changes:?}");
        let expected = plainly::<T, S>(text, &script, &context);
        if script.is_empty() {
            assert_same(&expected, &case.lexed.items, &context);
        }
        let source = S::of(&text[..0]);
        let tokens = TokenStream::new(Lexer::<T>::new_partial(source));
        Run {
            source,
            grammar,
            text,
            script: &script,
            expected: &expected,
            tokens,
            taken: 0,
            arrived: 0,
        }
        .run(rng, &context);
    }
}
