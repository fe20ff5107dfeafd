//! A relexer knows all the text that had a say in a token, by whatever route it was read.

use std::fmt::Debug;

use lexgen::{Excerpts, LexError, Lexer, Lexgen, Relexer, Span};
use lexgen_oracle::Rng;

use crate::chunks::Cut;

/// What an editor keeps of an item: all but where it is. An error's span is kept as its text.
type Kept<T> = (Result<T, (String, Vec<u8>)>, usize);

fn keep<T>((item, span): (Result<T, LexError>, Span), text: &[u8]) -> Kept<T> {
    (item.map_err(|error| (error.to_string(), text[error.span()].to_vec())), span.len())
}

/// Edits at random, and compares both the reported changes and `tokens` with a fresh pass. A
/// second relexer reads the text in chunks, and must agree.
fn check<T, X>(pieces: &[&[u8]], rounds: usize, longest: usize)
where
    T: for<'s> Lexgen<'s, Source = [u8], Extras = X, Error = LexError> + PartialEq + Debug,
    X: Default + Clone + PartialEq,
{
    let mut rng = Rng::with_seed(4);
    let random_text = |rng: &mut Rng, count: usize| -> Vec<u8> {
        (0..count).flat_map(|_| pieces[rng.usize(..pieces.len())]).copied().collect()
    };
    for round in 0..rounds {
        let mut text = random_text(&mut rng, longest >> (round % 8));
        let mut relexer = Relexer::new(T::lexer(&text));
        let mut on_chunks = Relexer::from_chunks::<T>(&Excerpts::new(&Cut(&text, 5))).unwrap();
        let mut kept: Vec<Kept<T>> =
            T::lexer(&text).spanned().map(|item| keep(item, &text)).collect();
        for _ in 0..20 {
            let start = rng.usize(..=text.len());
            let (replaced, count) = (start..text.len().min(start + rng.usize(..3)), rng.usize(..3));
            let piece = random_text(&mut rng, count);
            text.splice(replaced.clone(), piece.iter().copied());
            let change = relexer.edit(T::lexer(&text), replaced.clone(), piece.len()).unwrap();
            let cut = Cut(&text, 1 + round % 40);
            let excerpts = Excerpts::new(&cut);
            let same = on_chunks.edit_chunks::<T>(&excerpts, replaced.clone(), piece.len());
            assert_eq!(same.as_ref(), Ok(&change), "round {round}");
            let inserted = relexer.tokens(T::lexer(&text), change.inserted).unwrap();
            kept.splice(change.removed, inserted.map(|item| keep(item, &text)));

            let fresh: Vec<_> = T::lexer(&text).spanned().collect();
            let from = rng.usize(..=fresh.len());
            let rest = relexer.tokens(T::lexer(&text), from..usize::MAX).unwrap();
            assert_eq!(Vec::from_iter(rest), fresh[from..], "round {round}");
            let few = from..fresh.len().min(from + 9);
            let items = on_chunks.tokens_in_chunks::<T>(&excerpts, few.clone()).unwrap();
            assert_eq!(Vec::from_iter(items), fresh[few], "round {round}");
            assert_eq!(relexer.token_count(), fresh.len(), "round {round}");
            let is_same = fresh
                .into_iter()
                .map(|item| keep(item, &text))
                .zip(&kept)
                .all(|(new, old)| new == *old);
            assert!(
                is_same && kept.len() == relexer.token_count(),
                "{replaced:?} in \"{}\"",
                text.escape_ascii()
            );
        }
    }
}

fn digest(text: &[u8]) -> u32 {
    text.iter().fold(1, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
}

const FILLER: &[u8] = &[b'x'; 150];

#[test]
fn scans_lookaheads_anchors_and_the_byte_order_mark() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, skip " ")]
    enum Token {
        #[regex("x|<|a")]
        Single,
        #[regex("<[x ]*>|x+!")]
        Long,
        #[regex("a(?=[x ]*>)", priority = 9)]
        Ahead,
        #[regex(r"(?m)^b|\bc\b|d$")]
        Anchored,
    }
    let pieces: &[&[u8]] = &[FILLER, b" ", b"<", b">", b"!", b"a", b"b", b"c", b"d", b"\n"];
    check::<Token, _>(pieces, 40, 256);
    check::<Token, _>(&[b"\xEF\xBB", b"\xBF", b"\xEF\xBB\xBF", b"b", b"a"], 200, 4);
}

