use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(string))]
enum Typo {
    #[token("\"", push = strng)]
    Open,
    #[token("x", mode = comment)]
    Undeclared,
    #[token("y", push = string, pop)]
    Both,
}

#[derive(Lexgen)]
#[lexgen(modes(island, empty, comment))]
enum Token {
    #[token("a", mode = island)]
    Stranded,
    #[token("b", push = empty)]
    IntoNothing,
    #[token("/*", enclose = comment)]
    Comment,
    #[token("*/", mode = comment, pop)]
    InsideEnclosure,
}

fn main() { let _ = Typo::MODE_STRING; }
