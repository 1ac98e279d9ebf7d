import re
from itertools import pairwise

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import BUILT, ORACLES, Tool
from ..rules import Rule, refused, respelled
from ..table import REFUSED, Side, Table

CLASSES = f"/usr/share/java/maven3-artifact.jar:/usr/share/java/commons-lang3.jar:{BUILT}"
TOOL = Tool(
    "maven-artifact {0}",
    run=f"java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp {CLASSES} Maven",
    debian=("libmaven3-core-java", "default-jdk-headless"),
    build=(f"javac -Xlint:all,-path -Werror -cp {CLASSES} -d {BUILT} {ORACLES}/Maven.java",),
)
WORDS = (
    *("alpha", "a", "beta", "b", "milestone", "M", "rc", "RC", "cr", "SNAPSHOT"),
    *("ga", "Final", "RELEASE", "sp", "jre", "android", "v", "0", "1", "2"),
)


def word(draw: Draw) -> str:
    return draw.pick(WORDS) + draw.maybe(0.4, "0", "1", "1", "2", "10", "-1", ".1")


def qualifier(draw: Draw) -> str:
    return draw.pick(("-", "-", "-", ".", "")) + draw.several(2, word, "-", "-", ".")


def version(draw: Draw) -> str:
    return draw.release(1, 2, 2, 3, 3, 3, 4, zeros=0.02) + draw.recurring(0.4, qualifier)


def bracket(draw: Draw) -> str:
    if draw.chance(0.15):
        return f"[{version(draw)}]"
    bounds = sorted((version(draw), version(draw)))
    low, high = (draw.maybe(0.8, bound) for bound in bounds)
    return draw.pick("[[(") + low + draw.pick((",", ",", ", ")) + high + draw.pick("]))")


def requirement(draw: Draw) -> str:
    if draw.chance(0.02):
        return f"[{draw.release(1, 2)}.*]"
    if draw.chance(0.06):
        return draw.maybe(0.2, ">=", "^", "~") + version(draw)
    return draw.several(2, bracket, ",", ",", ", ")


def on_cycle(a: str, b: str, tool: Side) -> bool:
    """Whether Maven's order of the two contradicts its order of each to a start of either."""
    ends = r"(?<=\d)(?!\d)|(?<=\D)(?=\d)|(?=[.-])"
    starts = {text[: end.start()] or "0" for text in (a, b) for end in re.finditer(ends, text)}
    _, direct, *rows = tool.ask(Table([a, b, "0", *starts])).versions
    # Each row says how a start compares to a, and to b.
    against = {">": ("<>", "<=", "=>"), "<": ("><", ">=", "=<")}
    return any(row[1:3] in against.get(direct[1:], ()) for row in rows)


def order_has_cycle(difference: Difference, tool: Side) -> bool:
    first, *second = (text.strip() for text in difference.texts)
    bounds = [bound.strip() for bound in re.split(r"[][(),]", first) if bound.strip()]
    pairs = {
        "order": [(first, other) for other in second],
        "member": [(bound, other) for bound in bounds for other in second],
        "range": list(pairwise(bounds)),
    }
    return any(on_cycle(a, b, tool) for a, b in pairs.get(difference.kind, []))


def wildcard_holds_prefix(difference: Difference, _: Side) -> bool:
    wildcard = re.fullmatch(r"\s*\[\s*([^,]*)\.\*\s*\][\s,]*", difference.texts[0])
    if not wildcard or (difference.kind, difference.ours) != ("member", "1"):
        return False
    prefix, parts = (leading_numbers(text) for text in (wildcard[1], difference.texts[1]))
    return (parts + [0] * len(prefix))[: len(prefix)] == prefix


def leading_numbers(text: str) -> list[int]:
    return [int(part or 0) for part in re.split(r"[^\d.]", text.strip())[0].split(".")]


def stray_punctuation(difference: Difference, _: Side) -> bool:
    if (difference.kind, difference.ours) != ("range", REFUSED):
        return False
    text, bound = difference.texts[0].strip(), r"[^][(),]*"
    brackets = rf"([\[(]{bound}(,{bound})?[\])]\s*,?\s*)+"
    return text.startswith(("[", "(")) and not re.fullmatch(brackets, text)


RULES: dict[str, Rule] = {
    "the order has no cycles": order_has_cycle,
    "spaces around a text are dropped": respelled(str.strip),
    "an empty version is refused": refused(r"^\s*$|\[\s*\]", "version", "range"),
    "a tab inside a version is refused": refused(
        r"[^][(),\s]\s*\t\s*[^][(),\s]", "version", "range"
    ),
    "a stray comma or bracket is refused": stray_punctuation,
    "another tool's range is refused": refused(
        r"^(?!\s*[\[(]).*([][(),<>=^~*|!$]|\S\s+\S|\+\s*$|\.[xX]\s*$)", "range"
    ),
    "[1.2.*] holds what starts with 1.2": wildcard_holds_prefix,
}

ECOSYSTEMS = [Ecosystem("maven", TOOL, version, requirement, RULES, noise="[](),")]
