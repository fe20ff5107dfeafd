//! Our lexer for each grammar of the race.

macro_rules! grammars {
    ($($module:ident: $grammar:ident, $file:literal;)*) => {$(
        lexgen_peers::derived!($module, $grammar, "lexgen", ::lexgen::Lexgen, concat!(env!("GRAMMARS"), "/", $file));
    )*};
}

grammars! {
    c: c, "c-ours.rs";
    json: json, "json-ours.rs";
    rust: rust, "rust-ours.rs";
    sql: sql, "sql-ours.rs";
    c_at_run_time: c, "c-at-run-time.rs";
    c_with_callback: c, "c-with-callback.rs";
}
