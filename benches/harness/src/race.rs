//! Timing entrants in turn, round after round, and printing the results.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A name, and a run that gives a checksum.
pub type Entrant<'a> = (&'static str, Box<dyn FnMut() -> u64 + 'a>);

/// Each entrant's best time, in seconds.
pub struct Times(pub Vec<(&'static str, f64)>);

/// `race_within` the usual time.
///
/// # Panics
/// If the checksums differ.
pub fn race(entrants: Vec<Entrant<'_>>) -> Times {
    race_within(Duration::from_millis(2_500), entrants).unwrap_or_else(|error| panic!("{error}"))
}

/// Runs the entrants interleaved, each round starting with the next, so that noise falls on all alike.
/// Their checksums must be equal.
pub fn race_within(budget: Duration, mut entrants: Vec<Entrant<'_>>) -> Result<Times, String> {
    const ROUNDS: std::ops::Range<usize> = 7..200;
    let mut times = Times(entrants.iter().map(|entrant| (entrant.0, f64::INFINITY)).collect());
    let (began, mut expected) = (Instant::now(), None);
    for round in
        (0..ROUNDS.end).take_while(|&round| round < ROUNDS.start || began.elapsed() < budget)
    {
        for turn in
            (0..entrants.len()).map(|turn| (turn + round) % times.0.len()).collect::<Vec<_>>()
        {
            let (name, run) = &mut entrants[turn];
            let (checksum, seconds) = time(run);
            if checksum != *expected.get_or_insert(checksum) {
                return Err(format!("the checksum of {name} differs"));
            }
            times.0[turn].1 = times.0[turn].1.min(seconds);
        }
    }
    Ok(times)
}

pub fn time<R>(run: impl FnOnce() -> R) -> (R, f64) {
    let began = Instant::now();
    let result = black_box(run());
    (result, began.elapsed().as_secs_f64())
}

impl Times {
    /// How many times as fast the first entrant is as the one at `index`.
    pub fn lead_over(&self, index: usize) -> f64 {
        self.0[index].1 / self.0[0].1
    }

    /// A table row for a race of two: both speeds and their ratio.
    pub fn print_pair(&self, title: &str, bytes: usize) {
        let [(first, ours), (second, other)] = self.0[..] else {
            panic!("a pair has two entrants")
        };
        println!(
            "| {title} | {first}: {} | {second}: {} | {:.2}× |",
            speed(bytes, ours),
            speed(bytes, other),
            self.lead_over(1)
        );
    }
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}

pub fn speed(bytes: usize, seconds: f64) -> String {
    let megabytes = bytes as f64 / seconds / 1e6;
    format!("{megabytes:.0$} MB/s", usize::from(megabytes < 100.0))
}

/// Prints the head of a Markdown table.
pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}
