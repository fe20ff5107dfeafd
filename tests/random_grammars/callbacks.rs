//! The real callbacks of drawn grammars.

use lexgen::{FilterResult, LexError, Lexer, Skip};
use lexgen_oracle::rules::Callback;

use super::{Drawn, Text};

type Answer = FilterResult<(), LexError>;

pub(super) fn run<T: Drawn<S>, S: Text + ?Sized>(
    lexer: &mut Lexer<'_, T>,
    callback: Callback,
) -> Answer {
    let unless = |holds: bool, answer: Answer| if holds { answer } else { Answer::Emit(()) };
    match callback {
        Callback::LibrarySkip | Callback::ClosureSkip => Answer::Skip,
        Callback::Count => {
            lexer.extras = (lexer.extras + 1) % 3;
            unless(lexer.extras == 0, Answer::Skip)
        }
        Callback::Bump => {
            let space = lexer.remainder().as_ref().iter().position(|&byte| byte == b' ');
            match space {
                Some(space) => lexer.bump(space + 1),
                None => _ = lexer.wait_for_more(),
            }
            unless(space.is_none(), Answer::Error(().into()))
        }
        Callback::Peek => {
            let next = lexer.remainder().as_ref().first();
            if next.is_none() {
                lexer.wait_for_more();
            }
            unless(next == Some(&b'a'), Answer::Error(().into()))
        }
        Callback::LookBack => unless(lexer.before().as_ref().ends_with(b" "), Answer::Skip),
        Callback::FailOdd => unless(lexer.span().len() % 2 == 1, Answer::Error(().into())),
        Callback::EmitAfter => {
            lexer.emit(T::EMITTED);
            Answer::Emit(())
        }
        Callback::EmitInside => {
            let (start, lexeme) = (lexer.span().start, lexer.slice().as_ref());
            let width = lexeme.first().map_or(0, |lead| (lead.leading_ones() as usize).max(1));
            lexer.emit_at(T::EMITTED, start..start + width.min(lexeme.len()));
            lexer.emit(T::EMITTED);
            Answer::Skip
        }
        Callback::Halve => {
            let lexeme = lexer.slice().as_ref();
            // In bytes, a match may start inside a character once an error has ended there.
            let starts: Vec<usize> =
                (0..lexeme.len()).filter(|&at| at == 0 || lexeme[at].leading_ones() != 1).collect();
            lexer.truncate(starts.get(starts.len().div_ceil(2)).map_or(usize::MAX, |&at| at));
            Answer::Emit(())
        }
        Callback::GiveBack => {
            lexer.extras = (lexer.extras == 0).into();
            if lexer.extras == 1 {
                lexer.truncate(0);
            }
            unless(lexer.extras == 1, Answer::Skip)
        }
        Callback::Complain => {
            unless(lexer.span().len().is_multiple_of(2), Answer::Error("even".into()))
        }
        Callback::LastGroups => unreachable!("it is spelt out for each variant"),
    }
}

pub(super) fn run_in_skip<T: Drawn<S>, S: Text + ?Sized>(
    lexer: &mut Lexer<'_, T>,
    callback: Callback,
) -> Result<Skip, LexError> {
    match run(lexer, callback) {
        Answer::Error(error) => Err(error),
        _ => Ok(Skip),
    }
}

/// It shares only its name with the library's.
pub(super) fn skip<T: Drawn<S>, S: Text + ?Sized>(lexer: &mut Lexer<'_, T>) -> Answer {
    run(lexer, Callback::Count)
}

/// A field for what `lexer.group` gave.
pub(super) fn owned<S: Text + ?Sized>(group: Option<&S>) -> Vec<String> {
    Vec::from_iter(group.map(|text| String::from_utf8_lossy(text.as_ref()).into_owned()))
}

pub(super) fn reverse<S: Text + ?Sized>(text: &S) -> Option<Vec<String>> {
    let text = String::from_utf8_lossy(text.as_ref());
    (text.chars().count() != 2).then(|| vec![text.chars().rev().collect()])
}
