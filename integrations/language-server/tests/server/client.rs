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
        Self { child, server, legend: options.legend.token_types, version: 0, published, shown }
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
        let mut start = Position::default();
        let decode = |token: &SemanticToken| {
            let from = if token.delta_line == 0 { start.character } else { 0 };
            start = Position::new(start.line + token.delta_line, from + token.delta_start);
            let end = Position::new(start.line, start.character + token.length);
            (Range::new(start, end), self.legend[token.token_type as usize].as_str().to_owned())
        };
        Ok(tokens.data.iter().map(decode).collect())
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
