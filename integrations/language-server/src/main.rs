//! The language server, on standard input and output.

use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    match lexgen_language_server::serve(io::stdin().lock(), io::stdout().lock()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
