//! The frames around messages.
//!
//! `lsp_server`'s reader gives up at the first body that is not a message, and allocates whatever
//! length a header claims. Reading frames here lets the server answer a bad body and go on.

use std::io::{self, BufRead, ErrorKind, Read, Write};

use crate::message::Refusal;

/// The next body, or `None` if the input ends between messages. After an error there is no telling
/// where the next one starts.
pub fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    if input.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let invalid = |cause: String| io::Error::new(ErrorKind::InvalidData, cause);
    let mut length: Option<u64> = None;
    for header in input.lines() {
        let header = header?;
        match header.split_once(':') {
            None if header.is_empty() => break,
            None => return Err(invalid(format!("{header:?} is not a header"))),
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                let parsed = value.trim().parse();
                length = Some(parsed.map_err(|_| invalid(format!("{header:?} has no length")))?);
            }
            Some(_) => {}
        }
    }
    let length = length.ok_or_else(|| invalid("a message has no Content-Length".to_owned()))?;
    let mut body = Vec::new();
    let count = input.take(length).read_to_end(&mut body)?;
    if (count as u64) < length {
        return Err(invalid(format!("the input ends {count} bytes into a body of {length}")));
    }
    Ok(Some(body))
}

/// Answers a body that may have no id to answer to, which `lsp_server::Response` cannot express.
pub fn refuse(output: &mut impl Write, Refusal { id, code, cause }: &Refusal) -> io::Result<()> {
    let error = serde_json::json!({ "code": *code as i32, "message": cause });
    let body = serde_json::json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}
