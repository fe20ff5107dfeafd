//! What an editor sees as it edits, against lexing afresh.

use fastrand::Rng;
use lexgen::{Lexgen, Span};
use lexgen_examples::rust::Token;
use lsp_types::{Position, Range};

use crate::client::Client;

#[path = "../../src/colours.rs"]
mod colours;

const PIECES: [&str; 26] = [
    "fn", "let x", " ", " ", "\n", "\r\n", "\r\n", "\r", "😀", "𐐀", "é", "\u{FEFF}", "\"", "\"𝄞\"",
    "'", "/*", "*/", "//", "r#\"", "\"#", "1", ".", "e", "+", "\\", "`",
];

fn range(start: (u32, u32), end: (u32, u32)) -> Range {
    Range::new(Position::new(start.0, start.1), Position::new(end.0, end.1))
}

/// Counted from the start of the text, without `LineTable`.
fn count_range(text: &str, span: &Span) -> Range {
    let count = |offset: usize| {
        let is_in_crlf = is_in_crlf(text, offset);
        let before = text[..offset - usize::from(is_in_crlf)].replace("\r\n", "\n");
        let lines: Vec<&str> = before.split(['\r', '\n']).collect();
        let units = lines[lines.len() - 1].encode_utf16().count() + usize::from(is_in_crlf);
        (lines.len() as u32 - 1, units as u32)
    };
    range(count(span.start), count(span.end))
}

fn is_in_crlf(text: &str, offset: usize) -> bool {
    text[..offset].ends_with('\r') && text[offset..].starts_with('\n')
}

/// The diagnostics and the colours.
fn lex_afresh(text: &str) -> [Vec<(Range, String)>; 2] {
    let (mut errors, mut coloured) = (Vec::new(), Vec::new());
    for (item, span) in Token::lexer(text).spanned() {
        match item.map(|token| colours::colour(token, &text[span.clone()])) {
            Err(error) => errors.push((count_range(text, &span), error.to_string())),
            Ok(None) => {}
            Ok(Some(colour)) => {
                let name = colours::LEGEND[colour as usize].as_str().to_owned();
                for part in text[span].split(['\r', '\n']).filter(|part| !part.is_empty()) {
                    let start = part.as_ptr().addr() - text.as_ptr().addr();
                    coloured.push((count_range(text, &(start..start + part.len())), name.clone()));
                }
            }
        }
    }
    [errors, coloured]
}

