"""The questions that both sides are asked, and the form of their answers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

REFUSED = "-"
CRASHED = "!"
ACCEPTED = "+"
UNKNOWN = "?"


class Failure(Exception):
    """The comparison itself cannot go on."""


@dataclass(frozen=True)
class Table:
    versions: Sequence[str] = ()
    ranges: Sequence[str] = ()
    calls: Sequence[str] = ()
    """Further `batch` requests as JSON, without their dialect and options."""


@dataclass(frozen=True)
class Answers:
    """A row for each text of a table: REFUSED, CRASHED, or ACCEPTED and then its cells.

    A version has `<`, `=` or `>` for each accepted version before it. A range has `1` or `0` for
    each accepted version. A call has its result.
    """

    versions: list[str]
    ranges: list[str]
    calls: list[str]


class Side(ABC):
    """Polyver or a tool. The single questions give None if a text is refused."""

    @abstractmethod
    def ask(self, table: Table) -> Answers: ...

    def reads_version(self, version: str) -> bool:
        return self.ask(Table([version])).versions[0][0] == ACCEPTED

    def reads_range(self, text: str) -> bool:
        return self.ask(Table([], [text])).ranges[0][0] == ACCEPTED

    def order(self, a: str, b: str) -> str | None:
        return self.ask(Table([b, a])).versions[1][1:] or None

    def holds(self, text: str, version: str) -> bool | None:
        cell = self.ask(Table([version], [text])).ranges[0][1:]
        return cell == "1" if cell else None
