//! Expansions work, and raise no warning, whatever the user has in scope.

#[forbid(unsafe_code, warnings, unused, clippy::pedantic)]
#[no_implicit_prelude]
mod hostile {
    use ::lexgen as renamed;

    use super::shadows::{
        Act, Err, None, Ok, Option, Result, Scan, Some, Vec, bool, bytes, core, lexer, lexgen, pos,
        start, str, u8, u16, u32, usize,
    };

    pub type Shadowed = (
        Act,
        Err,
        None,
        Ok,
        Option,
        Result,
        Scan,
        Some,
        Vec,
        bool,
        bytes,
        core::Empty,
        lexer,
        lexgen::Empty,
        pos,
        start,
        str,
        u8,
        u16,
        u32,
        usize,
    );

    #[derive(renamed::Lexgen)]
    #[lexgen(crate = renamed, kind = Kind, skip " ", modes(r#type))]
    pub enum Token {
        #[token("if")]
        #[token("\"*/ }; \\")]
        Error,
        #[regex(r"\p{XID_Start}+\b(?!\(+\))")]
        Source,
        #[regex(r"^(?<pos>[0-9]+)(?:\.(?<start>[0-9]))*(?:x(?<bytes>.))?", push = r#type)]
        #[regex(r"=(?<pos>[0-9]+)(?<start>[0-9])")]
        Some { pos: i32, start: ::std::vec::Vec<i8>, bytes: ::std::option::Option<char> },
        #[regex("-[0-9]+", mode = r#type, pop)]
        Ok(i8),
        #[deprecated]
        #[token("+", |_| true)]
        Extras,
        #[lexgen(eof)]
        None,
        #[lexgen(error)]
        Err,
    }
}

#[allow(non_camel_case_types, reason = "they shadow primitive types and likely names of variables")]
mod shadows {
    macro_rules! unit_structs {
        ($($name:ident)*) => { $(pub struct $name;)* };
    }
    unit_structs!(Act Err None Ok Option Result Scan Some Vec bool bytes lexer pos start str u8 u16 u32 usize);

    pub mod core {
        pub struct Empty;
    }
    pub use self::core as lexgen;
}

#[test]
fn shadowed_names_change_nothing() {
    use hostile::Token;
    use lexgen::Lexgen;
    let tokens: Vec<Token> =
        Token::lexer("1.2xé-3 if ab \"*/ }; \\?").map(Result::unwrap).collect();
    assert!(matches!(&tokens[0], Token::Some { pos: 1, start, bytes: Some('é') } if start == &[2]));
    assert!(matches!(
        tokens[1..],
        [Token::Ok(-3), Token::Error, Token::Source, Token::Error, Token::Err, Token::None]
    ));
    assert_eq!(hostile::Kind::try_from(2), Ok(tokens[0].kind()));
    assert_eq!(size_of::<hostile::Shadowed>(), 0);
}
