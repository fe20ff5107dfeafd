//! The entry points that have all of the text.

use lexgen::{LexError, Lexer, Modeless, Span, Splittable, TokenBuffer, TokenStream};
use lexgen_oracle::Rng;
use lexgen_oracle::lexing::{Grammar, Spanned};

use super::{Case, Drawn, Observed, Text, assert_same, observe, observe_error};

pub(super) fn check<T: Drawn<S>, S: Text + ?Sized>(case: &Case, seed: u64) {
    let lexer = || T::lexer(S::of(&case.text));
    case.hold("spanned", &|_| lexer().spanned().map(observe).collect());
    case.hold("clones", &|context| peeking_by_clone(lexer(), context));
    case.hold("TokenStream", &|context| rewinding(lexer(), case, seed, context));
    case.hold("lossless", &|context| tiling(lexer(), case, context));
    case.hold("fill", &|_| {
        let mut buffer = TokenBuffer::new();
        lexer().fill(&mut buffer);
        merged(&buffer, case.lexed.items.iter())
    });
    case.hold("fill_up_to", &|_| {
        let (mut lexer, mut buffer, mut items) = (lexer(), TokenBuffer::new(), Vec::new());
        loop {
            lexer.fill_up_to(&mut buffer, 1 + seed as usize % 7);
            let batch = merged(&buffer, case.lexed.items.iter().skip(items.len()));
            if batch.is_empty() {
                return items;
            }
            items.extend(batch);
        }
    });
}

fn peeking_by_clone<T: Drawn<S>, S: Text + ?Sized>(
    mut lexer: Lexer<'_, T>,
    context: &str,
) -> Vec<Spanned> {
    let mut items = Vec::new();
    loop {
        let peeked = lexer.clone().spanned().next().map(observe);
        let item = lexer.next().map(|item| observe((item, lexer.span())));
        assert_eq!(peeked, item, "{context}");
        let Some(item) = item else { return items };
        items.push(item);
    }
}

fn rewinding<T: Drawn<S>, S: Text + ?Sized>(
    lexer: Lexer<'_, T>,
    case: &Case,
    seed: u64,
    context: &str,
) -> Vec<Spanned> {
    let (mut tokens, mut rng, mut items) =
        (TokenStream::new(lexer), Rng::with_seed(seed), Vec::new());
    let mut saved = None;
    loop {
        match rng.usize(..8) {
            0 | 1 => {
                let ahead = rng.usize(..3);
                let expected = case.lexed.items.get(items.len() + ahead);
                let span = expected.map_or(0..0, |item| item.1.clone());
                let peeked = tokens.peek_nth(ahead).map(|item| observe((item.clone(), span)));
                assert_eq!(peeked.as_ref(), expected, "a peek by {context}");
            }
            2 => saved = Some((tokens.checkpoint(), items.len())),
            3 => {
                if let Some((checkpoint, count)) = saved.take() {
                    assert_same(&items, &case.lexed.items[..items.len()], context);
                    tokens.rewind(checkpoint);
                    items.truncate(count);
                }
            }
            4 => _ = tokens.lexer_mut(),
            _ => match tokens.next() {
                Some(item) => items.push(observe((item, tokens.span()))),
                None => return items,
            },
        }
    }
}

/// An item gets only the part of its span that no earlier one has covered.
fn tiling<T: Drawn<S>, S: Text + ?Sized>(
    lexer: Lexer<'_, T>,
    case: &Case,
    context: &str,
) -> Vec<Spanned> {
    let (mut items, mut covered) = (Vec::new(), 0);
    for (item, span) in lexer.lossless() {
        assert_eq!(span.start, covered, "{context}");
        if let Some(item) = item {
            let whole = case.lexed.items[items.len()].1.clone();
            assert_eq!(span, whole.start.max(covered)..whole.end.max(covered), "{context}");
            items.push(observe((item, whole)));
        }
        covered = span.end;
    }
    assert_eq!(covered, case.text.len(), "{context}");
    items
}

/// A buffer keeps tokens and errors apart, so `order` says which comes when.
fn merged<'a, T: Observed>(
    buffer: &TokenBuffer<T, LexError>,
    order: impl Iterator<Item = &'a Spanned>,
) -> Vec<Spanned> {
    let mut tokens = buffer.iter().map(|(token, span)| (token.clone().item(), span));
    let mut errors = buffer.errors().map(|(error, span)| (observe_error(*error, &span), span));
    let take = |(item, _): &Spanned| if item.is_token() { tokens.next() } else { errors.next() };
    let mut items: Vec<Spanned> = order.map_while(take).collect();
    items.extend(tokens.chain(errors));
    items
}

pub(super) fn check_split<T: Drawn<str> + Modeless>(grammar: &Grammar, cases: &[Case]) {
    for case in cases {
        let text: String = case.text.chars().take(60).collect();
        let item = |(token, span): (T, Span)| (token.item(), span);
        let split = T::tokenize_posix(&text)
            .map(|tokens| tokens.into_iter().map(item).collect())
            .map_err(|error| observe::<T>((Err(error), error.span())));
        assert_eq!(split, grammar.split(&text), "tokenize_posix on {text:?}");
    }
}

pub(super) fn check_parallel<T: Drawn<str> + Splittable + Send>(cases: &[Case]) {
    /// Enough for three threads to have a share each.
    const LEN: usize = 100 << 10;
    let unit: String = cases.iter().map(|case| case.text.as_str()).collect();
    let case = Case::by_iterator::<T, str>(&unit.repeat(LEN / unit.len() + 1));
    let mut buffer = TokenBuffer::new();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    pool.install(|| T::lexer(&case.text).par_fill(&mut buffer));
    assert_same(&merged(&buffer, case.lexed.items.iter()), &case.lexed.items, "par_fill");
}
