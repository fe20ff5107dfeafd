//! Edits to the realistic C lexer that change none of its tokens.

const BLANKS: &str = r#"#[lexgen(skip r"([ \t\r\n]|\\\n)+")]"#;
const NAME: &str = r#"#[regex("[a-zA-Z_][a-zA-Z0-9_]*")]"#;
pub const NAME_BODY: &str = "[a-zA-Z_][a-zA-Z0-9_]*";
const COMMENT: &str = r#"#[lexgen(skip r"/\*([^*]|\*+[^*/])*\*+/")]"#;
const LINE_COMMENT: &str = r#"r"//[^\n]*", allow_greedy = true"#;
const STRING: &str = r##"#[regex(r#""([^"\\\n]|\\.|\\\n)*""#)]"##;
const ESCAPE: &str = r#"r"(?s)\\.""#;
const ENUM: &str = "pub enum Token<'s> {";
const LAST_VARIANT: &str = "    End,\n";

pub type Edit = fn(&str) -> String;

/// Other ways to write the same rules. They are raced in a loop and under the parser.
pub const SPELLINGS: &[(&str, Edit)] = &[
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
    (r"`\b` after every keyword", |c| {
        respell_keywords(c, |word| format!(r#"#[regex(r"{word}\b")]"#))
    }),
    (r"an added rule `name(?=\()`", |c| add_name_before(c, r"\(")),
    ("every rule in a mode that is switched to", move_to_mode),
];

/// Features that the text has little or no use for. They are raced in a loop.
pub const FEATURES: &[(&str, Edit)] = &[
    ("`indent` and `dedent`", add_layout),
    ("brackets that push and pop", |c| push_brackets(c, "main")),
    ("`not_after` on every keyword", |c| add_to_keywords(c, NOT_A_MEMBER)),
    ("`after` on every keyword", |c| add_to_keywords(c, &after_all_but_members(c))),
    ("sixteen lists of `after` on rare rules", |c| add_lists(c, ["@"; 16])),
    ("the same, on rules that begin as common tokens do", |c| {
        add_lists(
            c,
            ["(", ")", ";", ",", "=", "*", "-", "{", "a", "c", "e", "i", "l", "L", "s", "0"],
        )
    }),
    (r"ASCII `\b` at both ends of names", |c| respell_names(c, r"(?-u:\b)", NAME_BODY)),
    (r"Unicode `\b` at both ends of names", |c| respell_names(c, r"\b", NAME_BODY)),
    (r"Unicode `\b` at both ends of Unicode names", |c| respell_names(c, r"\b", UNICODE_NAME)),
    (r"`(?!\w)` after names", |c| replace(c, NAME, r#"#[regex(r"[a-zA-Z_]\w*(?!\w)")]"#)),
    ("rules that start with `(?m)^`, before blanks and before a name", add_line_rules),
    (r"an added rule `name(?=\s*:)`", |c| add_name_before(c, r"\s*:")),
    ("thirty modes that inherit, each with a mark and a keyword, lexing in the last", add_heirs),
    ("`ignore(case)` on keywords", fold_keywords),
    ("names `except` the keywords", except_keywords),
    ("comments by `through`", comments_by_through),
    ("comments and strings with `stop_before`", add_stops),
    ("all of the above together", all_together),
    ("strings by `through` and `escape`", |c| {
        replace(c, STRING, &format!(r#"#[token("\"", through = "\"", escape = {ESCAPE})]"#))
    }),
    ("line comments by `stop_before` and `escape`", |c| {
        replace(c, LINE_COMMENT, r#""//(?s:.)*", stop_before = "\n", escape = r"\\\x00|``""#)
    }),
    (r"strings as a mode with `\k` in its closer and its stop", add_counted_strings),
    ("comments as `trivia`, with `not_after` on a keyword", keep_comments),
    (r"a rule for `\z` with `after`", |c| add_setting(c, r#"skip(r"`|\z", after(Sizeof))"#)),
    ("a lookbehind on a mark and on names", |c| {
        let c = add_rare(c, r#"#[regex(r"(?<=`)\(", priority = 9)]"#);
        replace(&c, NAME, &format!(r#"#[regex("(?<!`){NAME_BODY}")]"#))
    }),
    ("a mode after every `.` and `->`, left by `otherwise`", |c| {
        let c = add_to_rule(&add_to_rule(c, ".", "push = member"), "->", "push = member");
        add_setting(&c, r#"modes(member), otherwise(pop, mode = member), skip("`", mode = member)"#)
    }),
    ("brackets that switch and push", |c| push_brackets(c, "main, switch = main")),
    ("brackets that push an heir with `not_mode`", |c| {
        let c = add_rare(&push_brackets(c, "inner"), r#"#[token(":`", not_mode(inner))]"#);
        add_setting(&c, "modes(inner: main)")
    }),
    ("layout with `tab = consistent`", |c| {
        replace(&add_layout(c), "(indent)", "(indent(tab = consistent))")
    }),
    ("layout with `mode(..)`, for a mode that the text never has", |c| {
        let c = add_rare(c, r#"#[token("`", push = block)] #[token("`", mode = block, pop)]"#);
        replace(
            &add_layout(&add_setting(&c, "modes(block: main)")),
            "(indent)",
            "(indent(mode(block)))",
        )
    }),
    ("names from `include_str!`", |c| replace(c, NAME, r#"#[regex(include_str!("name.regex"))]"#)),
];

const NOT_A_MEMBER: &str = "not_after(Dot, Arrow)";
const UNICODE_NAME: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";
const HEIRS: usize = 30;

fn all_together(c: &str) -> String {
    let c = add_lists(&add_to_keywords(&fold_keywords(c), NOT_A_MEMBER), ["@"; 15]);
    let c = respell_names(&c, r"\b", UNICODE_NAME);
    let c = add_name_before(&add_line_rules(&except_keywords(&c)), r"\s*:");
    let c = add_stops(&comments_by_through(&c));
    add_layout(&push_brackets(&add_heirs(&c), &format!("m{HEIRS}")))
}

/// An edit that changed nothing would pass for one that costs nothing.
pub fn replace(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "c.rs no longer has {old}");
    text.replace(old, new)
}

/// It comes last, so that the other kinds keep their numbers.
fn add_variant(c: &str, variant: &str) -> String {
    replace(c, LAST_VARIANT, &format!("{LAST_VARIANT}    {variant},\n"))
}

fn add_setting(c: &str, setting: &str) -> String {
    replace(c, ENUM, &format!("#[lexgen({setting})]\n{ENUM}"))
}

/// Adds `rules` to a variant that the text never has.
fn add_rare(c: &str, rules: &str) -> String {
    const RARE: &str = " Rare,\n";
    match c.contains(RARE) {
        true => replace(c, RARE, &format!(" {rules}{RARE}")),
        false => add_variant(c, &format!("{rules} Rare")),
    }
}

/// Adds a statement that may change the `kind` of a token before it is summed.
fn add_to_fold(c: &str, statement: &str) -> String {
    const FIELDS: &str = "    fn fold_fields";
    const KIND: &str = "let kind = self;";
    let fold = format!(
        "#[inline] fn fold(&self, span: lexgen::Span, sum: &mut Sum) {{
            {KIND}
            sum.token(std::mem::discriminant(kind), span);
            self.fold_fields(sum);
        }}\n{FIELDS}"
    );
    let c = if c.contains(KIND) { c.to_owned() } else { replace(c, FIELDS, &fold) };
    replace(&c, KIND, &format!("{KIND} {statement}"))
}

fn keywords(c: &str) -> Vec<&str> {
    let texts = c.lines().filter_map(|line| line.strip_prefix("    #[token(\"")?.split('"').next());
    let keywords: Vec<&str> = texts.filter(|text| text.chars().all(char::is_alphabetic)).collect();
    assert!(!keywords.is_empty(), "c.rs no longer has keywords");
    keywords
}

fn respell_keywords(c: &str, spell: impl Fn(&str) -> String) -> String {
    let respell = |c: String, word| replace(&c, &format!("#[token({word:?})]"), &spell(word));
    keywords(c).into_iter().fold(c.to_owned(), respell)
}

fn add_to_rule(c: &str, text: &str, option: &str) -> String {
    replace(c, &format!("#[token({text:?}"), &format!("#[token({text:?}, {option}"))
}

fn add_to_keywords(c: &str, option: &str) -> String {
    keywords(c).into_iter().fold(c.to_owned(), |c, word| add_to_rule(&c, word, option))
}

fn fold_keywords(c: &str) -> String {
    add_to_keywords(c, "ignore(case)")
}

/// Those that have a rule.
fn variants(c: &str) -> Vec<&str> {
    let body = c.lines().skip_while(|&line| line != ENUM).skip(1);
    let names = body.filter_map(|line| line.trim().split(['(', ',']).next());
    names.filter(|name| !name.starts_with('#')).take_while(|&name| name != "Invalid").collect()
}

fn after_all_but_members(c: &str) -> String {
    let mut variants = variants(c);
    variants.retain(|name| !["Dot", "Arrow"].contains(name));
    format!("after({})", variants.join(", "))
}

/// A rule for each of `firsts`, each with a list of its own.
fn add_lists<const COUNT: usize>(c: &str, firsts: [&str; COUNT]) -> String {
    let variants = variants(c);
    let rule = |(index, first): (usize, &str)| {
        let list: Vec<&str> = variants.iter().copied().skip(index).step_by(COUNT).collect();
        format!("#[token(\"{first}`{index}\", after({}))]", list.join(", "))
    };
    add_rare(c, &firsts.into_iter().enumerate().map(rule).collect::<String>())
}

fn respell_names(c: &str, bound: &str, body: &str) -> String {
    replace(c, NAME, &format!(r#"#[regex(r"{bound}{body}{bound}")]"#))
}

fn except_keywords(c: &str) -> String {
    let except = format!(", except = {:?})]\n    Name(", keywords(c).join("|"));
    replace(c, ")]\n    Name(", &except)
}

fn add_line_rules(c: &str) -> String {
    add_rare(c, r#"#[regex(r"(?m)^[ \t]*@[a-z]+")] #[regex(r"(?m)^[a-z]+:@")]"#)
}

/// The rule outranks names but not keywords, and its token is folded and parsed as a name.
fn add_name_before(c: &str, follower: &str) -> String {
    let rule = format!(r#"#[regex(r"{NAME_BODY}(?={follower})", priority = 3)]"#);
    let c = add_variant(c, &format!("{rule} Followed(&'s str)"));
    let c = replace(&c, "Self::Name(text) |", "Self::Name(text) | Self::Followed(text) |");
    let c = replace(&c, "Name(_) |", "Name(_) | Followed(_) |");
    add_to_fold(
        &c,
        r#"let kind = if let Self::Followed(_) = kind { &Self::Name("") } else { kind };"#,
    )
}

/// Blocks and their errors are left out of the sum.
fn add_layout(c: &str) -> String {
    let c = add_variant(c, "#[lexgen(indent)] Indent, #[lexgen(dedent)] Dedent");
    add_to_fold(&c, "if let Self::Indent | Self::Dedent = kind { return; }")
}

fn push_brackets(c: &str, mode: &str) -> String {
    let push = format!("push = {mode}");
    let changes = [("(", &push[..]), ("[", &push), (")", "pop"), ("]", "pop")];
    changes.into_iter().fold(c.to_owned(), |c, (text, change)| add_to_rule(&c, text, change))
}

fn add_heirs(c: &str) -> String {
    let modes: String = (1..=HEIRS).map(|mode| format!("m{mode}: main, ")).collect();
    let rules = |mode: usize| {
        format!(
            r#"#[token("${mode}", switch = m{mode})] #[token("only{mode}", mode = m{mode})]
            #[token("{}", mode = m{mode})]"#,
            char::from(b'\x0E' + mode as u8 % 16).escape_default()
        )
    };
    let c = add_rare(c, &(1..=HEIRS).map(rules).collect::<String>());
    start_in(&add_setting(&c, &format!("modes({modes})")), &format!("M{HEIRS}"))
}

fn comments_by_through(c: &str) -> String {
    replace(c, COMMENT, r#"#[lexgen(skip(r"/\*", through = r"\*/"))]"#)
}

fn add_stops(c: &str) -> String {
    let c = replace(c, LINE_COMMENT, r#""//(?s:.)*", stop_before = "\n""#);
    replace(&c, r##"\\\n)*""#)]"##, r##"\\\n)*""#, stop_before = r"e\x00|%`")]"##)
}

/// As in Swift, marks before a string's first quote must follow its last.
fn add_counted_strings(c: &str) -> String {
    let c = replace(c, STRING, r##"#[regex(r#"(?<marks>`*)""#, enclose = text)]"##);
    let close = r##"r#""\k<marks>"#"##;
    let inside = format!(r#""(?s).+", mode = text, stop_before = {close}, escape = {ESCAPE}"#);
    add_setting(&c, &format!("modes(text), skip({close}, mode = text, pop), skip({inside})"))
}

/// The comments are left out of the sum.
fn keep_comments(c: &str) -> String {
    let rule = COMMENT.replace("lexgen(skip ", "regex(");
    let c = add_variant(
        &replace(c, &format!("{COMMENT}\n"), ""),
        &format!("#[lexgen(trivia)] {rule} Comment"),
    );
    add_to_fold(&add_to_rule(&c, "sizeof", NOT_A_MEMBER), "if let Self::Comment = kind { return; }")
}

fn start_in(c: &str, mode: &str) -> String {
    let switched = format!(
        "let mut lexer = Token::lexer(text); lexer.switch_mode(Token::MODE_{mode}); lexer\n"
    );
    replace(c, "Token::lexer(text)\n", &switched)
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
    start_in(&c, "CODE")
}
