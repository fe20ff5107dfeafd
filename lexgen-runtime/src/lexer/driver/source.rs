//! The two kinds of input.

use core::fmt::Debug;

use crate::Span;

/// What a lexer reads: `str` or `[u8]`. It cannot be implemented elsewhere.
pub trait Source: sealed::Source + sealed::Slices + Debug {}

impl<S: sealed::Source + Debug + ?Sized> Source for S {}

pub(crate) mod sealed {
    use alloc::string::String;
    use alloc::vec::Vec;
    use core::str::Utf8Error;

    use lexgen_core::text::Text;

    use super::Span;

    pub trait Source: Text {
        type Buffer: Default + core::ops::Deref<Target = Self>;

        /// Appends as much of `bytes` as is valid, and says why if that is not all.
        fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> Result<(), Utf8Error>;
        fn drop_front(buffer: &mut Self::Buffer, len: usize);
    }

    /// Generic code can call these through its bound on [`Source`](super::Source). They stand apart
    /// because logos's `Source` has methods of the same names, and code for it must not see both.
    pub trait Slices: Source {
        fn slice(&self, span: Span) -> &Self {
            self.part(span)
        }

        fn is_boundary(&self, offset: usize) -> bool {
            self.may_split_at(offset)
        }
    }

    impl<S: Source + ?Sized> Slices for S {}

    impl Source for str {
        type Buffer = String;

        fn append(buffer: &mut String, bytes: &[u8]) -> Result<(), Utf8Error> {
            let whole = core::str::from_utf8(bytes);
            buffer.push_str(
                whole.or_else(|error| core::str::from_utf8(&bytes[..error.valid_up_to()]))?,
            );
            whole.map(drop)
        }

        fn drop_front(buffer: &mut String, len: usize) {
            buffer.drain(..len);
        }
    }

    impl Source for [u8] {
        type Buffer = Vec<u8>;

        fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> Result<(), Utf8Error> {
            buffer.extend_from_slice(bytes);
            Ok(())
        }

        fn drop_front(buffer: &mut Vec<u8>, len: usize) {
            buffer.drain(..len);
        }
    }
}
