//! The library's engines and scans against the oracle, exhaustively and at random.

use crate::engines::{check_random_lexer, check_random_values, check_value, construct};
use crate::vectors::{byte_test, check_scans, with_byte_set};
use lexgen::Lexgen;
use lexgen_oracle::Rng;
use lexgen_oracle::regex::Re;

fn regexes_of_size(size: usize) -> Vec<Re> {
    if size == 1 {
        return vec![Re::Zero, Re::One, Re::char('a'), Re::char('b')];
    }
    let counts = [(0, None), (2, Some(2)), (1, Some(2))];
    let mut all: Vec<Re> = regexes_of_size(size - 1)
        .iter()
        .flat_map(|body| counts.map(|(min, max)| body.clone().repeat(min, max)))
        .collect();
    for left_size in 1..size - 1 {
        for left in regexes_of_size(left_size) {
            for right in regexes_of_size(size - 1 - left_size) {
                all.extend([left.clone().or(right.clone()), left.clone().then(right)]);
            }
        }
    }
    all
}

fn check_exhaustively(sizes: std::ops::RangeInclusive<usize>, max_len: u32) {
    let word = |len: u32, bits: u32| {
        (0..len).map(|at| if bits >> at & 1 == 0 { 'a' } else { 'b' }).collect::<String>()
    };
    let texts: Vec<String> =
        (0..=max_len).flat_map(|len| (0..1 << len).map(move |bits| word(len, bits))).collect();
    for re in sizes.flat_map(regexes_of_size) {
        let regex = construct(&re);
        let mut matcher = regex.matcher();
        texts.iter().for_each(|text| check_value(&re, &regex, &mut matcher, text));
    }
}

#[test]
fn every_small_regex_has_the_posix_value() {
    check_exhaustively(1..=5, 4);
}

#[test]
#[ignore = "slow"]
fn every_larger_regex_has_the_posix_value() {
    check_exhaustively(6..=7, 4);
}

#[test]
fn random_regexes_have_the_posix_value() {
    (0..1_500).for_each(|seed| check_random_values(&mut Rng::with_seed(seed)));
}

#[test]
fn random_dynamic_lexers_follow_the_rules() {
    (0..150).for_each(|seed| check_random_lexer(&mut Rng::with_seed(seed)));
}

#[test]
fn both_scans_stop_at_every_offset() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..150 {
        let tests: Vec<_> =
            (0..rng.usize(1..5)).map(|_| byte_test(rng.byte(), rng.byte(), rng.byte())).collect();
        with_byte_set(&tests, rng.bool(), |set| check_every_offset(set, &mut rng));
    }
}

fn check_every_offset(set: &lexgen::__private::ByteSet<'_>, rng: &mut Rng) {
    let (members, others): (Vec<u8>, Vec<u8>) =
        (0..=255).partition(|&byte| set.members[usize::from(byte)] == 1);
    for len in (0..70).chain(250..300) {
        let mut bytes: Vec<u8> = (0..len).filter_map(|_| rng.choice(&members)).collect();
        check_scans(set, &bytes, 0);
        bytes.extend(rng.choice(&others));
        bytes.extend((0..rng.usize(..40)).map(|_| rng.byte()));
        check_scans(set, &bytes, 0);
        check_scans(set, &bytes, rng.usize(..=bytes.len()));
    }
}

#[test]
fn tokens_end_at_every_offset_around_a_vector() {
    use lexgen_examples::c::Token;
    let shapes = [
        ("x", "y", "", Token::Identifier),
        ("é", "z", "ж", Token::Identifier),
        ("1", "0", "", Token::Integer),
        ("\"", "€", "\"", Token::String),
    ];
    for (first, filler, last, kind) in shapes {
        for (len, indent, tail) in (0..70)
            .chain(250..290)
            .flat_map(|len| [0, 1, 2, 15, 16, 17, 33].map(|tail| (len, len % 37, tail)))
        {
            let token = [first, &filler.repeat(len), last].concat();
            let text = [" ".repeat(indent), token.clone(), ";".repeat(tail)].concat();
            let items: Vec<_> = Token::lexer(&text).spanned().collect();
            assert_eq!(
                (&items[0], items.len()),
                (&(Ok(kind), indent..indent + token.len()), 1 + tail),
                "{text:?}"
            );
        }
    }
}
