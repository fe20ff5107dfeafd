//! Each grammar of `build.rs` gives the items and spans that logos gives, on damaged input too.
#![cfg(test)]

use fastrand::Rng;

/// The grammars' letters, their other cases, and characters that share their first bytes.
const LETTERS: &str = "aaabbkkAABK\u{212A}00 \n\n--éèÉü×ß€₭→\u{2003}😀😁𝄞\u{FEFF}\u{FEFE}";

fn texts(seed: u64) -> Vec<String> {
    let mut rng = Rng::with_seed(seed);
    let letters: Vec<char> = LETTERS.chars().collect();
    let text = |index: usize| {
        // Few letters make long matches.
        let few: Vec<char> = (0..rng.u8(2..9)).map(|_| *rng.choice(&letters).unwrap()).collect();
        let length = rng.usize(..if index.is_multiple_of(10) { 90 } else { 9 });
        let mark = index.is_multiple_of(16).then_some('\u{FEFF}');
        mark.into_iter().chain((0..length).map(|_| *rng.choice(&few).unwrap())).collect()
    };
    (0..1_000).map(text).collect()
}

fn bytes(seed: u64) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    let damage = |text: String| {
        let mut bytes = text.into_bytes();
        for _ in 0..rng.usize(..3).min(bytes.len()) {
            let at = rng.usize(..bytes.len());
            match rng.choice([None, None, Some(0xFF), Some(0xC3), Some(0x80)]).flatten() {
                Some(byte) => bytes[at] = byte,
                None => drop(bytes.remove(at)),
            }
        }
        bytes
    };
    texts(seed).into_iter().map(damage).collect()
}

/// Every item with its span, and the span that is left at the end.
macro_rules! items {
    ($library:ident, $module:ident, $input:expr) => {{
        let mut lexer = ::$library::Lexer::<$module::Token>::new($input).spanned();
        let items: Vec<_> = lexer.by_ref().collect();
        format!("{items:?}, then {:?}", lexer.span())
    }};
}

macro_rules! compare {
    ($seed:literal, $inputs:ident, $grammar:literal) => {
        #[test]
        fn agrees_with_logos() {
            let mut inputs = crate::$inputs($seed);
            inputs.sort_by_key(|input| input.len());
            for input in &inputs {
                let expected = items!(theirs, logos, input);
                assert_eq!(items!(ours, compiled, input), expected, "{input:?} in\n{}", $grammar);
                assert_eq!(
                    items!(ours, lazy, input),
                    expected,
                    "lazily, {input:?} in\n{}",
                    $grammar
                );
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