fn draw_text(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

fn draw_span(rng: &mut Rng, text: &str) -> Span {
    let places: Vec<usize> = (0..=text.len())
        .filter(|&offset| text.is_char_boundary(offset) && !is_in_crlf(text, offset))
        .collect();
    let first = if rng.u8(..10) == 0 { 0 } else { rng.usize(..places.len()) };
    places[first]..places[(first + rng.usize(..6)).min(places.len() - 1)]
}

#[tokio::test]
async fn random_edits_give_what_lexing_afresh_does() {
    let mut client = Client::start().await;
    for seed in 0..12 {
        let mut rng = Rng::with_seed(seed);
        let mut text = ["", "\u{FEFF}"][seed as usize % 2].to_owned() + &draw_text(&mut rng, 300);
        let mut errors = client.open(&text).await;
        client.colours().await.unwrap();
        for _ in 0..40 {
            let (colours, sent) = client.colours_by_delta().await;
            assert!(sent.is_some());
            let shown = count_range(&text, &draw_span(&mut rng, &text));
            let mut overlapping = colours.clone();
            overlapping.retain(|(range, _)| range.start < shown.end && range.end > shown.start);
            assert_eq!(
                client.colours_in(shown).await.unwrap(),
                overlapping,
                "{shown:?} of {text:?}"
            );
            assert_eq!([errors, colours], lex_afresh(&text), "seed {seed}: {text:?}");
            let inserted: Vec<String> = (0..rng.u8(1..6)).map(|_| draw_text(&mut rng, 3)).collect();
            let mut edits = Vec::new();
            for new in &inserted {
                let span = draw_span(&mut rng, &text);
                edits.push((Some(count_range(&text, &span)), new.as_str()));
                text.replace_range(span, new);
            }
            errors = client.change(&edits).await;
        }
        assert_eq!(client.close().await, []);
    }
    client.stop().await;
}

#[tokio::test]
async fn deltas_of_a_long_file_hold_only_what_changed() {
    let (mut client, mut rng) = (Client::start().await, Rng::with_seed(1));
    let line = "let é = 1 + b; // 😀\n";
    let mut lines = vec![line.to_owned(); 900];
    client.open(&lines.concat()).await;
    client.colours().await.unwrap();
    for round in 0..9 {
        // Whole pages of highlights come and go in some rounds.
        let most = if round % 3 == 0 { 400 } else { 1 };
        for _ in 0..3 {
            let first = rng.usize(..lines.len());
            let removed = first..lines.len().min(first + rng.usize(..=most));
            let inserted = vec![format!("x{round} {line}"); rng.usize(1..=most)];
            let range = range((removed.start as u32, 0), (removed.end as u32, 0));
            client.change(&[(Some(range), &inserted.concat())]).await;
            lines.splice(removed, inserted);
        }
        let (colours, sent) = client.colours_by_delta().await;
        assert!(sent.is_some_and(|sent| sent <= 40 * most), "{sent:?}");
        if round % 4 != 0 {
            continue;
        }
        let mut fresh = Client::start().await;
        fresh.open(&lines.concat()).await;
        assert!(colours == fresh.colours().await.unwrap(), "round {round}");
        fresh.stop().await;
    }
    assert_eq!(client.colours_by_delta().await.1, Some(0));
    client.stop().await;
}

#[tokio::test]
async fn a_delta_from_an_unknown_result_is_the_whole() {
    let mut client = Client::start().await;
    client.open("let a").await;
    client.colours().await.unwrap();
    client.close().await;
    let text = "fn b c d e\n".repeat(300);
    client.open(&text).await;
    let (colours, sent) = client.colours_by_delta().await;
    assert_eq!((colours.len(), sent), (1_500, None));

    // So is one after more scattered edits than the server keeps.
    let edits = Vec::from_iter((0..300).map(|line| (Some(range((line, 5), (line, 6))), "1")));
    client.change(&edits).await;
    assert_eq!(client.colours_by_delta().await, (client.colours().await.unwrap(), None));

    let refusal = client.colours_in(range((1, 0), (0, 0))).await.unwrap_err();
    assert!(refusal.to_string().contains("the range ends before it starts"));
    client.stop().await;
}

#[tokio::test]
async fn columns_are_utf16_and_stop_at_the_end_of_the_line() {
    let mut client = Client::start().await;
    let errors = client.open("let \"😀\" `\r\n/*a\r\nb*/ 'c").await;
    assert_eq!(errors.iter().map(|error| error.0).collect::<Vec<_>>(), [range((0, 9), (0, 10))]);
    assert_eq!(client.change(&[(Some(range((0, 9), (0, u32::MAX))), "x+1")]).await, []);
    let expected = [
        (0, 0..3, "keyword"),
        (0, 4..8, "string"),
        (0, 9..10, "variable"),
        (0, 10..11, "operator"),
        (0, 11..12, "number"),
        (1, 0..3, "comment"),
        (2, 0..3, "comment"),
        (2, 4..6, "typeParameter"),
    ]
    .map(|(line, at, name)| (range((line, at.start), (line, at.end)), name.to_owned()));
    assert_eq!(client.colours().await.unwrap(), expected);
    client.stop().await;
}

#[tokio::test]
async fn a_line_past_the_last_is_the_end_of_the_text() {
    let mut client = Client::start().await;
    for (text, range, expected) in [
        ("let a", range((0, 0), (1, 0)), "fn b"),
        ("let a", range((0, 4), (u32::MAX, u32::MAX)), "let fn b"),
        ("let ", range((1, 0), (1, 0)), "let fn b"),
        ("a\r\n😀 ", range((7, 1), (9, 0)), "a\r\n😀 fn b"),
        ("a\n", range((2, 0), (2, 5)), "a\nfn b"),
        ("\u{FEFF}", range((1, 0), (1, 0)), "\u{FEFF}fn b"),
        ("", range((0, 0), (3, 0)), "fn b"),
    ] {
        client.open(text).await;
        let errors = client.change(&[(Some(range), "fn b")]).await;
        assert_eq!([errors, client.colours().await.unwrap()], lex_afresh(expected), "{text:?}");
        client.close().await;
    }
    client.stop().await;
}

#[tokio::test]
async fn an_edit_that_does_not_fit_is_an_error_until_the_whole_text_comes() {
    let mut client = Client::start().await;
    client.open("😀 a").await;
    for (range, cause) in [
        (range((u32::MAX, u32::MAX), (0, 0)), "the range ends before it starts"),
        (range((0, 3), (0, 2)), "the range ends before it starts"),
        (range((0, 1), (0, 2)), "column 2 of line 1 is inside a character"),
    ] {
        assert_eq!(client.change(&[(Some(range), "b")]).await, []);
        assert!(client.shown.try_recv().unwrap().contains(cause));
        assert!(client.colours().await.unwrap_err().to_string().contains(cause));
        let errors = client.change(&[(None, "😀 a")]).await;
        assert_eq!([errors, client.colours().await.unwrap()], lex_afresh("😀 a"));
    }
    client.close().await;
    assert!(client.colours().await.unwrap_err().to_string().contains("is not open"));
    client.stop().await;
}
