"""One ecosystem: its tool, its texts and its documented differences."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from .difference import Difference, Kind
from .draw import Draw, Make
from .install import Tool
from .table import ACCEPTED, REFUSED, Side, Table

Rule = Callable[[Difference, Side], bool]
"""Whether a difference is a certain documented one. It may ask the tool more."""

SIDE = 32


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

    @property
    def name(self) -> str:
        return "-".join([self.dialect, *self.options]).replace("include_", "")

    def can_ask(self, text: str) -> bool:
        return bool(re.fullmatch(self.range_form, text))

    def table(self, seed: int, index: int) -> Table:
        draw = Draw(f"{self.name} {seed} {index}")

        def texts(make: Make | None, count: int, damage: float) -> list[str]:
            return [draw.damaged(damage, make(draw), self.noise) for _ in range(count) if make]

        return Table(
            texts(self.version, SIDE, 0.1),
            list(filter(self.can_ask, texts(self.range, SIDE, 0.15))),
            texts(self.call, SIDE // 4, 0),
        )

    def explain(self, difference: Difference, tool: Side) -> str | None:
        return next((name for name, rule in self.rules.items() if rule(difference, tool)), None)


def refused(pattern: str, *kinds: Kind) -> Rule:
    """Polyver refuses texts with this pattern, and the tool accepts them."""
    search = re.compile(pattern).search
    return lambda d, _: d.kind in kinds and d.ours == REFUSED and bool(search(d.texts[0]))


def answer(tool: Side, kind: Kind, texts: tuple[str, ...]) -> str | None:
    match kind:
        case "version":
            return ACCEPTED if tool.reads_version(*texts) else REFUSED
        case "range":
            return ACCEPTED if tool.reads_range(*texts) else REFUSED
        case "order":
            return tool.order(*texts)
        case "member":
            return {True: "1", False: "0", None: None}[tool.holds(*texts)]
        case "call":
            return None


def respelled(respell: Callable[[str], str], *kinds: Kind) -> Rule:
    """Polyver answers as the tool does once the texts are spelled otherwise."""

    def rule(difference: Difference, tool: Side) -> bool:
        if kinds and difference.kind not in kinds:
            return False
        texts = tuple(map(respell, difference.texts))
        return texts != difference.texts and answer(tool, difference.kind, texts) == difference.ours

    return rule


def replaced(pattern: str, replacement: str, *kinds: Kind) -> Rule:
    return respelled(lambda text: re.sub(pattern, replacement, text), *kinds)


def overflowing(limit: int, *kinds: Kind) -> Rule:
    """The tool agrees once the numbers from `limit` up are made small, in the same order."""

    def rule(difference: Difference, tool: Side) -> bool:
        numbers = {int(digits) for digits in re.findall(r"\d+", " ".join(difference.texts))}
        if max(numbers, default=0) < limit:
            return False
        smaller, last, last_small = {}, 0, 0
        for number in sorted(numbers):
            last_small = number if number < 2000 else last_small + min(number - last, 2000)
            smaller[number], last = last_small, number

        def lowered(digits: re.Match[str]) -> str:
            number = int(digits[0])
            return digits[0].removesuffix(str(number)) + str(smaller[number])

        return respelled(lambda text: re.sub(r"\d+", lowered, text), *kinds)(difference, tool)

    return rule
