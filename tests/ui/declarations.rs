use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(string, String), modes, subpattern = "a")]
#[lexgen(error(String, calback = describe))]
enum Token {
    #[lexgen(error)]
    TwoFields(String, String),
    #[lexgen(eof, error)]
    TwoRoles,
    #[regex("(?&)")]
    NoName,
    #[regex("a(?=b(?=c))")]
    NestedLookahead,
    #[regex("a(?=(?<name>b))")]
    GroupInLookahead,
    #[regex("a(?:b|$)")]
    AnchorInAlternative,
    #[regex("(?:a$)+")]
    AnchorInRepetition,
}

fn main() {}
