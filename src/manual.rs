//! The manual, which is also the package's `docs/` folder. It is only documentation, and has no items.
//!
//! Begin with the [`tutorial`]. To try a snippet that has no `fn main`, paste it into yours.
//!
//! - Guides: [`recipes`], [`parsers`], [`lines`], [`debugging`], [`repl`], [`streams_and_editors`],
//!   [`embedded`], [`from_logos`], [`examples`]
//! - Reference: [`attributes`], [`patterns`], [`modes`], [`semantics`], [`values`], [`speed`],
//!   [`limits`], [`targets`]
//! - Internals: [`architecture`], [`benchmarks`]

macro_rules! pages {
    ($($page:ident)*) => { $(#[doc = lexgen_macro::manual_page!($page)] pub mod $page {})* };
}

pages! {
    tutorial
    recipes parsers lines debugging repl streams_and_editors embedded from_logos examples
    attributes patterns modes semantics values speed limits targets
    architecture benchmarks
}
