//! Where the lexer's features meet: `morph`, `rewind`, `suspend`, errors and partial input.

use std::io::Read;

use lexgen::__private::take_steps;
use lexgen::{LexError, LexErrorKind, Lexer, Lexgen, Stream, Suspended, TokenStream};

use crate::support::{Trickle, on_both_paths};

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(skip " +")]
enum Raw<'s> {
    #[regex("[^ ]+")]
    Word(&'s str),
}

on_both_paths! {
    #[lexgen(modes(inside), skip " +", skip("[a-z]", mode = inside), skip(r"\)", mode = inside, pop))]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("-", after(Newline))] Item,
        #[token("<", push = main)] Open,
        #[token(">", pop)] Close,
        #[token("(", enclose = inside)] Group,
        #[token("\n")] Newline,
        #[lexgen(indent(ignore(Newline)))] Indent,
        #[lexgen(dedent)] Dedent,
    }

    fn after(text: &str, count: usize) -> Lexer<'_, Token> {
        let mut lexer = Token::lexer(text);
        assert_eq!(lexer.by_ref().take(count).count(), count);
        lexer
    }

    #[test]
    fn the_token_behind_an_indent_is_still_to_be_lexed() {
        let lexer = after("head\n  one two", 3);
        assert_eq!((lexer.span(), lexer.remainder()), (5..7, "one two"));
        assert_eq!(Vec::from_iter(lexer.clone().lossless().map(|piece| piece.1)), [7..10, 10..11, 11..14, 14..14]);
        assert_eq!(Vec::from_iter(lexer.clone().morph::<Raw<'_>>()), [Ok(Raw::Word("one")), Ok(Raw::Word("two"))]);
        let mut bumped = lexer.spanned();
        bumped.bump(3);
        assert_eq!((bumped.slice(), bumped.next()), ("  one", Some((Ok(Token::Name), 11..14))));
    }

    #[test]
    fn a_round_trip_loses_no_dedent() {
        let text = "a\n b\n  c\nd\n e";
        let whole = Vec::from_iter(Token::lexer(text));
        for count in 0..=whole.len() {
            assert_eq!(Vec::from_iter(after(text, count).morph::<Raw<'_>>().morph::<Token>()), whole[count..]);
        }
        let mut other = after("a\n b c", 4).morph::<Raw<'_>>();
        assert_eq!(other.by_ref().count(), 1);
        assert_eq!(Vec::from_iter(other.morph::<Token>()), [Ok(Token::Dedent)]);
    }

    #[test]
    fn dedents_that_a_morph_interrupts_come_afterwards() {
        use Token::{Dedent, Indent, Name, Newline};
        let mut other = after("a\n b\n  c\nd e\n f", 9).morph::<Raw<'_>>();
        assert_eq!(other.next(), Some(Ok(Raw::Word("d"))));
        assert_eq!(Vec::from_iter(other.morph::<Token>().flatten()), [Dedent, Name, Newline, Indent, Name, Dedent]);
    }

    #[test]
    fn a_change_of_mode_after_an_indent_is_for_the_token_behind_it() {
        let mut lexer = after("a\n <b", 3);
        assert_eq!(lexer.mode_depth(), 0);
        lexer.switch_mode(Token::MODE_INSIDE);
        assert_eq!(Vec::from_iter(lexer.spanned().map(|(item, span)| (item.ok(), span))), [(None, 3..4), (Some(Token::Dedent), 5..5)]);
    }

    #[test]
    fn what_another_grammar_has_lexed_is_one_token() {
        use Token::{Indent, Name};
        for (text, first) in [("  ! a", Name), ("!\n  a", Indent)] {
            let mut lexer = Raw::lexer(text);
            lexer.next();
            assert_eq!(lexer.morph::<Token>().next(), Some(Ok(first)), "{text:?}");
        }
    }

    #[test]
    fn morph_inside_an_enclosure_loses_no_text() {
        let mut lexer = Lexer::<Token>::new_partial("a (bc");
        assert_eq!(Vec::from_iter(&mut lexer), [Ok(Token::Name)]);
        assert_eq!(lexer.morph::<Raw<'_>>().remainder(), "(bc");
    }

    #[test]
    fn a_lexer_can_be_suspended_after_any_item() {
        for text in ["a\n  <b>\n    - c\n d\ne", "a\n  (b?c)\n(d)"] {
            let whole = Vec::from_iter(Token::lexer(text).spanned());
            for count in 0..=whole.len() {
                let resumed = after(text, count).suspend().resume::<Token>(text, true);
                assert_eq!(Vec::from_iter(resumed.spanned()), whole[count..], "{text:?} after {count}");
            }
        }
    }

    #[test]
    fn rewind_keeps_nothing_of_a_later_place() {
        let mut tokens = TokenStream::new(after("a\n  <b?", 2));
        let mark = tokens.checkpoint();
        let first = Vec::from_iter(tokens.by_ref().take(4));
        assert_eq!(first[..2], [Ok(Token::Indent), Ok(Token::Open)]);
        tokens.lexer_mut().pop_mode().unwrap();
        tokens.rewind(mark);
        assert_eq!(tokens.lexer_mut().error(), None);
        assert_eq!(Vec::from_iter(tokens.take(4)), first);
    }

    #[test]
    #[should_panic = "the input was called complete"]
    fn complete_input_cannot_be_resumed_with_more() {
        let mut lexer = Suspended::default().resume::<Token>("a", true);
        lexer.next();
        lexer.suspend().resume::<Token>("a", false).suspend().resume::<Token>("ab", true);
    }

    #[test]
    #[should_panic = "called complete and has been ended"]
    fn input_whose_blocks_have_closed_cannot_be_extended() {
        after(" a", 3).extend(" a\n b", true);
    }
}

#[test]
fn an_error_callback_may_move_the_error_inside_an_enclosure() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(inside), error((), move_end), reject("!!", "no", mode = inside))]
    #[lexgen(skip(r#"[a-z]+|"[^"]*"|!"#, mode = inside), skip(r"\)", mode = inside, pop))]
    enum Token<'s> {
        #[token("(", enclose = inside)]
        Group(&'s str),
    }

    fn move_end<'s>(lexer: &mut Lexer<'s, Token<'s>>) {
        if lexer.slice() == "?" { lexer.bump(1) } else { lexer.truncate(1) }
    }

    for (text, error, rest) in
        [("(\"a)", 1..2, "a)"), ("(?ab)", 1..3, "b)"), ("(!!a)", 1..2, "!a)")]
    {
        let end = error.end;
        let expected = [(Err(()), error), (Ok(Token::Group(rest)), end..text.len())];
        assert_eq!(Vec::from_iter(Token::lexer(text).spanned()), expected);
    }
}

