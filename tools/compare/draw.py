"""Random texts for one table. They cluster, so that versions lie on and beside the bounds."""

import random
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

SMALL = (0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 9, 10)
# Where a packed key, a machine word or a tool's own limit ends.
EDGES = (255, 1023, 1023, 1024, 65535, 99999, 2**31 - 1, 2**32, 2**53 - 1, 2**63 - 1, 2**64 - 1)
NOISE = " \t..--++00vxX*|<>=~^!,_:a1"


class Draw:
    def __init__(self, seed: str) -> None:
        self.random = random.Random(seed).random
        self.anchors = [[self.number() for _ in range(6)] for _ in range(2)]
        self.seen: dict[object, list[str]] = {}

    def below(self, count: int) -> int:
        return int(self.random() * count)

    def chance(self, share: float) -> bool:
        return self.random() < share

    def pick(self, items: Sequence[T]) -> T:
        return items[int(self.random() * len(items))]

    def maybe(self, share: float, *texts: str) -> str:
        return self.pick(texts) if self.random() < share else ""

    def several(self, most: int, make: "Make", *separators: str) -> str:
        text = make(self)
        for _ in range(min(self.below(most), self.below(most + 1))):
            text += self.pick(separators) + make(self)
        return text

    def number(self) -> int:
        return self.pick(EDGES) if self.chance(0.04) else self.pick(SMALL)

    def numbers(self, count: int, zeros: float = 0) -> list[str]:
        """One of the table's anchors, or a neighbour. `zeros` is the share with a leading zero."""
        parts = self.pick(self.anchors)[:count]
        if self.chance(0.5):
            at = self.below(count)
            parts[at] = (
                max(0, parts[at] + self.pick((-1, 1, 1))) if self.chance(0.8) else self.number()
            )
            if self.chance(0.5):
                parts[at + 1 :] = [0] * (count - at - 1)
        texts = list(map(str, parts))
        if self.chance(zeros):
            at = self.below(count)
            texts[at] = "0" + texts[at]
        return texts

    def release(self, *counts: int, zeros: float = 0) -> str:
        return ".".join(self.numbers(self.pick(counts), zeros))

    def recurring(self, share: float, make: "Make") -> str:
        """Nothing or, that often, a suffix: usually one that this table already has."""
        if not self.chance(share):
            return ""
        seen = self.seen.setdefault(make, [])
        if len(seen) > 2 and self.chance(0.6):
            return self.pick(seen)
        seen.append(make(self))
        return seen[-1]

    def damaged(self, share: float, text: str, noise: str = "") -> str:
        if not self.chance(share):
            return text
        at = self.below(len(text) + 1)
        return text[:at] + self.maybe(0.75, *NOISE, *noise) + text[at + self.below(2) :]


Make = Callable[[Draw], str]
