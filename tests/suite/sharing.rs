//! Clones, peeks and checkpoints share what is large: the queue, and the record of failed attempts.

use std::cell::Cell;
use std::collections::VecDeque;

use lexgen::__private::take_steps;
use lexgen::{Lexer, Lexgen, TokenStream};
use lexgen_oracle::Rng;

use crate::support::on_both_paths;

thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });

/// Counts its clones, and is not `Sync`.
#[derive(Debug, PartialEq)]
struct Counted(Cell<usize>);

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self(self.0.clone())
    }
}

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(skip("[0-9]+", |lexer| (0..lexer.slice().parse().unwrap()).for_each(|at| lexer.emit(numbered(at)))))]
enum Emitting {
    #[token("a")]
    Plain,
    Numbered(Counted),
}

fn numbered(number: usize) -> Emitting {
    Emitting::Numbered(Counted(Cell::new(number)))
}

#[test]
fn peeking_through_a_long_queue_is_linear() {
    const COUNT: usize = 20_007;
    let text = COUNT.to_string();
    let (mut lexer, mut stream) =
        (Emitting::lexer(&text), TokenStream::new(Emitting::lexer(&text)));
    assert_eq!(stream.peek_nth(COUNT / 2), Some(&Ok(numbered(COUNT / 2))));
    for at in 0..COUNT {
        let (wanted, checkpoint) = (Some(Ok(numbered(at))), stream.checkpoint());
        assert_eq!((&lexer.clone().next(), &lexer.next()), (&wanted, &wanted));
        assert_eq!(stream.next(), wanted);
        stream.rewind(checkpoint);
        assert_eq!((stream.peek().cloned(), stream.next()), (wanted.clone(), wanted));
    }
    assert_eq!((lexer.next(), stream.next()), (None, None));
    assert!(CLONES.get() < 64 * COUNT, "{} clones", CLONES.get());
}

#[test]
fn clones_that_emit_do_not_see_each_others_tokens() {
    let mut rng = Rng::with_seed(5);
    let mut lexers = vec![(Emitting::lexer(""), VecDeque::new()); 4];
    for round in 0..3_000 {
        let index = rng.usize(..lexers.len());
        if rng.usize(..4) == 0 {
            lexers[index] = lexers[rng.usize(..lexers.len())].clone();
        }
        let (lexer, wanted) = &mut lexers[index];
        for at in 0..rng.usize(..40) {
            lexer.emit(numbered(round * 40 + at));
            wanted.push_back(Ok(numbered(round * 40 + at)));
        }
        for _ in 0..rng.usize(..42) {
            assert_eq!(lexer.next(), wanted.pop_front());
        }
    }
}

#[test]
fn a_lexer_stays_small_enough_to_clone() {
    assert!(size_of::<Lexer<'_, Emitting>>() <= 104);
    // This one keeps runs.
    assert!(size_of::<Lexer<'_, lexgen_examples::c::Token>>() <= 128);
}

on_both_paths! {
    enum Token {
        #[regex("a*b")]
        Long,
        #[regex("c(?=c*d)", priority = 9)]
        Ahead,
        #[regex("a|c")]
        Single,
    }

    #[test]
    fn peeking_rereads_no_failed_attempt() {
        let drivers: [fn(Lexer<'_, Token>); 4] = [
            |mut lexer| while lexer.clone().next().is_some() { lexer.next(); },
            |mut lexer| while lexer.next().is_some() { lexer = lexer.clone(); },
            |mut lexer| while lexer.next().is_some() { lexer = lexer.morph::<Emitting>().morph(); },
            |lexer| {
                let mut stream = TokenStream::new(lexer);
                while stream.peek_nth(2).is_some() {
                    let checkpoint = stream.checkpoint();
                    stream.next();
                    stream.rewind(checkpoint);
                    stream.next();
                }
            },
        ];
        for (index, drive) in drivers.into_iter().enumerate() {
            for letter in ["a", "c"] {
                let [small, large] = [1_000, 4_000].map(|len| {
                    take_steps();
                    drive(Token::lexer(&letter.repeat(len)));
                    take_steps()
                });
                assert!(large < 5 * small, "driver {index} on {letter}: {small}, then {large}");
            }
        }
    }
}