#[test]
fn a_callback_that_morphs_there_and_back_leaves_its_line_measured() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip "[ \n]")]
    enum Token {
        #[token("a")]
        #[token("!", with_a_word)]
        Word,
        #[lexgen(indent)]
        Indent,
        #[lexgen(dedent)]
        Dedent,
    }

    fn with_a_word(lexer: &mut Lexer<'_, Token>) {
        let mut inner = lexer.clone().morph::<Raw<'_>>();
        inner.next();
        *lexer = inner.morph();
    }

    use Token::{Dedent, Indent, Word};
    assert_eq!(
        Vec::from_iter(Token::lexer("a\n !b a").flatten()),
        [Word, Indent, Word, Word, Dedent]
    );
}

#[test]
fn an_error_keeps_its_span_and_is_the_lexers_latest() {
    #[derive(Lexgen, Debug)]
    #[lexgen(skip " ")]
    enum Token {
        #[token(".", |lexer| Err::<(), _>(LexError::custom("here", lexer.span().start..lexer.span().start)))]
        #[token("!", |_| Err::<(), _>("nowhere"))]
        Mark,
        #[regex("[0-9]+")]
        Small(#[lexgen(with = |text| text.parse::<u8>().map_err(|_| "too large"))] u8),
    }
    let span = |text| Token::lexer(text).next().unwrap().unwrap_err().span();
    assert_eq!([span("."), span(" ."), span("!")], [0..0, 1..1, 0..1]);
    assert_eq!(LexError::from("a").span(), 0..0);
    let mut lexer = Token::lexer("?300!7");
    for (kind, span) in [
        (LexErrorKind::Unexpected, 0..1),
        (LexErrorKind::InvalidValue, 1..4),
        (LexErrorKind::Rejected, 4..5),
    ] {
        assert!(lexer.next().unwrap().is_err());
        assert_eq!(lexer.error().map(|error| (error.kind(), error.span())), Some((kind, span)));
    }
    assert!(matches!(lexer.next(), Some(Ok(Token::Small(7)))));
}

#[test]
fn a_bump_past_partial_input_waits_if_a_callback_makes_it() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[token("#", |lexer| lexer.try_bump(3))]
        #[token("$", |lexer| lexer.bump(2))]
        Packet,
        #[regex("[a-z]")]
        Letter,
    }
    let text = "#abcd$efg#h";
    let streamed = Stream::new(Trickle(text.as_bytes(), 1)).tokens::<Token>().map(Result::unwrap);
    assert_eq!(Vec::from_iter(streamed), Vec::from_iter(Token::lexer(text).spanned()));

    let mut lexer = Lexer::<Token>::new_partial("ab");
    lexer.next();
    assert!(!lexer.try_bump(5));
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Letter)), 1..2));
}

