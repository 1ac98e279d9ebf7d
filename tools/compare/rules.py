"""Ways to recognise a documented difference."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce

from .difference import Difference, Kind
from .table import ACCEPTED, REFUSED, Side

Rule = Callable[[Difference, Side], bool]
"""Whether a difference is a certain documented one. It may ask the tool more."""
Texts = tuple[str, ...]


def refused(pattern: str, *kinds: Kind) -> Rule:
    """Polyver refuses texts with this pattern, and the tool accepts them."""
    search = re.compile(pattern).search
    return lambda d, _: d.kind in kinds and d.ours == REFUSED and bool(search(d.texts[0]))


def answer(tool: Side, kind: Kind, texts: Texts) -> str | None:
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


@dataclass(frozen=True)
class Respelled:
    """Polyver answers as the tool does once the texts are spelled otherwise."""

    respell: Callable[[Texts], Texts]
    kinds: tuple[Kind, ...] = ()

    def covers(self, difference: Difference) -> bool:
        return not self.kinds or difference.kind in self.kinds

    def __call__(self, difference: Difference, tool: Side) -> bool:
        if not self.covers(difference):
            return False
        texts = self.respell(difference.texts)
        return texts != difference.texts and answer(tool, difference.kind, texts) == difference.ours


def all_respelled(rules: Iterable[Rule], difference: Difference) -> Rule:
    steps = [rule for rule in rules if isinstance(rule, Respelled) and rule.covers(difference)]
    return Respelled(lambda texts: reduce(lambda done, step: step.respell(done), steps, texts))


def respelled(respell: Callable[[str], str], *kinds: Kind) -> Rule:
    return Respelled(lambda texts: tuple(map(respell, texts)), kinds)


def replaced(pattern: str, replacement: str, *kinds: Kind) -> Rule:
    return respelled(lambda text: re.sub(pattern, replacement, text), *kinds)


def overflowing(limit: int, *kinds: Kind) -> Rule:
    """The tool agrees once the numbers from `limit` up are made small, in the same order."""

    def respell(texts: Texts) -> Texts:
        numbers = {int(digits) for digits in re.findall(r"\d+", " ".join(texts))}
        if max(numbers, default=0) < limit:
            return texts
        smaller, last, last_small = {}, 0, 0
        for number in sorted(numbers):
            last_small = number if number < 2000 else last_small + min(number - last, 2000)
            smaller[number], last = last_small, number

        def lowered(digits: re.Match[str]) -> str:
            number = int(digits[0])
            return digits[0].removesuffix(str(number)) + str(smaller[number])

        return tuple(re.sub(r"\d+", lowered, text) for text in texts)

    return Respelled(respell, kinds)
