//! Callbacks that call `wait_for_more`: when a stream runs them again, and at what cost.

use std::cell::Cell;
use std::io::{self, Read};

use lexgen::{Lexer, Lexgen, Stream, StreamError};

use crate::support::Trickle;

#[derive(Clone, Copy, Default)]
struct Wanted {
    len: usize,
    /// The bytes that the callback has been shown, over all its runs.
    offered: usize,
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(extras = Wanted)]
enum Token {
    #[token("<", take_wanted)]
    Raw,
    #[token(";")]
    Semi,
}

fn take_wanted(lexer: &mut Lexer<'_, Token>) -> bool {
    lexer.extras.offered += lexer.remainder().len();
    lexer.try_bump(lexer.extras.len) || lexer.wait_for_more()
}

/// Counts what it gives. If it blocks, it does so at every other read.
struct Packets<'a> {
    rest: Trickle<'a>,
    blocks: Option<bool>,
    sent: &'a Cell<usize>,
}

impl Read for Packets<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.blocks = self.blocks.map(|blocked| !blocked);
        if self.blocks == Some(true) {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let count = self.rest.read(buffer)?;
        self.sent.set(self.sent.get() + count);
        Ok(count)
    }
}

/// How much had been read past a match of `len` bytes when it came, and how much was offered.
fn delay_and_work(len: usize, size: usize, blocks: bool) -> (usize, usize) {
    let (text, sent) = (format!("<{}", ";".repeat(3 * len)), Cell::new(0));
    let (rest, blocks) = (Trickle(text.as_bytes(), size), blocks.then_some(true));
    let wanted = Wanted { len: len - 1, offered: 0 };
    let mut stream = Stream::with_extras(Packets { rest, blocks, sent: &sent }, wanted);
    loop {
        let first = match stream.next_chunk::<Token>() {
            Err(StreamError::Io { .. }) => None,
            chunk => chunk.unwrap().unwrap().next(),
        };
        if let Some(first) = first {
            assert_eq!(first, (Ok(Token::Raw), 0..len));
            return (sent.get() - len, stream.extras().unwrap().offered);
        }
    }
}

#[test]
fn a_match_comes_with_the_read_that_completes_it() {
    for (len, size) in [(8_000, 1), (600_000, 1_400), (65_536, usize::MAX), (196_608, usize::MAX)] {
        let (delay, _) = delay_and_work(len, size, false);
        assert!(delay < size.min(1_400), "{delay} bytes late for {len} in reads of {size}");
    }
}

#[test]
fn a_match_comes_before_the_reader_blocks_however_long_it_is() {
    assert!(delay_and_work(5_000_000, 1_400, true).0 < 1_400);
    assert!(delay_and_work(3_000_000, usize::MAX, true).0 < 64 << 10);
}

#[test]
fn the_work_is_linear() {
    for (len, size, factor) in
        [(100_000, 1, 260), (8_000_000, 1_400, 260), (30_000_000, usize::MAX, 4)]
    {
        let (delay, work) = delay_and_work(len, size, false);
        assert!(
            delay <= len && work <= (32 << 20) + factor * (len + delay),
            "{delay}, {work} for {len}"
        );
    }
}

#[test]
fn a_callback_runs_again_before_any_error() {
    struct Broken(bool);
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            if std::mem::take(&mut self.0) { Err(io::Error::other("unplugged")) } else { Ok(0) }
        }
    }
    // Long enough, in full reads, that nothing else brings the last run.
    const LEN: usize = 1_500_000;
    let text = format!("<{}", ";".repeat(LEN - 1));
    let outcome = |tail: &mut dyn Read, cap: usize| {
        let wanted = Wanted { len: LEN - 1, offered: 0 };
        let mut stream = Stream::with_extras(text.as_bytes().chain(tail), wanted);
        stream.set_cap(cap);
        let shown = stream.tokens::<Token>().map(|item| match item {
            Ok((token, span)) => format!("{token:?} {span:?}"),
            Err(error) => error.to_string(),
        });
        Vec::from_iter(shown)
    };
    let raw = "Ok(Raw) 0..1500000";
    assert_eq!(outcome(&mut io::empty(), usize::MAX), [raw]);
    assert_eq!(outcome(&mut io::empty(), LEN - 1), [raw]);
    assert_eq!(
        outcome(&mut Broken(true), usize::MAX),
        [raw, "reading failed at byte 1500000: unplugged"]
    );
    assert_eq!(
        outcome(&mut &b"\xFF"[..], usize::MAX),
        [raw, "the input is not valid UTF-8 at byte 1500000"]
    );
    assert!(outcome(&mut io::empty(), LEN - 2)[0].contains("longer than the cap"));
}

#[test]
fn the_inside_of_an_enclosure_is_lexed_once() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = usize, modes(block), skip("]", mode = block, pop))]
    #[lexgen(skip("[a-z]", mode = block, callback = |lexer| lexer.extras += 1))]
    enum Block {
        #[token("[", enclose = block, callback = |lexer| lexer.try_bump(2) || lexer.wait_for_more())]
        Suffixed,
    }
    let mut stream = Stream::new(Trickle(b"[ab?c]!!", 1));
    let mut items = Vec::new();
    while let Some(chunk) = stream.next_chunk::<Block>().unwrap() {
        items.extend(chunk.map(|(item, span)| (item.ok(), span)));
    }
    assert_eq!(items, [(None, 3..4), (Some(Block::Suffixed), 4..8)]);
    assert_eq!(stream.extras(), Some(&3));
}
