use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(text), subpattern close = r"\k<q>")]
enum Placement {
    #[regex("(?<q>'+)", push = text)]
    Open,
    #[regex(r"(?<n>[0-9]+):.{\k<n>}")]
    Counted,
    #[regex("(?<n>[0-9]+):", through = r".{1,\k<n>}")]
    CountedCloser,
    #[regex(r"a(?=\k<q>)", mode = text)]
    Ahead,
    #[regex("(?<q>`+)", through = r"a(?!\k<q>)")]
    AheadInCloser,
    #[regex(r"b\k<q>?", mode = text)]
    Optional,
    #[regex(r"c.*?\k<q>", mode = text)]
    Lazy,
    #[regex(r"[^\k<q>]", mode = text)]
    Class,
    #[regex("d+", except = r"\k<q>", mode = text)]
    Filter,
}

#[derive(Lexgen)]
#[lexgen(modes(text, rest))]
enum Openers {
    #[regex("(?<quote>'+)", push = text)]
    Open,
    #[token("`", push = text)]
    Bare,
    #[token(":", mode = text, switch = rest)]
    Colon,
    #[regex(r"\k<quote>", mode = rest, pop)]
    Close,
    #[regex(r"!\k<qoute>", mode = rest)]
    Misspelt,
}

#[derive(Lexgen)]
enum Escapes {
    #[regex("a+", escape = r"\\.")]
    Alone,
    #[token("b", through = "b", escape = "c*")]
    Empty,
    #[token("c", through = "c", escape = r"\\(?=c)")]
    Ahead,
    #[regex("(?<q>'+)", through = r"\k<q>", escape = r"\\\k<q>")]
    Text,
    #[token("d", through = r"(?<!\\)d")]
    Behind,
}

#[derive(Lexgen)]
enum Behind {
    #[regex("(?<=ab)c")]
    Long,
    #[regex("a(?<=a)b")]
    Late,
    #[regex("(?:(?<=a)b)+")]
    Repeated,
    #[regex(r"a*\z")]
    NotWhole,
}

#[derive(Lexgen, Clone)]
#[lexgen(modes(a, b, c: main), skip("x", mode(a, b)))]
#[lexgen(otherwise(switch = b, mode = a), otherwise(switch = a, mode = b))]
#[lexgen(otherwise(pop, mode = a), otherwise(mode = c), otherwise(pop, switch = a))]
enum Modes {
    #[token("a", not_mode(a))]
    Foreign,
    #[token("b", not_mode(main))]
    Own,
    #[token("c", not_mode(d))]
    Unknown,
    #[token("d", switch = a, pop)]
    Pop,
    #[lexgen(trivia)]
    #[token(" ")]
    Blank,
    #[token("e", after(Blank))]
    Spaced,
    #[lexgen(indent(tab = 0, mode(lambda)))]
    Indent,
    #[lexgen(dedent, trivia)]
    Dedent,
}

#[derive(Lexgen)]
enum Files {
    #[regex(include_str!("/no/such/file"))]
    Missing,
    #[regex(include_str!("/"))]
    Folder,
}

fn main() {}

#[derive(Lexgen)]
#[lexgen(modes(body))]
enum RereadsForEachText {
    #[regex("<(?<tag>[a-z]+);", push = body)]
    Open,
    #[regex(r"![^!]*\k<tag>", mode = body)]
    #[regex("%.*;", stop_before = r"\k<tag>", mode = body)]
    #[regex("&.+", stop_before = r"&.*\k<tag>", mode = body)]
    Refused,
    #[regex(r"[ \t]*\k<tag>", mode = body, pop)]
    #[regex(r"\{\k<tag>[^}]*\}", mode = body)]
    #[regex("#(?=.*#)", mode = body)]
    #[regex(r"\[[^]<]*\]\k<tag>", mode = body)]
    #[token("(", through = r"\)\k<tag>", mode = body)]
    #[regex("-.+", stop_before = r"[ \t]*\k<tag>", mode = body)]
    Accepted,
}

#[derive(Lexgen)]
#[lexgen(modes(body))]
enum NeverMet {
    #[regex("<(?<tag>[a-z]+);", push = body)]
    #[regex(r"\z", after(First))]
    #[regex(r"\z")]
    #[regex(r"\k<tag>", mode = body, pop)]
    #[regex("(?<=[a-z])(?<!a)!")]
    First,
    #[regex(r"\z")]
    #[regex(r"\k<tag>", mode = body, pop)]
    Second,
    #[regex("(?<=a)(?<=b)c")]
    #[regex(r"#|\z", through = "#")]
    #[token("'", through = "'", escape = "'")]
    Contradictory,
}
