import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..rules import Rule, replaced
from ..table import REFUSED, Side
from . import pep440

OPERATORS = ("==", "==", "!=", "!=", "<", "<", "<=", ">", ">", ">=", ">=", "~=", "~=")
ARBITRARY = re.compile(r"===\s*([^\s,]*)")


def specifier(draw: Draw) -> str:
    operator = "===" if draw.chance(0.01) else draw.pick(OPERATORS)
    equality = operator in ("==", "!=")
    if draw.chance(0.35 if equality else 0.01):
        operand = pep440.release(draw) + ".*"
    else:
        operand = pep440.version(draw, 0.2 if equality else 0.01)
    return operator + draw.maybe(0.15, " ") + operand


def requirement(draw: Draw) -> str:
    text = draw.several(3, specifier, ",", ", ", " , ")
    return f"({text})" if draw.chance(0.01) else text


def arbitrary_needs_version(difference: Difference, tool: Side) -> bool:
    if (difference.kind, difference.ours) != ("range", REFUSED):
        return False
    return not all(map(tool.reads_version, ARBITRARY.findall(difference.texts[0])))


def arbitrary_is_equality(difference: Difference, tool: Side) -> bool:
    """Packaging agrees once `==` stands before each operand that equals the version."""
    if difference.kind != "member":
        return False
    text, version = difference.texts
    equal = [each for each in ARBITRARY.findall(text) if tool.order(each, version) == "="]
    text = ARBITRARY.sub(lambda found: found[0][1:] if found[1] in equal else found[0], text)
    return bool(equal) and tool.holds(text, version) == (difference.ours == "1")


RULES: dict[str, Rule] = {
    "=== needs a valid version": arbitrary_needs_version,
    "=== is equality by precedence": arbitrary_is_equality,
    "a range may stand in parentheses": replaced(r"^\s*\((.*)\)\s*$", r"\1", "range"),
}

ECOSYSTEMS = [
    Ecosystem(
        "pypi", pep440.tool("packaging 26.4", "pypi"), pep440.version, requirement, RULES, options
    )
    for options in [(), ("include_prerelease",)]
]
