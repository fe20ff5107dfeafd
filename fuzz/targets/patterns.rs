//! Any text as a pattern: it is refused with a place inside it, or it can be used.

#![no_main]

use lexgen::{DynamicLexer, DynamicRule, Regex};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, text) = input.split_once('\0').unwrap_or((input, "ab"));
    match Regex::parse(pattern) {
        Err(error) => {
            assert!(error.span().is_none_or(|span| pattern.get(span).is_some()), "{error}")
        }
        Ok(regex) => {
            let value = regex.value(text);
            assert_eq!(value.is_some(), regex.captures(text).is_some());
            assert_eq!(value.as_ref().and_then(|value| regex.decode(&value.code(), text)), value);
        }
    }
    if let Ok(mut lexer) = DynamicRule::parse(pattern).and_then(|rule| DynamicLexer::new([rule])) {
        let spans =
            lexer.lex(text).map(|item| item.map_or_else(|error| error.span(), |token| token.1));
        let covered: String = spans.map(|span| &text[span]).collect();
        assert!(covered == text || text.strip_prefix('\u{FEFF}') == Some(&covered));
    }
});
