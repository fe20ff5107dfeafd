//! Whether input is complete, and lexing a `String` as it grows.

use lexgen::__private::take_steps;
use lexgen::Completeness::{Complete, Incomplete, Invalid};
use lexgen::{Completeness, Lexer, Lexgen, Suspended, Unfinished};
use lexgen_oracle::Rng;

use crate::all_features::{texts, with_all_features};
use crate::support::on_both_paths;

with_all_features! {
    fn verdict(text: &str) -> Completeness {
        Token::lexer(text).completeness()
    }

    #[test]
    fn what_is_left_open() {
        for text in ["", "a", "a\n", "a # /*\n", "\"${a}\"\n", "a\n  b\nc\n", "a\n  b\n\n", "a\n  b\n \n", "a\\\n\n"] {
            assert_eq!(verdict(text), Complete, "{text:?}");
        }
        for (text, open) in [
            ("/* a\n", Unfinished::Token),
            ("r='a'\n", Unfinished::Token),
            ("@a", Unfinished::Token),
            ("\"a\n", Unfinished::Mode),
            ("\"${\n", Unfinished::Mode),
            ("(* (* *)\n", Unfinished::Mode),
            ("a\n  \"", Unfinished::Mode),
            ("a \\\n", Unfinished::Line),
            ("a\n  b", Unfinished::Block),
            ("a\n  b\n", Unfinished::Block),
        ] {
            assert_eq!(verdict(text), Incomplete(open), "{text:?}");
        }
    }

    #[test]
    fn the_first_mistake_outranks_what_is_open() {
        for (text, span) in [("? \"", 0..1), ("a }", 2..3), ("@a\n", 0..2), ("07", 0..2), ("777", 0..3), ("(* ?", 3..4), ("a\n  b\n c", 6..7)] {
            assert_eq!(verdict(text), Invalid(span), "{text:?}");
        }
    }

    #[test]
    fn verdicts_agree_with_the_errors() {
        for text in texts(2).map(|text| text + "\n") {
            let first_error = |text: &str| Token::lexer(text).find_map(Result::err).map(|error| error.span());
            match verdict(&text) {
                Complete | Incomplete(Unfinished::Block | Unfinished::Line) => assert_eq!(first_error(&text), None, "{text:?}"),
                Invalid(span) => {
                    for more in ["", "*/", "*)", "\"", "'="] {
                        assert_eq!(first_error(&format!("{text}{more}")), Some(span.clone()), "{text:?}");
                    }
                }
                _ => assert!(first_error(&text).is_some(), "{text:?}"),
            }
        }
    }

    /// The items and the extras, when `text` comes a character at a time.
    fn typed(text: &str) -> (Vec<String>, usize) {
        let (mut input, mut state, mut items) = (String::new(), Suspended::default(), Vec::new());
        for character in text.chars().map(Some).chain([None]) {
            input.extend(character);
            let mut lexer = state.resume::<Token>(&input, character.is_none());
            while let Some(item) = lexer.next() {
                items.push(format!("{:?}", (item, lexer.span())));
            }
            state = lexer.suspend();
        }
        (items, state.extras)
    }

    #[test]
    fn a_growing_string_gives_the_items_of_the_whole() {
        for text in texts(3) {
            let mut whole = Token::lexer(&text).spanned();
            let items = Vec::from_iter(whole.by_ref().map(|item| format!("{item:?}")));
            assert_eq!(typed(&text), (items, whole.extras), "{text:?}");
        }
    }

    /// The items, and the most text that was held. The lexer is often suspended before it runs out.
    fn with_releases(text: &str, rng: &mut Rng) -> (Vec<String>, usize) {
        let (mut input, mut state, mut items) = (String::new(), Suspended::default(), Vec::new());
        let (mut rest, mut most) = (text.chars(), 0);
        loop {
            input.extend(rest.by_ref().take(rng.usize(..40)));
            let is_complete = rest.as_str().is_empty();
            let mut lexer = state.resume::<Token>(&input, is_complete);
            while let Some(item) = lexer.next() {
                let may_stop = !is_complete && matches!(item, Ok(Token::Name | Token::Raw | Token::In));
                items.push(format!("{:?}", (item, lexer.span(), lexer.slice(), lexer.before().len())));
                if may_stop && rng.usize(..4) == 0 {
                    break;
                }
            }
            if is_complete {
                return (items, most);
            }
            state = lexer.suspend();
            most = most.max(input.len());
            input.drain(..state.release(&input));
        }
    }

    #[test]
    fn releasing_text_changes_no_item() {
        let mut rng = Rng::with_seed(8);
        // Texts without errors leave nothing open, so that most of the text can go.
        let is_closed = |text: &String| Token::lexer(text).all(|item| item.is_ok());
        let mut inputs = Vec::from_iter((0..6).map(|seed| texts(seed).take(600).collect::<String>()));
        inputs.push(texts(9).filter(is_closed).collect::<Vec<String>>().join("\n").repeat(3));
        inputs.push(format!("a\n{0}b\n{0}c (*{0}?{0}*) r='{0}' /*{0}*/ d\ne", " ".repeat(5_000)));
        for text in inputs {
            let (mut whole, mut items) = (Token::lexer(&text), Vec::new());
            while let Some(item) = whole.next() {
                items.push(format!("{:?}", (item, whole.span(), whole.slice(), whole.before().len())));
            }
            assert!(with_releases(&text, &mut rng).0 == items, "{text:?}");
        }
    }

    #[test]
    fn releasing_text_bounds_what_is_held() {
        let text = "if é\n  \"a${b}\" (* c *)\n".repeat(2_000);
        take_steps();
        let (items, most) = with_releases(&text, &mut Rng::with_seed(1));
        assert!(take_steps() < 20 * text.len());
        assert!(items.len() > 20_000 && most < 3_000, "{most} bytes");
    }

    #[test]
    #[should_panic = "`release` needs a source that begins with"]
    fn a_shorter_source_is_not_released() {
        let _ = Token::lexer("ab").suspend().release("a");
    }

    #[test]
    fn a_long_token_is_not_read_again() {
        for opener in ["", "/*", "r='", "\""] {
            let text = format!("{opener}{}", "a".repeat(5_000));
            take_steps();
            typed(&text);
            assert!((text.len()..20 * text.len()).contains(&take_steps()), "{opener}");
        }
    }

    #[test]
    #[should_panic = "emitted tokens are waiting"]
    fn waiting_tokens_are_not_lost_in_silence() {
        let mut lexer = Token::lexer("a");
        lexer.emit(Token::Bang);
        lexer.suspend();
    }

    #[test]
    #[should_panic = "needs a source that begins with"]
    fn a_shorter_source_is_refused() {
        Token::lexer("ab").suspend().resume::<Token>("a", true);
    }

    #[test]
    #[should_panic = "suspended with other tokens"]
    fn other_tokens_are_refused() {
        #[derive(Lexgen)]
        #[lexgen(extras = usize)]
        enum Other { #[token("a")] A }
        Token::lexer("a").suspend().resume::<Other>("a", true);
    }
}

mod patterns_and_callbacks {
    use super::*;

    fn until_bar<'s, T: Lexgen<'s, Source = [u8]>>(lexer: &mut Lexer<'s, T>) -> Result<(), ()> {
        let Some(at) = lexer.remainder().iter().position(|&byte| byte == b'|') else {
            lexer.wait_for_more();
            return Err(());
        };
        lexer.bump(at + 1);
        Ok(())
    }

    on_both_paths! {
        #[lexgen(utf8 = false, error = (), skip r"\s+", skip r"(?s)/\*.*?\*/")]
        enum Token<'s> {
            #[regex(r"[a-z]+(?=\s*\()")] Call,
            #[regex("[a-z]+")] Name(&'s [u8]),
            #[regex(r"[0-9]+(?:\.[0-9]+)?")] Number,
            #[regex("#[0-9]+", |lexer| lexer.slice().len() < 3)] Digit,
            #[regex("[/*.(]")] Mark,
            #[regex("'[^'\n]*'")] Short,
            #[regex("`[^`]*`")] Long,
            #[token("|", until_bar)] Barred,
            #[lexgen(error)] Unknown,
        }

        #[test]
        fn a_token_is_open_if_another_line_could_finish_it() {
            let verdict = |text: &str| Token::lexer(text.as_bytes()).completeness();
            for text in ["/* a", "/* a\n", "`a\n", "'a", "|a\n"] {
                assert_eq!(verdict(text), Incomplete(Unfinished::Token), "{text:?}");
            }
            for text in ["/* a */", "a /", "1.", "f\n", "|a|", "a  "] {
                assert_eq!(verdict(text), Complete, "{text:?}");
            }
            assert_eq!((verdict("'a\n"), verdict("a ? `")), (Invalid(0..2), Invalid(2..3)));
        }

        #[test]
        fn a_wait_that_is_over_does_not_count() {
            let mut lexer = Lexer::<Token<'_>>::new_partial(b"|a");
            assert_eq!(lexer.next(), None);
            assert_eq!(lexer.suspend().resume::<Token<'_>>(b"|a|#12", false).completeness(), Invalid(3..6));
        }

        #[test]
        fn tokens_may_borrow_from_each_text() {
            let mut input = b"one tw".to_vec();
            let mut lexer = Lexer::<Token<'_>>::new_partial(&input);
            assert_eq!(Vec::from_iter(&mut lexer), [Ok(Token::Name(b"one"))]);
            let state = lexer.suspend();
            input.push(b'o');
            assert_eq!(Vec::from_iter(state.resume::<Token<'_>>(&input, true)), [Ok(Token::Name(b"two"))]);
        }
    }
}
