//! [`Fold`]: a range's set while its terms come in, with unions, parentheses and NOT.

use std::mem;

use super::all_of::AllOf;
use super::any_of::AnyOf;
use super::cut::Cut;
use super::region::Region;
use super::width::Width;

/// What has been read of the whole range, or of the innermost parentheses that are still open.
pub(crate) struct Fold<C: Width> {
    group: AllOf<C>,
    /// The groups before the current one, if there are any.
    union: Option<AnyOf<C>>,
    /// Whether a NOT waits for its term or parenthesis.
    is_negated: bool,
    outer: Option<Box<Self>>,
}

impl<C: Width> Fold<C> {
    /// Each group starts as `group` is.
    pub(crate) fn new(group: AllOf<C>) -> Self {
        Fold {
            group,
            union: None,
            is_negated: false,
            outer: None,
        }
    }

    /// Takes a term, which `narrow` applies to a group.
    #[inline(always)]
    pub(crate) fn term<E>(
        &mut self,
        narrow: impl FnOnce(&mut AllOf<C>) -> Result<(), E>,
    ) -> Result<(), E> {
        let is_negated = self.is_negated;
        if is_negated {
            self.open();
        }
        narrow(&mut self.group)?;
        if is_negated {
            self.close();
        }
        Ok(())
    }

    /// Ends the current group, and starts the next.
    pub(crate) fn or(&mut self) -> &mut AnyOf<C> {
        let union = self.union.get_or_insert_with(AnyOf::none);
        union.or_all(&mut self.group);
        union
    }

    pub(crate) fn not(&mut self) {
        self.is_negated ^= true;
    }

    #[inline(never)]
    pub(crate) fn open(&mut self) {
        let inner = Self::new(self.group.sibling());
        self.outer = Some(Box::new(mem::replace(self, inner)));
    }

    #[inline(never)]
    pub(crate) fn close(&mut self) {
        if let Some(mut outer) = self.outer.take() {
            let inner = self.finish();
            match mem::take(&mut outer.is_negated) {
                true => outer.group.keep_out(mem::replace(inner, Region::none())),
                false => outer.group.keep(inner),
            }
            *self = *outer;
        }
    }

    /// The current group, and whether it is the only one so far.
    pub(crate) fn group(&self) -> (&AllOf<C>, bool) {
        (&self.group, self.union.is_none())
    }

    /// The set of all that has been read.
    #[inline]
    pub(crate) fn finish(&mut self) -> &mut Region<C> {
        self.or().sum()
    }
}

impl Fold<Cut> {
    /// Like [`finish`](Self::finish). A single group is written straight to the result.
    #[inline(always)]
    pub(crate) fn take_region(&mut self) -> Region {
        match self.union {
            None => self.group.region(),
            Some(_) => mem::take(self.finish()),
        }
    }
}
