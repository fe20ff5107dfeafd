//! Passes on where the peers' build script put the grammars.

fn main() {
    println!(
        "cargo::rustc-env=GRAMMARS={}",
        std::env::var("DEP_LEXGEN_PEERS_GRAMMARS").expect("the peers export it")
    );
}
