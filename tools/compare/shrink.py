"""Makes a fault's texts as small as they can be while it stays a fault."""

import re
from collections.abc import Iterator

from .difference import Difference, compare
from .ecosystem import Ecosystem
from .table import Side, Table

TOKEN = re.compile(r"\d+|[A-Za-z]+|.")


def simpler(text: str) -> Iterator[str]:
    tokens = TOKEN.findall(text)
    for start, token in enumerate(tokens):
        before = "".join(tokens[:start])
        for end in {*range(start + 1, start + 9), len(tokens)}:
            yield before + "".join(tokens[end:])
        if start:
            yield "".join(tokens[start:])
        for other in ["0", "1"] if token.isdigit() else ["a"] if token.isalpha() else []:
            yield before + other + "".join(tokens[start + 1 :])


def neighbours(texts: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    for place, text in enumerate(texts):
        for other in simpler(text):
            yield (*texts[:place], other, *texts[place + 1 :])
    # A bound and a version often have to change together.
    for number in set(re.findall(r"\d+", " ".join(texts))):
        whole = rf"(?<!\d){number}(?!\d)"
        for pattern, other in (whole, "0"), (whole, "1"), (rf"\.{whole}", ""):
            yield tuple(re.sub(pattern, other, text) for text in texts)


def question(like: Difference, texts: tuple[str, ...]) -> Table:
    if like.kind in ("version", "order"):
        return Table(versions=texts[::-1])
    return Table(versions=texts[1:], ranges=texts[:1])


def shrink(fault: Difference, ecosystem: Ecosystem, polyver: Side, tool: Side) -> Difference:
    while fault.kind != "call":
        sizes = sorted({(sum(map(len, texts)), texts) for texts in neighbours(fault.texts)})
        tables = [question(fault, size[1]) for size in sizes if size < fault.size()]
        smaller = (
            found
            for table in tables
            if all(map(ecosystem.can_ask, table.ranges))
            for found in compare(table, polyver, tool).differences
            if (found.kind, found.ours) == (fault.kind, fault.ours)
            and not ecosystem.explain(found, tool)
        )
        if (found := next(smaller, None)) is None:
            break
        fault = found
    return fault
