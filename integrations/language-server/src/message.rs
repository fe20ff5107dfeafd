//! From a body to a message, or to the reason why it is none.
//!
//! `lsp_server::Message` takes the first shape that fits, so it reads a request with a bad id as a
//! notification, and one with a bad method as a response. Neither would get an answer.

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use serde_json::{Value, from_value};

pub struct Refusal {
    pub id: Option<RequestId>,
    pub code: ErrorCode,
    pub cause: String,
}

/// Gives `None` for a response, since the server asks nothing.
pub fn parse(body: &[u8]) -> Result<Option<Message>, Refusal> {
    let mut value: Value =
        serde_json::from_slice(&replace_lone_surrogates(body)).map_err(|error| Refusal {
            id: None,
            code: ErrorCode::ParseError,
            cause: format!("the body is not JSON: {error}"),
        })?;
    let id: Option<RequestId> = value.get("id").and_then(|id| from_value(id.clone()).ok());
    let params = value.get_mut("params").map(Value::take).unwrap_or_default();
    let has = |member: &str| value.get(member).is_some();
    let cause = match value["method"].as_str().map(str::to_owned) {
        _ if !value.is_object() => "the body is not an object",
        None if !has("method") && (has("result") || has("error")) => return Ok(None),
        _ if value["jsonrpc"] != "2.0" => "`jsonrpc` is not \"2.0\"",
        None => "`method` is not a string",
        Some(method) => match id {
            Some(id) => return Ok(Some(Request { id, method, params }.into())),
            None if has("id") => "`id` is neither a string nor an integer of 32 bits",
            None => return Ok(Some(Notification { method, params }.into())),
        },
    };
    Err(Refusal { id, code: ErrorCode::InvalidRequest, cause: cause.to_owned() })
}

/// JSON can escape half of a surrogate pair, which a `String` cannot hold. U+FFFD is also one UTF-16
/// unit, so the client's positions stay right.
fn replace_lone_surrogates(body: &[u8]) -> Vec<u8> {
    const ESCAPE_LEN: usize = r"\uFFFD".len();
    let unit_at = |at: usize| {
        let digits = body.get(at..at + ESCAPE_LEN)?.strip_prefix(br"\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let (mut replaced, mut at) = (body.to_vec(), 0);
    while at < body.len() {
        at += match unit_at(at) {
            Some(0xD800..0xDC00) if matches!(unit_at(at + ESCAPE_LEN), Some(0xDC00..0xE000)) => {
                2 * ESCAPE_LEN
            }
            Some(0xD800..0xE000) => {
                replaced[at..at + ESCAPE_LEN].copy_from_slice(br"\uFFFD");
                ESCAPE_LEN
            }
            // An escaped backslash starts no escape.
            _ if body[at] == b'\\' => 2,
            _ => 1,
        };
    }
    replaced
}
