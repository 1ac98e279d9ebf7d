"""Where two sides answer a table differently."""

import json
from dataclasses import dataclass, field
from typing import Literal

from .table import ACCEPTED, CRASHED, REFUSED, UNKNOWN, Side, Table

Kind = Literal["version", "range", "order", "member", "call"]
WORDS = {ACCEPTED: "accepts", REFUSED: "refuses", "1": "holds", "0": "lacks", "x": "refuses"}


@dataclass(frozen=True)
class Difference:
    kind: Kind
    texts: tuple[str, ...]
    """A version; a range; two versions; a range and a version; or a call."""
    ours: str
    theirs: str

    def size(self) -> tuple[int, tuple[str, ...]]:
        return sum(map(len, self.texts)), self.texts

    def __str__(self) -> str:
        texts = self.texts[0] if self.kind == "call" else "  ".join(map(json.dumps, self.texts))
        ours, theirs = (WORDS.get(a, a.removeprefix(ACCEPTED)) for a in (self.ours, self.theirs))
        return f"{self.kind:7} {texts}  polyver: {ours}, the tool: {theirs}"


@dataclass
class Outcome:
    answers: int = 0
    members: int = 0
    """How many of the answers say that a range holds a version."""
    crashes: int = 0
    differences: list[Difference] = field(default_factory=list)

    def accepted(self, kind: Kind, text: str, ours: str, theirs: str) -> bool:
        if theirs == CRASHED:
            self.crashes += 1
            return False
        self.answers += 1
        if ours[0] != theirs[0]:
            self.differences.append(Difference(kind, (text,), ours[0], theirs[0]))
        return ours[0] == theirs[0] == ACCEPTED

    def row(self, kind: Kind, text: str, ours: str, theirs: str, columns: "list[Column]") -> None:
        self.answers += len(columns) - ours.count(UNKNOWN)
        if ours == theirs and (not columns or columns[-1][1] == columns[-1][2] == len(columns)):
            return
        self.differences += [
            Difference(kind, (text, version), ours[i], theirs[j])
            for version, i, j in columns
            if ours[i] not in (theirs[j], UNKNOWN)
        ]


Column = tuple[str, int, int]
"""A version that both sides accept, and its place in the rows of each."""


def compare(table: Table, polyver: Side, tool: Side) -> Outcome:
    ours, theirs = polyver.ask(table), tool.ask(table)
    outcome, columns, i, j = Outcome(), list[Column](), 0, 0
    for text, a, b in zip(table.versions, ours.versions, theirs.versions, strict=True):
        i, j = i + (a[0] == ACCEPTED), j + (b[0] == ACCEPTED)
        if outcome.accepted("version", text, a, b):
            outcome.row("order", text, a, b, columns)
            columns.append((text, i, j))
    for text, a, b in zip(table.ranges, ours.ranges, theirs.ranges, strict=True):
        if outcome.accepted("range", text, a, b):
            outcome.row("member", text, a, b, columns)
            outcome.members += b.count("1")
    for text, a, b in zip(table.calls, ours.calls, theirs.calls, strict=True):
        outcome.answers += 1
        if a != b:
            outcome.differences.append(Difference("call", (text,), a, b))
    return outcome
