//! Makes a test of every snippet in the manual. `docs/parsers.md` is tested with the integrations, and
//! `docs/tutorial.md` by `tutorial.rs`, which also compares what it prints.

#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => { $(#[doc = include_str!(concat!("../../", $path))] mod $name {})* };
    }
    pages! {
        readme: "README.md",
        attributes: "docs/attributes.md",
        patterns: "docs/patterns.md",
        semantics: "docs/semantics.md",
        modes: "docs/modes.md",
        input: "docs/streams-and-editors.md",
        lines: "docs/lines.md",
        recipes: "docs/recipes.md",
        debugging: "docs/debugging.md",
        repl: "docs/repl.md",
        speed: "docs/speed.md",
        values: "docs/values.md",
        from_logos: "docs/from-logos.md",
    }
}
