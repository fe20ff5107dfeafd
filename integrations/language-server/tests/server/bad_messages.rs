//! What no client library would send.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

use crate::client::SERVER;

fn run(input: &str) -> Output {
    let mut command = Command::new(SERVER);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn a_bad_body_gets_an_error_and_the_server_goes_on() {
    let request = |method: &str, params: Value| {
        json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string()
    };
    let notice = |method: &str, params: Value| {
        let method = format!("textDocument/{method}");
        json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string()
    };
    let file = json!({ "uri": "untitled:a", "languageId": "rust", "version": 0, "text": "" });
    let colours = |params: Value| request("textDocument/semanticTokens/full", params);
    let change =
        |list: Value| notice("didChange", json!({ "textDocument": file, "contentChanges": list }));
    let conversation: [(String, &[&str]); 14] = [
        (request("shutdown", Value::Null), &["-32002"]),
        (request("initialize", json!({ "capabilities": {} })), &["capabilities"]),
        ("{".to_owned(), &["-32700"]),
        ("[".repeat(1_000), &["-32700"]),
        ("{}".to_owned(), &["-32600"]),
        (request("nothing", Value::Null), &["-32601"]),
        (colours(json!(7)), &["-32602"]),
        (notice("didChange", json!(7)), &["invalid type"]),
        (change(json!([])), &["is not open"]),
        (notice("didOpen", json!({ "textDocument": file })), &["publishDiagnostics"]),
        (change(json!([{ "range": -1, "text": "" }])), &["reopen the file", "publishDiagnostics"]),
        (colours(json!({ "textDocument": file })), &["-32803"]),
        (request("shutdown", Value::Null), &[r#""result":null"#]),
        (request("shutdown", Value::Null), &["-32600"]),
    ];
    let frame = |body: &String| format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let output = run(&conversation.iter().map(|(body, _)| frame(body)).collect::<String>());
    let replies = String::from_utf8(output.stdout).unwrap();
    let mut replies = replies.split("Content-Length").skip(1);
    for (body, expected) in conversation {
        for part in expected {
            let reply = replies.next().unwrap();
            assert!(reply.contains(part), "{body} got {reply}");
        }
    }
    assert_eq!((replies.next(), output.status.code()), (None, Some(0)));
}

#[test]
fn a_bad_frame_ends_the_server_with_its_cause() {
    for (input, cause) in [
        ("", "without asking for `shutdown`"),
        ("hello\r\n", "is not a header"),
        ("Content-Type: x\r\n\r\n", "no Content-Length"),
        ("Content-Length: -1\r\n\r\n", "has no length"),
        ("Content-Length: 18446744073709551615\r\n\r\n{}", "ends 2 bytes into a body"),
    ] {
        let output = run(input);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(cause), "{input:?} got {message}");
        assert_eq!(output.status.code(), Some(1));
    }
}
