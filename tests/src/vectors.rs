//! Both vector scans against a plain loop.

use lexgen::__private::{ByteSet, ByteTest};

/// The set that `tests` describe. It leaks, since generated sets are static.
pub fn byte_set(tests: Vec<ByteTest>, negated: bool) -> ByteSet {
    let passes = |byte: u8| {
        tests.iter().any(|&test| match test {
            ByteTest::Is(only) => byte == only,
            ByteTest::Within(lo, hi) => (lo..=hi).contains(&byte),
            ByteTest::Folded(lo, hi) => (lo..=hi).contains(&(byte | 0x20)),
        })
    };
    let members =
        Box::leak(Box::new(std::array::from_fn(|byte| u8::from(passes(byte as u8) != negated))));
    ByteSet { members, tests: tests.leak(), negated }
}

/// A test of the kind `kind % 3` on the range between two bytes.
pub fn byte_test(kind: u8, first: u8, second: u8) -> ByteTest {
    let (lo, hi) = (first.min(second), first.max(second));
    let hi = if lo == 0 { hi.min(254) } else { hi };
    [ByteTest::Is(first), ByteTest::Within(lo, hi), ByteTest::Folded(lo, hi)][usize::from(kind % 3)]
}

pub fn check_scans(set: &ByteSet, bytes: &[u8], start: usize) {
    let expected = start
        + bytes[start..].iter().take_while(|&&byte| set.members[usize::from(byte)] == 1).count();
    let found =
        [set.skip(bytes, start), set.skip_native(bytes, start), set.skip_portable(bytes, start)];
    assert_eq!(
        found, [expected; 3],
        "{:?}, negated: {}, from {start} in {bytes:?}",
        set.tests, set.negated
    );
}
