//! The time from one typed character to its delta, in files of several sizes.
//!
//! The server runs in this process, so the time is all its own: from the bytes of `didChange` to
//! those of the delta, with the diagnostics between. Each key is typed at a random place.
//!
//! The arguments are the number of keys, and then the sizes in megabytes: `2000 1 10` by default.

use std::cell::RefCell;
use std::error::Error;
use std::io::{self, BufReader, Cursor, Read, Write};
use std::time::{Duration, Instant};

use fastrand::Rng;
use serde_json::{Value, json};

const SAMPLE: &str = include_str!("../../../examples/samples/sample.rs");
const URI: &str = "untitled:typing.rs";

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Result<Vec<usize>, _> =
        std::env::args().skip(1).map(|word| word.parse()).collect();
    let (keys, sizes): (usize, &[usize]) = match numbers.as_deref() {
        Ok([]) => (2_000, &[1, 10]),
        Ok(all @ [keys, sizes @ ..]) if !sizes.is_empty() && !all.contains(&0) => (*keys, sizes),
        _ => return Err("the arguments are KEYS MEGABYTES.., each a number above 0".into()),
    };
    let mut first_mean: Option<Duration> = None;
    for &megabytes in sizes {
        let mut times = time_keys(keys, megabytes)?;
        times.sort();
        let mean = times.iter().sum::<Duration>().div_f64(keys as f64);
        let growth = mean.div_duration_f64(*first_mean.get_or_insert(mean));
        let (median, slow) = (times[keys / 2], times[keys * 99 / 100]);
        println!(
            "{megabytes:>3} MB: median {median:.1?}, 99th percentile {slow:.1?}, mean {mean:.1?} ({growth:.2}x)"
        );
    }
    Ok(())
}

fn time_keys(keys: usize, megabytes: usize) -> io::Result<Vec<Duration>> {
    let copies = (megabytes * 1_000_000).div_ceil(SAMPLE.len());
    let document =
        json!({ "uri": URI, "languageId": "rust", "version": 0, "text": SAMPLE.repeat(copies) });
    let opening = [
        request("initialize", json!({ "capabilities": {} })),
        notice("textDocument/didOpen", json!({ "textDocument": document })),
        request("textDocument/semanticTokens/full", json!({ "textDocument": { "uri": URI } })),
    ];
    let replies = RefCell::new(Vec::new());
    let mut typist = Typist {
        unsent: Cursor::new(opening.concat()),
        replies: &replies,
        lines: (copies * SAMPLE.lines().count()) as u32,
        rng: Rng::with_seed(1),
        keys,
        typed_at: None,
        times: Vec::new(),
    };
    lexgen_language_server::serve(BufReader::new(&mut typist), Screen(&replies))?;
    Ok(typist.times)
}

/// The server's input. The server reads again only when it has answered all that it was sent.
struct Typist<'r> {
    unsent: Cursor<String>,
    replies: &'r RefCell<Vec<u8>>,
    lines: u32,
    rng: Rng,
    keys: usize,
    typed_at: Option<Instant>,
    times: Vec<Duration>,
}

impl Typist<'_> {
    fn next_messages(&mut self) -> io::Result<String> {
        let elapsed = self.typed_at.map(|typed_at| typed_at.elapsed());
        let replies = String::from_utf8(self.replies.take()).map_err(io::Error::other)?;
        let id =
            replies.rsplit_once(r#""resultId":""#).and_then(|(_, rest)| rest.split('"').next());
        let Some(id) = id.filter(|_| elapsed.is_none() || replies.contains(r#""edits":"#)) else {
            return Err(io::Error::other(format!("the server sent no delta: {replies:.300}")));
        };
        self.times.extend(elapsed);
        if self.times.len() == self.keys {
            return Ok(request("shutdown", Value::Null) + &notice("exit", Value::Null));
        }
        let place = json!({ "line": self.rng.u32(..self.lines), "character": 0 });
        let change = json!({
            "textDocument": { "uri": URI, "version": self.times.len() + 1 },
            "contentChanges": [{ "range": { "start": place, "end": place }, "text": "x" }],
        });
        let delta = json!({ "textDocument": { "uri": URI }, "previousResultId": id });
        let messages = notice("textDocument/didChange", change)
            + &request("textDocument/semanticTokens/full/delta", delta);
        self.typed_at = Some(Instant::now());
        Ok(messages)
    }
}

impl Read for Typist<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.unsent.position() == self.unsent.get_ref().len() as u64 {
            self.unsent = Cursor::new(self.next_messages()?);
        }
        self.unsent.read(buffer)
    }
}

/// The server's output.
struct Screen<'r>(&'r RefCell<Vec<u8>>);

impl Write for Screen<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn request(method: &str, params: Value) -> String {
    frame(&json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }))
}

fn notice(method: &str, params: Value) -> String {
    frame(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

fn frame(message: &Value) -> String {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}
