//! What the peers do not have, each against the nearest thing.

use std::io::Read;

use lexgen::{Lexgen, Relexer, Stream, TokenBuffer};
use lexgen_examples::c::Token;
use lexgen_examples::rust;
use lexgen_peers::{ERROR, Text, mix};
use ra_ap_rustc_lexer::FrontmatterAllowed;

use crate::inputs::Inputs;
use crate::memory::peak_during;
use crate::ours::{c, c_at_run_time, c_with_callback};
use crate::race::{Times, heading, race, time};

macro_rules! pair {
    ($first:literal => $ours:expr, $second:literal => $other:expr $(,)?) => {
        race(vec![($first, Box::new(|| $ours)), ($second, Box::new(|| $other))])
    };
}

pub fn run(inputs: &Inputs) {
    heading(&["case", "measured", "against", "ratio"]);
    let sqlite = inputs.named("sqlite3.c");
    against_rustc(inputs.named("Rust: syn").as_str());
    captures();
    for name in ["Lua 5.4", "sqlite3.c"] {
        let text = inputs.named(name);
        pair!("`max_states = 0`" => (c_at_run_time::RACER.lex)(text), "compiled" => (c::RACER.lex)(text)).print_pair(name, text.as_str().len());
    }
    whole_input::<Token>("sqlite3.c", sqlite.as_str());
    whole_input::<c_with_callback::Token>("sqlite3.c, with a callback", sqlite.as_str());
    batches(sqlite.as_str());
    relexing(sqlite);
    streaming(sqlite);
}

fn against_rustc(text: &str) {
    let ours = || {
        rust::Token::lexer(text).spanned().fold(0, |sum, (token, span)| {
            mix(sum, (u32::from(token == Ok(rust::Token::Ident)), span.start, span.end))
        })
    };
    let theirs = || {
        let step = |(sum, start): (u64, usize), token: ra_ap_rustc_lexer::Token| {
            let end = start + token.len as usize;
            (
                mix(
                    sum,
                    (u32::from(token.kind == ra_ap_rustc_lexer::TokenKind::Ident), start, end),
                ),
                end,
            )
        };
        ra_ap_rustc_lexer::tokenize(text, FrontmatterAllowed::No).fold((0, 0), step).0
    };
    pair!("full Rust lexer" => ours(), "rustc's lexer" => theirs())
        .print_pair("Rust: syn", text.len());
}

/// Passes one pattern to both the derive and the regex crate.
macro_rules! log_pattern {
    ($module:ident, $pattern:literal) => {
        mod $module {
            pub const PATTERN: &str = $pattern;

            #[derive(lexgen::Lexgen)]
            #[lexgen(skip "\n")]
            pub enum Line<'s> {
                #[regex($pattern)]
                Request {
                    client: &'s str,
                    time: &'s str,
                    method: &'s str,
                    path: &'s str,
                    status: &'s str,
                    size: &'s str,
                    agent: &'s str,
                },
            }

            pub fn checksum(text: &str) -> u64 {
                lexgen::Lexer::new(text).map(Result::unwrap).fold(
                    0,
                    |sum, Line::Request { client, time, method, path, status, size, agent }| {
                        let offset = |field: &str| field.as_ptr() as usize - text.as_ptr() as usize;
                        [client, time, method, path, status, size, agent]
                            .iter()
                            .fold(sum, |sum, group| {
                                super::mix(sum, (0, offset(group), group.len()))
                            })
                    },
                )
            }
        }
    };
}
log_pattern!(
    plain_log,
    r#"(?<client>[0-9.]+) [^ \n]+ [^ \n]+ \[(?<time>[^\]\n]+)\] "(?<method>[A-Z]+) (?<path>[^ \n]+) HTTP/[0-9.]+" (?<status>[0-9]{3}) (?<size>[0-9]+|-) "[^"\n]*" "(?<agent>[^"\n]*)""#
);
log_pattern!(
    loose_log,
    r#"(?<client>[0-9.]+) .+ \[(?<time>.+)\] "(?<method>[A-Z]+) (?<path>.+) HTTP/[0-9.]+" (?<status>[0-9]{3}) (?<size>[0-9]+|-) ".*" "(?<agent>.*)""#
);

fn captures() {
    let text = crate::generated::log_lines();
    let lines: Vec<&str> = text.lines().collect();
    let cases = [
        ("log lines", plain_log::PATTERN, plain_log::checksum as fn(&str) -> u64),
        ("log lines, ambiguous pattern", loose_log::PATTERN, loose_log::checksum),
    ];
    for (title, pattern, ours) in cases {
        // Anchored and given one line at a time, which is the regex crate's fastest way.
        let regex = regex::Regex::new(&format!("^{pattern}$")).expect("a valid pattern");
        let mut groups = regex.capture_locations();
        let mut line_sum = |sum: u64, line: &&str| {
            regex.captures_read(&mut groups, line).expect("every line matches");
            let base = line.as_ptr() as usize - text.as_ptr() as usize;
            (1..=7)
                .filter_map(|group| groups.get(group))
                .fold(sum, |sum, (start, end)| mix(sum, (0, base + start, end - start)))
        };
        pair!("typed captures" => ours(&text), "`captures_read`" => lines.iter().fold(0, &mut line_sum)).print_pair(title, text.len());
    }
}

