//! An open file and its tokens. An edit lexes again only what the `Relexer` says has changed.

use lexgen::{Excerpts, LexError, Lexgen, Relexer, Span};
use lexgen_examples::rust::Token;
use lsp_types::{
    Diagnostic, DiagnosticSeverity, Position, Range, SemanticToken, SemanticTokensEdit,
};

use crate::changes::Changes;
use crate::colours::colour;
use crate::highlights::{Highlight, Highlights};
use crate::text::{Fallible, Text};

/// A delta counts numbers, and not tokens.
const NUMBERS_PER_TOKEN: usize = 5;

pub struct Document {
    text: Text,
    relexer: Relexer,
    highlights: Highlights,
    faults: Vec<Fault>,
    /// The id of the last result that the client was sent, and what has changed since.
    sent: Option<(String, Changes)>,
}

struct Fault {
    /// The relexer's index for it.
    index: usize,
    span: Span,
    /// Its own span goes stale with edits, so only its message is used.
    error: LexError,
}

impl Document {
    pub fn new(text: &str) -> Fallible<Self> {
        let (inserted, faults) = classify(Token::lexer(text).spanned(), 0, (text, 0));
        let mut highlights = Highlights::new();
        highlights.replace(0..0, text.len(), inserted);
        let relexer = Relexer::new(Token::lexer(text));
        Ok(Self { text: Text::new(text)?, relexer, highlights, faults, sent: None })
    }

    pub fn edit(mut self, range: Range, new_text: &str) -> Fallible<Self> {
        let replaced = self.text.span(range)?;
        self.text.replace(replaced.clone(), new_text)?;

        let excerpts = Excerpts::new(self.text.rope());
        let change =
            self.relexer.edit_chunks::<Token>(&excerpts, replaced.clone(), new_text.len())?;
        let items = self.relexer.tokens_in_chunks::<Token>(&excerpts, change.inserted.clone())?;
        let relexed = String::from(self.text.rope().byte_slice(change.span.clone()));
        let (inserted, faults) =
            classify(items, change.inserted.start, (&relexed, change.span.start));
        drop(excerpts);

        let [first, past] = [change.removed.start, change.removed.end]
            .map(|index| self.faults.partition_point(|fault| fault.index < index));
        let moved = |offset: usize| offset + new_text.len() - replaced.len();
        for Fault { index, span, .. } in &mut self.faults[past..] {
            *index = *index - change.removed.end + change.inserted.end;
            *span = moved(span.start)..moved(span.end);
        }
        self.faults.splice(first..past, faults);

        let old = change.span.start..change.span.end + replaced.len() - new_text.len();
        let count = inserted.len();
        let removed = self.highlights.replace(old, change.span.end, inserted);
        // The token after them is placed relative to the last, so it changes too.
        let next = self.highlights.starting_at(removed.start + count).take(1).count();
        self.sent = self.sent.and_then(|(id, changes)| {
            Some((id, changes.with(removed.start..removed.end + next, count + next)?))
        });
        Ok(self)
    }

    pub fn diagnostics(&self) -> Fallible<Vec<Diagnostic>> {
        let diagnose = |fault: &Fault| {
            Ok(Diagnostic {
                message: fault.error.to_string(),
                range: self.text.range(&fault.span)?,
                severity: Some(DiagnosticSeverity::ERROR),
                ..Diagnostic::default()
            })
        };
        self.faults.iter().map(diagnose).collect()
    }

    pub fn tokens(&self) -> Fallible<Vec<SemanticToken>> {
        self.encode(0, self.highlights.starting_at(0))
    }

    /// Those that overlap `range`.
    pub fn tokens_in(&self, range: Range) -> Fallible<Vec<SemanticToken>> {
        let Span { start, end } = self.text.span(range)?;
        let from_start = self.highlights.starting_at(self.highlights.index_at(start));
        self.encode(0, from_start.take_while(|highlight| highlight.span.start < end))
    }

    /// What makes the current tokens of the result `id`, if that is the last one sent.
    pub fn edits_since(&self, id: &str) -> Option<Fallible<Vec<SemanticTokensEdit>>> {
        let (_, changes) = self.sent.as_ref().filter(|(sent, _)| sent == id)?;
        let edit = |[removed, inserted]: [std::ops::Range<usize>; 2]| {
            let mut highlights = self.highlights.starting_at(inserted.start.saturating_sub(1));
            let previous = if inserted.start > 0 { highlights.next() } else { None };
            let origin = previous.map_or(0, |previous| previous.span.start);
            Ok(SemanticTokensEdit {
                start: (removed.start * NUMBERS_PER_TOKEN).try_into()?,
                delete_count: (removed.len() * NUMBERS_PER_TOKEN).try_into()?,
                data: Some(self.encode(origin, highlights.take(inserted.len()))?),
            })
        };
        Some(changes.patches().map(edit).collect())
    }

    /// The client now has the current tokens, as the result `id`.
    pub fn mark_sent(&mut self, id: String) {
        self.sent = Some((id, Changes::default()));
    }

    /// Each is placed relative to the one before, and the first to the offset `origin`.
    fn encode(
        &self,
        origin: usize,
        highlights: impl Iterator<Item = Highlight>,
    ) -> Fallible<Vec<SemanticToken>> {
        let mut last: Position = self.text.position(origin)?;
        let encode_one = |Highlight { span, utf16_len, colour }: Highlight| {
            let start = self.text.position(span.start)?;
            let previous = std::mem::replace(&mut last, start);
            let from = if start.line == previous.line { previous.character } else { 0 };
            Ok(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - from,
                length: utf16_len,
                token_type: colour as u32,
                token_modifiers_bitset: 0,
            })
        };
        highlights.map(encode_one).collect()
    }
}

/// The highlights and the faults of `items`, which begin at `first_index`. They lie in `text`, which
/// begins at `offset`.
fn classify(
    items: impl Iterator<Item = (Result<Token, LexError>, Span)>,
    first_index: usize,
    (text, offset): (&str, usize),
) -> (Vec<Highlight>, Vec<Fault>) {
    let (mut highlights, mut faults) = (Vec::new(), Vec::new());
    for (index, (item, span)) in (first_index..).zip(items) {
        let lexeme = &text[span.start - offset..span.end - offset];
        match item.map(|token| colour(token, lexeme)) {
            Err(error) => faults.push(Fault { index, span, error }),
            Ok(None) => {}
            // Not every client takes a token of several lines.
            Ok(Some(colour)) => {
                let mut start = span.start;
                for line in lexeme.split(['\r', '\n']) {
                    let utf16_len = u32::try_from(line.encode_utf16().count()).unwrap_or(u32::MAX);
                    if utf16_len > 0 {
                        highlights.push(Highlight {
                            span: start..start + line.len(),
                            utf16_len,
                            colour,
                        });
                    }
                    start += line.len() + 1;
                }
            }
        }
    }
    (highlights, faults)
}