#[test]
fn callbacks_and_their_clones() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(utf8 = false, skip " ", at_end = |lexer| lexer.emit(Token::Seen(digest(lexer.before()))))]
    enum Token {
        #[regex("x{1,20}")]
        Plain,
        #[token("r", |lexer| digest(lexer.remainder()))]
        #[token("s", |lexer| digest(lexer.source()))]
        #[token("b", |lexer| digest(lexer.before()))]
        #[token("t", |lexer| u32::from(lexer.try_bump(200)))]
        #[token("c", peek_far)]
        #[token("u", bump_a_clone)]
        #[token("m", through_a_morph)]
        Seen(u32),
    }
    #[derive(Lexgen)]
    #[lexgen(utf8 = false)]
    enum Run {
        #[regex("[x ]+")]
        Run,
    }
    fn peek_far(lexer: &mut Lexer<'_, Token>) -> u32 {
        let runs = lexer.clone().morph::<Run>().spanned().take(3);
        runs.map(|(_, span)| span.len() as u32).sum()
    }
    fn bump_a_clone(lexer: &mut Lexer<'_, Token>) -> u32 {
        let mut clone = lexer.clone();
        if clone.try_bump(300) { digest(clone.slice()) } else { 0 }
    }
    fn through_a_morph(lexer: &mut Lexer<'_, Token>) -> u32 {
        let mut inner = lexer.clone().morph::<Run>();
        inner.next();
        *lexer = inner.morph();
        digest(lexer.slice())
    }
    // One route at a time, so that a wide one does not cover for a narrow one.
    for route in b"rsbtcum".chunks(1) {
        check::<Token, _>(&[FILLER, FILLER, b" ", b"x", route], 12, 128);
        check::<Token, _>(&[b"x ", b"x ", b"x ", b" ", route], 2, 1_200);
    }
}

#[test]
fn error_callbacks() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(utf8 = false, error(LexError, |lexer| { let _ = lexer.try_bump(200); lexer.error().unwrap() }))]
    enum Token {
        #[regex("x{1,20}")]
        Plain,
    }
    check::<Token, _>(&[FILLER, b"x", b"?"], 40, 32);
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(utf8 = false, extras = u8, modes(main, other, comment))]
#[lexgen(skip(" ", mode(main, other)))]
#[lexgen(skip("~", pop, mode = main), skip("~", pop, mode = other))]
#[lexgen(skip("[^}?]", mode = comment), skip(r"\}", mode = comment, pop))]
enum Nested {
    #[regex(r"\(a*", push = main, mode(main, other))]
    #[token("[", push = other, mode(main, other))]
    Open,
    #[token(")", pop, mode(main, other))]
    Close,
    #[token("|", |lexer| lexer.pop_mode().and_then(|()| lexer.push_mode(lexer.mode())), mode(main, other))]
    Reopen,
    #[token("{", enclose = comment)]
    Comment,
    #[token("a", |lexer| lexer.extras)]
    Main(u8),
    #[token("a", |lexer| { lexer.extras ^= 1; lexer.emit(Nested::Close) }, mode = other)]
    Other,
}

#[test]
fn modes_openers_and_extras() {
    let pieces: Vec<&[u8]> = b"(([[))~|{}}aa ?".chunks(1).collect();
    check::<Nested, _>(&pieces, 100, 200);
    check::<Nested, _>(&[b"(", b"[", b")", b"~", b"|", b"(a", b"a ", b"()()"], 4, 3_000);
}

#[test]
fn another_unclosed_opener_changes_the_last_error() {
    let mut relexer = Relexer::new(Nested::lexer(b"(a a a a a a"));
    let change = relexer.edit(Nested::lexer(b"(a ) ( a a a"), 3..6, 3).unwrap();
    assert_eq!((change.removed, change.inserted), (1..7, 1..7));
}

#[test]
fn modes_that_were_pushed_beforehand_are_kept() {
    let start = |text: &'static [u8]| {
        let mut lexer = Nested::lexer(text);
        lexer.push_mode(Nested::MODE_OTHER).unwrap();
        lexer
    };
    let mut relexer = Relexer::new(start(b"a)a"));
    relexer.edit(Nested::lexer(b"a a"), 1..2, 1).unwrap();
    let items = relexer.tokens(Nested::lexer(b"a a"), 2..9).unwrap();
    assert_eq!(Vec::from_iter(items), Vec::from_iter(start(b"a a").spanned().skip(2)));
}
