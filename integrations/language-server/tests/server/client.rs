//! An editor's side of the conversation, on async-lsp.

use std::ops::ControlFlow;
use std::process::Stdio;
use std::time::Duration;

use async_lsp::router::Router;
use async_lsp::{LanguageServer, MainLoop, ServerSocket};
use lsp_types::notification::{PublishDiagnostics, ShowMessage};
use lsp_types::*;
use tokio::process::{Child, Command};
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio_util::compat::{TokioAsyncReadCompatExt, TokioAsyncWriteCompatExt};

pub const SERVER: &str = env!("CARGO_BIN_EXE_lexgen-language-server");

pub struct Client {
    child: Child,
    /// A handle on the main loop, which talks over the child's pipes.
    server: ServerSocket,
    legend: Vec<SemanticTokenType>,
    version: i32,
    /// The latest whole result, with any deltas applied.
    held: SemanticTokens,
    published: UnboundedReceiver<PublishDiagnosticsParams>,
    pub shown: UnboundedReceiver<String>,
}

fn uri() -> Url {
    "untitled:test.rs".parse().unwrap()
}

impl Client {
    pub async fn start() -> Self {
        let mut command = Command::new(SERVER);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).kill_on_drop(true);
        let mut child = command.spawn().unwrap();
        let ((publish, published), (show, shown)) = (unbounded_channel(), unbounded_channel());
        let (main_loop, mut server) = MainLoop::new_client(|_| {
            let mut router = Router::new(());
            router.notification::<PublishDiagnostics>(move |_, params| {
                publish.send(params).unwrap();
                ControlFlow::Continue(())
            });
            router.notification::<ShowMessage>(move |_, params| {
                show.send(params.message).unwrap();
                ControlFlow::Continue(())
            });
            router
        });
        let (output, input) = (child.stdout.take().unwrap(), child.stdin.take().unwrap());
        tokio::spawn(main_loop.run_buffered(output.compat(), input.compat_write()));

        let offered = server.initialize(InitializeParams::default()).await.unwrap().capabilities;
        server.initialized(InitializedParams {}).unwrap();
        assert_eq!(offered.text_document_sync, Some(TextDocumentSyncKind::INCREMENTAL.into()));
        let Some(SemanticTokensServerCapabilities::SemanticTokensOptions(options)) =
            offered.semantic_tokens_provider
        else {
            panic!("the server offers no semantic tokens");
        };
        assert_eq!(options.range, Some(true));
        assert_eq!(options.full, Some(SemanticTokensFullOptions::Delta { delta: Some(true) }));
        let (legend, held) = (options.legend.token_types, SemanticTokens::default());
        Self { child, server, legend, version: 0, held, published, shown }
    }

    pub async fn open(&mut self, text: &str) -> Vec<(Range, String)> {
        let text_document = TextDocumentItem::new(uri(), "rust".into(), self.version, text.into());
        self.server.did_open(DidOpenTextDocumentParams { text_document }).unwrap();
        self.diagnostics(Some(self.version)).await
    }

    pub async fn change(&mut self, edits: &[(Option<Range>, &str)]) -> Vec<(Range, String)> {
        self.version += 1;
        let change = |&(range, text): &(Option<Range>, &str)| TextDocumentContentChangeEvent {
            range,
            range_length: None,
            text: text.into(),
        };
        let params = DidChangeTextDocumentParams {
            text_document: VersionedTextDocumentIdentifier::new(uri(), self.version),
            content_changes: edits.iter().map(change).collect(),
        };
        self.server.did_change(params).unwrap();
        self.diagnostics(Some(self.version)).await
    }

    pub async fn close(&mut self) -> Vec<(Range, String)> {
        let text_document = TextDocumentIdentifier::new(uri());
        self.server.did_close(DidCloseTextDocumentParams { text_document }).unwrap();
        self.diagnostics(None).await
    }

    /// Each semantic token's range, and the name of its type.
    pub async fn colours(&mut self) -> async_lsp::Result<Vec<(Range, String)>> {
        let params = SemanticTokensParams {
            text_document: TextDocumentIdentifier::new(uri()),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let Some(SemanticTokensResult::Tokens(tokens)) =
            self.server.semantic_tokens_full(params).await?
        else {
            panic!("the answer has no tokens");
        };
        self.held = tokens;
        Ok(self.decode(&self.held.data))
    }

    /// The colours after asking for a delta, and how many tokens it sent, unless it sent the whole.
    pub async fn colours_by_delta(&mut self) -> (Vec<(Range, String)>, Option<usize>) {
        let params = SemanticTokensDeltaParams {
            text_document: TextDocumentIdentifier::new(uri()),
            previous_result_id: self.held.result_id.clone().unwrap(),
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        let mut sent = None;
        match self.server.semantic_tokens_full_delta(params).await.unwrap().unwrap() {
            SemanticTokensFullDeltaResult::Tokens(tokens) => self.held = tokens,
            SemanticTokensFullDeltaResult::TokensDelta(SemanticTokensDelta {
                result_id,
                edits,
            }) => {
                self.held.result_id = result_id;
                sent = Some(edits.iter().flat_map(|edit| &edit.data).map(Vec::len).sum());
                // Each edit counts numbers of the earlier result, of which a token has five.
                for SemanticTokensEdit { start, delete_count, data } in edits.into_iter().rev() {
                    let removed = start as usize / 5..(start + delete_count) as usize / 5;
                    self.held.data.splice(removed, data.unwrap_or_default());
                }
            }
            other => panic!("the answer is partial: {other:?}"),
        }
        (self.decode(&self.held.data), sent)
    }

    pub async fn colours_in(&mut self, range: Range) -> async_lsp::Result<Vec<(Range, String)>> {
        let params = SemanticTokensRangeParams {
            text_document: TextDocumentIdentifier::new(uri()),
            range,
            work_done_progress_params: Default::default(),
            partial_result_params: Default::default(),
        };
        match self.server.semantic_tokens_range(params).await? {
            Some(SemanticTokensRangeResult::Tokens(tokens)) => Ok(self.decode(&tokens.data)),
            other => panic!("the answer has no tokens: {other:?}"),
        }
    }

    fn decode(&self, tokens: &[SemanticToken]) -> Vec<(Range, String)> {
        let mut start = Position::default();
        let decode = |token: &SemanticToken| {
            let from = if token.delta_line == 0 { start.character } else { 0 };
            start = Position::new(start.line + token.delta_line, from + token.delta_start);
            let end = Position::new(start.line, start.character + token.length);
            (Range::new(start, end), self.legend[token.token_type as usize].as_str().to_owned())
        };
        tokens.iter().map(decode).collect()
    }

    pub async fn stop(mut self) {
        self.server.shutdown(()).await.unwrap();
        self.server.exit(()).unwrap();
        assert!(self.child.wait().await.unwrap().success());
        assert_eq!(self.shown.try_recv().ok(), None);
    }

    async fn diagnostics(&mut self, version: Option<i32>) -> Vec<(Range, String)> {
        // Only so that a silent server fails the test, and does not hang it.
        let patience = Duration::from_secs(120);
        let params = tokio::time::timeout(patience, self.published.recv()).await.unwrap().unwrap();
        assert_eq!((params.uri, params.version), (uri(), version));
        params.diagnostics.into_iter().map(|found| (found.range, found.message)).collect()
    }
}
