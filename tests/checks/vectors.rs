//! Both vector scans against a plain loop, for the tests and the fuzz target.

use lexgen::__private::{ByteSet, ByteTest};

/// Calls `check` with the set that `tests` describe.
pub fn with_byte_set(tests: &[ByteTest], negated: bool, check: impl FnOnce(&ByteSet<'_>)) {
    let passes = |byte: u8| {
        tests.iter().any(|&test| match test {
            ByteTest::Is(only) => byte == only,
            ByteTest::Within(lo, hi) => (lo..=hi).contains(&byte),
            ByteTest::Folded(lo, hi) => (lo..=hi).contains(&(byte | 0x20)),
        })
    };
    let members = &std::array::from_fn(|byte| u8::from(passes(byte as u8) != negated));
    check(&ByteSet { members, tests, negated });
}

/// A test of the kind `kind % 3` on the range between two bytes.
pub fn byte_test(kind: u8, first: u8, second: u8) -> ByteTest {
    let (lo, hi) = (first.min(second), first.max(second));
    let hi = if lo == 0 { hi.min(254) } else { hi };
    [ByteTest::Is(first), ByteTest::Within(lo, hi), ByteTest::Folded(lo, hi)][usize::from(kind % 3)]
}

pub fn check_scans(set: &ByteSet<'_>, bytes: &[u8], start: usize) {
    let expected = start
        + bytes[start..].iter().take_while(|&&byte| set.members[usize::from(byte)] == 1).count();
    let found = [
        set.skip(bytes, start),
        set.skip_short::<3>(bytes, start),
        set.skip_portable(bytes, start),
    ];
    assert_eq!(
        found, [expected; 3],
        "{:?}, negated: {}, from {start} in {bytes:?}",
        set.tests, set.negated
    );
    if !set.tests.is_empty() {
        let block = &bytes[start..bytes.len().min(start + 64)];
        let expected = block
            .iter()
            .rev()
            .fold(0, |mask, &byte| mask << 1 | u64::from(set.members[usize::from(byte)]));
        assert_eq!(
            [set.mask(bytes, start), set.mask_portable(bytes, start)],
            [expected; 2],
            "{:?} on {block:?}",
            set.tests
        );
    }
}
