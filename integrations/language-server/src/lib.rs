//! A language server for Rust's tokens. See `docs/streams-and-editors.md`.
//!
//! A message that is not valid gets an error, and the server goes on. Only a message with no `id` is
//! a notification. A broken header ends the server.

mod changes;
mod colours;
mod document;
mod highlights;
mod message;
mod server;
mod text;
mod transport;

use std::io::{self, BufRead, Write};

use lsp_server::Message;

use server::Server;

/// Answers the messages in `input` until the client says `exit`.
pub fn serve(mut input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let mut server = Server::default();
    while let Some(body) = transport::read_body(&mut input)? {
        let replies = match message::parse(&body) {
            Ok(Some(Message::Notification(notice))) if notice.method == "exit" => break,
            Ok(Some(message)) => server.handle(message),
            Ok(None) => continue,
            Err(refusal) => {
                transport::refuse(&mut output, &refusal)?;
                server.handle_refused(&body, &refusal.cause)
            }
        };
        for reply in replies {
            reply.write(&mut output)?;
        }
    }
    if server.is_shut_down() {
        Ok(())
    } else {
        Err(io::Error::other("the client left without asking for `shutdown`"))
    }
}
