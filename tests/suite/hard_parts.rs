//! `through`, `stop_before`, `after`, `reject`, the off-side rule, `group` and `truncate`, by example.

use lexgen::{LexError, LexErrorKind, Lexer, Lexgen, Stream};

use crate::support::{Trickle, on_both_paths, show};

/// Checks the whole text, and that a stream gives the same however the reads fall.
macro_rules! check {
    ($text:expr, $expected:expr) => {{
        let text: &str = $text;
        assert_eq!(show(Token::lexer(text)), $expected);
        let whole: Vec<String> =
            Token::lexer(text).spanned().map(|item| format!("{item:?}")).collect();
        for size in [1, 2, 5] {
            let (mut stream, mut items) = (Stream::new(Trickle(text.as_bytes(), size)), Vec::new());
            while let Some(chunk) = stream.next_chunk::<Token>().unwrap() {
                items.extend(chunk.map(|item| format!("{item:?}")));
            }
            assert_eq!(items, whole, "in reads of {size}");
        }
    }};
}

mod through {
    use super::*;

    on_both_paths! {
        #[lexgen(skip r"[ \n]+", skip(r"/\*", through = r"\*/"))]
        enum Token {
            #[regex(r#"r(?<hashes>#*)""#, through = r#""\k<hashes>"#)] Raw,
            #[regex(r"<<(?<tag>[A-Z]+)\n", through = r"(?m)^\t*\k<tag>$")] Heredoc,
            #[regex(r"%(?<mark>[ab]+):", through = r"(?:\k<mark>){2}|!")] Twice,
            #[token("#", through = r"(?=\n)|$")] Comment,
            #[regex("[a-z]+")] Name,
            #[token("/")] Slash,
        }

        #[test]
        fn a_match_runs_through_its_first_closer() {
            check!("a /* b */ / /**/c", "Name:'a' Slash:'/' Name:'c'");
            check!(r####"r##"a"#b"###"####, r####"Raw:'r##\'a\'#b\'##' Comment:'#'"####);
            check!(r#"r"" x"#, r"Raw:'r\'\'' Name:'x'");
            check!("<<E\n E\nEE\n\tE\nx", r"Heredoc:'<<E\n E\nEE\n\tE' Name:'x'");
            check!("%aab:aaabaaabaabx %a:!", "Twice:'%aab:aaabaaabaab' Name:'x' Twice:'%a:!'");
            check!("#é\nx#", "Comment:'#é' Name:'x' Comment:'#'");
        }

        #[test]
        fn one_error_takes_what_is_never_closed() {
            check!("a /* b /* c", "Name:'a' <unterminated token, expected `*/`>:'/* b /* c'");
            check!(r##"r#"a" b"##, r"<unterminated Raw>:'r#\'a\' b'");
        }
    }
}

mod stop_before {
    use super::*;

    on_both_paths! {
        enum Token {
            #[token("{{")] Open,
            #[regex(r"(?m)^end\b")] End,
            #[regex(r"(?s).+", stop_before = r"\{\{|(?m:^)end\b|«")] Text,
        }

        #[test]
        fn no_stop_begins_inside_a_match() {
            check!("a{{{c", "Text:'a' Open:'{{' Text:'{c'");
            check!("{a{ {", "Text:'{a{ {'");
            check!("an end\nending\nend", r"Text:'an end\nending\n' End:'end'");
            check!("é«a", "Text:'é' <unexpected character '«'>:'«' Text:'a'");
        }
    }
}

mod after {
    use super::*;

    on_both_paths! {
        #[lexgen(skip " ", reject("0[0-9]+", "a number cannot start with 0"))]
        enum Token {
            #[regex("/[a-z ]+/", not_after(Name, Number))] Pattern,
            #[token("/")] Slash,
            #[token("\n", after(Name))] Semicolon,
            #[regex("[a-z]+")] Name,
            #[regex("[0-9]+")] Number,
        }

        #[test]
        fn the_last_token_decides() {
            check!("/a/ b /c/", "Pattern:'/a/' Name:'b' Slash:'/' Name:'c' Slash:'/'");
            check!("a 01\n\n", r"Name:'a' <a number cannot start with 0>:'01' Semicolon:'\n' <unexpected character '\n'>:'\n'");
        }
    }
}

mod off_side {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(main), skip "[ \n]", skip "#[^\n]*", skip(r"\\\n", continues_line = true))]
        enum Token {
            #[regex("[a-z]+")] N,
            #[token("(", push = main)] Open,
            #[token(")", pop)] Close,
            #[token(";")] Note,
            #[lexgen(indent(ignore(Note)))] In,
            #[lexgen(dedent)] Out,
        }

        #[test]
        fn blocks_follow_the_first_token_of_each_line() {
            check!("a\n  ", "N:'a'");
            check!("a\n    b\n  ", "N:'a' In:'    ' N:'b' Out:''");
            check!("  a\n  b", "In:'  ' N:'a' N:'b' Out:''");
            check!("a\n  b\n#c\n  d", "N:'a' In:'  ' N:'b' N:'d' Out:''");
            check!("a\n b\n  c\n;\nd", "N:'a' In:' ' N:'b' In:'  ' N:'c' Note:';' Out:'' Out:'' N:'d'");
            check!("a\n (\nb\n   )\n c\\\nd", "N:'a' In:' ' Open:'(' N:'b' Close:')' N:'c' N:'d' Out:''");
            check!("a\n  b\n c", "N:'a' In:'  ' N:'b' <this indentation matches no enclosing block>:' ' N:'c' Out:''");
        }
    }
}

