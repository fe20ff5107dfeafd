//! What to send for each message.

use std::collections::HashMap;
use std::fmt::Display;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as Notice,
    PublishDiagnostics, ShowMessage,
};
use lsp_types::request::{
    Initialize, Request as _, SemanticTokensFullDeltaRequest, SemanticTokensFullRequest,
    SemanticTokensRangeRequest, Shutdown,
};
use lsp_types::{
    Diagnostic, DidChangeTextDocumentParams, InitializeResult, MessageType,
    PublishDiagnosticsParams, SemanticTokens, SemanticTokensDelta, SemanticTokensDeltaParams,
    SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions, SemanticTokensParams,
    SemanticTokensRangeParams, ServerCapabilities, ShowMessageParams, TextDocumentSyncKind, Url,
};
use serde_json::{Value, from_value, json};

use crate::colours::LEGEND;
use crate::document::Document;
use crate::text::Fallible;

/// A request's result, or the code and the cause of its failure.
type Answer = Result<Value, (ErrorCode, String)>;

#[derive(Default)]
pub struct Server {
    phase: Phase,
    /// After an edit that did not fit, the client's text is unknown, and its place holds the cause.
    documents: HashMap<Url, Result<Document, String>>,
    /// The id of the latest result that a delta may build on. No two files share one.
    result_id: u64,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Starting,
    Running,
    ShutDown,
}

