"""A table of fixtures/reference, standing in for polyver so that an oracle can be checked."""

import json
from collections.abc import Iterator
from pathlib import Path

from .table import ACCEPTED, REFUSED, UNKNOWN, Answers, Failure, Side, Table


def indices(runs: str) -> set[int]:
    ends = [run.split("-") for run in runs.split()]
    return {index for end in ends for index in range(int(end[0]), int(end[-1]) + 1)}


class Recorded(Side):
    def __init__(self, path: Path) -> None:
        try:
            table = json.loads(path.read_bytes())
            self.dialect: str = table["dialect"]
            self.options = tuple(name for name, on in table["options"].items() if on)
            self.ranks: dict[str, int] = dict(zip(table["versions"], table["ranks"], strict=True))
            self.places = {version: place for place, version in enumerate(table["versions"])}
            self.invalid: list[str] = table["invalid_versions"]
            self.members = {
                text: None if members is None else (indices(members), indices("".join(either)))
                for text, members, *either in table["ranges"]
            }
        except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
            raise Failure(f"{path} is no reference table: {error!r}") from error

    def tables(self) -> Iterator[Table]:
        """All of it, but for texts with a line break, which the oracles cannot be sent."""
        versions = [text for text in [*self.ranks, *self.invalid] if "\n" not in text]
        yield Table(versions, [text for text in self.members if "\n" not in text])

    def ask(self, table: Table) -> Answers:
        order_rows, valid = [], list[str]()
        for version in table.versions:
            if (rank := self.ranks.get(version)) is None:
                order_rows.append(REFUSED)
                continue
            cells = ["=><"[(rank > self.ranks[v]) - (rank < self.ranks[v])] for v in valid]
            order_rows.append(ACCEPTED + "".join(cells))
            valid.append(version)
        places = [self.places[version] for version in valid]
        return Answers(order_rows, [self.row(text, places) for text in table.ranges], [])

    def row(self, text: str, places: list[int]) -> str:
        if (recorded := self.members.get(text)) is None:
            return REFUSED
        members, either = recorded
        return ACCEPTED + "".join(UNKNOWN if at in either else "01"[at in members] for at in places)
