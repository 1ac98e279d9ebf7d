import re
from dataclasses import replace
from itertools import combinations

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..rules import Rule, respelled
from ..table import Side
from . import go, semver

TOOL = replace(go.TOOL, name="hashicorp/go-version {1}", run=f"{go.TOOL.run} terraform")
OPERATORS = ("", "=", "!=", "<", "<=", ">", ">=", ">=", "~>", "~>", "~>")
VERSION = re.compile(
    r"(?P<before>[^\d,]*)(?P<release>\d+(\.\d+)*)(?P<label>[^\s,+]*)(?P<build>[^\s,]*)"
)


def version(draw: Draw) -> str:
    suffix = semver.suffix(draw)
    if draw.chance(0.1) and suffix[1:2].isalpha():
        suffix = suffix.removeprefix("-")
    return draw.maybe(0.05, "v") + draw.release(1, 2, 2, 3, 3, 3, 3, 4, 5, zeros=0.02) + suffix


def comparator(draw: Draw) -> str:
    return draw.pick(OPERATORS) + draw.maybe(0.7, " ") + version(draw)


def requirement(draw: Draw) -> str:
    return draw.several(3, comparator, ",", ", ", " , ")


def padded(text: str) -> str:
    """Gives every version eight parts, but for the release after `~>`, whose length counts."""

    def pad(found: re.Match[str]) -> str:
        if found["before"].strip().startswith("~>") and not found["label"]:
            return found[0]
        zeros = ".0" * (7 - found["release"].count("."))
        return found["before"] + found["release"] + zeros + found["label"] + found["build"]

    return VERSION.sub(pad, text)


def parts_are_padded(difference: Difference, tool: Side) -> bool:
    longer = any(v["release"].count(".") > 2 for v in VERSION.finditer(",".join(difference.texts)))
    return longer and respelled(padded, "order", "member")(difference, tool)


def precedence(label: str) -> tuple[tuple[bool, int, str], ...]:
    words = re.sub(r"^-(?=[^.])", "", label).split(".")
    return tuple((False, int(w), "") if w.isdigit() else (True, 0, w) for w in words)


def labels_in_semver_order(difference: Difference, tool: Side) -> bool:
    """go-version puts `a.b` below `a`, and stumbles over `01`, `-1` and numbers past 2^63 - 1."""
    labels = [v["label"] for v in VERSION.finditer(",".join(difference.texts)) if v["label"]]
    keys = sorted(set(map(precedence, labels)))
    continued = any(b[: len(a)] == a and b[len(a)][0] for a, b in combinations(keys, 2))
    odd = any(re.search(r"(^-|\.)(0\d+|-\d+|\d{19,})(\.|$)", label) for label in labels)

    def ranked(found: re.Match[str]) -> str:
        label = found["label"] and f"-{keys.index(precedence(found['label']))}"
        return found["before"] + found["release"] + label

    rule = respelled(lambda text: padded(VERSION.sub(ranked, text)), "order", "member")
    return (continued or odd) and rule(difference, tool)


RULES: dict[str, Rule] = {
    "versions of different lengths are padded with zeros": parts_are_padded,
    "prereleases are in SemVer's order": labels_in_semver_order,
}

ECOSYSTEMS = [Ecosystem("terraform", TOOL, version, requirement, RULES)]
