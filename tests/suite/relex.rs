//! Incremental relexing on real languages. Random grammars are covered with their other checks.

use lexgen::__private::take_steps;
use lexgen::{Lexgen, RelexError, Relexer};
use lexgen_examples::{c, python, rust};
use lexgen_oracle::Rng;

fn check_edits<T, X>(sample: &str, pieces: &[&str])
where
    T: for<'s> Lexgen<'s, Source = str, Extras = X, Error = lexgen::LexError>
        + PartialEq
        + std::fmt::Debug,
    X: Default + Clone + PartialEq,
{
    let mut rng = Rng::with_seed(6);
    let mut text = sample.repeat(30);
    let mut relexer = Relexer::new(T::lexer(&text));
    let mut kinds: Vec<Option<T>> = T::lexer(&text).map(Result::ok).collect();
    for round in 0..250 {
        let boundary =
            |near: usize| (near.min(text.len())..).find(|&at| text.is_char_boundary(at)).unwrap();
        let start = boundary(if round % 20 == 0 { 0 } else { rng.usize(..=text.len()) });
        let (replaced, piece) = (
            start..boundary(start + rng.usize(..if round % 60 == 59 { 2_000 } else { 4 })),
            pieces[rng.usize(..pieces.len())],
        );
        text.replace_range(replaced.clone(), piece);
        let change = relexer.edit(T::lexer(&text), replaced, piece.len()).unwrap();
        kinds.splice(
            change.removed,
            relexer.tokens(T::lexer(&text), change.inserted).unwrap().map(|item| item.0.ok()),
        );

        let fresh: Vec<_> = T::lexer(&text).spanned().collect();
        assert!(
            kinds.iter().map(Option::as_ref).eq(fresh.iter().map(|item| item.0.as_ref().ok())),
            "round {round}"
        );
        let from = rng.usize(..=fresh.len());
        assert_eq!(
            Vec::from_iter(relexer.tokens(T::lexer(&text), from..usize::MAX).unwrap()),
            fresh[from..],
            "round {round}"
        );
    }
}

#[test]
fn edits_give_what_lexing_afresh_gives() {
    check_edits::<c::Token, _>(
        include_str!("../../examples/samples/sample.c"),
        &["", "/*", "*/", "\"", "x", "\n", "\u{FEFF}", "."],
    );
    check_edits::<rust::Token, _>(
        include_str!("../../examples/samples/sample.rs"),
        &["", "/*", "*/", "r#\"", "'", ".", "#"],
    );
    check_edits::<python::Token, _>(
        include_str!("../../examples/samples/sample.py"),
        &["", "(", ")", "'''", "\n", "\n  ", "#", "\u{FEFF}"],
    );
}

#[test]
fn relexing_starts_at_the_first_token_that_read_the_edit() {
    let relexed = |old: &str, at: usize, piece: &str| {
        let new = [&old[..at], piece, &old[at..]].concat();
        let change = Relexer::new(c::Token::lexer(old))
            .edit(c::Token::lexer(&new), at..at, piece.len())
            .unwrap();
        (change.removed, change.inserted, change.span)
    };
    assert_eq!(relexed("a;bb;c;d;", 3, "x"), (2..3, 2..3, 2..5));
    assert_eq!(relexed("a;..;c;d;", 4, "."), (2..4, 2..3, 2..5));
    assert_eq!(relexed("a;/* b;c;d;e;", 9, "*/"), (2..9, 2..3, 2..12));
}

#[test]
fn a_call_that_does_not_fit_changes_nothing() {
    let mut relexer = Relexer::new(c::Token::lexer("a é"));
    assert_eq!(relexer.edit(c::Token::lexer("a é"), 9..9, 0), Err(RelexError::BadEdit));
    assert_eq!(relexer.edit(c::Token::lexer("a é"), 3..3, 0), Err(RelexError::BadEdit));
    assert_eq!(relexer.edit(c::Token::lexer("a"), 0..0, 1), Err(RelexError::OtherLength));
    assert_eq!(relexer.edit(rust::Token::lexer("a é"), 0..0, 0), Err(RelexError::OtherGrammar));
    assert_eq!((relexer.token_count(), relexer.token_at(0), relexer.token_at(2)), (2, 0, 1));
}

#[test]
fn an_edit_and_its_tokens_cost_only_the_text_nearby() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(main), skip r"\s+")]
    enum Token {
        #[regex("[a-z]+|,")]
        Other,
        #[regex(r"[(\[]", push = main)]
        Open,
        #[regex(r"[)\]]", pop)]
        Close,
    }
    // The bracket stays unclosed, so the last error points back across the whole text.
    let mut text = format!("f({}", "a, [b], c,\n".repeat(20_000));
    let mut relexer = Relexer::new(Token::lexer(&text));
    for at in [0, text.len() / 2, text.len()] {
        text.insert_str(at, "x ");
        let last = Token::lexer(&text).find(Result::is_err);
        take_steps();
        let change = relexer.edit(Token::lexer(&text), at..at, 2).unwrap();
        let end = relexer.token_count() - 5..usize::MAX;
        let mut items = relexer.tokens(Token::lexer(&text), end).unwrap();
        assert_eq!(items.find(|(item, _)| item.is_err()).map(|(item, _)| item), last);
        assert!(last.is_some() && change.inserted.len() < 8, "{change:?}");
        let steps = take_steps();
        assert!(steps < 1_000, "{steps} steps at {at}");
    }
}
