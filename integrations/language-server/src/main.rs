//! A language server for Rust's tokens, on standard input and output. See
//! `docs/streams-and-editors.md`.

mod colours;
mod document;
mod places;
mod server;
mod transport;

use std::io;
use std::process::ExitCode;

use lsp_server::{ErrorCode, Message};

use server::Server;

fn main() -> ExitCode {
    match serve() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn serve() -> io::Result<()> {
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let mut server = Server::default();
    while let Some(body) = transport::read_body(&mut input)? {
        match serde_json::from_slice(&body) {
            Ok(Message::Notification(notification)) if notification.method == "exit" => break,
            Ok(message) => {
                for reply in server.handle(message) {
                    reply.write(&mut output)?;
                }
            }
            Err(error) if error.is_data() => {
                let cause = "the body is not a request, a response or a notification";
                transport::refuse(&mut output, ErrorCode::InvalidRequest, cause)?;
            }
            Err(error) => {
                let cause = format!("the body is not JSON: {error}");
                transport::refuse(&mut output, ErrorCode::ParseError, &cause)?;
            }
        }
    }
    if server.is_shut_down() {
        Ok(())
    } else {
        Err(io::Error::other("the client left without asking for `shutdown`"))
    }
}
