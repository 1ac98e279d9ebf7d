"""Runs one ecosystem's tables past both sides, and reports."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from .difference import Difference, compare
from .ecosystem import Ecosystem
from .shrink import shrink
from .table import Side, Table


def shape(difference: Difference) -> str:
    """Equal for differences that vary only in their numbers and words."""
    texts = re.sub(r"[A-Za-z]+", "a", re.sub(r"\d+", "0", "\n".join(difference.texts)))
    return f"{difference.kind} {difference.ours} {texts}"


@dataclass
class Run:
    ecosystem: Ecosystem
    polyver: Side
    tool: Side
    answers: int = 0
    members: int = 0
    versions: int = 0
    ranges: int = 0
    crashes: int = 0
    faults: int = 0
    documented: Counter[str] = field(default_factory=Counter)
    examples: dict[str, Difference] = field(default_factory=dict)
    samples: dict[str, Difference] = field(default_factory=dict)

    def check(self, tables: Iterable[Table], goal: float) -> None:
        for table in tables:
            outcome = compare(table, self.polyver, self.tool)
            self.answers += outcome.answers
            self.members += outcome.members
            self.crashes += outcome.crashes
            self.versions += len(table.versions)
            self.ranges += len(table.ranges)
            for difference in outcome.differences:
                self.file(difference)
            if self.answers >= goal:
                break

    def file(self, difference: Difference) -> None:
        if rule := self.ecosystem.explain(difference, self.tool):
            self.documented[rule] += 1
            kept, key = self.examples, rule
        else:
            self.faults += 1
            kept, key = self.samples, f"{difference.kind} {difference.texts[0]}"
        kept[key] = min(kept.get(key, difference), difference, key=Difference.size)

    def smallest_faults(self, most: int, shrinking: bool) -> list[Difference]:
        """Up to `most` for each kind of question and answer, so that none crowds out another."""
        taken = Counter[tuple[str, str]]()
        found: dict[str, Difference] = {}
        for fault in self.samples.values():
            taken[fault.kind, fault.ours] += 1
            if taken[fault.kind, fault.ours] <= most:
                if shrinking:
                    fault = shrink(fault, self.ecosystem, self.polyver, self.tool)
                found.setdefault(shape(fault), fault)
        return sorted(found.values(), key=lambda fault: (fault.kind, fault.ours, fault.size()))

    def report(self, most: int, shrinking: bool) -> None:
        print(
            f"  {self.answers:,} answers on {self.versions:,} versions and {self.ranges:,} ranges"
            f" ({self.members:,} matches)"
        )
        if self.crashes:
            print(f"  {self.crashes:,} texts on which the tool crashed")
        for rule, count in self.documented.most_common():
            print(f"  {count:,} documented: {rule}\n      {self.examples[rule]}")
        print(f"  {self.faults:,} undocumented", flush=True)
        for fault in self.smallest_faults(most, shrinking):
            print(f"      {fault}")
