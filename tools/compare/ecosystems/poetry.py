import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..rules import Rule, refused, replaced
from ..table import Side
from . import pep440

OPERATORS = ("", "=", "==", "!=", "!=", "<", "<", "<=", ">", ">=", ">=", "^", "^", "~", "~=")
COMPARATOR = re.compile(r"(?:[<>=!~^]+\s*)?[^\s,<>=~^]+")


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


def contradicts_itself(difference: Difference, tool: Side) -> bool:
    """Asked about one comparator at a time, poetry-core agrees with polyver."""
    if difference.kind != "member":
        return False
    text, version = (each.replace("R", "r").replace("C", "c") for each in difference.texts)
    groups = [COMPARATOR.findall(group) for group in re.split(r"\|\|?", text)]
    answers = [[tool.holds(each, version) for each in group] for group in groups]
    if any(None in group for group in answers):
        return False
    return any(map(all, answers)) == (difference.ours == "1")


def local_post_release(difference: Difference, tool: Side) -> bool:
    """poetry-core finds `1.post0+c` in `>1+b`, and not `1.post0`."""
    if difference.kind != "member" or difference.ours != "0" or "+" not in difference.texts[1]:
        return False
    text, version = difference.texts
    has_local_bound = re.search(r">\s*[^\s,|=]+\+", text)
    return bool(has_local_bound) and tool.holds(text, version.partition("+")[0]) is False


RULES: dict[str, Rule] = {
    "a range is the union and intersection of its comparators": contradicts_itself,
    "RC is rc": replaced("RC", "rc", "order", "member"),
    "R is r": replaced("R(?!C)", "r", "order", "member"),
    "C is c": replaced("(?<!R)C", "c", "order", "member"),
    "a blank after a hyphen parts terms": replaced(r"(?<=[A-Za-z])-(?=[\s,])", "", "range"),
    "=1.*.* is ==1.*.*": replaced(r"(?<![<>=!~])=(?=\s*[\d.v]+\*\.\*)", "==", "range"),
    "a local label does not bring a post-release into >V+label": local_post_release,
    "a tab is a space": replaced(r" *\t\s*", " ", "range"),
    "<> is refused": refused("<>", "range"),
    "dev is no version": refused(r"(?i)(^|[\s,|<=>])dev", "range"),
    "only a release takes .*": refused(r"\d\.?[A-Za-z_+-][^\s,|]*\.\*", "range"),
}

TOOL = pep440.tool("poetry-core 2.5.0", "poetry")
ECOSYSTEMS = [Ecosystem("poetry", TOOL, pep440.version, requirement, RULES)]
