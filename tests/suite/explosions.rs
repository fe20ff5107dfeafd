//! Rules whose automata are far too large to build ahead of time.

use lexgen::Lexgen;
use lexgen_oracle::Rng;

const MEGABYTE: usize = 1_000_000;

fn ends<'s, T: Lexgen<'s, Source = str, Extras = (), Error: std::fmt::Debug>>(
    text: &'s str,
) -> Vec<usize> {
    T::lexer(text).spanned().map(|(token, span)| token.map(|_| span.end).unwrap()).collect()
}

#[test]
fn a_distant_letter() {
    #[derive(Lexgen)]
    #[lexgen(skip "\n")]
    enum Token {
        #[regex("(a|b)*a(a|b){20}")]
        Far,
        #[regex("[ab]")]
        Letter,
    }
    let mut rng = Rng::with_seed(2);
    let (mut text, mut expected) = (String::new(), Vec::new());
    while text.len() < MEGABYTE {
        let line: String =
            (0..rng.usize(..5_000)).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
        let far_end = line[..line.len().saturating_sub(20)].rfind('a').map_or(1, |at| at + 21);
        expected.extend((far_end..=line.len()).map(|end| text.len() + end));
        text += &(line + "\n");
    }
    assert_eq!(ends::<Token>(&text), expected);
}

#[test]
fn nested_counters() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("(a{1000}){100}")]
        Run,
    }
    assert_eq!(
        ends::<Token>(&"a".repeat(MEGABYTE)),
        (1..=10).map(|run| run * 100_000).collect::<Vec<_>>()
    );
    assert_eq!(Token::lexer(&"a".repeat(99_999)).next().unwrap().err().unwrap().span(), 0..99_999);
}

#[test]
fn counted_unicode_words() {
    #[derive(Lexgen)]
    enum Token {
        #[regex(r"\w{1,20}")]
        Word,
    }
    let text = "aжb東9".repeat(MEGABYTE / 8);
    assert_eq!(ends::<Token>(&text), (1..=MEGABYTE / 32).map(|word| word * 32).collect::<Vec<_>>());
}

#[test]
fn stars_of_coprime_runs() {
    #[derive(Lexgen)]
    enum Token<'s> {
        #[regex("((a*|(aa)*|(aaa)*|(aaaa)*|(aaaaa)*)*)*b")]
        Plain,
        #[regex("((?<runs>a*|(aa)*|(aaa)*|(aaaa)*|(aaaaa)*)*)*c")]
        Captured { runs: Vec<&'s str> },
    }
    let run = "a".repeat(MEGABYTE);
    assert_eq!(ends::<Token<'_>>(&format!("{run}bab")), [MEGABYTE + 1, MEGABYTE + 3]);
    assert!(
        matches!(Token::lexer(&format!("{run}c")).next(), Some(Ok(Token::Captured { runs })) if runs == [&run])
    );
}

#[test]
fn nested_ranges_of_counts() {
    #[derive(Lexgen)]
    enum Token {
        #[regex("(a{1,1000}){1,100}")]
        Run,
    }
    assert_eq!(ends::<Token>(&"a".repeat(150_000)), [100_000, 150_000]);
}
