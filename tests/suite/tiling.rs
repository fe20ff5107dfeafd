//! Items and skips cover the input once, whatever is emitted, enclosed or rejected.

use lexgen::{Lexer, Lexgen, TokenStream};
use lexgen_examples::python;
use lexgen_oracle::Rng;

use crate::support::on_both_paths;

/// The pieces follow each other from `from` to the end, and hold every item.
fn check_lossless<'s, T>(lexer: Lexer<'s, T>, from: usize, text: &str)
where
    T: Lexgen<'s, Extras: Clone, Error: PartialEq> + PartialEq,
{
    let mut covered = from;
    for (item, span) in lexer.clone().lossless() {
        assert!(span.start == covered && (item.is_some() || !span.is_empty()), "{text:?}");
        covered += text[span].len();
    }
    assert_eq!(covered, text.len(), "{text:?}");
    assert!(lexer.clone().lossless().filter_map(|(item, _)| item).eq(lexer), "{text:?}");
}

#[test]
fn an_indent_inside_an_error_is_clipped() {
    let text = "if a:\n    b\n  c\n";
    check_lossless(python::Token::lexer(text), 0, text);
}

on_both_paths! {
    #[lexgen(modes(main, body), skip " ", at_end = |lexer| lexer.emit(Token::Last))]
    #[lexgen(skip("-é-", emit_backwards), skip(r"\}", mode = body, pop), skip("[^}!+]", mode = body))]
    #[lexgen(skip(r"\+", |lexer| lexer.emit_at(Token::Extra, lexer.span()), mode = body))]
    enum Token<'s> {
        #[token("<é>", emit_backwards)]
        #[token("?é?", |lexer| { emit_backwards(lexer); false })]
        #[token("b", |lexer| { lexer.emit(Token::Extra); lexer.try_bump(1) })]
        #[token("(", push = main)]
        #[token(")", pop)]
        #[token("{", emit_backwards, enclose = body)]
        Plain,
        #[regex(r"@(?<tag>[a-z]+) \{", enclose = body)]
        Block { tag: &'s str },
        #[regex(r"#(?<left>a|ab)(?<right>b*)\{", enclose = body)]
        Ambiguous { left: &'s str, right: &'s str },
        Extra,
        Last,
        #[lexgen(eof)]
        End,
    }

    fn emit_backwards<'s>(lexer: &mut Lexer<'s, Token<'s>>) {
        let span = lexer.span();
        for (at, character) in lexer.slice().char_indices().rev() {
            lexer.emit_at(Token::Extra, span.start + at..span.start + at + character.len_utf8());
        }
    }

    #[test]
    fn lossless_adds_up_and_the_end_comes_once() {
        let pieces = [" ", "-é-", "<é>", "?é?", "b", "(", ")", "{", "}", "}", "@a {", "#abb{", "!", "+", "é", "\u{FEFF}"];
        let mut rng = Rng::with_seed(7);
        for _ in 0..2_000 {
            let text: String = (0..rng.usize(..8)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
            let mut lexer = Token::lexer(&text);
            check_lossless(lexer.clone(), 0, &text);
            let items: Vec<_> = lexer.clone().flatten().collect();
            let end = items.iter().position(|token| matches!(token, Token::Last | Token::End));
            assert_eq!(items[end.unwrap()..], [Token::Last, Token::End], "{text:?}");
            lexer.nth(rng.usize(..4));
            check_lossless(lexer.clone(), text.len() - lexer.remainder().len(), &text);
        }
    }

    #[test]
    fn bump_on_an_emitted_token_loses_no_text() {
        let mut lexer = Token::lexer("-é-xy(");
        assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::Extra)), "-"));
        lexer.bump(2);
        assert_eq!((lexer.slice(), lexer.remainder()), ("-xy", "("));
        let spans: Vec<_> = lexer.spanned().take(3).map(|(_, span)| span).collect();
        assert_eq!(spans, [1..3, 0..1, 6..7]);
    }

    #[test]
    fn the_end_comes_once_through_morphs_clones_and_peeks() {
        let (mut lexer, mut seen) = (Token::lexer(""), Vec::new());
        lexer.next();
        while seen.len() < 4 && let Some(token) = lexer.next() {
            seen.push(token);
            lexer = lexer.clone().morph_default_extras::<python::Token>().morph_default_extras();
        }
        assert_eq!(seen, [Ok(Token::End)]);

        let mut stream = TokenStream::new(Token::lexer(""));
        assert_eq!(stream.peek_nth(5), None);
        assert_eq!(stream.lexer_mut().next(), Some(Ok(Token::Last)));
        assert_eq!((stream.next(), stream.peek()), (Some(Ok(Token::End)), None));
        assert_eq!(stream.lexer_mut().next(), None);
    }

    #[test]
    fn an_enclosures_groups_are_those_of_its_opener() {
        let named = |token: &Token<'_>| matches!(token, Token::Block { .. } | Token::Ambiguous { .. });
        for inside in ["", "x y", "é", "!", "a!é+b", "@other {"] {
            let text = format!("@code {{{inside}}} #abb{{{inside}}}");
            let wanted = [Token::Block { tag: "code" }, Token::Ambiguous { left: "ab", right: "b" }];
            assert_eq!(Vec::from_iter(Token::lexer(&text).flatten().filter(named)), wanted);

            let mut stream = TokenStream::new(Token::lexer(&text));
            let rewound = std::iter::from_fn(|| {
                stream.peek_nth(2);
                stream.lexer_mut();
 stream.next()
            });
            assert_eq!(Vec::from_iter(rewound.flatten().filter(named)), wanted);
        }
    }
}
