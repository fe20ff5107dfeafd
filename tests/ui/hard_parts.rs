use lexgen::Lexgen;

#[derive(Lexgen)]
enum Until {
    #[regex(r".+?(?=\{\{)")]
    Lazy,
    #[regex(r"(?:(?!\{\{).)+")]
    Tempered,
    #[regex(".+", stop_before = "x*")]
    AtOnce,
    #[regex(".+", stop_before = "x(?=y)")]
    Ahead,
}

#[derive(Lexgen)]
#[lexgen(modes(inner), skip("x", mode = inner, pop))]
enum Closers {
    #[regex("r(?<hashes>#*)", through = r"\k<hash>")]
    Misspelt,
    #[regex(r"(?<quote>'+)\k<quote>")]
    Outside,
    #[token("(", through = r"\)", enclose = inner)]
    Both,
}

#[derive(Lexgen)]
#[lexgen(reject("a"), reject("b", "no", lexgen::skip))]
enum Conditions {
    #[token("/", after(Nmae))]
    Slash,
    #[token("-", after(Conditions::Name), with = str::len)]
    Minus,
    #[token("/*", through = "*/")]
    Comment,
    #[token("n", name = "n", ignore(case, ascii_case))]
    Name,
}

#[derive(Lexgen, Clone)]
enum Layout {
    #[token("a", after(Indent))]
    A,
    #[lexgen(indent(ignore(Newline)))]
    Indent,
}

#[derive(Lexgen)]
#[lexgen(modes(a: b, b: a, c: mian))]
enum Heirs {
    #[token("a", mode(*))]
    A,
}

const DIGIT: &str = "[0-9]";

#[derive(Lexgen)]
enum Spelling {
    #[regex(concat!(DIGIT, "+"))]
    Constant,
    #[regex(env!("PATTERN"))]
    Included,
    #[token("p")]
    Pair(#[lexgen(with = str::len)] usize, usize),
    #[regex("(?<n>q)")]
    Named {
        #[lexgen(wiht = str::len)]
        n: usize,
    },
}

fn main() {}
