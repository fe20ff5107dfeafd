//! The parts of the suite that depend most on the target, and what only other targets need tested.

#![cfg(test)]

#[path = "../../../tests/checks/engines.rs"]
mod engines;
#[path = "../../../tests/suite/properties.rs"]
mod properties;
#[path = "../../../tests/random_grammars/main.rs"]
mod random_grammars;
#[path = "../../../tests/suite/stream.rs"]
mod stream;
#[allow(dead_code, reason = "some helpers are for other parts of the suite")]
#[path = "../../../tests/suite/support.rs"]
mod support;
#[path = "../../../tests/checks/vectors.rs"]
mod vectors;

use lexgen::__private::{ByteSet, skip_to_pair};

/// The test harness names these, and Debian's C library for WASI lacks them. No thread can start
/// there, so they are never called.
#[cfg(target_os = "wasi")]
mod missing_from_libc {
    #[unsafe(no_mangle)]
    extern "C" fn pthread_join(_thread: usize, _result: usize) -> i32 {
        unreachable!()
    }

    #[unsafe(no_mangle)]
    extern "C" fn pthread_detach(_thread: usize) -> i32 {
        unreachable!()
    }
}

#[test]
fn scans_use_the_vectors_of_the_target() {
    let expected = match std::env::consts::ARCH {
        "aarch64" => "::Neon",
        "wasm32" => "::Simd128",
        "x86_64" => "::Sse2",
        _ => "::Word",
    };
    assert!(ByteSet::vector_name().ends_with(expected), "{}", ByteSet::vector_name());
}

#[test]
fn a_pair_is_found_at_every_offset() {
    for offset in 0..70 {
        // Each half of the pair comes alone first, and a second pair follows.
        let mut bytes: Vec<u8> = b"/*x".iter().copied().cycle().take(offset).collect();
        bytes.extend(b"*/ */");
        bytes.extend([b' '; 16]);
        for start in 0..=offset {
            assert_eq!(skip_to_pair(*b"*/", &bytes, start), offset, "from {start}");
        }
    }
}