impl Server {
    pub fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub fn handle(&mut self, message: Message) -> Vec<Message> {
        match message {
            Message::Request(Request { id, method, params }) => {
                let response = match self.answer(&method, params) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, cause)) => {
                        Response::new_err(id, code as i32, format!("{method}: {cause}"))
                    }
                };
                vec![response.into()]
            }
            Message::Notification(Notification { method, params })
                if self.phase == Phase::Running =>
            {
                self.take_note(&method, params)
                    .unwrap_or_else(|error| vec![show_error(format!("{method}: {error}"))])
            }
            Message::Notification(_) | Message::Response(_) => Vec::new(),
        }
    }

    /// A refused body may have been an edit, and there is no telling to which file.
    pub fn handle_refused(&mut self, body: &[u8], cause: &str) -> Vec<Message> {
        if self.phase != Phase::Running || !String::from_utf8_lossy(body).contains("didChange") {
            return Vec::new();
        }
        let open: Vec<Url> = self.documents.keys().cloned().collect();
        open.into_iter().flat_map(|uri| self.lose_step(uri, &cause)).collect()
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        let refuse = |code: ErrorCode, cause: &str| Err((code, cause.to_owned()));
        match (self.phase, method) {
            (Phase::Starting, Initialize::METHOD) => {
                self.phase = Phase::Running;
                Ok(json!(InitializeResult { capabilities: capabilities(), server_info: None }))
            }
            (Phase::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (_, Initialize::METHOD) => refuse(ErrorCode::InvalidRequest, "it has come before"),
            (_, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, SemanticTokensFullRequest::METHOD) => {
                let params: SemanticTokensParams = from_value(params).map_err(invalid)?;
                self.whole_or_delta(&params.text_document.uri, None)
            }
            (_, SemanticTokensFullDeltaRequest::METHOD) => {
                let params: SemanticTokensDeltaParams = from_value(params).map_err(invalid)?;
                self.whole_or_delta(&params.text_document.uri, Some(&params.previous_result_id))
            }
            (_, SemanticTokensRangeRequest::METHOD) => {
                let params: SemanticTokensRangeParams = from_value(params).map_err(invalid)?;
                let document = self.document(&params.text_document.uri)?;
                let data = document.tokens_in(params.range).map_err(invalid)?;
                Ok(json!(SemanticTokens { result_id: None, data }))
            }
            _ => refuse(ErrorCode::MethodNotFound, "no such method"),
        }
    }

    /// A delta if `previous` is the file's latest result, and else all of its tokens.
    fn whole_or_delta(&mut self, uri: &Url, previous: Option<&str>) -> Answer {
        self.result_id += 1;
        let id = self.result_id.to_string();
        let document = self.document(uri)?;
        let result_id = Some(id.clone());
        let answer = match previous.and_then(|previous| document.edits_since(previous)) {
            Some(edits) => json!(SemanticTokensDelta { result_id, edits: edits.map_err(failed)? }),
            None => json!(SemanticTokens { result_id, data: document.tokens().map_err(failed)? }),
        };
        document.mark_sent(id);
        Ok(answer)
    }

    fn document(&mut self, uri: &Url) -> Result<&mut Document, (ErrorCode, String)> {
        let document = self.documents.get_mut(uri);
        document.ok_or_else(|| invalid(format!("{uri} is not open")))?.as_mut().map_err(failed)
    }

    fn take_note(&mut self, method: &str, params: Value) -> serde_json::Result<Vec<Message>> {
        Ok(match method {
            DidOpenTextDocument::METHOD => {
                let opened = parse::<DidOpenTextDocument>(params)?.text_document;
                self.documents.insert(opened.uri.clone(), open(&opened.text));
                vec![self.diagnostics(opened.uri, Some(opened.version))]
            }
            DidChangeTextDocument::METHOD => {
                let uri = params["textDocument"]["uri"].as_str().and_then(|uri| uri.parse().ok());
                match (parse::<DidChangeTextDocument>(params), uri) {
                    (Ok(params), _) => self.change(params),
                    (Err(error), Some(uri)) if self.documents.contains_key(&uri) => {
                        self.lose_step(uri, &error)
                    }
                    (Err(error), _) => return Err(error),
                }
            }
            DidCloseTextDocument::METHOD => {
                let uri = parse::<DidCloseTextDocument>(params)?.text_document.uri;
                self.documents.remove(&uri);
                vec![self.diagnostics(uri, None)]
            }
            _ => Vec::new(),
        })
    }

    fn change(&mut self, params: DidChangeTextDocumentParams) -> Vec<Message> {
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        let Some(mut document) = self.documents.remove(&uri) else {
            return vec![show_error(format!("{uri} was changed, but is not open"))];
        };
        let mut messages = Vec::new();
        for change in params.content_changes {
            document = match change.range {
                None => open(&change.text),
                Some(range) => document.and_then(|document| {
                    document
                        .edit(range, &change.text)
                        .map_err(|cause| out_of_step(&uri, &cause))
                        .inspect_err(|cause| messages.push(show_error(cause.clone())))
                }),
            };
        }
        self.documents.insert(uri.clone(), document);
        messages.push(self.diagnostics(uri, Some(version)));
        messages
    }

    fn lose_step(&mut self, uri: Url, cause: &dyn Display) -> Vec<Message> {
        let message = out_of_step(&uri, cause);
        self.documents.insert(uri.clone(), Err(message.clone()));
        vec![show_error(message), self.diagnostics(uri, None)]
    }

    fn diagnostics(&self, uri: Url, version: Option<i32>) -> Message {
        let diagnostics: Fallible<Vec<Diagnostic>> = match self.documents.get(&uri) {
            Some(Ok(document)) => document.diagnostics(),
            _ => Ok(Vec::new()),
        };
        let diagnostics = match diagnostics {
            Ok(diagnostics) => diagnostics,
            Err(cause) => return show_error(out_of_step(&uri, &cause)),
        };
        notify::<PublishDiagnostics>(PublishDiagnosticsParams { uri, diagnostics, version })
    }
}

fn capabilities() -> ServerCapabilities {
    let semantic_tokens = SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types: LEGEND.to_vec(), token_modifiers: Vec::new() },
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
        ..SemanticTokensOptions::default()
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        semantic_tokens_provider: Some(semantic_tokens.into()),
        ..ServerCapabilities::default()
    }
}

fn open(text: &str) -> Result<Document, String> {
    Document::new(text).map_err(|cause| cause.to_string())
}

fn invalid(cause: impl Display) -> (ErrorCode, String) {
    (ErrorCode::InvalidParams, cause.to_string())
}

fn failed(cause: impl Display) -> (ErrorCode, String) {
    (ErrorCode::RequestFailed, cause.to_string())
}

fn out_of_step(uri: &Url, cause: &dyn Display) -> String {
    format!("an edit to {uri} could not be applied, so reopen the file: {cause}")
}

fn parse<N: Notice>(params: Value) -> serde_json::Result<N::Params> {
    from_value(params)
}

fn notify<N: Notice>(params: N::Params) -> Message {
    Notification::new(N::METHOD.to_owned(), params).into()
}

fn show_error(message: String) -> Message {
    notify::<ShowMessage>(ShowMessageParams { typ: MessageType::ERROR, message })
}
