//! The JavaScript example beside oxc's lexer, and the cost of an edit below a raw string.

use lexgen::{Lexgen, Relexer};
use lexgen_examples::rust;
use lexgen_harness::Options;

use crate::inputs::Inputs;
use crate::race::heading;

#[cfg_attr(not(feature = "oxc"), expect(unused_variables, reason = "only the race has options"))]
pub fn run(inputs: &Inputs, options: &Options) -> Result<(), String> {
    heading(&["case", "measured", "against", "ratio"]);
    edit_below_raw_string(inputs.named("Rust: syn").as_str());
    #[cfg(feature = "oxc")]
    oxc::race(options)?;
    #[cfg(not(feature = "oxc"))]
    println!("\nThe race on typescript.js needs `--features oxc`.");
    Ok(())
}

fn edit_below_raw_string(source: &str) {
    let mut text = format!("const RAW: &str = r#\"raw\"#;\n{source}");
    let mut relexer = Relexer::new(rust::Token::lexer(&text));
    let at = text.rfind("fn ").expect("the source has a function") + "fn ".len();
    text.insert(at, 'x');
    let change = relexer.edit(rust::Token::lexer(&text), at..at, 1).expect("the edit fits");
    let (relexed, all) = (change.inserted.len(), relexer.token_count());
    println!(
        "| Rust: syn, one character typed below a raw string | tokens relexed: {relexed} | in the file: {all} | {}× |",
        all / relexed
    );
}

#[cfg(feature = "oxc")]
mod oxc {
    use lexgen::{Lexgen, Span};
    use lexgen_examples::javascript::Token;
    use lexgen_harness::Options;
    use lexgen_peers::mix;
    use oxc_allocator::Allocator;
    use oxc_parser::config::NoTokensLexerConfig;
    use oxc_parser::lexer::{Kind, Lexer};
    use oxc_span::SourceType;

    pub fn race(options: &Options) -> Result<(), String> {
        let (row, text) =
            ("typescript.js, respelt for oxc", respell(&crate::inputs::typescript()?));
        options.race(row, &text, [("lexgen", ours), ("oxc", theirs)])?.print_pair(row, text.len());
        Ok(())
    }

    /// Adds what both lexers can tell: the span, whether it is a string, and a line break before it.
    #[inline(always)]
    fn add(sum: u64, span: Span, is_string: bool, is_on_new_line: bool) -> u64 {
        mix(sum, (u32::from(is_string) << 1 | u32::from(is_on_new_line), span.start, span.end))
    }

    #[inline(never)]
    fn ours(text: &str) -> u64 {
        let (mut sum, mut is_on_new_line) = (0, true);
        for (token, span) in Token::lexer(text).spanned() {
            let token = token.expect("the input is JavaScript");
            if !token.is_line_break() {
                sum = add(sum, span, token == Token::String, is_on_new_line);
            }
            is_on_new_line = token.is_line_break();
        }
        sum
    }

    /// Without its parser, oxc's lexer cannot read a regex, the rest of a template or an operator
    /// that starts with `>`. They become strings and other operators of the same length.
    fn respell(text: &str) -> String {
        let mut respelt = text.to_owned();
        let string = |len: usize| format!("'{}'", "x".repeat(len - 2));
        let mut templates = Vec::new();
        for (token, mut span) in Token::lexer(text).spanned() {
            let spelling = match token {
                Ok(Token::TemplateStart) => {
                    templates.push(span.start);
                    continue;
                }
                Ok(Token::TemplateEnd) => {
                    span.start = templates.pop().expect("a template ends after it starts");
                    string(span.len())
                }
                Ok(Token::Regex) => string(span.len()),
                Ok(Token::GtEq | Token::Shr | Token::ShrEq) => text[span.clone()].replace('>', "<"),
                Ok(Token::UnsignedShr | Token::UnsignedShrEq) => {
                    format!("{:1$}", "<<=", span.len())
                }
                _ => continue,
            };
            respelt.replace_range(span, &spelling);
        }
        respelt
    }

    #[inline(never)]
    fn theirs(text: &str) -> u64 {
        let allocator = Allocator::default();
        let mut lexer =
            Lexer::new_for_benchmarks(&allocator, text, SourceType::cjs(), NoTokensLexerConfig);
        let (mut sum, mut token) = (0, lexer.first_token());
        while token.kind() != Kind::Eof {
            let span = token.start() as usize..token.end() as usize;
            sum = add(sum, span, token.kind() == Kind::Str, token.is_on_new_line());
            token = lexer.next_token_for_benchmarks();
        }
        sum
    }
}
