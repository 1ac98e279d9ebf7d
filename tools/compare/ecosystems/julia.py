import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import ORACLES, from_conda_forge
from ..rules import Rule
from ..table import ACCEPTED, Side
from . import semver

TOOL = from_conda_forge(
    "Julia", "julia", "1.12.5", f"{{prefix}}/bin/julia --startup-file=no {ORACLES}/julia.jl"
)
OPERATORS = ("", "", "", "^", "^", "~", "~", "=", "= ", ">=", ">= ", "<", "< ")


def prerelease(draw: Draw) -> str:
    label = draw.several(3, semver.identifier, ".")
    return draw.pick(("-", "-", "-", "")) + draw.maybe(0.9, label)


def build(draw: Draw) -> str:
    return "+" + draw.maybe(0.85, draw.several(2, semver.identifier, "."))


def operand(draw: Draw) -> str:
    return draw.maybe(0.03, "v") + draw.release(1, 2, 2, 3, 3, zeros=0.03)


def version(draw: Draw) -> str:
    release = draw.maybe(0.04, "v", "V") + draw.release(1, 2, 3, 3, 3, 3, zeros=0.03)
    return release + draw.recurring(0.35, prerelease) + draw.recurring(0.25, build)


def specifier(draw: Draw) -> str:
    if draw.chance(0.2):
        return operand(draw) + draw.pick((" - ", " - ", "  -\t")) + operand(draw)
    return draw.pick(OPERATORS if draw.chance(0.97) else (">", "<=", "==", "^ ")) + operand(draw)


def entry(draw: Draw) -> str:
    return draw.several(3, specifier, ",", ", ", ", ", " , ")


def below_zero(difference: Difference, tool: Side) -> bool:
    """Pkg fails as it looks for the version before 0."""
    if (difference.kind, difference.ours) != ("range", ACCEPTED):
        return False
    raised = re.sub(r"<\s*v?0+(\.0+)?(?![\d.])", "<1", difference.texts[0])
    return tool.reads_range(raised)


RULES: dict[str, Rule] = {"<0 holds nothing": below_zero}

ECOSYSTEMS = [Ecosystem("julia", TOOL, version, entry, RULES)]
