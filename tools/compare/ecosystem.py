"""One ecosystem: its tool, its texts and its documented differences."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from .difference import Difference
from .draw import Draw, Make
from .install import Tool
from .rules import Rule, all_respelled
from .table import Side, Table


@dataclass(frozen=True)
class Ecosystem:
    dialect: str
    tool: Tool
    version: Make
    range: Make | None
    rules: Mapping[str, Rule] = field(default_factory=dict)
    options: tuple[str, ...] = ()
    call: Make | None = None
    range_form: str = ".*"
    """Where the tool has no syntax for ranges, the form that its oracle can split."""
    noise: str = ""
    """Characters to damage texts with, beside the common ones."""
    answers: int = 10**6
    """How many to ask for by default. A tool that is only a command gets fewer."""

    @property
    def name(self) -> str:
        return "-".join([self.dialect, *self.options]).replace("include_", "")

    def can_ask(self, text: str) -> bool:
        return bool(re.fullmatch(self.range_form, text))

    def table(self, seed: int, index: int, size: int) -> Table:
        draw = Draw(f"{self.name} {seed} {index}")

        def texts(make: Make | None, count: int, damage: float) -> list[str]:
            drawn = [draw.damaged(damage, make(draw), self.noise) for _ in range(count) if make]
            return list(dict.fromkeys(drawn))

        return Table(
            texts(self.version, size, 0.1),
            list(filter(self.can_ask, texts(self.range, size, 0.15))),
            texts(self.call, size // 4, 0),
        )

    def explain(self, difference: Difference, tool: Side) -> str | None:
        for name, rule in self.rules.items():
            if rule(difference, tool):
                return name
        if all_respelled(self.rules.values(), difference)(difference, tool):
            return "several of the others at once"
        return None
