//! The macro takes the types, lifetimes and expressions that users write.

use std::borrow::Cow;
use std::fmt::Debug;
use std::str::FromStr;

use lexgen::{Lexer, Lexgen};

fn tokens<'s, T: Lexgen<'s, Source = str, Extras: Default, Error: Debug>>(text: &'s str) -> Vec<T> {
    T::lexer(text).map(Result::unwrap).collect()
}

#[test]
fn generic_code_can_slice_its_source() {
    fn first_character<S: lexgen::Source + ?Sized>(source: &S) -> &S {
        source.slice(0..(1..).find(|&end| source.is_boundary(end)).unwrap())
    }
    assert_eq!((first_character("éa"), first_character("éa".as_bytes())), ("é", &[0xC3][..]));
}

#[test]
fn a_callback_ends_at_the_right_comma() {
    type First<A, B> = <(A, B) as Pair>::First;
    trait Pair {
        type First;
    }
    impl<A, B> Pair for (A, B) {
        type First = A;
    }
    fn constant(value: u8) -> impl Fn(&mut Lexer<'_, Token>) -> u8 {
        move |_| value
    }
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| Ok(1) == <Result<u8, u8>>::Ok(1), priority = 1)]
        #[token("b", |lexer| lexer.span().end < 9 || lexer.span().end << 1 < 9, priority = 1)]
        #[token("c", |lexer| lexer.span().end as First<u8, u8> != 0, priority = 1)]
        #[token("d", |lexer| 9 > lexer.span().end as u8 | 1 && lexer.span().end < 9, priority = 1)]
        Test,
        #[token("e", |_| -> First<u8, fn() -> u8> { 1 }, priority = 1)]
        #[token("f", constant(2), priority = 1)]
        Number(u8),
    }
    use Token::{Number, Test};
    assert_eq!(tokens::<Token>("abcdef"), [Test, Test, Test, Test, Number(1), Number(2)]);
}

#[test]
fn a_macros_fragments_stay_whole() {
    macro_rules! lexer {
        ($sum:expr, $negative:literal, $ty:ty, $path:path, $closure:expr, $lifetime:lifetime) => {
            #[derive(Lexgen, Debug, PartialEq)]
            #[lexgen(extras = Option<&$lifetime $ty>)]
            enum Token<$lifetime> {
                #[token("a", |_| $sum * 2)]
                #[token("b", |_| { let product = $sum * 2; product })]
                #[token("c", |_| $path($sum * 2) as $ty)]
                #[token("d", |_| $negative.pow(2) - -$sum - 1)]
                #[token("e", $closure, priority = $negative)]
                Number($ty),
                #[token("f")]
                Text(&$lifetime str),
            }
        };
    }
    lexer!(1 + 2, -2_i32, i32, i16::abs, |lexer| lexer.span().len() as i32 + 5, 'a);
    assert_eq!(tokens::<Token<'_>>("abcde"), [6; 5].map(Token::Number));
}

#[test]
fn a_fixed_type_stands_wherever_its_parameter_does() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type List = Vec<N>, type N = u8, extras = Option<(N, N::Err)>)]
    enum Token<N: Copy + FromStr + Into<Wide>, List, Wide: From<N>>
    where
        <N as FromStr>::Err: Debug,
        N::Err: Clone,
        Vec<N>: Into<List>,
    {
        #[regex("[0-9]+")]
        Number(N),
        #[token("m", |_| vec![N::MAX, "1".parse::<N>().unwrap()])]
        Many(List),
        #[token("w", |_| Some(Wide::from(N::MIN)))]
        Widened(Wide),
    }
    assert_eq!(
        tokens::<Token<u8, Vec<u8>, u32>>("7mw"),
        [Token::Number(7), Token::Many(vec![255, 1]), Token::Widened(0)]
    );

    type Text = String;
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(type Text = Text)]
    enum SameName<Text: Clone> {
        #[token("a", |_| Text::new())]
        Word(Text),
    }
    assert_eq!(tokens::<SameName<Text>>("a"), [SameName::Word(String::new())]);
}

#[test]
fn bound_and_elided_lifetimes() {
    type Check = Option<Box<dyn Fn(&str) -> bool>>;
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(extras = (Option<for<'s> fn(&'s str) -> &'s str>, &'s str, Option<fn(&u8)>, &str, Cow<'_, str>, Check))]
    enum Token<S: for<'s> PartialEq<&'s str>>
    where
        S: for<'s> From<&'s str>,
    {
        #[regex("[a-z]+", |lexer| {
            let trim: for<'s> fn(&'s str) -> &'s str = str::trim;
            lexer.extras.1 = lexer.slice();
            Some(S::from(trim(lexer.slice())))
        })]
        Word(S),
    }
    assert_eq!(tokens::<Token<String>>("a"), [Token::Word("a".to_owned())]);
}

#[test]
fn any_callback_out_of_sight_may_enter_a_mode() {
    mod skip {
        pub fn enter<'s, T: lexgen::Lexgen<'s>>(
            lexer: &mut lexgen::Lexer<'s, T>,
            mode: lexgen::Mode<T>,
        ) {
            lexer.switch_mode(mode);
        }
    }
    fn skip(lexer: &mut Lexer<'_, ByPath>) {
        skip::enter(lexer, ByPath::MODE_INNER);
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(inner))]
    enum ByPath {
        #[token("a", skip)]
        #[token("b", mode = inner)]
        Letter,
    }
    fn enter(lexer: &mut Lexer<'_, ByHelper>, _: u8) {
        skip::enter(lexer, ByHelper::MODE_INNER);
    }
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(modes(inner))]
    enum ByHelper {
        #[token("a", |lexer| enter(lexer, 1))]
        #[token("b", mode = inner)]
        Letter,
    }
    assert_eq!((tokens::<ByPath>("ab").len(), tokens::<ByHelper>("ab").len()), (2, 2));
}

#[test]
fn main_needs_no_declaration() {
    #[derive(Lexgen, Debug)]
    enum Nested {
        #[token("}", pop)]
        Close,
        #[token("{", push = main)]
        Open,
    }
    #[derive(Lexgen, Debug)]
    enum Flat {
        #[token("a", mode = main)]
        Letter,
    }
    assert_eq!(Vec::from_iter(Nested::lexer("{}}").map(|item| item.is_ok())), [true, true, false]);
    assert_eq!(Flat::tokenize_posix("aa").unwrap().len(), 2);
}
