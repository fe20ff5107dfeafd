//! Every form of callback, and what callbacks can do with the lexer.

use std::cell::Cell;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use lexgen::{Filter, FilterResult, LexErrorKind, Lexer, Lexgen, Skip};

use crate::support::show;

fn length<'s, T: Lexgen<'s, Source = str>, const TIMES: usize>(lexer: &mut Lexer<'s, T>) -> usize {
    lexer.slice().len() * TIMES
}

#[test]
fn for_variants_without_fields() {
    #[derive(Lexgen, Debug)]
    enum Token {
        #[token("a", |_| ())]
        #[regex("b+", |lexer| lexer.slice().len() < 2)]
        #[token("c", |_| Token::Other)]
        #[token("d", lexgen::skip)]
        #[regex("e+", |lexer| if lexer.slice() == "e" { Ok(Skip) } else { Err(()) })]
        #[regex("f+", |lexer| if lexer.slice() == "f" { Filter::Emit(()) } else { Filter::Skip })]
        #[regex("g+", |lexer| (lexer.slice() == "g").then_some(Token::Other))]
        #[token("h", callback = |_| FilterResult::<Token, ()>::Emit(Token::Other))]
        #[token("i", |_| Ok::<(), ()>(()))]
        Unit,
        Other,
    }
    assert_eq!(
        show(Token::lexer("abcdefghi")),
        "Unit:'a' Unit:'b' Other:'c' Unit:'f' Other:'g' Other:'h' Unit:'i'"
    );
    assert_eq!(
        show(Token::lexer("bbeeffgg")),
        "<invalid Unit>:'bb' <invalid Unit>:'ee' <invalid Unit>:'gg'"
    );
}

#[test]
fn for_variants_with_fields() {
    #[derive(Lexgen, Debug)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("a+", length::<_, 2>, priority = 1)]
        #[regex("[0-4]+", |lexer| lexer.slice().parse().ok())]
        #[regex("b+", |lexer: &mut Lexer<'_, Token>| -> Result<usize, ()> { Ok(lexer.span().start) })]
        #[token("c", |_| Filter::Emit(7))]
        #[token("d", |_| FilterResult::<usize, ()>::Error(()))]
        #[token("e", |_| Token::Pair(0, 'e'))]
        #[token("f", |_| Skip)]
        Number(usize),
        #[regex("[5-9]+", |lexer| lexer.slice().parse())]
        Byte(u8),
        #[token("p", |_| (HashMap::<u8, u8>::new().len(), 'p'))]
        Pair(usize, char),
        #[token("n", |_| Token::Named { size: 1 })]
        Named { size: u8 },
    }
    let tokens: Vec<_> = Token::lexer("aa 12 b c e f 55 p n").map(Result::unwrap).collect();
    assert_eq!(
        format!("{tokens:?}"),
        "[Number(4), Number(12), Number(6), Number(7), Pair(0, 'e'), Byte(55), Pair(0, 'p'), Named { size: 1 }]"
    );
    assert!(matches!(
        tokens[..],
        [Token::Number(4), .., Token::Byte(55), Token::Pair(0, 'p'), Token::Named { size: 1 }]
    ));
    assert_eq!(
        show(Token::lexer("d 999")),
        "<invalid Number>:'d' <Byte: value is out of range>:'999'"
    );
    assert_eq!(Token::lexer(" 999").next().unwrap().unwrap_err().span(), 1..4);
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(extras = usize, skip(r"\n", |lexer| lexer.extras += 1), skip " ")]
enum Text {
    #[regex(r"\w+")]
    Word,
    #[regex("#[0-9]", |lexer| lexer.try_bump(lexer.slice()[1..].parse().unwrap()))]
    Counted,
    #[token(">>", |lexer| { let at = lexer.span().start; lexer.emit_at(Text::Close, at..at + 1); lexer.emit_at(Text::Close, at + 1..at + 2); Skip })]
    #[token("!", |lexer| lexer.emit(Text::Word))]
    Close,
}

#[test]
fn extras_bump_and_remainder() {
    let mut lexer = Text::lexer_with_extras("a\n#3x y\nz", 10);
    assert_eq!((lexer.next(), lexer.remainder()), (Some(Ok(Text::Word)), "\n#3x y\nz"));
    assert_eq!(
        (lexer.next(), lexer.slice(), lexer.span(), lexer.extras),
        (Some(Ok(Text::Counted)), "#3x y", 2..7, 11)
    );
    assert_eq!(format!("{lexer:?}"), r##"Lexer { span: 2..7, slice: "#3x y", extras: 11, .. }"##);
    assert_eq!(lexer.clone().triples().collect::<Vec<_>>(), [Ok((8, Text::Word, 9))]);
    assert_eq!(
        (lexer.by_ref().count(), lexer.next(), lexer.span(), lexer.extras),
        (1, None, 9..9, 12)
    );
}

#[test]
fn one_match_can_give_several_tokens() {
    assert_eq!(
        show(Text::lexer("a>>!b")),
        "Word:'a' Close:'>' Close:'>' Close:'!' Word:'' Word:'b'"
    );
    assert_eq!(
        Text::tokenize_posix(">>!").unwrap(),
        [(Text::Close, 0..1), (Text::Close, 1..2), (Text::Close, 2..3), (Text::Word, 3..3)]
    );
    let mut lexer = Text::lexer(">>a");
    lexer.next();
    assert_eq!((lexer.remainder(), show(lexer.clone()).as_str()), ("a", "Close:'>' Word:'a'"));
}

#[test]
fn a_bad_bump_leaves_the_lexer_sound() {
    for distance in [2, 4, usize::MAX] {
        let mut lexer = Text::lexer("a é");
        lexer.next();
        assert!(catch_unwind(AssertUnwindSafe(|| lexer.bump(distance))).is_err());
        assert_eq!((lexer.slice(), lexer.remainder()), ("a", " é"));
        assert_eq!(show(lexer), "Word:'é'");
    }
}

#[test]
fn morph_goes_on_with_other_tokens() {
    #[derive(Lexgen, Debug)]
    #[lexgen(extras = usize)]
    enum Letter {
        #[regex(".")]
        Any,
    }
    let mut words = Text::lexer("\nab cd");
    words.next();
    let mut letters = words.morph::<Letter>();
    assert_eq!(
        (letters.slice(), letters.extras, letters.nth(1).is_some(), letters.slice()),
        ("ab", 1, true, "c")
    );
    assert_eq!(show(letters.morph::<Text>()), "Word:'d'");
}

#[test]
fn tokenize_posix_runs_callbacks_on_the_final_split_only() {
    thread_local!(static CALLS: Rc<Cell<usize>> = Rc::default());
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[token("ab", |_| CALLS.with(|calls| calls.set(calls.get() + 1)))]
        Ab,
        #[token("a")]
        A,
        #[token("bc")]
        Bc,
        #[lexgen(eof)]
        End,
    }
    assert_eq!(
        Token::tokenize_posix("abc").unwrap(),
        [(Token::A, 0..1), (Token::Bc, 1..3), (Token::End, 3..3)]
    );
    assert_eq!(Token::tokenize_posix("ababcx").unwrap_err().span(), 5..6);
    assert_eq!(CALLS.with(|calls| calls.get()), 0);
    assert_eq!(Token::tokenize_posix("ababc").unwrap().len(), 4);
    assert_eq!(CALLS.with(|calls| calls.get()), 1);
    assert_eq!(Text::tokenize_posix("#1 a").unwrap_err().kind(), LexErrorKind::CursorMoved);
}
