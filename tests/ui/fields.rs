use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token<'s> {
    #[regex("a(?<sign>-)?(?<digits>[0-9])+")]
    WrongShapes { sign: &'s str, digits: Option<u8> },
    #[regex("b(?<majr>[0-9])")]
    Typo { major: u8 },
    #[regex("c(?<known>[0-9])")]
    Unfilled { known: u8, other: u8 },
    #[regex("d(?<known>[0-9])(?<spare>x)")]
    Spare { known: u8 },
    #[regex("e")]
    Pair(u8, u8),
}

#[derive(Lexgen)]
enum Roles {
    #[lexgen(eof)]
    WithField(u8),
    #[lexgen(error)]
    First,
    #[lexgen(error)]
    Second,
}

fn main() {}