#[test]
fn a_streamed_callback_may_use_a_token_stream_and_a_short_source() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("@", next_word)]
        #[token("#", |lexer| lexer.source()[lexer.span().start..].to_owned())]
        At(String),
    }

    fn next_word(lexer: &mut Lexer<'_, Token>) -> Option<String> {
        let mut ahead = TokenStream::new(lexer.clone());
        if ahead.next().is_none() && lexer.wait_for_more() {
            return None;
        }
        Some(ahead.slice().to_owned())
    }

    for (words, end) in [(60_000, "@name end"), (12_000, "# end")] {
        let text = "word ".repeat(words) + end;
        let streamed = Stream::new(text.as_bytes().chain(&b""[..])).tokens::<Token>();
        assert!(streamed.map(Result::unwrap).eq(Token::lexer(&text).spanned()), "{end}");
    }
}

#[test]
fn a_search_for_a_closer_belongs_to_its_grammar() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Far {
        #[token("<", through = "!")]
        Text,
    }
    #[derive(Lexgen, Debug, PartialEq)]
    enum Near {
        #[token("<", through = ">")]
        Text,
    }
    let mut lexer = Lexer::<Far>::new_partial("<a>bcd");
    assert_eq!(lexer.next(), None);
    assert_eq!(lexer.morph::<Near>().spanned().next(), Some((Ok(Near::Text), 0..3)));
}

mod peeking {
    use super::*;

    on_both_paths! {
        #[lexgen(extras = usize, modes(inside), skip " ", skip("\n", |lexer| lexer.extras += 1))]
        #[lexgen(skip(r"/\*", through = r"\*/"), skip("<", through = "=+>"))]
        #[lexgen(skip(r"\(", enclose = inside), skip("[ab]", mode = inside), skip(r"\)", mode = inside, pop))]
        enum Token {
            #[regex("(ab)+")] Word,
        }

        #[test]
        fn peeking_between_extensions_is_linear() {
            for (start, unit, end) in [
                (" ", "ab", ""), ("\n", "ab", ""), ("/**/ ", "ab", ""), ("", " ", "ab"), ("", "/**/", "ab"),
                (" /*", "ab", "*/ab"), ("\n/*", "ab", "*/ab"), ("\n<", "ab", "=>ab"), (" (", "ab", ")ab"),
            ] {
                for ahead in [0, 1] {
                    let text = ["ab "; 2][..ahead].concat() + start + &unit.repeat(2_000) + end;
                    let mut tokens = TokenStream::new(Lexer::<Token>::new_partial(&text[..0]));
                    take_steps();
                    for len in 1..=text.len() {
                        assert_eq!(tokens.peek_nth(ahead), None);
                        tokens.lexer_mut().extend(&text[..len], len == text.len());
                    }
                    assert_eq!(tokens.nth(ahead), Some(Ok(Token::Word)));
                    assert_eq!(*tokens.extras(), text.matches('\n').count());
                    let steps = take_steps();
                    assert!(steps < 30 * text.len(), "{steps} steps for {start:?} and {unit:?}");
                }
            }
        }
    }
}
