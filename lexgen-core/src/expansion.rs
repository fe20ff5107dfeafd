//! The names that an expansion uses under either package, even `Some` and `usize`, which the user
//! may have shadowed.

pub use core::convert::{From, TryFrom};
pub use core::ops::FnOnce;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::actions::fields::{ErrorField, group_text, lexeme_bytes, part, whole};
pub use crate::actions::guess::{argument_of, guess};
pub use crate::actions::rules::*;
pub use crate::actions::with::{apply, converted, filled_with};
pub use crate::actions::{Act, Change, Listing};
pub use crate::event::{DONE, SKIP, UNMATCHED};
pub use crate::kind::unknown_kind;
pub use crate::scans::*;
pub use crate::spec::{EndRule, Habits, Otherwise, Subject, Tabs, subject};
pub use crate::text::Unit;
pub use crate::{HasKind, LexError, LexErrorKind, UnknownKind};
