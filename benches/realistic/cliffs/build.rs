//! Writes the realistic C lexer once for each edit.

mod edits;
#[path = "../rename.rs"]
mod rename;

use edits::{FEATURES, NAME_BODY, SPELLINGS, replace};

fn main() {
    let c = rename::ported("c.rs");
    let mut files = Vec::from(
        ["expressions.rs", "statements.rs"].map(|name| (name.to_owned(), rename::ported(name))),
    );
    files.push(("drivers.rs".to_owned(), drivers()));
    files.push(("name.regex".to_owned(), NAME_BODY.to_owned()));
    let mut root = String::from(
        "#![allow(unused, reason = \"only two of the drivers run here\")]\n\
         mod drivers;\nmod expressions;\nmod statements;\n",
    );
    let mut add_module = |name: &str, text: String, is_parsed: bool| {
        files.push((format!("{name}.rs"), text));
        root += &format!("mod {name};\n");
        let parse =
            format!("|text| statements::parse(drivers::Lookahead::new({name}::lexer(text)))");
        format!(
            "&[|text| drivers::in_loop({name}::lexer(text)), {}]",
            if is_parsed { &parse } else { "" }
        )
    };
    let as_written = add_module("as_written", c.clone(), true);
    let mut edits = String::new();
    for (index, (name, edit)) in SPELLINGS.iter().chain(FEATURES).enumerate() {
        let runs = add_module(&format!("edit_{index}"), edit(&c), index < SPELLINGS.len());
        edits += &format!("({name:?}, {runs}),\n");
    }
    root += &format!("pub static AS_WRITTEN: crate::Runs = {as_written};\n");
    root += &format!("pub static EDITS: &[(&str, crate::Runs)] = &[{edits}];\n");
    files.push(("mod.rs".to_owned(), root));
    rename::write_module(files);
}

/// C does not keep to the off-side rule, so the loop passes over the errors that say so.
fn drivers() -> String {
    const SUM_ERROR: &str = "Err(_) => sum.span(lexer.span()),";
    let drivers = rename::ported("drivers.rs");
    let drivers = replace(&drivers, "Source = str,", "Source = str, Error = lexgen::LexError,");
    let misfit = "Err(error) if error.kind() == lexgen::LexErrorKind::Indentation => {}";
    replace(&drivers, SUM_ERROR, &format!("{misfit} {SUM_ERROR}"))
}
