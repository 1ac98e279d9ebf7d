import json
import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import ORACLES, Tool
from ..rules import Rule, overflowing, replaced, respelled
from ..table import REFUSED, Side
from . import semver

TOOL = Tool(
    "node-semver 7.8.6",
    run=f"node {ORACLES}/npm.js",
    fetch=("npm install --prefix tools --no-package-lock --ignore-scripts",),
    fetched="tools/node_modules/semver",
)
OPERATORS = ("", "", "^", "^", "^", "~", "~", "~>", "=", "<", "<", "<=", ">", ">=", ">=")
PARTIAL = r"[<>=~^v\s]*(\d+|[xX*])(\.(\d+|[xX*])(\.(\d+|[xX*])([A-Za-z-][\w.-]*)?)?)?"
BUILD = r"\+[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*"
LEVELS = ("major", "minor", "patch", "premajor", "preminor", "prepatch", "prerelease", "release")


def version(draw: Draw) -> str:
    text = semver.version(draw)
    if draw.chance(0.03):
        text = text.replace("-", "", 1)
    return draw.maybe(0.05, "v", "v", "=", " ", "=v", "v ") + text


def operand(draw: Draw) -> str:
    return draw.maybe(0.05, "v", "v", "v", "=") + semver.partial(draw)


def comparator(draw: Draw) -> str:
    return draw.pick(OPERATORS) + draw.maybe(0.1, " ") + operand(draw)


def group(draw: Draw) -> str:
    if draw.chance(0.15):
        return f"{operand(draw)} - {operand(draw)}"
    return draw.several(3, comparator, " ", " ", "  ") if draw.chance(0.99) else ""


def requirement(draw: Draw) -> str:
    return draw.several(3, group, "||", " || ")


def call(draw: Draw) -> str:
    a, b = (draw.release(3) + semver.suffix(draw) for _ in range(2))
    text = draw.damaged(0.5, version(draw))
    preid = draw.pick(("", "a", "rc", "0"))
    requests = [
        {"op": "clean", "text": text},
        {"op": "coerce", "text": text},
        {"op": "diff", "a": a, "b": b},
        {"op": "inc", "version": a, "level": draw.pick(LEVELS), "preid": preid},
    ]
    return json.dumps(draw.pick(requests))


def increment_overflows(difference: Difference, _: Side) -> bool:
    return (
        difference.kind == "call"
        and json.loads(difference.texts[0])["op"] == "inc"
        and difference.ours == REFUSED
        and str(2**53) in re.split(r"[-+]", difference.theirs)[1].split(".")
    )


def increment_is_exact(difference: Difference, _: Side) -> bool:
    """To node-semver, an identifier from 2^53 - 1 up is a word, and so not raised."""
    if difference.kind != "call" or (request := json.loads(difference.texts[0]))["op"] != "inc":
        return False
    label = request["version"].partition("+")[0].partition("-")[2]
    numbers = [int(word) for word in label.split(".") if word.isdigit()]
    raised = difference.ours.partition("-")[2].split(".")
    return any(last >= 2**53 - 1 and str(last + 1) in raised for last in numbers[-1:])


def zeros_are_dropped(difference: Difference, _: Side) -> bool:
    """node-semver keeps the leading zeros of an identifier that is too large for a number."""
    without = re.sub(r"(?<=[.-])0+(?=\d{16,}(\.|$))", "", difference.theirs)
    return difference.kind == "call" and without == difference.ours


def without_strays(text: str) -> str:
    """Turns each word from which node-semver would delete a stray `*` or `+build` into junk."""

    def judged(word: re.Match[str]) -> str:
        bare = re.sub(BUILD, "", word[0])
        stray_build = bare != word[0] and not re.fullmatch(f"{PARTIAL}{BUILD}", word[0])
        stray_star = "*" in bare and not re.fullmatch(PARTIAL, bare)
        return "?" if stray_build or stray_star else word[0]

    # A space after an operator does not end a word.
    return "||".join(re.sub(r"(?:\S*[<>=~^]\s+)?\S+", judged, group) for group in text.split("||"))


RULES: dict[str, Rule] = {
    "a stray * or +build is not deleted": respelled(without_strays, "range", "member"),
    "a stray > after ~> is not deleted": replaced(r"~>\s+>", "?", "range", "member"),
    "=1.2.3 is a version": replaced(r"^\s*=", "", "version"),
    "an increment past 2^53 - 1 is an error": increment_overflows,
    "a number in a prerelease is raised exactly": increment_is_exact,
    "a number in a prerelease loses its leading zeros": zeros_are_dropped,
    "a number in a prerelease compares exactly": overflowing(2**53, "order", "member"),
}

ECOSYSTEMS = [
    Ecosystem("npm", TOOL, version, requirement, RULES, options, call)
    for options in [(), ("loose",), ("include_prerelease",), ("loose", "include_prerelease")]
]
