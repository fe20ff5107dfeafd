//! Writes each random grammar out twice, once for each package, if the embedded one accepts it.

// By path, since `cargo package --workspace` refuses a build dependency that is not published.
#[allow(dead_code, reason = "only the grammars are needed here")]
#[path = "../oracle/src/lib.rs"]
mod oracle;

#[path = "../oracle/chosen.rs"]
mod chosen;
#[path = "../oracle/enumeration.rs"]
mod enumeration;
mod heapless;

use std::path::Path;

use enumeration::enumeration;

fn main() {
    let numbers = chosen::grammars();
    let blocks: String = numbers.iter().map(|&number| block(number)).collect();
    let code = format!(
        "{{ let mut accepted: Vec<Accepted> = Vec::new(); {blocks} (accepted, {}) }}",
        numbers.len()
    );
    let out = std::env::var("OUT_DIR").expect("cargo sets OUT_DIR");
    std::fs::write(Path::new(&out).join("grammars.rs"), code).expect("OUT_DIR is writable");
}

fn block(number: u64) -> String {
    let grammar = heapless::heapless_grammar(number);
    let unit = if number % 4 == 1 { "utf8 = false" } else { "utf8 = true" };
    let small = enumeration(&grammar, "Small", unit);
    let full = enumeration(&grammar, "Full", &format!("{unit}, crate = ::full, max_states = 0"));
    let (declaration, _) = small.split_once("impl Observed").expect("an impl follows the enum");
    format!(
        "lexgen_macro::if_embeddable! {{ {{ {declaration} }} {{
            mod small {{ use crate::random::prelude::*; use crate::random::in_small::*; {small} }}
            mod full {{ use crate::random::prelude::*; use crate::random::in_full::*; use ::full as lexgen; {full} }}
            accepted.push(({number}, check::<small::Small, full::Full, _>));
        }} }}\n"
    )
}
