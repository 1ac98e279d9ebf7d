from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import from_conda_forge
from ..rules import Rule
from . import semver

TOOL = from_conda_forge(
    "the pub of Dart",
    "dart-sdk",
    "3.12.1",
    "python3 -m tools.compare.oracles.pub {prefix}/bin/dart",
)
OPERATORS = ("", "<", "<", "<", "<=", ">", ">=", ">=", ">=")


def build(draw: Draw) -> str:
    return "+" + draw.several(2, semver.identifier, ".")


def version(draw: Draw) -> str:
    labels = draw.recurring(0.35, semver.prerelease) + draw.recurring(0.2, build)
    return draw.release(3, zeros=0.02) + labels


def comparator(draw: Draw) -> str:
    return draw.pick(OPERATORS) + draw.maybe(0.1, " ") + version(draw)


def constraint(draw: Draw) -> str:
    if draw.chance(0.3):
        return "any" if draw.chance(0.05) else "^" + draw.maybe(0.05, " ") + version(draw)
    return draw.several(3, comparator, " ", " ", " ", "")


RULES: dict[str, Rule] = {}

ECOSYSTEMS = [Ecosystem("pub", TOOL, version, constraint, RULES, answers=10**4)]
