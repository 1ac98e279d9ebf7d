import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import Tool
from ..rules import Rule, respelled
from ..table import REFUSED, Side

TOOL = Tool("rpm {0}", run="python3 -m tools.compare.oracles.rpm", debian=("librpmio9",))
PIECES = ("~", "~", "^", "^", "+", ".", ".", "_", "a", "A", "rc", "el", "0", "00", "1", "2", "10")


def tail(draw: Draw) -> str:
    return draw.several(5, lambda d: d.pick(PIECES), "")


def release(draw: Draw) -> str:
    return "-" + draw.pick(("0", "1", "1", "2", tail(draw))) + draw.maybe(0.5, tail(draw))


def version(draw: Draw) -> str:
    epoch = draw.maybe(0.1, "0:", "1:", "01:", f"{draw.number()}:")
    upstream = draw.release(1, 2, 2, 3, 3, 4, zeros=0.05) + draw.recurring(0.4, tail)
    return epoch + upstream + draw.recurring(0.7, release)


def relation(draw: Draw) -> str:
    return f"{draw.pick(('<', '<=', '=', '>=', '>'))} {version(draw)}"


def malformed(difference: Difference, _: Side) -> bool:
    """librpmio orders any text at all."""
    text = difference.texts[0].split(" ")[1] if difference.kind == "range" else difference.texts[0]
    well_formed = re.fullmatch(r"(\d+:)?([\w.+~^-]+-)?[\w.+~^]+", text.strip())
    return difference.ours == REFUSED and not well_formed


def no_release_is_least(difference: Difference, tool: Side) -> bool:
    """To rpm, a version without a release meets every bound on a release of that version."""
    if difference.kind != "member":
        return False
    (operator, bound), version = difference.texts[0].split(" "), difference.texts[1].strip()
    _, hyphen, release = bound.rpartition("-")
    if "-" in version or not hyphen or tool.order(f"{version}-{release}", bound) != "=":
        return False
    return ("<" in operator) == (difference.ours == "1")


RULES: dict[str, Rule] = {
    "a stray character or an empty part is refused": malformed,
    "spaces around a text are dropped": respelled(str.strip),
    "a version without a release is below its releases": no_release_is_least,
}

ECOSYSTEMS = [
    Ecosystem("rpm", TOOL, version, relation, RULES, range_form=r"([<>]=?|=) [^\s,<=>!]+")
]
