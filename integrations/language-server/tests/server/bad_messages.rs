//! What no client library would send.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

use crate::client::SERVER;

fn run(input: impl AsRef<[u8]>) -> Output {
    let mut command = Command::new(SERVER);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    child.wait_with_output().unwrap()
}

fn frames<'b>(bodies: impl IntoIterator<Item = &'b [u8]>) -> Vec<u8> {
    let frame =
        |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    bodies.into_iter().flat_map(frame).collect()
}

/// Opens a file whose text is `text` in JSON's spelling, and sends `body`. Gives the replies to that,
/// and then the answer to a request for the file's tokens.
fn send_to_open_file(text: &str, body: impl AsRef<[u8]>) -> (Vec<Value>, Value) {
    let start = r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}"#;
    let open = format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{{"textDocument":
        {{"uri":"untitled:a","languageId":"rust","version":1,"text":"{text}"}}}}}}"#
    );
    let ask = r#"{"jsonrpc":"2.0","id":2,"method":"textDocument/semanticTokens/full",
        "params":{"textDocument":{"uri":"untitled:a"}}}"#;
    let output = run(frames([start.as_bytes(), open.as_bytes(), body.as_ref(), ask.as_bytes()]));
    let output = String::from_utf8(output.stdout).unwrap();
    let parse = |frame: &str| serde_json::from_str(frame.split_once("\r\n\r\n").unwrap().1);
    let mut replies: Vec<Value> =
        output.split("Content-Length").skip(3).map(|frame| parse(frame).unwrap()).collect();
    let answer = replies.pop().unwrap();
    assert_eq!(answer["id"], 2);
    (replies, answer)
}

/// An edit that puts `text`, in JSON's spelling, at the start of the file.
fn insertion(text: &str) -> String {
    format!(
        r#"{{"jsonrpc":"2.0","method":"textDocument/didChange","params":{{
        "textDocument":{{"uri":"untitled:a","version":2}},"contentChanges":[{{"text":"{text}",
        "range":{{"start":{{"line":0,"character":0}},"end":{{"line":0,"character":0}}}}}}]}}}}"#
    )
}

#[test]
fn half_a_surrogate_pair_is_one_unit_of_text() {
    for (escapes, units) in [
        (r"\ud83d", 1),
        (r"\uDE00", 1),
        (r"\ude00\ud83d", 2),
        (r"\ud83d\ud83d\ude00", 3),
        (r"\ud83d\u0041", 2),
        (r"\ud83d\t", 2),
        (r"\\ud83d", 6),
        (r"\\\ud83d", 2),
        (r"\\ud83d\ude00", 7),
    ] {
        let comment = format!("/*{escapes}*/");
        let (_, answer) = send_to_open_file(&format!("{comment}a"), insertion(&comment));
        let (data, len) = (answer["result"]["data"].as_array().unwrap(), units + 4);
        let places: Vec<&[Value]> = data.chunks(5).map(|token| &token[1..3]).collect();
        assert_eq!(json!(places), json!([[0, len], [len, len], [len, 1]]), "{escapes}");
    }
}

#[test]
fn a_whole_surrogate_pair_is_its_character() {
    // U+10400 is a letter, which U+FFFD is not.
    let (_, answer) = send_to_open_file("a", insertion(r"\ud801\udc00"));
    assert_eq!(answer["result"]["data"], json!([0, 0, 3, 2, 0]));
}

#[test]
fn an_edit_that_cannot_be_read_puts_the_file_out_of_step() {
    let with_member = |member: &str| insertion("b").replacen('{', &format!("{{{member},"), 1);
    let not_utf8 =
        insertion("?").bytes().map(|byte| if byte == b'?' { 0xFF } else { byte }).collect();
    let bodies: [Vec<u8>; 5] = [
        not_utf8,
        insertion(r"\ud8").into(),
        with_member(r#""id":null"#).into(),
        with_member(r#""large":1e999"#).into(),
        with_member(&format!(r#""deep":{}{}"#, "[".repeat(200), "]".repeat(200))).into(),
    ];
    for body in bodies {
        let (replies, answer) = send_to_open_file("a", body);
        assert!(replies[1]["params"]["message"].as_str().unwrap().contains("reopen the file"));
        assert_eq!(answer["error"]["code"], -32803);
    }
}

#[test]
fn only_a_notification_or_a_response_goes_unanswered() {
    let refused = |id: Value| vec![(id, json!(-32600))];
    let bad_ids = ["true", "null", "1.5", "{}", "[1]", "2147483648"]
        .map(|id| format!(r#"{{"jsonrpc":"2.0","id":{id},"method":"exit"}}"#));
    let others = [
        (r#"{"jsonrpc":"2.0","id":7,"method":1}"#, refused(json!(7))),
        (r#"{"jsonrpc":"2.0","id":"seven"}"#, refused(json!("seven"))),
        (r#"{"jsonrpc":"1.0","id":7,"method":"shutdown"}"#, refused(json!(7))),
        (r#"{"method":"exit"}"#, refused(Value::Null)),
        (r#"["exit"]"#, refused(Value::Null)),
        (r#"[7,"shutdown"]"#, refused(Value::Null)),
        ("null", refused(Value::Null)),
        (r#"{"jsonrpc":"2.0","id":-7,"method":"exit"}"#, vec![(json!(-7), json!(-32601))]),
        (r#"{"jsonrpc":"2.0","method":"nothing"}"#, vec![]),
        (r#"{"jsonrpc":"2.0","id":7,"result":null}"#, vec![]),
        (r#"{"jsonrpc":"2.0","id":null,"error":{"code":-32700,"message":""}}"#, vec![]),
    ];
    let bad_ids = bad_ids.iter().map(|body| (body.as_str(), refused(Value::Null)));
    for (body, expected) in bad_ids.chain(others) {
        let (replies, answer) = send_to_open_file("let a", body);
        let outline = |reply: &Value| (reply["id"].clone(), reply["error"]["code"].clone());
        assert_eq!(replies.iter().map(outline).collect::<Vec<_>>(), expected, "{body}");
        assert_eq!(answer["result"]["data"], json!([0, 0, 3, 1, 0, 0, 4, 1, 2, 0]), "{body}");
    }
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
    let output = run(frames(conversation.iter().map(|(body, _)| body.as_bytes())));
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
