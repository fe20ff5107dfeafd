//! Rules in the syntax of re2c and of the other crate called lexgen.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::rules::Rule;

type Ranges = [(char, char)];

/// Both have the same operators, and differ only in how they write a class.
fn pattern(hir: &Hir, class: fn(&Ranges) -> String) -> String {
    let join = |items: &[Hir], separator: &str| {
        items.iter().map(|item| pattern(item, class)).collect::<Vec<_>>().join(separator)
    };
    match hir.kind() {
        HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
            .chars()
            .map(|letter| class(&[(letter, letter)]) + " ")
            .collect(),
        HirKind::Class(Class::Unicode(set)) => {
            class(&set.iter().map(|range| (range.start(), range.end())).collect::<Vec<_>>())
        }
        HirKind::Capture(group) => pattern(&group.sub, class),
        HirKind::Concat(items) => join(items, " "),
        HirKind::Alternation(items) => format!("({})", join(items, " | ")),
        HirKind::Repetition(repetition) => {
            let body = format!("({})", pattern(&repetition.sub, class));
            match (repetition.min as usize, repetition.max) {
                (0, None) => body + "*",
                (min, None) => body.repeat(min) + "+",
                (min, Some(max)) => body.repeat(min) + &(body + "?").repeat(max as usize - min),
            }
        }
        other => panic!("the peers have nothing like {other:?}"),
    }
}

pub fn other_lexgen(rules: &[Rule]) -> String {
    let class = |ranges: &Ranges| {
        let range = |&(lo, hi): &(char, char)| {
            if lo == hi { format!("{lo:?} ") } else { format!("{lo:?}-{hi:?} ") }
        };
        format!("[{}]", ranges.iter().map(range).collect::<String>())
    };
    let rule = |(hir, variant): &Rule| {
        format!(
            "{}{},\n",
            pattern(hir, class),
            variant.map_or(String::new(), |index| format!(" = {index}"))
        )
    };
    format!(
        "other_lexgen::lexer! {{ pub Lexer -> u32;\n{} }}",
        rules.iter().map(rule).collect::<String>()
    )
}

/// A scanner that stops at a NUL, which is re2c at its fastest, and the loop of `peers::checksum` around it.
pub fn re2c(name: &str, rules: &[Rule]) -> String {
    let class = |ranges: &Ranges| {
        let range = |&(lo, hi): &(char, char)| {
            format!("\\U{:08X}-\\U{:08X}", u32::from(lo).max(1), u32::from(hi))
        };
        format!("[{}]", ranges.iter().map(range).collect::<String>())
    };
    let rule = |(hir, variant): &Rule| {
        let action =
            variant.map_or("continue;".to_owned(), |index| format!("kind = {index}; break;"));
        format!("{} {{ {action} }}\n", pattern(hir, class))
    };
    let rules: String = rules.iter().map(rule).collect();
    format!(
        r#"#include <stddef.h>
#include <stdint.h>
uint64_t re2c_{name}_checksum(const unsigned char *text) {{
    const unsigned char *YYCURSOR = text, *YYMARKER, *start;
    for (uint64_t sum = 0, kind;; sum = (sum << 5 | sum >> 59) ^ (kind + ((uint64_t)(start - text) << 10) + ((uint64_t)(YYCURSOR - text) << 36))) {{
        for (;;) {{
            start = YYCURSOR;
            /*!rules:re2c:tokens
                re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0;
                {rules}
                * {{ kind = 1023; break; }}
            */
            /*!use:re2c:tokens [\x00] {{ return sum; }} */
        }}
    }}
}}
int re2c_{name}_next(const unsigned char *text, size_t span[2]) {{
    const unsigned char *YYCURSOR = text + span[1], *YYMARKER;
    int kind;
    for (;;) {{
        span[0] = YYCURSOR - text;
        /*!use:re2c:tokens [\x00] {{ return -1; }} */
    }}
    span[1] = YYCURSOR - text;
    return kind;
}}
"#
    )
}
