//! A value that most lexers never need, and that costs them a word and a test.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

/// It stands for the default until it is first changed. It is cloned and dropped out of line.
#[derive(Default)]
pub(crate) struct Lazy<V>(ManuallyDrop<Option<Box<Kept<V>>>>);

#[derive(Default)]
struct Kept<V> {
    value: V,
    /// Whether `value` is as [`Lazy::recopy`] last found it.
    is_copied: bool,
}

impl<V: Default> Lazy<V> {
    pub(crate) const EMPTY: Self = Self(ManuallyDrop::new(None));

    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&V> {
        self.0.as_deref().map(|kept| &kept.value)
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self) -> Option<&mut V> {
        self.0.is_some().then(|| self.make())
    }

    #[inline(always)]
    pub(crate) fn make(&mut self) -> &mut V {
        #[cold]
        #[inline(never)]
        fn blank<V: Default>() -> Box<Kept<V>> {
            Box::default()
        }
        let kept = self.0.get_or_insert_with(blank);
        kept.is_copied = false;
        &mut kept.value
    }
}

impl<V: Clone> Lazy<V> {
    /// A clone. It is `earlier`, the clone from the last call, if there has been no change since.
    #[inline(always)]
    pub(crate) fn recopy(&mut self, earlier: Self) -> Self {
        let was_copied = |kept: &mut Kept<V>| core::mem::replace(&mut kept.is_copied, true);
        if self.0.as_deref_mut().is_some_and(was_copied) { earlier } else { self.clone() }
    }
}

impl<V: Clone> Clone for Lazy<V> {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[cold]
        #[inline(never)]
        fn copy<V: Clone>(kept: &Kept<V>) -> Box<Kept<V>> {
            Box::new(Kept { value: kept.value.clone(), is_copied: false })
        }
        Self(ManuallyDrop::new(self.0.as_deref().map(copy)))
    }
}

impl<V: Default + Eq> PartialEq for Lazy<V> {
    fn eq(&self, other: &Self) -> bool {
        let blank = V::default();
        self.get().unwrap_or(&blank) == other.get().unwrap_or(&blank)
    }
}

impl<V: Default + Eq> Eq for Lazy<V> {}

impl<V> Drop for Lazy<V> {
    #[inline(always)]
    fn drop(&mut self) {
        /// It cannot unwind, so dropping a lexer is small enough to inline.
        #[cold]
        #[inline(never)]
        extern "C" fn free<V>(kept: Box<V>) {
            drop(kept);
        }
        if let Some(kept) = self.0.take() {
            free(kept);
        }
    }
}
