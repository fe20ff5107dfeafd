use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(deny(deferred), modes(inner: main, other))]
enum TooManyStates {
    #[regex("(a|b)*a(a|b){20}")]
    Huge,
    #[token("(", push = inner)]
    #[token("[", push = other)]
    #[token("]", mode = other, pop)]
    Fine,
}

#[derive(Lexgen)]
#[lexgen(deny(deferred))]
enum TooDeep {
    #[regex("[0-9a-f]{128}")]
    Digest,
}

#[derive(Lexgen)]
#[lexgen(deny(deferred), max_states = 64)]
enum TooManyClasses {
    #[regex(r"\w{1,20}")]
    Word,
}

#[derive(Lexgen)]
#[lexgen(deny(deferred))]
enum LooksTooFar {
    #[regex("x(?=(a|b)*a(a|b){10})")]
    Large,
    #[regex("y(?=[0-9]{33})")]
    Far,
    #[regex("z(?=[0-9]{32})")]
    Near,
    #[regex("<.*", stop_before = "-{40}")]
    Text,
}

#[derive(Lexgen)]
#[lexgen(deny(deferred), max_states = 0)]
enum NothingCompiled {
    #[token("a")]
    A,
}

fn main() {}
