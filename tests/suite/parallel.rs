//! The batch calls give what the iterator gives.

use lexgen::__private::take_steps;
use lexgen::{LexError, Lexgen, Splittable, TokenBuffer};
use lexgen_examples::{c, json};
use lexgen_oracle::Rng;

/// Gives the most steps that any number of threads took, all together.
fn check<T>(text: &str, buffer: &mut TokenBuffer<T>) -> usize
where
    T: for<'s> Lexgen<'s, Source = str, Extras = (), Error = LexError>
        + Splittable
        + Send
        + Copy
        + PartialEq,
{
    let (tokens, errors): (Vec<_>, Vec<_>) =
        T::lexer(text).spanned().skip(1).partition(|item| item.0.is_ok());
    let mut most_steps = 0;
    for threads in [1, 2, 5, 32] {
        let mut lexer = T::lexer(text);
        lexer.next();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| lexer.par_fill(buffer));
        most_steps = most_steps.max(pool.broadcast(|_| take_steps()).into_iter().sum());
        let mut alone = T::lexer(text);
        alone.by_ref().for_each(drop);
        assert_eq!((lexer.span(), lexer.error()), (alone.span(), alone.error()));
        assert!(
            buffer.iter().map(|(&token, span)| (Ok(token), span)).eq(tokens.iter().cloned()),
            "{threads} threads"
        );
        assert!(
            buffer.errors().map(|(&error, span)| (Err(error), span)).eq(errors.iter().cloned()),
            "{threads} threads"
        );
        assert!(
            buffer.len() == tokens.len()
                && buffer.get(tokens.len()).is_none()
                && lexer.next().is_none()
        );
        assert_eq!(
            buffer.get(tokens.len() / 2).map(|item| item.1),
            tokens.get(tokens.len() / 2).map(|item| item.1.clone())
        );
    }
    most_steps
}

#[test]
fn wrong_guesses_are_repaired() {
    let mut rng = Rng::with_seed(8);
    let pieces = ["x ", "é", "\n", "/*", "*/", "\"", "@", "1.5", ";", "'"];
    let mut buffer = TokenBuffer::new();
    for _ in 0..4 {
        check::<c::Token>(
            &(0..110_000).map(|_| pieces[rng.usize(..pieces.len())]).collect::<String>(),
            &mut buffer,
        );
    }
    check::<c::Token>(&format!("a b /*{}*/ c", "\" x\n".repeat(60_000)), &mut buffer);
    check::<c::Token>("a b", &mut buffer);
}

#[test]
fn guesses_that_never_meet_the_truth() {
    for lead in ["[", "[ "] {
        check::<json::Token>(
            &format!("{lead}{}", "\",\",".repeat(50_001)),
            &mut TokenBuffer::new(),
        );
    }
}

#[test]
fn emitted_tokens_and_the_end() {
    #[derive(Lexgen, Clone, Copy, PartialEq)]
    #[lexgen(stateless, skip r"\s+", at_end = |lexer| lexer.emit(Token::Extra))]
    enum Token {
        #[regex("<[^>]*>|x", |lexer| { lexer.emit(Token::Extra); lexer.emit(Token::Extra) })]
        Tag,
        Extra,
        #[lexgen(eof)]
        End,
    }
    let mut buffer = TokenBuffer::new();
    check::<Token>(&"<x\nx>x ".repeat(30_000), &mut buffer);
    check::<Token>(&format!("x x{}", "\n".repeat(200_000)), &mut buffer);
    check::<Token>(&format!("x <{}>", "x\n".repeat(100_000)), &mut buffer);
}

#[test]
fn a_buffer_can_be_filled_a_piece_at_a_time() {
    let (mut lexer, mut buffer, mut sizes) =
        (json::Token::lexer("[1, ?, 2]"), TokenBuffer::new(), Vec::new());
    while lexer.fill_up_to(&mut buffer, 3) {
        sizes.push((buffer.len(), buffer.errors().count()));
    }
    assert_eq!(sizes, [(3, 0), (2, 1), (1, 0)]);
}

#[test]
fn many_threads_cost_a_few_passes() {
    #[derive(Lexgen, Clone, Copy, PartialEq)]
    #[lexgen(skip r"\s+", skip r"(?s)/\*.*?\*/")]
    enum Token {
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex("[/*]|[a-z]+")]
        Other,
        #[lexgen(eof)]
        End,
    }
    // A comment that never ends: for wrong guesses alone, and then for the true lexer as well.
    for line in ["\"globs:\n/* and more\" x ", "a /* b\n", "\"\n\" "] {
        let text = line.repeat(600_000 / line.len());
        take_steps();
        Token::lexer(&text).for_each(drop);
        let pass = take_steps();
        let steps = check::<Token>(&text, &mut TokenBuffer::new());
        assert!(steps < 2 * pass + 2 * text.len(), "{line:?}: {steps} steps, {pass} for a pass");
    }
}
