//! Code that names logos's traits and types.

use std::borrow::Cow;
use std::fmt::Debug;

use logos::source::{Chunk, Source};
use logos::{Lexer, Logos, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

type Slice<'s, T> = <<T as Logos<'s>>::Source as Source>::Slice<'s>;

#[test]
fn slices_and_errors_have_their_bounds() {
    fn check<'s, T>(source: &'s T::Source, slice: Slice<'s, T>, rest: Slice<'s, T>)
    where
        T: Logos<'s> + Debug + PartialEq,
        T::Extras: Default,
    {
        let mut lexer = T::lexer(source);
        assert_eq!(lexer.next().unwrap().map_err(|error| error.clone()), Err(T::Error::default()));
        assert_eq!((lexer.slice(), lexer.remainder()), (slice, rest));
        assert_eq!(source.slice(lexer.span()), Some(lexer.slice()));
        assert_eq!(lexer.source().len(), 3);
    }
    check::<Token>("?ab", "?", "ab");
}

#[test]
fn bounds_may_fix_the_source_or_the_slice() {
    fn of_any_lifetime<T: for<'s> Logos<'s, Source = str, Extras = ()>>() -> usize {
        T::lexer(&String::from("a b")).count()
    }
    fn of_str<'s, T: Logos<'s, Source = str>>(lexer: &Lexer<'s, T>) -> &'s str {
        lexer.slice()
    }
    fn of_text<'s, T: Logos<'s>>(lexer: &Lexer<'s, T>) -> usize
    where
        Slice<'s, T>: AsRef<str>,
    {
        lexer.slice().as_ref().len()
    }
    let mut lexer = Token::lexer("ab");
    lexer.next();
    assert_eq!((of_any_lifetime::<Token>(), of_str(&lexer), of_text(&lexer)), (2, "ab", 2));
}

#[test]
fn a_source_has_its_methods() {
    fn probe<S: Source + ?Sized>(source: &S) -> (Option<&[u8; 2]>, Option<u8>, bool, usize) {
        (source.read(1), source.read(source.len()), source.is_boundary(2), source.find_boundary(2))
    }
    assert_eq!(probe("aé"), (Some(b"\xC3\xA9"), None, false, 3));
    assert_eq!(probe(&String::from("aé")), probe("aé"));
    assert_eq!(probe(&vec![1, 2, 3]), (Some(&[2, 3]), None, true, 2));
    assert_eq!((Source::slice("aé", 0..2), <&[u8; 2]>::SIZE), (None, 2));
}

#[test]
fn the_trait_hides_no_method_of_the_users() {
    trait Named {
        fn name(&self) -> u8 {
            7
        }
    }
    impl Named for Token {}
    fn name<'s, T: Logos<'s> + Named>(token: T) -> u8 {
        token.name()
    }
    assert_eq!((Token::Word.name(), name(Token::Word)), (7, 7));
}

#[test]
fn a_parser_holds_clones_and_prints_a_lexer() {
    #[derive(Clone, Debug)]
    struct Parser<'s> {
        lexer: Lexer<'s, Token>,
    }
    fn shared<T: Send + Sync + Unpin>(value: T) -> T {
        value
    }
    let parser = shared(Parser { lexer: Token::lexer("a b") });
    let spanned: SpannedIter<'_, Token> = parser.clone().lexer.spanned();
    assert_eq!(spanned.clone().map(|item| item.1).collect::<Vec<Span>>(), [0..1, 2..3]);
    assert_eq!(spanned.remainder(), "a b");
    assert!(format!("{parser:?}").starts_with("Parser { lexer: Lexer {"));
}

#[test]
fn the_source_may_go_before_the_lexer() {
    #[derive(Logos, Debug, PartialEq)]
    enum Borrowing<'s> {
        #[regex("[a-z]+", |lex| Cow::from(lex.slice()))]
        Word(Cow<'s, str>),
    }
    let text = String::from("ab");
    let mut lexer = Borrowing::lexer(&text);
    assert_eq!(lexer.next(), Some(Ok(Borrowing::Word("ab".into()))));
    drop(text);
}

#[test]
fn a_lexer_morphs() {
    #[derive(Logos, Debug, PartialEq)]
    enum Rest {
        #[regex("[^a]+")]
        Text,
    }
    let mut lexer = Token::lexer("a b");
    lexer.next();
    let mut lexer = lexer.morph::<Rest>();
    assert_eq!((lexer.span(), lexer.next(), lexer.slice()), (0..1, Some(Ok(Rest::Text)), " b"));
}
