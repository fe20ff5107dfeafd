//! Ports every realistic lexer to lexgen.

#[path = "../rename.rs"]
mod rename;

fn main() {
    let listing = std::fs::read_dir(rename::SOURCE).expect("the sources are beside this package");
    let names = listing.flatten().filter_map(|entry| entry.file_name().into_string().ok());
    rename::write_module(names.filter(|name| name.ends_with(".rs")).map(|name| {
        let text = rename::ported(&name);
        (name, text)
    }));
}
