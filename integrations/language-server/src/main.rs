//! A language server for Rust's tokens, on standard input and output. See
//! `docs/streams-and-editors.md`.

mod colours;
mod document;
mod message;
mod places;
mod server;
mod transport;

use std::io;
use std::process::ExitCode;

use lsp_server::Message;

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
