import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import BUILT, ORACLES, from_conda_forge
from ..rules import Rule, refused, replaced, respelled
from ..table import REFUSED, Side

VERSION = "9.3.1"
LIBRARIES = f"{{prefix}}/share/gradle-{VERSION}/lib"
CLASSES = f"{LIBRARIES}/*:{LIBRARIES}/plugins/*:{BUILT}"
TOOL = from_conda_forge(
    "Gradle",
    "gradle",
    VERSION,
    run=f"{{prefix}}/bin/java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp {CLASSES} Gradle",
    build=(f"{{prefix}}/bin/javac -proc:none -cp {CLASSES} -d {BUILT} {ORACLES}/Gradle.java",),
)
KNOWN_WORD = re.compile(r"(?i)(?<![a-z])(dev|rc|snapshot|final|ga|release|sp)(?![a-z])")
WORDS = (
    *("dev", "alpha", "beta", "M", "rc", "RC", "rcx", "SNAPSHOT", "snapshot", "Final", "GA"),
    *("RELEASE", "sp", "jre", "v", "", "0", "1", "2", "20240115.120000-7"),
)


def word(draw: Draw) -> str:
    return draw.pick(WORDS) + draw.maybe(0.3, "0", "1", "1", "2", "10", "-1", ".1")


def qualifier(draw: Draw) -> str:
    return draw.pick(("-", "-", "-", ".", ".", "", "_", "+")) + draw.several(2, word, "-", "-", ".")


def version(draw: Draw) -> str:
    return draw.release(1, 2, 2, 3, 3, 3, 4, 5, zeros=0.02) + draw.recurring(0.4, qualifier)


def bracket(draw: Draw) -> str:
    low, high = sorted((version(draw), version(draw)))
    if draw.chance(0.1):
        return f"[{low}]"
    start = draw.pick("[[](") + draw.maybe(0.03, " ") + low if draw.chance(0.85) else "("
    end = high + draw.maybe(0.03, " ") + draw.pick("]))[") if draw.chance(0.85) else ")"
    return start + draw.pick((",", ",", ", ")) + end


def selector(draw: Draw) -> str:
    if draw.chance(0.04):
        return draw.pick(("+", "latest.release", "latest.integration", "latest.milestone"))
    if draw.chance(0.35):
        return draw.release(1, 2, 2, 3, 3, 4, zeros=0.02) + draw.pick((".+", ".+", "+"))
    return version(draw) if draw.chance(0.15) else bracket(draw)


def constraint(draw: Draw) -> str:
    return selector(draw) + draw.maybe(0.08, "!!", "!!" + version(draw))


def parts(text: str) -> list[int | str]:
    pieces = re.split(r"[._+-]|(?<=\d)(?=[A-Za-z])|(?<=[A-Za-z])(?=\d)", in_lower_case(text))
    if not pieces[-1]:
        pieces.pop()
    return [int(piece) if piece.isdigit() else piece for piece in pieces]


def in_lower_case(text: str) -> str:
    return KNOWN_WORD.sub(lambda known: known[0].lower(), text)


def holds_equals(difference: Difference, tool: Side) -> bool:
    if (difference.kind, difference.ours) != ("member", "1"):
        return False
    text, version = map(in_lower_case, difference.texts)
    only = re.fullmatch(r"\[?\s*([\w.+-]+)(\s*,\s*\1\s*)?\]?(!!.*)?", text)
    return only is not None and tool.order(only[1], version) == "="


def ends_below_family(difference: Difference, tool: Side) -> bool:
    """Gradle goes by the text, so `[1,2.0)` holds `2-0-rc` there."""
    if difference.kind != "member":
        return False
    text, version = map(in_lower_case, difference.texts)
    if not (bounds := re.fullmatch(r"(.*,\s*)([\w.+-]+)\s*[)\[](!!.*)?", text)):
        return False
    end = parts(bounds[2])
    is_within = tool.holds(f"{bounds[1]}{bounds[2]}]", version)
    return (is_within and parts(version)[: len(end)] != end) == (difference.ours == "1")


def zero_ends_prefix(difference: Difference, tool: Side) -> bool:
    """`1.01+` is the family of `1.1`, and Gradle lets its digits go on."""
    if difference.kind != "member":
        return False
    prefix = re.fullmatch(r"((\d+\.)*0\d+)\+(!!.*)?", difference.texts[0])
    if not prefix:
        return False
    start, version = parts(prefix[1]), re.sub(r"(?<!\d)0+(?=\d)", "", difference.texts[1])
    has_text = tool.holds(".".join(map(str, start)) + "+", version)
    return (has_text and parts(version)[: len(start)] == start) == (difference.ours == "1")


def names_no_version(difference: Difference, tool: Side) -> bool:
    if (difference.kind, difference.ours) != ("range", REFUSED):
        return False
    selector, _, preferred = difference.texts[0].partition("!!")
    bounds = selector[1:-1].split(",") if selector.startswith(tuple("[](")) else []
    named = [*map(str.strip, bounds), preferred]
    return not all(tool.reads_version(text) for text in named if text)


def too_large(difference: Difference, _: Side) -> bool:
    numbers = map(int, re.findall(r"\d+", difference.texts[0]))
    return difference.ours == REFUSED and max(numbers, default=0) >= 2**63


RULES: dict[str, Rule] = {
    "a known word is the same in any letter case": respelled(in_lower_case, "order", "member"),
    "a version holds its equals": holds_equals,
    "an exclusive end stops below all that start with its parts": ends_below_family,
    "a prefix ignores leading zeros": replaced(r"(?<!\d)0+(?=\d)", "", "member"),
    "a prefix that ends in a leading zero takes no more digits": zero_ends_prefix,
    "a bound, or what follows !!, is a version": names_no_version,
    "only three words follow latest.": refused(
        r"^latest\.(?!(release|milestone|integration)(!!|$))", "range"
    ),
    "a number is at most 2^63 - 1": too_large,
    "only numbers with up to three dots stand before +": refused(
        r"^(?!(\d+\.){0,3}\d*\+(!!|$))[^!]*(![^!]+)*!?\+(!!.*)?$", "range"
    ),
}

ECOSYSTEMS = [Ecosystem("gradle", TOOL, version, constraint, RULES, noise="[]()")]
