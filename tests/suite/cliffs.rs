//! Features stay in generated code.
