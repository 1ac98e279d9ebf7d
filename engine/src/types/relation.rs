//! [`Relation`]: how two sets overlap, with an example version (a witness) for each part.

use std::fmt;

use crate::types::handle::Handle;
use crate::types::set::Set;
use crate::types::version::Version;

/// How two sets `a` and `b` relate, with versions that prove it.
///
/// [`Set::relate`] returns it.
///
/// ```
/// use polyver::npm::Range;
///
/// let relation = Range::parse("^1.2.0")?.set().relate(Range::parse(">=1.5.0")?.set());
/// assert_eq!(relation.only_a, Some("1.2.0".parse()?));
/// assert_eq!(relation.both, Some("1.5.0".parse()?));
/// assert_eq!(relation.only_b, Some("2.0.0".parse()?));
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Relation<D: Handle> {
    /// A version in both sets, if there is one.
    pub both: Option<Version<D>>,
    /// A version in `a` alone, if there is one.
    pub only_a: Option<Version<D>>,
    /// A version in `b` alone, if there is one.
    pub only_b: Option<Version<D>>,
}

/// A [`Relation`] in one word. It is the first variant that applies, so the empty set is a subset
/// of any other set, not disjoint from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum RelationKind {
    /// The sets have the same members.
    Equal,
    /// `b` has all of `a`, and more.
    Subset,
    /// `a` has all of `b`, and more.
    Superset,
    /// They share members, and each has others.
    Overlapping,
    /// They share no member.
    Disjoint,
}

impl<D: Handle> Relation<D> {
    /// The relation in one word.
    ///
    /// ```
    /// use polyver::{RelationKind, npm::Range};
    ///
    /// let relation = Range::parse("~1.2.3")?.set().relate(Range::parse("^1")?.set());
    /// assert_eq!(relation.kind(), RelationKind::Subset);
    /// assert_eq!(relation.kind().to_string(), "subset");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn kind(&self) -> RelationKind {
        match (&self.only_a, &self.only_b, &self.both) {
            (None, None, _) => RelationKind::Equal,
            (None, Some(_), _) => RelationKind::Subset,
            (Some(_), None, _) => RelationKind::Superset,
            (Some(_), Some(_), Some(_)) => RelationKind::Overlapping,
            (Some(_), Some(_), None) => RelationKind::Disjoint,
        }
    }
}

impl fmt::Display for RelationKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Equal => "equal",
            Self::Subset => "subset",
            Self::Superset => "superset",
            Self::Overlapping => "overlapping",
            Self::Disjoint => "disjoint",
        })
    }
}

impl<D: Handle> Set<D> {
    /// How this set, `a`, relates to `b`, with a version for each claim.
    ///
    /// ```
    /// use polyver::npm::Range;
    ///
    /// // What does the new range let in that the old one did not?
    /// let (old, new) = (Range::parse("~1.2.3")?, Range::parse("^1.2.3")?);
    /// assert_eq!(old.set().relate(new.set()).only_b, Some("1.3.0".parse()?));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only with an [`AnyDialect`](crate::AnyDialect), if the dialects differ.
    pub fn relate(&self, b: &Self) -> D::Checked<Relation<D>> {
        self.combine(b, |a, b| Relation {
            both: self.witness(&a.clone().intersection(b.clone())),
            only_a: self.witness(&a.clone().difference(b.clone())),
            only_b: self.witness(&b.difference(a)),
        })
    }
}
