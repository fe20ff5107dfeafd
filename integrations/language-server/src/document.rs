//! An open file and its tokens. An edit lexes again only what the `Relexer` says has changed.

use lexgen::{LexError, Lexgen, Relexer, Span};
use lexgen_examples::rust::Token;
use lsp_types::{Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken};

use crate::colours::{Colour, colour};
use crate::places::Places;

pub struct Document {
    text: String,
    relexer: Relexer,
    /// One for each of the relexer's indices.
    lexemes: Vec<Lexeme>,
}

struct Lexeme {
    span: Span,
    /// An error's own span goes stale with edits, so only its message is used.
    colour: Result<Option<Colour>, LexError>,
}

impl Lexeme {
    fn new((item, span): (Result<Token, LexError>, Span), text: &str) -> Self {
        Self { colour: item.map(|token| colour(token, &text[span.clone()])), span }
    }
}

impl Document {
    pub fn new(text: String) -> Self {
        let lexemes = Token::lexer(&text).spanned().map(|item| Lexeme::new(item, &text)).collect();
        Self { relexer: Relexer::new(Token::lexer(&text)), lexemes, text }
    }

    pub fn edit(mut self, range: Range, new_text: &str) -> Result<Self, String> {
        let replaced = Places::new(&self.text).span(range)?;
        self.text.replace_range(replaced.clone(), new_text);

        let lexer = || Token::lexer(&self.text);
        let change = self.relexer.edit(lexer(), replaced.clone(), new_text.len());
        let change = change.map_err(|error| error.to_string())?;
        let inserted = self.relexer.tokens(lexer(), change.inserted);
        let inserted = inserted.map_err(|error| error.to_string())?;

        let moved = |offset: usize| offset + new_text.len() - replaced.len();
        for Lexeme { span, .. } in &mut self.lexemes[change.removed.end..] {
            *span = moved(span.start)..moved(span.end);
        }
        self.lexemes.splice(change.removed, inserted.map(|item| Lexeme::new(item, &self.text)));
        Ok(self)
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let places = Places::new(&self.text);
        let diagnose = |lexeme: &Lexeme| {
            Some(Diagnostic {
                message: lexeme.colour.err()?.to_string(),
                range: places.range(&lexeme.span),
                severity: Some(DiagnosticSeverity::ERROR),
                ..Diagnostic::default()
            })
        };
        self.lexemes.iter().filter_map(diagnose).collect()
    }

    /// Each is placed relative to the one before. Not every client takes a token of several lines.
    pub fn semantic_tokens(&self) -> Vec<SemanticToken> {
        let places = Places::new(&self.text);
        let (mut tokens, mut last) = (Vec::new(), Position::default());
        for lexeme in &self.lexemes {
            let Ok(Some(colour)) = lexeme.colour else { continue };
            for Range { start, end } in places.ranges_by_line(lexeme.span.clone()) {
                let from = if start.line == last.line { last.character } else { 0 };
                tokens.push(SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - from,
                    length: end.character - start.character,
                    token_type: colour as u32,
                    token_modifiers_bitset: 0,
                });
                last = start;
            }
        }
        tokens
    }
}
