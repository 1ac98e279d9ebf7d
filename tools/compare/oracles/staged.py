"""The oracles' protocol, for a tool that is only a command. It gets a whole table at once."""

import sys
from collections.abc import Callable, Sequence

Rows = Sequence[str | None]
Ask = Callable[[Sequence[str], Sequence[str]], tuple[Sequence[bool], Rows]]
"""Given versions and ranges: which versions are valid, and each range's cells for those."""


def serve(ask: Ask, above: Callable[[str], str]) -> None:
    """`above` writes the range of all versions over one, from which their order follows."""
    lines: list[str] = []
    for line in sys.stdin:
        if line[0] != ".":
            lines.append(line[:-1])
            continue
        versions, ranges = ([text[1:] for text in lines if text[0] == kind] for kind in "vr")
        lines.clear()
        is_valid, rows = ask(versions, [*map(above, versions), *ranges])
        greater = [row or "" for row, valid in zip(rows, is_valid, strict=False) if valid]
        count = 0
        for valid in is_valid:
            print("+" + order_row(greater, count) if valid else "-")
            count += valid
        for row in rows[len(versions) :]:
            print("-" if row is None else "+" + row)
        sys.stdout.flush()


def order_row(greater: Sequence[str], own: int) -> str:
    """How a version compares to those before it. `greater[a][b]` is `1` if b is above a."""
    return "".join(
        "=<>"[int(greater[own][other]) - int(greater[other][own])] for other in range(own)
    )
