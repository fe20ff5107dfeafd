//! The manual, which is also the package's `docs/` folder. It is only documentation, and has no items.
//!
//! Begin with [`attributes`] and [`patterns`], or find your problem among the [`recipes`].

macro_rules! pages {
    ($($page:ident)*) => { $(#[doc = lexgen_macro::manual_page!($page)] pub mod $page {})* };
}

pages! {
    architecture attributes benchmarks debugging examples from_logos limits lines modes parsers
    patterns recipes repl semantics speed streams_and_editors targets values
}
