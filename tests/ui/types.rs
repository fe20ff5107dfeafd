use lexgen::Lexgen;

struct Opaque;

#[derive(Lexgen)]
#[lexgen(skip(" ", |_| true))]
enum Token {
    #[token("a", |_| 1.5_f32)]
    Unit,
    #[token("b", |_| "text")]
    Number(u32),
    #[token("c", |_| 'c')]
    Named { size: u32 },
    #[token("d")]
    NotFromStr(Opaque),
}

#[derive(Lexgen)]
#[lexgen(error = Opaque)]
enum NoConversion {
    #[token("a")]
    A,
}

fn main() {}
