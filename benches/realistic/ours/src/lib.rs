//! The realistic lexers, for lexgen, and the sections that set them against logos.

mod peeking;
include!(concat!(env!("OUT_DIR"), "/root.rs"));

use lexgen_harness::Options;

pub fn run(options: &Options) -> Result<(), String> {
    lexgen_harness::realistic::run(source::ROWS, realistic_logos::ROWS, options)
}

pub fn run_handling(options: &Options) -> Result<(), String> {
    lexgen_harness::handling::run(&source::HANDLING, &realistic_logos::HANDLING, options)
}
