//! `explain`, and the names that messages give to skips, modes and fixed texts.

use lexgen::{Lexgen, explain};

use crate::all_features::{texts, with_all_features};
use crate::support::on_both_paths;

#[track_caller]
fn assert_has(explanation: lexgen::Explanation, lines: &[&str]) {
    let text = explanation.to_string();
    for line in lines {
        assert!(text.lines().any(|written| written.trim() == *line), "no {line:?} in\n{text}");
    }
}

with_all_features! {
    #[test]
    fn the_verdict_and_each_contender() {
        let account = explain::<Token>("if\ni").to_string();
        assert_eq!(account.replace("  => deferred, as it needs a state that was not compiled\n", ""), r#"1:1 "if" in mode main: If wins, as it ties with Name and comes first
  If matches "if"
  Name matches "if"
  => `if` at 0..2
1:3 "\n" in mode main: blank wins, as the only match
  blank matches "\n"
  => skipped
2:1 "i" in mode main: Name wins, as the only match
  Name matches "i"
  If drops out after "i": it wants 'f', not the end of the input
  => name at 3..4
  => end of input at 4..4
"#);
    }

    #[test]
    fn conditions_modes_and_actions() {
        assert_has(explain::<Token>("a/b/"), &[r#"Pattern would match "/b/", but its `after` or `not_after` rules it out"#]);
        assert_has(explain::<Token>("/* */%%"), &[
            r#"1:1 "/*" in mode main: block wins, as the longest match"#,
            r#"Pattern drops out after "/": it wants [a-z], not '*'"#,
            r#"=> the match becomes "/* */""#,
            r#"=> the match becomes "%""#,
        ]);
        assert_has(explain::<Token>("\"a${}\""), &[
            "=> enters mode string",
            r#"Text matches "a"; meets its `stop_before` at '$'"#,
            r#"1:3 "${" in mode string: Begin wins, as the only match"#,
            "=> returns to mode main",
        ]);
        assert_has(explain::<Token>("\u{FEFF}${ 07"), &[
            r#"Begin would match "${", but it is not in this mode"#,
            "=> error at 6..8: a number cannot start with 0",
        ]);
    }

    #[test]
    fn it_tells_of_the_items_that_the_lexer_gives() {
        for text in texts(4).take(300) {
            let explanation = explain::<Token>(&text);
            let expected = Token::lexer(&text).spanned().map(|(item, span)| match item {
                Ok(token) => format!("  => {} at {span:?}", token.name()),
                Err(error) => format!("  => error at {:?}: {error}", error.span()),
            });
            let written = explanation.to_string();
            let items = written.lines().filter(|line| line.starts_with("  => ") && line.contains(" at "));
            assert_eq!(Vec::from_iter(items), Vec::from_iter(expected), "{text:?}");
            assert_eq!(explanation.has_errors(), Token::lexer(&text).any(|item| item.is_err()));

            // The rules are followed apart from the lexer, so this shows that the two agree.
            for (heading, next) in written.lines().zip(written.lines().skip(1)) {
                let Some((place, verdict)) = heading.split_once(" in mode ") else { continue };
                let (lexeme, verdict) = (place.split_once(' ').unwrap().1, verdict.split_once(": ").unwrap().1);
                match verdict.split_once(" wins") {
                    Some((winner, _)) => assert!(next.starts_with(&format!("  {winner} matches {lexeme}")), "{written}"),
                    None => assert!(!next.contains(" matches \""), "{written}"),
                }
            }
        }
    }

    #[test]
    fn messages_use_the_grammars_own_words() {
        let message = |text: &str| Token::lexer(text).find_map(Result::err).unwrap().to_string();
        assert_eq!(message("/* a"), "unterminated block, expected `*/`");
        assert_eq!(message("(* a"), "unterminated nested");
        assert_eq!(message("\"${a"), "the input ends inside the `${` that opens here");
        assert_eq!(message("@ax"), "unexpected character 'x', expected `@a!b`");
        assert_eq!(message("@a"), "incomplete token, expected `@a!b`");
    }

    #[test]
    fn debug_shows_the_mode() {
        let mut lexer = Token::lexer("\"");
        lexer.next();
        assert_eq!(format!("{lexer:?}"), r#"Lexer { span: 0..1, slice: "\"", mode: string, mode_depth: 1, extras: 0, .. }"#);
    }
}

mod bytes {
    use super::*;

    on_both_paths! {
        #[lexgen(utf8 = false, error = (), modes(main))]
        enum Token {
            #[regex("[x-z]")] Letter,
            #[token("x", priority = 2)] Ex,
            #[regex("(?m)^y", priority = 1)] First,
            #[regex("z(?=!)", priority = 3)] Loud,
            #[regex(b"\xFF[^\xFE]")] Escape,
            #[token("a", |_| Err::<(), ()>(()))] Refused,
            #[regex("b+c")] Run,
            #[token("b")] Single,
            #[token("(", push = main)] #[token("[", push = main)] Open,
        }

        #[test]
        fn priorities_anchors_lookaheads_and_other_errors() {
            assert_has(explain::<Token>(b"xyz\xFF\xFEa("), &[
                r#"byte 0 "x" in mode main: Ex wins, as its priority is 2 and that of Letter is 0"#,
                r#"First would match "y", but the anchor or boundary at its start does not hold"#,
                r#"Loud fits "z", but what follows fails its lookahead or anchor"#,
                r#"Escape drops out after "\xFF": it wants anything but '\xFE', not '\xFE'"#,
                r"a match here starts with [(\[abx-z\xFF], not '\xFE'",
                "=> error at 5..6: invalid Refused",
                "=> error at 6..7: the input ends before what opens here is closed",
            ]);
        }

        #[test]
        fn a_rule_that_reads_far_is_followed_only_so_far() {
            let ends = "b".repeat(20);
            let line = format!(r#"Run reads on through "{ends}"…"{ends}", and never matches there"#);
            assert_has(explain::<Token>(&[b'b'; 1_100]), &[&line]);
        }
    }
}

#[test]
fn it_says_which_tokens_are_deferred() {
    #[derive(Lexgen)]
    #[lexgen(skip " ")]
    enum Token {
        #[regex("[0-9]{128}")]
        Digest,
        #[regex(r"a(?=b*!)|a|b+|c(?:d*e)?|d")]
        Other,
    }
    let deferred = |text: String| -> Vec<String> {
        let account = explain::<Token>(&text).to_string();
        let reasons = account.lines().filter_map(|line| line.strip_prefix("  => deferred, as "));
        reasons.take(2).map(str::to_owned).collect()
    };
    assert_eq!(deferred("a b cde ab!".to_owned()), [""; 0]);
    assert_eq!(
        deferred(format!("a  {} a", "1".repeat(128))),
        ["it needs a state that was not compiled"]
    );
    assert_eq!(
        deferred(format!("a{}", "b".repeat(40)))[0],
        "a lookahead or a `stop_before` reads too far"
    );
    assert_eq!(
        deferred(format!("c{}", "d".repeat(99))),
        [
            "the scan went more than 64 bytes past this match",
            "a long attempt that failed has read this text"
        ]
    );
}
