"""Runs a join on generated data, and holds its pairs against those of `polyver.Database`."""

import argparse
import itertools
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import polyver

from joins import generate

Pair = tuple[str, str]
"""A purl and the id of an advisory that affects it."""


def expected(advisories: Path, components: Path) -> Iterator[Pair]:
    database = polyver.Database(advisories)
    with components.open(encoding="utf-8") as lines:
        purls = (line.split("\t", 1)[0] for line in lines)
        while some := list(itertools.islice(purls, 50_000)):
            report = database.scan(some)
            if gaps := report.not_checked or report.skipped_advisories:
                sys.exit(f"Database passed over {gaps[0]}")
            yield from ((finding.purl, finding.advisory) for finding in report.findings)


def main(name: str, join: Callable[[Path, Path], list[Pair]]) -> None:
    parser = argparse.ArgumentParser(prog=f"joins/run {name}", description=__doc__)
    parser.add_argument("--components", type=int, default=1_000_000, help="default: a million")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        files = Path(folder, "advisories.jsonl"), Path(folder, "components.tsv")
        generate.write(*files, args.components, args.seed)
        want = Counter(expected(*files))
        if not want:
            parser.error("there are too few components for any finding")
        start = time.monotonic()
        got = Counter(join(*files))
    print(f"{name}: {got.total():,} pairs in {time.monotonic() - start:.0f} s")
    for fault, pairs in [("missed", want - got), ("false or repeated", got - want)]:
        if pairs:
            print(f"{pairs.total():,} are {fault}, such as {sorted(pairs)[:3]}", file=sys.stderr)
    if got != want:
        sys.exit(1)
    print(f"Database gives the same on these {args.components:,} components.")
