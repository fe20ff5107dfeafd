//! The embedded package is `lexgen` here, and `posix-lexgen` is `full`.

mod fixed_buffer;
mod methods;
mod random;
