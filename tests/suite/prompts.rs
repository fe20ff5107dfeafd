//! `completeness` says that more is wanted just when more could finish what is open.

use lexgen::__private::take_steps;
use lexgen::Completeness::{Complete, Incomplete, Invalid};
use lexgen::{Lexer, Lexgen, Suspended, Unfinished};

use crate::support::on_both_paths;

/// As a shell does, it takes what there is at the end of the input.
fn heredoc<'s, T: Lexgen<'s, Source = str>>(lexer: &mut Lexer<'s, T>) {
    match lexer.remainder().find("\nEND") {
        Some(at) => lexer.bump(at + "\nEND".len()),
        None if lexer.wait_for_more() => {}
        None => lexer.bump(lexer.remainder().len()),
    }
}

on_both_paths! {
    #[lexgen(modes(text), skip r"\s+", skip r"/\*[^*]*\*/", skip(r"\\\n", continues_line = true))]
    #[lexgen(skip("#", through = r"\n|\z"), skip(r"\[\[", through = r"\]\]"), skip("<=", through = "=+>"))]
    enum Token {
        #[regex(r#""([^"\\\n]|\\(.|\n))*""#)] String,
        #[regex(r"[a-z]+(?=[^;]*!)")] Shouted,
        #[regex("[a-z]+")] Name,
        #[regex(r"12(?=\s*:)|1|3*4|3")] Number,
        #[token("<<", heredoc)] Heredoc,
        #[token("`", push = text)] #[token("`", mode = text, pop)] Tick,
        #[regex("[^`]+", mode = text)] Text,
        #[regex(r#"["\\/*;:]"#)] Mark,
        #[lexgen(indent)] Indent,
        #[lexgen(dedent)] Dedent,
    }

    #[test]
    fn what_more_text_could_finish_is_incomplete() {
        let open = Incomplete(Unfinished::Token);
        for (text, verdict) in [
            ("\"one\\\n", open.clone()),
            ("\"one\n", Complete),
            // The name's lookahead is undecided, and what is open comes after it.
            ("a /* b\n", open.clone()),
            ("a <<\nb\n", open.clone()),
            ("a [[\n", open.clone()),
            ("a <<\nb\nEND\n", Complete),
            ("a # b", Complete),
            ("a ?\n", Invalid(2..3)),
            ("12\n", open.clone()),
            ("12;\n", Invalid(1..2)),
            ("\\\n", Incomplete(Unfinished::Line)),
            ("a\n\\\n ", Incomplete(Unfinished::Line)),
            ("a\\\nb\n", Complete),
        ] {
            assert_eq!(Token::lexer(text).completeness(), verdict, "{text:?}");
        }
    }

    #[test]
    fn a_verdict_reads_only_the_new_text() {
        for (first, line) in [("/*", "line\n"), ("\"", "line\\\n"), ("[[", "line\n"), ("<=", "line\n"), ("`", "line\n")] {
            let (mut input, mut state) = (first.to_owned(), Suspended::default());
            take_steps();
            for _ in 0..2_000 {
                input += line;
                let mut lexer = state.resume::<Token>(&input, false);
                assert!(lexer.all(|item| item.is_ok()));
                state = lexer.suspend();
                assert!(matches!(state.clone().resume::<Token>(&input, false).completeness(), Incomplete(_)));
            }
            let steps = take_steps();
            assert!(steps < 20 * input.len(), "{steps} steps after {first}");
        }
    }

    #[test]
    fn tokens_that_fall_apart_are_judged_in_linear_time() {
        let text = "3".repeat(20_000);
        take_steps();
        assert_eq!(Token::lexer(&text).completeness(), Complete);
        assert!(take_steps() < 150 * text.len());
    }
}
