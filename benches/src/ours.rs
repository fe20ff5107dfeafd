//! Our lexer for each grammar of the race.

macro_rules! grammars {
    ($($module:ident: $file:literal,)*) => {$(
        lexgen_peers::derived!($module, $module, "lexgen", ::lexgen::Lexgen, concat!(env!("GRAMMARS"), "/", $file));
    )*};
}

grammars! {
    c: "c-ours.rs",
    json: "json-ours.rs",
    rust: "rust-ours.rs",
    sql: "sql-ours.rs",
    c_at_run_time: "c-at-run-time.rs",
    c_with_callback: "c-with-callback.rs",
}
