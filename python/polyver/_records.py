"""Answers with several fields. The native module fills them by position."""

from dataclasses import MISSING, dataclass, field, fields
from typing import Any, Literal, NamedTuple, TypeVar

from polyver._native import Range, Version

_Class = TypeVar("_Class", bound=type)


def _grown(cls: _Class) -> _Class:
    """Lets a dataclass that has gained fields open the pickles from before, with their defaults.

    Such fields are also left out of `==`, so that a value built without them is still equal.
    """

    def set_state(self: Any, state: list[object]) -> None:
        for at, own in enumerate(fields(self)):
            default = own.default if own.default_factory is MISSING else own.default_factory()
            object.__setattr__(self, own.name, state[at] if at < len(state) else default)

    # Before Python 3.11.4, `dataclass` overwrites a method of this name in the class's body.
    cls.__setstate__ = set_state  # type: ignore[attr-defined]
    return cls


class SortKey(NamedTuple):
    """A version, for storing. Keys of one dialect sort bytewise in its order."""

    key: bytes
    lane: int


class Segment(NamedTuple):
    """A piece of a set. It holds a version if `low <= key < high and lanes >> lane & 1`."""

    low: bytes
    high: bytes
    lanes: int


@dataclass(frozen=True, slots=True)
class Written:
    """Ranges whose union is a set; none for the empty one. Unless `exact`, they hold more."""

    ranges: list[str]
    exact: bool


@dataclass(frozen=True, slots=True)
class Conversion:
    """Ranges of another dialect, whose union stands for a set.

    With the fidelity "releases" they agree on releases, and with "lossy" not even there.
    `differs_at` is a version on which they differ, if one was found.
    """

    ranges: list[str]
    fidelity: Literal["exact", "releases", "lossy"]
    differs_at: str | None


@dataclass(frozen=True, slots=True)
class Relation:
    """How two sets relate, with a version in both and in each alone, where there is one."""

    kind: Literal["equal", "subset", "superset", "overlapping", "disjoint"]
    both: Version | None
    only_a: Version | None
    only_b: Version | None


@dataclass(frozen=True, slots=True)
class Upgrade:
    """A step to a greater version, which is the very object from the list.

    `level` is the `diff` of the two, and `breaking` says that they are not compatible. `range` is
    the range as `update` writes it for the version, or None if no text can hold it.
    """

    version: str | Version
    level: str
    breaking: bool
    range: Range | None


@dataclass(frozen=True, slots=True)
class Upgrades:
    """The greatest upgrade of each kind, or None. One version may fill several fields."""

    installed: str | Version
    patch: Upgrade | None
    compatible: Upgrade | None
    latest: Upgrade | None


@_grown
@dataclass(frozen=True, slots=True)
class Finding:
    """An advisory that affects a component.

    `fixed` is the least fix above the version that this advisory does not affect, and `safe` the
    least that no loaded one does. For a range, `extent` says how much of it is affected, and
    `witness` is an affected version in it. `priority` is the database's own word for how bad it is.
    The fields from `score` on do not count in `==`.
    """

    package: str
    version: str
    purl: str
    advisory: str
    aliases: list[str]
    fixed: str | None
    sbom: str | None
    summary: str | None
    upstream: list[str]
    severity: Literal["critical", "high", "medium", "low"] | None
    safe: str | None
    extent: Literal["all", "some"] | None
    witness: str | None
    score: float | None = field(default=None, compare=False)
    priority: str | None = field(default=None, compare=False)
    informational: str | None = field(default=None, compare=False)
    related: list[str] = field(default_factory=list, compare=False)
    component_id: str | None = field(default=None, compare=False)
    record: dict[str, Any] | None = field(default=None, compare=False, repr=False)


@_grown
@dataclass(frozen=True, slots=True)
class NotChecked:
    """A component that a scan cannot call clean. It may have findings, but may also have more.

    `kind` is a stable word for the reason, such as "no_version".
    """

    component: str
    reason: str
    kind: str = field(default="", compare=False, repr=False)
    sbom: str | None = field(default=None, compare=False, repr=False)
    component_id: str | None = field(default=None, compare=False, repr=False)


@_grown
@dataclass(frozen=True, slots=True)
class SkippedAdvisory:
    """An advisory that was passed over, in whole or in part: its id, or else its file and line.

    If it is `lost`, findings may be missing on any component. An ecosystem that is not known gets
    one under its name, which is not `lost`.
    """

    advisory: str
    reason: str
    lost: bool = field(default=True, compare=False)


@dataclass(frozen=True, slots=True)
class Report:
    """The outcome of a scan. Every component is counted in `checked` or is in `not_checked`."""

    checked: int
    findings: list[Finding]
    not_checked: list[NotChecked]
    skipped_advisories: list[SkippedAdvisory]
    ignored: list[Finding]

    @property
    def is_complete(self) -> bool:
        """Whether every component was checked and no advisory was lost."""
        return not self.not_checked and not any(own.lost for own in self.skipped_advisories)