mod off_side_in_modes {
    use super::*;

    fn leave<T: for<'s> Lexgen<'s>>(lexer: &mut Lexer<'_, T>) -> Result<(), LexError> {
        lexer.pop_mode().map(|()| lexer.truncate(0))
    }

    on_both_paths! {
        #[lexgen(modes(block, digits), skip("[ \n]", mode(*)), skip(r"\]", mode = block, pop))]
        #[lexgen(skip("[0-9]", |lexer| lexer.truncate(0), push = digits))]
        #[lexgen(skip("a", |lexer| lexer.truncate(0), mode = digits, pop), skip("b", leave, mode = digits))]
        enum Token {
            #[regex("[a-z]")] N,
            #[regex("[0-9]", mode = digits)] D,
            #[token("[", enclose = block)] Block,
            #[token("<", |lexer| lexer.truncate(1), enclose = block)] Less,
            #[token("]")] Close,
            #[lexgen(indent(ignore(Less)))] In,
            #[lexgen(dedent)] Out,
        }

        #[test]
        fn an_enclosure_counts_when_an_error_leaves_it_only_its_closer() {
            check!("a\n [?]", "N:'a' <unexpected character '?'>:'?' In:'' Block:']' Out:''");
        }

        #[test]
        fn a_token_counts_when_its_text_has_changed_the_mode_and_been_given_back() {
            check!("a\n 1a", "N:'a' In:' ' D:'1' N:'a' Out:''");
            check!("1\n a", "D:'1' In:' ' N:'a' Out:''");
            check!("1\n b", "D:'1' In:' ' N:'b' Out:''");
            check!("<\n ]", "Less:'<' In:' ' Close:']' Out:''");
        }
    }
}

mod callbacks {
    use super::*;

    fn radix(
        lexer: &mut Lexer<'_, impl for<'s> Lexgen<'s, Source = str>>,
    ) -> Result<u32, LexError> {
        let (radix, digits) =
            (lexer.group("radix").map_or(Ok(10), str::parse)?, lexer.group("digits"));
        match digits.and_then(|digits| digits.find(|digit: char| !digit.is_digit(radix))) {
            Some(at) => {
                let at = lexer.span().end - digits.map_or(0, str::len) + at;
                Err(LexError::custom("no such digit", at..at + 1))
            }
            None => Ok(u32::from_str_radix(digits.ok_or("no digits")?, radix)?),
        }
    }

    on_both_paths! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex("(?:(?<radix>[2-9])#)?(?<digits>[0-9]+)", radix)] Number(u32),
            #[regex(">+", |lexer| lexer.truncate(1))] Greater,
            #[token("?", |_| Err::<(), _>("no questions"))] Question,
            #[token("!", |lexer| { lexer.truncate(0); lexgen::Skip })] Loop,
        }

        #[test]
        fn groups_messages_and_truncation() {
            check!("2#101 7 >> ?", "Number(5):'2#101' Number(7):'7' Greater:'>' Greater:'>' <no questions>:'?'");
            let errors: Vec<LexError> = Token::lexer("2#121 ?").filter_map(Result::err).collect();
            assert_eq!(errors, [LexError::custom("no such digit", 3..4), LexError::custom("no questions", 6..7)]);
            assert_eq!(errors[0].kind(), LexErrorKind::Custom);
        }

        #[test]
        fn giving_a_match_back_for_ever_is_an_error() {
            let items: Vec<_> = Token::lexer("!7").map(|item| item.map_err(|error| (error.kind(), error.span()))).collect();
            assert_eq!(items, [Err((LexErrorKind::Stalled, 0..1)), Ok(Token::Number(7))]);
        }
    }
}
