//! Linear time where a match depends on more than its own text: on `otherwise`, an escape, a mode's
//! text or the character before.

use super::*;

/// These forms are slow in a debug build, and this is enough for quadratic time to show.
const FEW_UNITS: usize = 1_200;

/// For a grammar with modes or closers, which `tokenize_posix` does not take.
macro_rules! assert_linear_in_order {
    ($prefix:expr, $unit:expr) => {
        assert_linear_up_to(FEW_UNITS, $prefix, $unit, |text| Token::lexer(text).count());
        assert_linear_up_to(FEW_UNITS, $prefix, $unit, |text| {
            Relexer::new(Token::lexer(text)).token_count()
        });
        assert_linear_in_pieces_up_to::<Token>(FEW_UNITS, $prefix, $unit);
    };
}

mod otherwise {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(first, second, nested))]
        #[lexgen(otherwise(switch = second, mode = first), otherwise(pop, mode(second, nested)))]
        enum Token {
            #[token("a", push = first)] A,
            #[regex("a*b", mode = first)] Run,
            #[regex("a(?=a*!)", mode = second)] Shouted,
            #[token("(", mode(main, nested), push = nested)] Open,
            #[regex("x*y", mode = nested)] Inner,
            #[token("x")] X,
        }

        #[test]
        fn failed_long_attempts_are_not_repeated() {
            assert_linear_in_order!("", "a");
        }

        #[test]
        fn a_chain_of_pops_reads_the_text_once() {
            assert_linear_in_order!(&"(".repeat(1_000), "x");
            assert_linear_in_order!("", "(((x");
        }
    }
}

mod escapes {
    use super::*;

    on_both_paths! {
        enum Token {
            #[regex("t(?s).*", stop_before = ",", escape = r"\\[^;]*;")] Text,
            #[regex("s[%a]", stop_before = "a", escape = "%[^;]*")] Short,
            #[token("'", through = "'", escape = r"\\[^;]*;")] String,
            #[token(",")] Comma,
        }

        #[test]
        fn escapes_that_fail_are_not_repeated() {
            assert_linear_in_order!("t", r"\");
            assert_linear_in_order!("'", r"\");
            assert_linear_in_order!("", r"t\,");
            assert_linear_in_order!("", r"'\'");
        }

        #[test]
        fn escapes_that_match_are_not_repeated() {
            assert_linear_in_order!("t", r"\\,;");
            assert_linear_in_order!("'", r"\\';");
            // Each runs past the end of its token, to the end of the input.
            assert_linear_in_order!("", "s%");
        }

        #[test]
        fn one_long_escape_is_read_once() {
            for (prefix, unit) in [("t", r"\,"), ("'", r"\'")] {
                assert_linear(prefix, unit, |text| Token::lexer(&format!("{text};,'")).count());
            }
        }
    }
}

mod mode_texts {
    use super::*;

    on_both_paths! {
        // `Shouted` reads the text again for each different opener.
        #[lexgen(allow(quadratic))]
        #[lexgen(modes(body, blanks, head), otherwise(pop, mode = head))]
        enum Token {
            #[regex("<(?<id>[a-z]+);", push = body)]
            #[regex("=(?<id>[a-z]+);", push = blanks)]
            #[regex("@(?<id>[a-z]+);", push = head)]
            Open,
            #[regex(r"[ \t]*\k<id>", mode(body, blanks), pop)] Close,
            #[regex("(?s).+", mode = body, stop_before = r"[ \t]*\k<id>")] Text,
            #[token(" ", mode = blanks)] Blank,
            #[token("'", mode = blanks, through = r"[ \t]*\k<id>")] String,
            #[regex(r"[^!]*!\k<id>", mode = head)] Shouted,
            #[regex(r"\{[^}]*\}|#(?=.*%)", mode = blanks)]
            #[regex(r"\(\k<id>[^)]*\)", mode = blanks)]
            #[regex(r"\[.*\]", mode = blanks, stop_before = "&")]
            Long,
            #[regex(r"[{#(\[]", mode = blanks)] Mark,
        }

        #[test]
        fn blanks_before_a_text_are_not_repeated() {
            assert_linear_in_order!("<end;", " ");
            assert_linear_in_order!("=end;", " ");
            assert_linear_in_order!("=end;'", " ");
        }

        /// A byte may be read once for each byte of the text, so 255 would exceed the bound.
        #[test]
        fn a_long_text_that_nearly_matches() {
            assert_linear_in_order!(&format!("<{}b;", "a".repeat(31)), "a");
            assert_linear_in_order!(&format!("={}b;'", "a".repeat(31)), "a");
        }

        #[test]
        fn many_openers() {
            assert_linear_in_order!("", "<a;x a<bc;x bc");
        }

        #[test]
        fn failures_outlast_a_pop() {
            assert_linear_in_order!("", "@a;");
        }

        #[test]
        fn failures_outlast_another_text() {
            assert_linear_in_order!("", "@a;@b;");
        }

        #[test]
        fn many_openers_that_all_differ() {
            let letters = |number: usize| {
                [1, 26, 676].map(|place| char::from(b'a' + (number / place % 26) as u8))
            };
            for form in ["<_;1 _", "=_;{_", "=_;#_", "=_;(_", "=_;[_"] {
                let unit = |number: usize| form.replace('_', &String::from_iter(letters(number)));
                assert_linear_up_to(FEW_UNITS / 2, "", &unit(0), |text| {
                    let units = (0..text.len() / unit(0).len()).map(unit);
                    Token::lexer(&String::from_iter(units)).count()
                });
            }
        }
    }
}

mod lookbehind {
    use super::*;

    on_both_paths! {
        enum Token {
            #[regex("(?<=a)[ab]*c")] AfterA,
            #[regex("(?<!a)[ab]*d")] NotAfterA,
            #[regex("[ab]")] Letter,
            #[regex(r"(?<=b)\z")] End,
        }

        #[test]
        fn failed_long_attempts_are_not_repeated() {
            assert_linear_everywhere!(Token, "", "ab");
        }
    }
}

mod layout {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(lambda: main))]
        enum Token {
            #[token("x")] X,
            #[token("(", push = lambda)] Open,
            #[token(")", pop)] Close,
            #[lexgen(trivia)] #[regex("[ \t\n]")] Blank,
            #[lexgen(indent(tab = consistent, mode(lambda)))] Indent,
            #[lexgen(dedent)] Dedent,
        }

        #[test]
        fn trivia_and_blocks_in_brackets() {
            assert_linear_in_order!("x\n", " \t");
            assert_linear_in_order!("", "(\n x\n \tx)");
        }
    }
}
