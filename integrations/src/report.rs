//! An error with its source snippet, through codespan-reporting.

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::{Error as FilesError, SimpleFile};
use codespan_reporting::term::{Config, emit_into_string};

use crate::Error;

pub fn render(error: &Error, name: &str, text: &str) -> Result<String, FilesError> {
    let diagnostic = Diagnostic::error()
        .with_message(&error.message)
        .with_label(Label::primary((), error.span.clone()));
    emit_into_string(&Config::default(), &SimpleFile::new(name, text), &diagnostic)
}
