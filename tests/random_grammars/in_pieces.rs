//! The entry points that get their text a piece at a time. None may give an item late.

use std::cell::Cell;
use std::io::{self, Read};

use lexgen::{Lexer, Stream, StreamError};
use lexgen_oracle::lexing::{Item, Spanned};

use super::{Case, Drawn, Text, observe};

pub(super) fn check<T: Drawn<S>, S: Text + ?Sized>(case: &Case, sizes: [usize; 2]) {
    for size in sizes {
        let hold = |way: &str, lex: &dyn Fn(&mut Taken<'_>)| {
            case.hold(&format!("{way} in pieces of {size}"), &|context| {
                let had = Cell::new(0);
                let mut taken = Taken { case, size, context, had: &had, items: Vec::new() };
                lex(&mut taken);
                taken.items
            });
        };
        hold("extend", &extending::<T, S>);
        hold("whole chunks", &|taken| by_chunks::<T, S>(taken, usize::MAX));
        hold("one match a chunk", &|taken| by_chunks::<T, S>(taken, 1));
        hold("tokens", &|taken| {
            let tokens = Stream::new(taken.reader(false)).tokens::<T>();
            tokens.for_each(|item| taken.push(observe(item.unwrap())));
        });
    }
}

struct Taken<'a> {
    case: &'a Case,
    size: usize,
    context: &'a str,
    /// How much the lexer had when it last asked for more.
    had: &'a Cell<usize>,
    items: Vec<Spanned>,
}

impl<'a> Taken<'a> {
    fn push(&mut self, item: Spanned) {
        let due = self.case.lexed.due.get(self.items.len()).copied().unwrap_or(usize::MAX);
        assert!(self.had.get() < due, "{item:?} was due at {due}, by {}", self.context);
        self.items.push(item);
    }

    fn is_inside_match(&self) -> bool {
        let is_in_front =
            |item: &Spanned| matches!(item.0, Item::Indent | Item::Dedent | Item::Misfit(_));
        self.items.last().is_some_and(is_in_front)
            || self
                .case
                .lexed
                .items
                .get(self.items.len())
                .is_some_and(|item| item.0 == Item::Emitted)
    }

    fn reader(&self, blocks: bool) -> Pieces<'a> {
        let (text, size, had) = (self.case.text.as_bytes(), self.size, self.had);
        Pieces { text, size, had, blocks, given: 0, calls: 0 }
    }
}

struct Pieces<'a> {
    text: &'a [u8],
    size: usize,
    had: &'a Cell<usize>,
    /// Whether every third read gives `WouldBlock`.
    blocks: bool,
    given: usize,
    calls: usize,
}

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.had.set(self.given);
        self.calls += 1;
        if self.blocks && self.calls.is_multiple_of(3) {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let count = (&self.text[self.given..]).take(self.size as u64).read(buffer)?;
        self.given += count;
        Ok(count)
    }
}

fn extending<T: Drawn<S>, S: Text + ?Sized>(taken: &mut Taken<'_>) {
    let text = &taken.case.text;
    let mut lexer = Lexer::<T>::new_partial(S::of(""));
    let ends = (0..text.len()).step_by(taken.size).filter(|&end| text.is_char_boundary(end));
    for (end, is_complete) in ends.map(|end| (end, false)).chain([(text.len(), true)]) {
        lexer.extend(S::of(&text[..end]), is_complete);
        while let Some(item) = lexer.next() {
            taken.push(observe((item, lexer.span())));
        }
        taken.had.set(end);
    }
    assert_eq!(lexer.extras, taken.case.lexed.extras, "{}", taken.context);
}

fn by_chunks<T: Drawn<S>, S: Text + ?Sized>(taken: &mut Taken<'_>, per_chunk: usize) {
    let mut stream = Stream::new(taken.reader(true));
    loop {
        let chunk = match stream.next_chunk::<T>() {
            Ok(Some(chunk)) => chunk,
            Ok(None) => break,
            Err(StreamError::Io { .. }) => continue,
            Err(error) => panic!("{error}, by {}", taken.context),
        };
        for (item, count) in chunk.zip(1..) {
            taken.push(observe(item));
            if count >= per_chunk && !taken.is_inside_match() {
                break;
            }
        }
    }
    assert_eq!(stream.extras(), Some(&taken.case.lexed.extras), "{}", taken.context);
}
