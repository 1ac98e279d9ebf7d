import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..rules import Rule, refused, replaced, respelled
from ..table import Side
from . import pep440

OPERATORS = ("", "=", "==", "!=", "!=", "<", "<", "<=", ">", ">=", ">=", "^", "^", "~", "~=")
COMPARATOR = re.compile(r"(?:[<>=!~^]+\s*)?[^\s,<>=~^]+")
POST_WITH_LOCAL = re.compile(r"(post|rev|r|\d-\d).*\+")


def comparator(draw: Draw) -> str:
    if draw.chance(0.02):
        return draw.pick(("*", "x", "*.*"))
    operator = draw.pick(OPERATORS)
    equality = operator in ("", "=", "==", "!=")
    if draw.chance(0.35 if equality else 0.03):
        operand = pep440.release(draw) + ".*"
    else:
        operand = pep440.version(draw, 0.2 if equality else 0.01)
    return operator + draw.maybe(0.1, " ") + operand


def group(draw: Draw) -> str:
    return draw.several(3, comparator, ",", ", ", " , ", " ") + draw.maybe(0.01, ",")


def requirement(draw: Draw) -> str:
    return draw.several(3, group, "||", " || ", "|", " | ")


def holds_alone(comparator: str, version: str, tool: Side) -> bool | None:
    """poetry-core finds `1.post0+c` in `>1+b`, and not `1.post0`. Polyver finds neither."""
    holds = tool.holds(comparator, version)
    if holds and re.match(r">\s*[^=]+\+", comparator) and POST_WITH_LOCAL.search(version):
        bound = comparator[1:].partition("+")[0]
        if tool.holds(f"=={bound}", version) is False:
            return tool.holds(comparator, version.partition("+")[0])
    return holds


def contradicts_itself(difference: Difference, tool: Side) -> bool:
    """Asked about one comparator at a time, poetry-core agrees with polyver."""
    if difference.kind != "member":
        return False
    text, version = map(str.lower, difference.texts)
    groups = [COMPARATOR.findall(group) for group in re.split(r"\|\|?", text)]
    answers = [[holds_alone(each, version, tool) for each in group] for group in groups]
    if any(None in group for group in answers):
        return False
    return any(map(all, answers)) == (difference.ours == "1")


RULES: dict[str, Rule] = {
    "a label is the same in any letter case": respelled(str.lower, "order", "member"),
    "a range holds what its comparators hold, and >1+b no post-release of 1": contradicts_itself,
    "a blank after a hyphen parts terms": replaced(r"(?<=[A-Za-z])-(?=[\s,])", "", "range"),
    "1.*.* is 1.* after any operator": replaced(r"(\.\*){2,}", ".*", "range"),
    "a tab is a space": replaced(r" *\t\s*", " ", "range"),
    "<> is refused": refused("<>", "range"),
    "dev is no version": refused(r"(?i)(^|[\s,|<=>])dev", "range"),
    "only a release takes .*": refused(r"\d\.?[A-Za-z_+-][^\s,|]*\.\*", "range"),
}

TOOL = pep440.tool("poetry-core 2.5.0", "poetry")
ECOSYSTEMS = [Ecosystem("poetry", TOOL, pep440.version, requirement, RULES)]
