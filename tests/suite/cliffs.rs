//! Features that generated code works around give the tokens that the derivatives give.

use lexgen::Lexgen;

use crate::support::{on_both_paths, show};

mod bounded_names {
    use super::*;

    on_both_paths! {
        #[lexgen(skip " ")]
        enum Token {
            #[token("if")] If,
            #[regex(r"\b[a-z]+\b")] Name,
            #[regex("[0-9é]")] Other,
        }

        #[test]
        fn keywords_match_where_names_do_not() {
            assert_eq!(
                show(Token::lexer("if iffy 1if ifé if1 i")),
                "If:'if' Name:'iffy' Other:'1' If:'if' If:'if' Other:'é' If:'if' Other:'1' Name:'i'"
            );
        }
    }
}

mod names_with_a_lookbehind {
    use super::*;

    on_both_paths! {
        #[lexgen(skip " ")]
        enum Token {
            #[token("if")] If,
            #[regex("(?<![.é])[a-z]+")] Name,
            #[regex("[.é]")] Other,
        }

        #[test]
        fn keywords_match_where_names_do_not() {
            assert_eq!(
                show(Token::lexer("if iffy .if .iffy éif. i")),
                "If:'if' Name:'iffy' Other:'.' If:'if' Other:'.' If:'if' Name:'fy' Other:'é' If:'if' Other:'.' Name:'i'"
            );
        }
    }
}

/// Each mark goes on with another byte, and there are more of those than the front has bits.
mod many_doubts {
    use super::*;

    on_both_paths! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex("[a-z]+")] Name,
            #[regex("[!-/:-@]")] Mark,
            #[regex(r"!a|#b|\$c|%d|&e|'f|\(g|\)h|\*i|\+j|,k|-l|\.m|/n|:o|;p|<q|=r|>s|\?t|@u")] Pair,
        }

        #[test]
        fn each_mark_heeds_its_own_follower() {
            for (mark, own) in "!#$%&'()*+,-./:;<=>?@".chars().zip('a'..) {
                for letter in 'a'..='z' {
                    let text = format!("{mark}{letter} ");
                    let expected = if letter == own { Token::Pair } else { Token::Mark };
                    assert_eq!(Token::lexer(&text).next(), Some(Ok(expected)), "{text}");
                }
            }
        }
    }
}

mod excepted_keywords {
    use super::*;

    on_both_paths! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex("[a-z]+", except = "if|else|goto")] Name,
            #[token("if")] If,
            #[token("else", not_after(Dot))] Else,
            #[token(".")] Dot,
        }

        #[test]
        fn an_excepted_word_is_never_a_name() {
            assert_eq!(
                show(Token::lexer("if else .else goto elses ")),
                "If:'if' Else:'else' Dot:'.' Name:'els' Name:'e' Name:'got' Name:'o' Name:'elses'"
            );
        }
    }
}

mod stops_in_many_modes {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(a, b, c, d, e, f, g))]
        enum Token {
            #[token("<a>", push = a)] #[token("<b>", push = b)] #[token("<c>", push = c)]
            #[token("<d>", push = d)] #[token("<e>", push = e)] #[token("<f>", push = f)]
            #[token("<g>", push = g)]
            Open,
            #[regex("</[a-g]>", mode(a, b, c, d, e, f, g), pop)]
            Close,
            #[regex(".+", mode = a, stop_before = "</a>")]
            #[regex(".+", mode = b, stop_before = "</b>")]
            #[regex(".+", mode = c, stop_before = "</c>")]
            #[regex(".+", mode = d, stop_before = "</d>")]
            #[regex(".+", mode = e, stop_before = "</e>")]
            #[regex(".+", mode = f, stop_before = "</f>")]
            #[regex(".+", mode = g, stop_before = "</g>")]
            Text,
        }

        #[test]
        fn each_mode_heeds_its_own() {
            assert_eq!(
                show(Token::lexer("<g>x</a>y</g><a>x</g></a>")),
                "Open:'<g>' Text:'x</a>y' Close:'</g>' Open:'<a>' Text:'x</g>' Close:'</a>'"
            );
        }
    }
}

/// Each mode has its own states for the first letters, and they all lead on to the same many.
mod modes_that_part_and_meet {
    use super::*;

    on_both_paths! {
        #[lexgen(skip " ", modes(one: main, two: main))]
        enum Token {
            #[regex("aaaa|abab|acac|adad|aeae|afaf|baba|bbbb|bcbc|bdbd|bebe|bfbf|caca|cbcb")]
            #[regex("cccc|cdcd|cece|cfcf|dada|dbdb|dcdc|dddd|dede|dfdf|eaea|ebeb|ecec|eded")]
            #[regex("eeee|efef|fafa|fbfb|fcfc|fdfd|fefe|ffff|gaga|gbgb|gcgc|gdgd|gege|gfgf")]
            Twice,
            #[regex("[a-g]!", switch = one)] One,
            #[regex("[a-g]#", mode = one, switch = two)] Two,
            #[regex("[a-g]%", mode = two)] Own,
        }

        #[test]
        fn tokens_of_each_mode_are_found() {
            assert_eq!(
                show(Token::lexer("abab a! gfgf b# cdcd c% eaea")),
                "Twice:'abab' One:'a!' Twice:'gfgf' Two:'b#' Twice:'cdcd' Own:'c%' Twice:'eaea'"
            );
        }
    }
}

/// Together they are too many states for one function.
mod large_modes {
    use super::*;

    on_both_paths! {
        #[lexgen(modes(other))]
        enum Token {
            #[token("!", switch = other)] First,
            #[regex("(?:c+d){35}|(?:e+f){35}|(?:g+h){35}", mode = other)] Second,
            #[regex("(?:i+j){35}")] Third,
        }

        #[test]
        fn each_has_its_own_code() {
            let text = "iij".repeat(35) + "!" + &"eef".repeat(35);
            let tokens: Vec<_> = Token::lexer(&text).collect();
            assert_eq!(tokens, [Ok(Token::Third), Ok(Token::First), Ok(Token::Second)]);
        }
    }
}
