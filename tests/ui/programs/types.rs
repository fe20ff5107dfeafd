use lexgen::Lexgen;

struct Opaque;

#[derive(Lexgen)]
#[lexgen(skip(" ", |_| true))] //~ the callback of a skip cannot return `bool`
enum Token {
    #[token("a", |_| 1.5_f32)] //~ the callback of a variant without fields cannot return `f32`
    Unit,
    #[token("b", |_| "text")] //~ the callback of a variant that holds `u32` cannot return `&str`
    Number(u32),
    #[token("c", |_| 'c')] //~ the callback of a variant with named fields cannot return `char`
    Named { size: u32 },
    #[token("d")]
    NotFromStr(Opaque), //~ a field of type `Opaque` cannot be filled from the matched text
    #[regex("e(?<size>1)?")]
    NotAnOption { size: std::net::IpAddr }, //~ the group `size` may not take part in a match; make this field an `Option<_>`
    #[lexgen(error)]
    Error(Opaque), //~ the `error` variant cannot hold `Opaque`
}

#[derive(Lexgen)]
#[lexgen(error = Opaque)] //~ the error type `Opaque` cannot be made from a `LexError`
enum NoConversion {
    #[token("a")]
    A,
}

fn main() {}
