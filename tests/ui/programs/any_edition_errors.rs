extern crate lexgen;

#[no_implicit_prelude]
mod tokens {
    #[derive(::lexgen::Lexgen)]
    #[lexgen(skipp " ")] //~ did you mean `skip`?
    pub enum Token {
        #[regex("a*")] //~ this rule matches the empty string
        Empty,
        #[regex(r"\p{Gerek}")] //~ did you mean `Greek`?
        Greek,
    }
}

fn main() {}
