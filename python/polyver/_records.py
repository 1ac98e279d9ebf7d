"""Answers with several fields. The native module fills them by position."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from polyver._native import Version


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
class Finding:
    """An advisory that affects a component.

    `fixed` is the least fix above the version that this advisory does not affect, and `safe` the
    least that no loaded one does. For a range, `extent` says how much of it is affected, and
    `witness` is an affected version in it.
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


@dataclass(frozen=True, slots=True)
class NotChecked:
    """A component that a scan cannot call clean. It may have findings, but may also have more."""

    component: str
    reason: str


@dataclass(frozen=True, slots=True)
class SkippedAdvisory:
    """An advisory that was passed over, in whole or in part: its id, or else where it stands."""

    advisory: str
    reason: str


@dataclass(frozen=True, slots=True)
class Report:
    """The outcome of a scan. Every component is counted in `checked` or is in `not_checked`."""

    checked: int
    findings: list[Finding]
    not_checked: list[NotChecked]
    skipped_advisories: list[SkippedAdvisory]
    ignored: list[Finding]
