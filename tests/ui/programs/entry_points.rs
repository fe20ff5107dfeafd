use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(inner))]
enum Modal {
    #[token("(", mode(main, inner), push = inner)]
    Open,
}

#[derive(Lexgen)]
#[lexgen(extras = u32)]
enum Counting {
    #[token("a", |lexer| lexer.extras += 1)]
    A,
}

fn main() {
    let _ = Modal::tokenize_posix(""); //~ `tokenize_posix` needs a grammar without modes, `after`, `not_after`, `through` or `indent`, and `Modal` has some
    Counting::lexer("").par_fill(&mut lexgen::TokenBuffer::new()); //~ `Counting` cannot be lexed in parallel
}
