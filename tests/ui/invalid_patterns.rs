use lexgen::Lexgen;

#[derive(Lexgen)]
enum Token {
    #[regex("[a-z]+(")]
    Unclosed,
    #[regex(r"[0-9]+\p{Greeek}")]
    UnknownClass,
    #[regex("a(?=b)c")]
    LookaheadInside,
    #[regex("a^b")]
    AnchorInside,
    #[regex("//.*?")]
    LazyWithoutEnd,
    #[regex("(?<=a*)b")]
    Lookbehind,
    #[regex("x+", except = "(?<name>xx)")]
    CaptureInOperand,
    #[regex("y+", and = "y$")]
    AnchorInOperand,
}

fn main() { let _ = Token::lexer("").next(); }
