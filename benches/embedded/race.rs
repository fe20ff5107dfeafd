//! The same JSON lexer under three packages, on each file that is named. `run` builds it.

use lexgen_harness::Sum;
use lexgen_harness::race::{Entrant, heading, race, speed};

macro_rules! packages {
    ($($package:ident: $derive:path,)*) => {
        $(mod $package;)*

        fn entrants(text: &str) -> Vec<Entrant<'_>> {
            vec![$((stringify!($package), Box::new(move || {
                let (mut lexer, mut sum) = (<$package::Token as $derive>::lexer(text), Sum::default());
                while let Some(item) = lexer.next() {
                    sum.add(item.map_or(u64::MAX, |token| token as u64));
                    sum.span(lexer.span());
                }
                sum.0
            }))),*]
        }
    };
}

packages! {
    embedded: small::Lexgen,
    full: lexgen::Lexgen,
    logos: ::logos::Logos,
}

fn main() -> std::io::Result<()> {
    heading(&["file", "embedded", "÷ the full package", "÷ logos"]);
    for path in std::env::args().skip(1) {
        let text = std::fs::read_to_string(&path)?;
        let times = race(entrants(&text));
        let (name, ours) =
            (path.rsplit('/').next().unwrap_or(&path), speed(text.len(), times.0[0].1));
        println!("| {name} | {ours} | {:.2}× | {:.2}× |", times.lead_over(1), times.lead_over(2));
    }
    Ok(())
}
