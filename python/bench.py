"""Times polyver beside packaging and univers, on PyPI's versions.

Run `python/install --release`, then `target/venv/bin/python -I python/bench.py`. POLYVER_STRINGS
may name a folder with a `pypi-versions.tsv` of COUNT<TAB>VERSION lines; else they are generated.
"""

import os
import random
import statistics
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from packaging.specifiers import SpecifierSet
from packaging.version import InvalidVersion, Version
from univers.version_range import PypiVersionRange
from univers.versions import PypiVersion

import polyver

COUNT, ROUNDS = 10_000, 15
RANGES = [">=3.7", ">=1.4,<3", "~=2.2", ">=2.7,!=3.0.*,!=3.1.*", "==2.0.1"]
# univers refuses `~=` and `.*`.
UNIVERS_RANGES = [">=3.7", ">=1.4,<3", "==2.0.1"]

Work = Callable[[], object]
Row = tuple[str, str, Work, Work]


def look_alike(rng: random.Random) -> str:
    parts = [int(rng.expovariate(1 / mean)) for mean in (4, 6, 3, 2)]
    if rng.random() < 0.04:
        parts[0] = rng.randrange(2012, 2026)
    length = rng.choices([2, 3, 4], [18, 79, 3])[0]
    suffix = rng.choices(["", "a1", "b2", "rc1", ".post1", ".dev0"], [86, 3, 4, 4, 1, 2])[0]
    return ".".join(map(str, parts[:length])) + suffix


def is_version(text: str) -> bool:
    try:
        Version(text)
    except InvalidVersion:
        return False
    return True


def draw() -> list[str]:
    rng = random.Random(1)
    if not (folder := os.environ.get("POLYVER_STRINGS")):
        print("Versions are generated. POLYVER_STRINGS may name a folder of real ones.")
        return [look_alike(rng) for _ in range(COUNT)]
    path = Path(folder, "pypi-versions.tsv")
    try:
        data = path.read_bytes()
        lines = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        fields = [line.split("\t", 1) for line in lines.splitlines() if line.strip()]
        valid = [(text, int(count)) for count, text in fields if is_version(text)]
        texts, counts = zip(*valid, strict=True)
    except (OSError, ValueError) as error:
        sys.exit(f"{path}: expected lines of COUNT<TAB>VERSION: {error}")
    print(f"Versions are drawn by their counts from {len(texts)} of the {len(fields)} in {path}.")
    return rng.choices(texts, counts, k=COUNT)


def rows_of(spec: str, texts: list[str]) -> Iterator[Row]:
    # The libraries differ in which prereleases they admit by default.
    ours = polyver.Range("pypi", spec, include_prerelease=True)
    theirs = SpecifierSet(spec, prereleases=True)

    def contains() -> list[bool]:
        return [text in ours for text in texts]

    yield f"`text in` `{spec}`", "packaging", contains, lambda: [t in theirs for t in texts]
    yield (
        f"`filter` `{spec}`",
        "packaging",
        lambda: ours.filter(texts),
        lambda: list(theirs.filter(texts)),
    )
    if spec in UNIVERS_RANGES:
        vers = PypiVersionRange.from_native(spec)
        # univers goes by plain order, so it has `3.0rc1` in `<3`.
        plain = polyver.Range("vers", str(vers))
        yield (
            f"`text in` `{spec}`",
            "univers",
            lambda: [text in plain for text in texts],
            lambda: [PypiVersion(text) in vers for text in texts],
        )


def rows(texts: list[str]) -> Iterator[Row]:
    for spec in RANGES:
        yield from rows_of(spec, texts)
    yield (
        "`sort`",
        "packaging",
        lambda: polyver.sort("pypi", texts),
        lambda: sorted(texts, key=Version),
    )
    ours, theirs = [polyver.Version("pypi", t) for t in texts], [Version(t) for t in texts]
    yield (
        "`sorted` on parsed versions",
        "packaging",
        lambda: sorted(range(COUNT), key=ours.__getitem__),
        lambda: sorted(range(COUNT), key=theirs.__getitem__),
    )


def nanoseconds(work: Work) -> float:
    start = time.process_time_ns()
    work()
    return (time.process_time_ns() - start) / COUNT


def main() -> None:
    texts = draw()
    print("\n| workload | peer | its time | polyver | ratio |\n|---|---|---|---|---|")
    for name, peer, ours, theirs in sorted(rows(texts), key=lambda row: (row[1], row[0][:5])):
        if ours() != theirs():
            sys.exit(f"{name}: polyver and {peer} give different answers")
        # They take turns, so that a busy machine slows both.
        turns = [(nanoseconds(ours), nanoseconds(theirs)) for _ in range(ROUNDS)]
        own, other = map(statistics.median, zip(*turns, strict=True))
        print(f"| {name} | {peer} | {other:.0f} ns | {own:.0f} ns | {other / own:.1f} |")


if __name__ == "__main__":
    main()
