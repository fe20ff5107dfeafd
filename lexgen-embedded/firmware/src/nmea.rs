//! The sentences of NMEA 0183, such as `$GPGLL,4916.45,N,12311.12,W,225444,A*31`.

use lexgen::{LexError, Lexgen};

#[derive(Lexgen)]
#[lexgen(utf8 = false, modes(sentence), skip r"[\r\n]")]
// A sentence that breaks off ends there.
#[lexgen(otherwise(switch = main, mode = sentence))]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex(r"\$[A-Z]{2}(?<format>[A-Z]{3})", switch = sentence)]
    Start { format: &'s [u8] },
    #[regex(r",(?<text>[-+.0-9A-Za-z ]*)", mode = sentence)]
    Field { text: &'s [u8] },
    #[regex(r"\*(?<sum>[0-9A-F]{2})", mode = sentence, switch = main)]
    Checksum { #[lexgen(with = hexadecimal)] sum: u8 },
}

fn hexadecimal(digits: &[u8]) -> Option<u8> {
    digits
        .iter()
        .try_fold(0, |value, &digit| Some(value << 4 | char::from(digit).to_digit(16)? as u8))
}

/// What has come of the sentence so far. It holds no text, so the buffer is free to change.
#[derive(Default)]
pub struct Parser {
    format: [u8; 3],
    fields: u8,
    sum: u8,
}

pub enum Event {
    Sentence { format: [u8; 3], fields: u8 },
    WrongChecksum,
    Noise(LexError),
}

impl Parser {
    /// `text` is all of the item's.
    pub fn take(&mut self, item: Result<Token<'_>, LexError>, text: &[u8]) -> Option<Event> {
        match item {
            Ok(Token::Start { format }) => {
                *self = Self { format: format.try_into().ok()?, fields: 0, sum: b'$' };
            }
            Ok(Token::Field { text }) => {
                self.fields = self.fields.saturating_add((!text.is_empty()).into())
            }
            Ok(Token::Checksum { sum }) if sum == self.sum => {
                return Some(Event::Sentence { format: self.format, fields: self.fields });
            }
            Ok(Token::Checksum { .. }) => return Some(Event::WrongChecksum),
            Err(error) => return Some(Event::Noise(error)),
        }
        self.sum = text.iter().fold(self.sum, |sum, byte| sum ^ byte);
        None
    }
}
