//! Allocation, measured by a counting allocator. One test, since the counts are global.

use std::alloc::System;
use std::io::Read;

use lexgen::{Lexer, Lexgen, Relexer, Stream, TokenStream};
use lexgen_examples::{c, json, log, python};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// The most memory held after any item, beyond what was held before the first.
fn peak_while<I: Iterator>(items: impl FnOnce() -> I) -> usize {
    let region = Region::new(ALLOCATOR);
    items()
        .map(|_| region.change().bytes_allocated.saturating_sub(region.change().bytes_deallocated))
        .max()
        .unwrap()
}

fn the_ordinary_path_allocates_nothing() {
    let source =
        format!("\u{FEFF}{} @ \"unterminated\n 1.e+", include_str!("../examples/samples/sample.c"));
    let region = Region::new(ALLOCATOR);
    assert_eq!(c::Token::lexer(&source).filter(Result::is_err).count(), 2);
    assert_eq!(log::Line::lexer(include_str!("../examples/samples/sample.log")).count(), 2);
    assert_eq!(region.change().allocations, 0);
}

#[derive(Lexgen, Clone, PartialEq)]
#[lexgen(modes(other), extras = bool, skip " +", skip(r"/\*", through = r"\*/"), reject("!", "no"))]
enum Everything<'s> {
    #[regex("[a-z]+")]
    #[regex("-[a-z]+", not_after(Name))]
    #[regex(r"[A-Z]+(?=\s*:)", |lexer| lexer.slice())]
    #[regex(r"\b0x\w+\b")]
    #[regex("(?s)@.*", stop_before = "@@|;")]
    Name(&'s str),
    #[regex(r"(?<whole>[0-9]+)\.(?<part>[0-9]+)")]
    Number { whole: u8, part: &'s str },
    #[token("~", switch = other)]
    #[token("~", mode = other, switch = main)]
    #[token(";;", |lexer| lexer.truncate(1))]
    #[token(";")]
    #[token(":", |lexer| lexer.try_bump(1))]
    Mark,
    #[regex("v(?:(?<parts>[0-9]),)+")]
    List { parts: Vec<u8> },
    #[token("(", push = main)]
    #[token(")", pop)]
    #[token("+", |lexer| lexer.emit(Everything::Mark))]
    #[regex("#(?<tag>[0-9])", |lexer| lexer.group("tag").is_some())]
    #[token("<", through = "=+>")]
    #[token("?", |lexer| if !std::mem::replace(&mut lexer.extras, true) { lexer.truncate(0) })]
    #[regex(r"\$(?:\.*\$)?")]
    #[token(".")]
    Costly,
    #[regex("%(?<left>[a-z]+)a(?<right>[a-z]+)")]
    Ambiguous { left: &'s str, right: &'s str },
    #[lexgen(eof)]
    Eof,
}

#[derive(Lexgen, Clone)]
enum Blocks {
    #[token("a")]
    A,
    #[lexgen(indent)]
    Indent,
    #[lexgen(dedent)]
    Dedent,
}

/// The list in `docs/limits.md`.
fn just_what_is_listed_allocates() {
    let allocates = |lex: &dyn Fn() -> usize| {
        let region = Region::new(ALLOCATOR);
        assert!(lex() > 0);
        region.change().allocations > 0
    };
    let free = "-a b /* c */ D :x 0x1 @e; 1.5 300.5 ~~ ;; ! \u{1} ) /* ";
    assert!(!allocates(&|| Everything::lexer(free).count()));
    assert!(!allocates(&|| {
        let mut tokens =
            TokenStream::new(Everything::lexer(free).clone().morph::<Everything<'_>>());
        std::iter::from_fn(|| tokens.peek().is_some().then(|| tokens.next())).count()
    }));
    let (far_back, far_ahead) = (format!("${}", ".".repeat(99)), format!("A{}:a", " ".repeat(99)));
    for text in ["v1,2,", "()", "+", "#1", "<==>", "?", "%bab", &far_back, &far_ahead] {
        assert!(allocates(&|| Everything::lexer(text).count()), "{text}");
    }
    assert!(allocates(&|| Blocks::lexer("a").count()));
    assert!(allocates(&|| Lexer::<Everything<'_>>::new_partial("a b").count()));
}

fn the_cache_stays_under_its_cap() {
    #[derive(Lexgen)]
    #[lexgen(skip "\n")]
    enum Token {
        #[regex("(a|b)*a(a|b){20}")]
        Far,
        #[regex("(c{1000}){100}")]
        Run,
    }
    let mut rng = lexgen_oracle::Rng::with_seed(1);
    let mut line = |_| {
        (0..200)
            .map(|at| if at == 179 || rng.bool() { 'a' } else { 'b' })
            .chain(['\n'])
            .collect::<String>()
    };
    for text in [(0..2_000).map(&mut line).collect::<String>(), "c".repeat(400_000)] {
        let peak = peak_while(|| Token::lexer(&text).map(Result::unwrap));
        assert!((100 << 10..8 << 20).contains(&peak), "{peak} bytes");
    }
}

fn a_stream_holds_one_token_at_a_time() {
    let text = "[1234567, \"abcdefgh\"],                    ".repeat(100_000);
    let mut stream = Stream::new(text.as_bytes().chain(text.as_bytes()));
    let peak = peak_while(|| {
        std::iter::from_fn(|| stream.next_chunk::<json::Token>().unwrap().map(Iterator::count))
    });
    assert!(peak < 512 << 10, "{peak} bytes");
}

/// The memory that what `make` gives holds on to.
fn held_by<V>(make: impl FnOnce() -> V) -> (V, usize) {
    let region = Region::new(ALLOCATOR);
    let value = make();
    (value, region.change().bytes_allocated - region.change().bytes_deallocated)
}

fn check_relexer<'s, T: Lexgen<'s, Extras: Clone + PartialEq>>(lexer: Lexer<'s, T>, limit: usize) {
    let (relexer, held) = held_by(|| Relexer::new(lexer));
    let tokens = relexer.token_count();
    assert!(held <= limit * tokens, "{held} bytes for {tokens} tokens");
}

#[derive(Lexgen)]
#[lexgen(modes(main, other))]
enum Nested {
    #[token("(", push = main, mode(main, other))]
    #[token("[", push = other, mode(main, other))]
    Open,
    #[token(")", pop, mode(main, other))]
    Close,
    #[token("?", |lexer| !lexer.remainder().is_empty() && !lexer.source().is_empty())]
    Nosy,
}

fn a_relexer_takes_a_few_bytes_a_token() {
    check_relexer(c::Token::lexer(&include_str!("../examples/samples/sample.c").repeat(100)), 2);
    let script = include_str!("../examples/samples/sample.py").repeat(100);
    check_relexer(python::Token::lexer(&script), 6);
    check_relexer(python::Token::lexer(&("(".repeat(1_000) + &"()".repeat(10_000))), 9);
    check_relexer(Nested::lexer(&"?".repeat(50_000)), 16);
    // The worst case: nearly every push makes a stack that has not been seen before.
    let mut rng = lexgen_oracle::Rng::with_seed(2);
    let text: String = (0..50).map(|_| random_nest(&mut rng)).collect();
    check_relexer(Nested::lexer(&text), 16);
}

fn random_nest(rng: &mut lexgen_oracle::Rng) -> String {
    (0..500).map(|_| if rng.bool() { '(' } else { '[' }).chain([')'; 500]).collect()
}

fn edits_leave_nothing_behind_in_a_relexer() {
    let mut rng = lexgen_oracle::Rng::with_seed(3);
    let (relexer, held) = held_by(|| {
        let mut text = random_nest(&mut rng);
        let mut relexer = Relexer::new(Nested::lexer(&text));
        for _ in 0..40 {
            text = random_nest(&mut rng);
            relexer.edit(Nested::lexer(&text), 0..text.len(), text.len()).unwrap();
        }
        for _ in 0..1_000 {
            text.insert(0, ')');
            relexer.edit(Nested::lexer(&text), 0..0, 1).unwrap();
        }
        relexer
    });
    assert!(held <= 16 * relexer.token_count(), "{held} bytes");
}

fn a_short_input_starts_with_little() {
    #[derive(Lexgen)]
    #[lexgen(max_states = 0)]
    enum Mail<'s> {
        #[regex(r"(?<first>[\w.]+)\.(?<last>[\w.]+)@")]
        Name { first: &'s str, last: &'s str },
    }
    let runs: [fn() -> usize; 4] = [
        || Stream::new(&b"int x = 1;"[..]).tokens::<c::Token>().count(),
        || Lexer::<c::Token>::new_partial("int x = 1;").count(),
        || Lexer::<Mail<'_>>::new_partial("a.b.c@ ").count(),
        || {
            let name = Mail::lexer("a.b.c@").next();
            usize::from(matches!(name, Some(Ok(Mail::Name { first: "a.b", last: "c" }))))
        },
    ];
    for run in runs {
        run();
        let region = Region::new(ALLOCATOR);
        assert!(run() > 0);
        let change = region.change();
        assert!(change.allocations < 32 && change.bytes_allocated < 8 << 10, "{change:?}");
    }
}

#[test]
fn memory_is_bounded() {
    the_ordinary_path_allocates_nothing();
    just_what_is_listed_allocates();
    the_cache_stays_under_its_cap();
    a_stream_holds_one_token_at_a_time();
    a_short_input_starts_with_little();
    a_relexer_takes_a_few_bytes_a_token();
    edits_leave_nothing_behind_in_a_relexer();
}
