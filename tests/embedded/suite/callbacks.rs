//! The callbacks of drawn grammars. It is a module twice, for each package's `Lexer`.

use lexgen::{FilterResult, LexError, Skip};
use lexgen_oracle::rules::Callback;

use super::{Lexer, Lexgen};

type Answer = FilterResult<(), LexError>;

pub fn run<'s, T: Lexgen<'s, Extras = u8, Source: AsRef<[u8]>>>(
    lexer: &mut Lexer<'s, T>,
    callback: Callback,
) -> Answer {
    let (rest, len) = (lexer.remainder().as_ref(), lexer.span().len());
    let fails = match callback {
        Callback::Count => {
            lexer.extras = (lexer.extras + 1) % 3;
            return if lexer.extras == 0 { Answer::Skip } else { Answer::Emit(()) };
        }
        Callback::Complain if len.is_multiple_of(2) => return Answer::Error("even".into()),
        Callback::Complain => false,
        Callback::FailOdd => len % 2 == 1,
        Callback::Peek => rest.first().map_or_else(|| lexer.wait_for_more(), |&next| next == b'a'),
        Callback::Bump => {
            let space = rest.iter().position(|&byte| byte == b' ');
            space.map(|space| lexer.bump(space + 1)).ok_or_else(|| lexer.wait_for_more()).is_err()
        }
        _ => return Answer::Skip,
    };
    if fails { Answer::Error(().into()) } else { Answer::Emit(()) }
}

pub fn run_in_skip<'s, T: Lexgen<'s, Extras = u8, Source: AsRef<[u8]>>>(
    lexer: &mut Lexer<'s, T>,
    callback: Callback,
) -> Result<Skip, LexError> {
    if let Answer::Error(error) = run(lexer, callback) { Err(error) } else { Ok(Skip) }
}

/// It shares only its name with the library's.
pub fn skip<'s, T: Lexgen<'s, Extras = u8, Source: AsRef<[u8]>>>(
    lexer: &mut Lexer<'s, T>,
) -> Answer {
    run(lexer, Callback::Count)
}
