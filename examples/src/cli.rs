//! What the example programs share: reading files as people save them, and ending well.

use std::error::Error;
use std::io;
use std::process::ExitCode;

use lexgen::LineIndex;

/// The text of the file at `path`.
pub fn read(path: &str) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    decode(&bytes).map_err(|problem| format!("{path}:{problem}"))
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. Anything else is refused with its line and
/// column, since a guess at a code page could silently change the text.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let refuse = |before: &str, problem: &str| {
        Err(format!(
            "{}: {problem}; save the file as UTF-8",
            LineIndex::new(before).position(before.len())
        ))
    };
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return refuse("", "this is UTF-32"),
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ if bytes.iter().take(16).any(|&byte| byte == 0) => {
            return refuse(
                "",
                "the file starts with NUL bytes, as UTF-16 without a byte-order mark does",
            );
        }
        _ => {
            let Some(first) = bytes.utf8_chunks().next() else { return Ok(String::new()) };
            return match first.invalid() {
                [] => Ok(first.valid().to_owned()),
                [byte, ..] => refuse(
                    first.valid(),
                    &format!("byte {byte:#04X} is not UTF-8, and may be from a legacy code page"),
                ),
            };
        }
    };
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        match character {
            Ok(character) => text.push(character),
            Err(_) => return refuse(&text, "this UTF-16 has half of a surrogate pair"),
        }
    }
    if odd_byte.is_empty() {
        Ok(text)
    } else {
        refuse(&text, "this UTF-16 ends in the middle of a character")
    }
}

/// Runs `program` on the command line's arguments. It tells whether the input was free of errors.
pub fn run(
    usage: &str,
    program: impl FnOnce(&[&str], &mut dyn io::Write) -> Result<bool, Box<dyn Error>>,
) -> ExitCode {
    let arguments: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|argument| argument.to_string_lossy().into_owned())
        .collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    if let ["-h" | "--help"] = arguments[..] {
        println!("{usage}");
        return ExitCode::SUCCESS;
    }
    let mut out = io::BufWriter::new(io::stdout().lock());
    match program(&arguments, &mut out)
        .and_then(|is_clean| Ok(io::Write::flush(&mut out).map(|()| is_clean)?))
    {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
