from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import ORACLES, Tool
from . import semver

# One scheduler that does not spin while it waits.
TOOL = Tool(
    "Elixir {0}",
    run=f"elixir --erl '+S 1 +sbwt none +sbwtdcpu none +sbwtdio none' {ORACLES}/hex.exs",
    debian=("elixir",),
)
OPERATORS = ("", "==", "!=", "<", "<=", ">", ">=", ">=", "~>", "~>", "~>")


def comparator(draw: Draw) -> str:
    operator = draw.pick(OPERATORS)
    short = draw.chance(0.5 if operator == "~>" else 0.01)
    operand = draw.release(2) + semver.suffix(draw) if short else semver.version(draw)
    return operator + draw.maybe(0.8 if operator else 0, " ") + operand


def requirement(draw: Draw) -> str:
    return draw.several(5, comparator, " and ", " and ", " or ")


ECOSYSTEMS = [
    Ecosystem("hex", TOOL, semver.version, requirement, options=options)
    for options in [(), ("include_prerelease",)]
]