/// The checksum reads a sample of the tokens, so that it does not hide the cost of making them.
fn sample(spans: impl Iterator<Item = lexgen::Span>) -> u64 {
    spans.step_by(1_000).fold(0, |sum, span| mix(sum, (0, span.start, span.end)))
}

fn whole_input<'s, T>(title: &str, text: &'s str)
where
    T: Lexgen<'s, Source = str, Extras = (), Error = lexgen::LexError> + lexgen::Modeless,
{
    let sum = |tokens: Result<Vec<(T, lexgen::Span)>, _>| {
        sample(tokens.expect("valid input").iter().step_by(100).map(|item| item.1.clone()))
    };
    let collected = || T::lexer(text).spanned().map(|(token, span)| Ok((token?, span))).collect();
    pair!("`tokenize_posix`" => sum(T::tokenize_posix(text)), "collecting `lexer()`" => sum(collected())).print_pair(title, text.len());
}

fn batches(text: &str) {
    let sum = |buffer: &TokenBuffer<Token>| {
        sample((0..buffer.len()).step_by(100).filter_map(|at| buffer.get(at)).map(|item| item.1))
    };
    let (mut serial, mut parallel, mut plain) =
        (TokenBuffer::new(), TokenBuffer::new(), Vec::new());
    let mut fill = || {
        Token::lexer(text).fill(&mut serial);
        sum(&serial)
    };
    let mut extend = || {
        plain.clear();
        plain.extend(
            Token::lexer(text).spanned().filter_map(|(token, span)| Some((token.ok()?, span))),
        );
        sample(plain.iter().step_by(100).map(|item| item.1.clone()))
    };
    pair!("`fill`" => fill(), "extending a `Vec`" => extend()).print_pair("sqlite3.c", text.len());
    let mut par_fill = || {
        Token::lexer(text).par_fill(&mut parallel);
        sum(&parallel)
    };
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    pair!("`par_fill`" => par_fill(), "`fill`" => fill())
        .print_pair(&format!("sqlite3.c, {threads} cores"), text.len());
    assert!(serial.iter().eq(parallel.iter()), "the parallel tokens differ");
}

fn relexing(original: &Text) {
    const EDITS: usize = 500;
    let mut text = original.as_str().to_owned();
    let mut relexer = Relexer::new(Token::lexer(&text));
    let (mut rng, mut total) = (fastrand::Rng::with_seed(3), 0.0);
    for _ in 0..EDITS {
        let at = (rng.usize(..text.len())..)
            .find(|&at| text.is_char_boundary(at))
            .expect("the end is a boundary");
        text.insert(at, 'x');
        total += time(|| relexer.edit(Token::lexer(&text), at..at, 1).expect("the edit fits")).1;
    }
    assert_eq!(relexer.token_count(), Token::lexer(&text).count());
    let full = race(vec![("full", Box::new(|| (c::RACER.lex)(original)))]).0[0].1;
    let edit = total / EDITS as f64;
    println!(
        "| sqlite3.c, one character typed | `Relexer::edit`: {:.1} µs, mean of {EDITS} | a full pass: {:.1} ms | {:.0}× |",
        edit * 1e6,
        full * 1e3,
        full / edit
    );
}

/// Gives its text a number of times.
struct Repeated<'t> {
    text: &'t [u8],
    rest: &'t [u8],
    times: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        if self.rest.is_empty() && self.times > 0 {
            (self.rest, self.times) = (self.text, self.times - 1);
        }
        self.rest.read(buffer)
    }
}

#[inline(never)]
fn stream_checksum(text: &str, times: usize) -> u64 {
    let (mut stream, mut sum) =
        (Stream::new(Repeated { text: text.as_bytes(), rest: &[], times }), 0);
    while let Some(chunk) = stream.next_chunk::<Token>().expect("the input is UTF-8") {
        for (token, span) in chunk {
            sum = mix(sum, (token.map_or(ERROR, |token| token as u32), span.start, span.end));
        }
    }
    sum
}

fn streaming(text: &Text) {
    let times = 1_000_000_000_usize.div_ceil(text.as_str().len());
    let whole = Text::new(&text.as_str().repeat(times));
    let peak = peak_during(|| stream_checksum(text.as_str(), times));
    let result: Times = pair!("`Stream`" => stream_checksum(text.as_str(), times), "in memory" => (c::RACER.lex)(&whole));
    result.print_pair(
        &format!("1 GB of C, streamed in {:.2} MB", peak as f64 / 1e6),
        whole.as_str().len(),
    );
}
