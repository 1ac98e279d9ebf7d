"""The command line."""

import argparse
import itertools
import math
import os
import secrets
import shlex
import sys
from contextlib import ExitStack, closing
from pathlib import Path

from .batch import Batch
from .ecosystem import Ecosystem
from .ecosystems import ECOSYSTEMS
from .install import prepare
from .oracle import Oracle
from .process import ROOT, Process
from .recorded import Recorded
from .run import Run
from .table import Failure


def positive(text: str) -> int:
    if not 1 <= float(text) < math.inf:
        raise ValueError(text)
    return int(float(text))


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="python3 -m tools.compare",
        description="Compares polyver with each ecosystem's own tool on drawn versions and ranges.",
        epilog="Exits with 1 on an undocumented difference, and 2 if a comparison could not run.",
    )
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help=f"{', '.join(ECOSYSTEMS)}; by default all")
    add("--answers", type=positive, help="how many for each name (1e6; fewer for opam and pub)")
    add("--size", type=int, choices=(32, 64, 128), default=64, help="versions in a table (64)")
    add("--seed", type=int, default=secrets.randbelow(10**6), help="by default a fresh one")
    add("--polyver", type=Path, default=ROOT / "target/release/polyver", help="the binary")
    add("--install", action="store_true", help="first install the tools that are needed")
    add("--shrink", type=positive, default=10, help="faults to shrink of each kind (10)")
    add("--tables", type=Path, nargs="+", help="hold the tools against reference tables instead")
    parsed = parser.parse_args()
    if unknown := [name for name in parsed.names if name not in ECOSYSTEMS]:
        parser.error(f"no tool for {', '.join(unknown)}; choose from {', '.join(ECOSYSTEMS)}")
    if parsed.names and parsed.tables:
        parser.error("a table names its own dialect: give names or --tables")
    return parsed


def compare(ecosystem: Ecosystem, recorded: Recorded | None, args: argparse.Namespace) -> Run:
    print(f"{ecosystem.name} against {prepare(ecosystem.tool, args.install)}", flush=True)
    with ExitStack() as stack:
        command = [*shlex.split(ecosystem.tool.run), *ecosystem.options]
        tool = Oracle(stack.enter_context(closing(Process(command))))
        if recorded:
            run = Run(ecosystem, recorded, tool)
            run.check(recorded.tables(), math.inf)
        else:
            process = stack.enter_context(closing(Process([str(args.polyver.resolve()), "batch"])))
            run = Run(ecosystem, Batch(process, ecosystem.dialect, ecosystem.options), tool)
            tables = (ecosystem.table(args.seed, n, args.size) for n in itertools.count())
            run.check(tables, args.answers or ecosystem.answers)
        run.report(args.shrink, shrinking=not recorded)
    return run


def subject(target: str | Path) -> tuple[Ecosystem, Recorded | None]:
    if isinstance(target, str):
        return ECOSYSTEMS[target], None
    recorded = Recorded(target)
    for ecosystem in ECOSYSTEMS.values():
        if (ecosystem.dialect, ecosystem.options) == (recorded.dialect, recorded.options):
            return ecosystem, recorded
    raise Failure(f"no tool for {recorded.dialect}")


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def main() -> int:
    args = arguments()
    if not args.tables:
        print(f"seed {args.seed}")
    status = 0
    for target in args.tables or args.names or ECOSYSTEMS:
        start = cpu_seconds()
        try:
            status = max(status, int(compare(*subject(target), args).faults > 0))
            print(f"  {cpu_seconds() - start:.1f} s of processor time", flush=True)
        except Failure as failure:
            print(f"{target}: not compared: {failure}", file=sys.stderr, flush=True)
            status = 2
    return status


sys.exit(main())
