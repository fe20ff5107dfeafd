//! Writes the realistic C lexer once for each edit.

#[path = "../rename.rs"]
mod rename;

const BLANKS: &str = r#"#[lexgen(skip r"([ \t\r\n]|\\\n)+")]"#;
const NAME: &str = r#"#[regex("[a-zA-Z_][a-zA-Z0-9_]*")]"#;
const ENUM: &str = "pub enum Token<'s> {";
const LAST_VARIANT: &str = "    End,\n";

type Edit = fn(&str) -> String;

const EDITS: [(&str, Edit); 10] = [
    ("none, which shows the noise of code layout", str::to_owned),
    ("blanks and line splices as two skips", |c| {
        replace(c, BLANKS, r#"#[lexgen(skip r"[ \t\r\n]+", skip r"\\\n")]"#)
    }),
    ("blanks dropped by the `skip` callback", |c| {
        add_variant(
            &replace(c, &format!("{BLANKS}\n"), ""),
            r#"#[regex(r"([ \t\r\n]|\\\n)+", lexgen::skip)] Blank"#,
        )
    }),
    ("names spelt as alternations", |c| {
        replace(c, NAME, r#"#[regex("([a-z]|[A-Z]|_)([a-z]|[A-Z]|[0-9]|_)*")]"#)
    }),
    ("names spelt as repeated runs", |c| {
        replace(c, NAME, r#"#[regex("[a-zA-Z_]+([0-9]+[a-zA-Z_]*)*")]"#)
    }),
    (r"names that go on with Unicode's `\w`", |c| replace(c, NAME, r#"#[regex(r"[a-zA-Z_]\w*")]"#)),
    ("a callback that never fires", |c| {
        add_variant(c, r#"#[token("\u{1}", |lex| lex.bump(lex.remainder().len()))] Never"#)
    }),
    (r"`\b` after every keyword", bound_keywords),
    (r"an added rule `name(?=\()`", add_call_rule),
    ("every rule in a mode that is switched to", move_to_mode),
];

fn main() {
    let c = rename::ported("c.rs");
    let mut files = Vec::from(
        ["drivers.rs", "expressions.rs", "statements.rs"]
            .map(|name| (name.to_owned(), rename::ported(name))),
    );
    let mut root = String::from(
        "#![allow(unused, reason = \"only two of the drivers run here\")]\n\
         mod drivers;\nmod expressions;\nmod statements;\n",
    );
    let mut add_module = |name: &str, text: String| {
        files.push((format!("{name}.rs"), text));
        root += &format!("mod {name};\n");
        format!(
            "[|text| drivers::in_loop({name}::lexer(text)), \
             |text| statements::parse(drivers::Lookahead::new({name}::lexer(text)))]"
        )
    };
    let as_written = add_module("as_written", c.clone());
    let mut edits = String::new();
    for (index, (name, edit)) in EDITS.iter().enumerate() {
        edits += &format!("({name:?}, {}),\n", add_module(&format!("edit_{index}"), edit(&c)));
    }
    root += &format!("pub static AS_WRITTEN: crate::Runs = {as_written};\n");
    root += &format!("pub static EDITS: &[(&str, crate::Runs)] = &[{edits}];\n");
    files.push(("mod.rs".to_owned(), root));
    rename::write_module(files);
}

/// An edit that changed nothing would pass for one that costs nothing.
fn replace(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "c.rs no longer has {old}");
    text.replace(old, new)
}

/// It comes last, so that the other kinds keep their numbers.
fn add_variant(c: &str, variant: &str) -> String {
    replace(c, LAST_VARIANT, &format!("{LAST_VARIANT}    {variant},\n"))
}

fn bound_keywords(c: &str) -> String {
    let words =
        c.lines().filter_map(|line| line.trim().strip_prefix("#[token(\"")?.strip_suffix("\")]"));
    let keywords: Vec<&str> = words.filter(|word| word.chars().all(char::is_alphabetic)).collect();
    assert!(!keywords.is_empty(), "c.rs no longer has keywords");
    keywords.iter().fold(c.to_owned(), |text, word| {
        replace(&text, &format!("#[token({word:?})]"), &format!(r#"#[regex(r"{word}\b")]"#))
    })
}

/// The rule outranks names but not keywords, and its token is folded and parsed as a name.
fn add_call_rule(c: &str) -> String {
    const FOLD: &str = "    fn fold(&self, span: lexgen::Span, sum: &mut Sum) {
        let kind = if let Self::Call(_) = self { &Self::Name(\"\") } else { self };
        sum.token(std::mem::discriminant(kind), span);
        self.fold_fields(sum);
    }\n";
    let c =
        add_variant(c, r#"#[regex(r"[a-zA-Z_][a-zA-Z0-9_]*(?=\()", priority = 3)] Call(&'s str)"#);
    let c = replace(&c, "Self::Name(text) |", "Self::Name(text) | Self::Call(text) |");
    let c = replace(&c, "Name(_) |", "Name(_) | Call(_) |");
    replace(&c, "    fn fold_fields", &format!("    #[inline]\n{FOLD}\n    fn fold_fields"))
}

fn move_to_mode(c: &str) -> String {
    let move_rule = |line: &str| {
        let (line, close) = match line.strip_suffix(")]") {
            Some(rule) if rule.starts_with("#[lexgen(skip r") => {
                (rule.replacen("skip ", "skip(", 1), "))]")
            }
            Some(rule) if rule.starts_with("#[lexgen(skip(") => {
                (rule[..rule.len() - 1].to_owned(), "))]")
            }
            Some(rule) if rule.starts_with("    #[") => (rule.to_owned(), ")]"),
            _ => return format!("{line}\n"),
        };
        format!("{line}, mode = code{close}\n")
    };
    let c: String = c.lines().map(move_rule).collect();
    let c =
        replace(&c, ENUM, &format!("#[lexgen(modes(code), skip(\"%%\", switch = code))]\n{ENUM}"));
    replace(
        &c,
        "    Token::lexer(text)\n",
        "    let mut lexer = Token::lexer(text);\n    lexer.switch_mode(Token::MODE_CODE);\n    lexer\n",
    )
}
