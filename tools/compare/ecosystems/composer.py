import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import ORACLES, Tool
from ..rules import Rule, overflowing, refused, replaced
from ..table import REFUSED, Side

TOOL = Tool(
    "composer/semver {0}",
    run=f"php {ORACLES}/composer.php",
    debian=("php-composer-semver", "php-cli"),
)
WORDS = ("alpha", "a", "beta", "b", "RC", "rc", "patch", "pl", "p", "stable")
OPERATORS = ("", "", "=", "==", "!=", "<>", "<", "<", "<=", ">", ">=", ">=")
ZERO_YEAR = r"(?<![\d.])0\d{3}[.:-]?\d\d"
BRANCHES = ("dev-main", "dev-main", "dev-master", "dev-Main", "dev-feature/x")


def stability(draw: Draw) -> str:
    if draw.chance(0.25):
        return draw.pick(("-dev", "-dev", ".dev", "dev"))
    number = draw.maybe(0.7, "0", "1", "1", "2", "10", ".1", "-2", "1.1")
    return (
        draw.pick(("-", "-", "-", ".", "_", ""))
        + draw.pick(WORDS)
        + number
        + draw.maybe(0.1, "-dev")
    )


def numbered(draw: Draw) -> str:
    if draw.chance(0.05):
        return draw.release(1, 2, 3) + draw.pick((".x-dev", ".x-dev", ".*-dev", ".x.x-dev"))
    if draw.chance(0.02):
        release = draw.pick(("20240115", "2024-01-15", "2024.01.15", "202401", "20240115.2"))
    else:
        release = draw.release(1, 2, 2, 3, 3, 3, 4, zeros=0.02)
    return (
        draw.maybe(0.05, "v") + release + draw.recurring(0.3, stability) + draw.maybe(0.02, "+b1")
    )


def version(draw: Draw) -> str:
    return draw.pick(BRANCHES) if draw.chance(0.04) else numbered(draw)


def term(draw: Draw) -> str:
    kind = draw.below(20)
    if kind < 7:
        return draw.pick("^^~") + numbered(draw)
    if kind < 9:
        return draw.release(1, 2, 3) + draw.pick((".*", ".*", ".x", ".X", ".*.*"))
    if kind < 11:
        return f"{numbered(draw)} - {numbered(draw)}"
    if draw.chance(0.05):
        return draw.pick(
            ("*", "x", "*.*", "dev-main#2eb0c09", "dev-main as 1.0.x-dev", "1.x-dev#ab")
        )
    return draw.pick(OPERATORS) + draw.maybe(0.1, " ") + version(draw)


def flagged(draw: Draw) -> str:
    return term(draw) + draw.maybe(0.06, "@dev", "@alpha", "@beta", "@RC", "@rc", "@stable")


def requirement(draw: Draw) -> str:
    return draw.several(
        3, lambda d: d.several(3, flagged, ",", ", ", " , ", " "), "||", " || ", "|"
    )


def branches_in_order(difference: Difference, _: Side) -> bool:
    """Composer has no order among branches."""
    if difference.kind != "order":
        return False
    a, b = (text.strip() for text in difference.texts)
    both = a.lower().startswith("dev-") and b.lower().startswith("dev-")
    return both and difference.ours == "=><"[(a[4:] > b[4:]) - (a[4:] < b[4:])]


def joins_alternatives(difference: Difference, tool: Side) -> bool:
    """Composer joins `>=2 <3 || >=3 <1` into `>=2 <1`."""
    if difference.kind != "member" or difference.ours != "1" or "|" not in difference.texts[0]:
        return False
    text, version = difference.texts
    return any(tool.holds(group, version) for group in re.split(r"\|\|?", text))


def raises_the_greatest_number(difference: Difference, _: Side) -> bool:
    """One more than 2^63 - 1 is a float to PHP."""
    numbers = map(int, re.findall(r"\d+", difference.texts[0]))
    return difference.kind == "member" and any(number >= 2**63 - 1 for number in numbers)


def parted_at_any_blank(difference: Difference, _: Side) -> bool:
    """Composer parts terms at no tab, and at no space beside a hyphen."""
    is_read_otherwise = difference.kind == "member" or difference.theirs == REFUSED
    pattern = r"[\s,]-\S" if difference.kind == "member" else r"\t|\S-[ ,]|[\s,]-\S|-  |  -"
    return is_read_otherwise and bool(re.search(pattern, difference.texts[0]))


MALFORMED_TERMS = (
    r"\+(?![\w.-])|\+[^\s,|]*[<=>]",  # metadata that is empty or holds an operator
    r"(?i)\+[^\s,|]*-(stable|beta|b|rc|alpha|a|patch|pl|p|dev)?[\d.]*(?![\w.-])",  # or a suffix
    r"#as\b",
    r"(?i)(-|stable[\d.]*)@",
    r"(?i)(^|[\s,|<=>^~])(?!dev-|v?\d)[\w.*]+-dev",  # a branch with its `dev` behind
    r"(?i)\d{6,}[\w.]*-dev",  # the same, where the number is too long for a version
    r"(?i)\s-?dev(?![\w-])",
)


def has_malformed_term(difference: Difference, _: Side) -> bool:
    """What Composer makes of these falls out of its patterns, and polyver does not follow it."""
    is_about_range = difference.kind in ("range", "member")
    return is_about_range and any(re.search(own, difference.texts[0]) for own in MALFORMED_TERMS)


RULES: dict[str, Rule] = {
    "branches are in the order of their bytes": branches_in_order,
    "a number past 2^63 - 1 is still a number": overflowing(2**63 - 1),
    "a bound past 2^63 - 1 is still a number": raises_the_greatest_number,
    "a range is the union of its alternatives": joins_alternatives,
    "a year does not start with 0": refused(ZERO_YEAR, "version", "range"),
    "any white space parts two terms": parted_at_any_blank,
    "a branch has no blank in its name": refused(r"(?i)(dev-|#)\S*\s+\S", "version", "range"),
    "a comma ends a branch or metadata": refused(r"(?i)(dev-|[+#])\S*,", "range"),
    "a flag may follow a branch": replaced(r"(?<=-dev)@\w+", "", "range"),
    "a malformed term may read otherwise": has_malformed_term,
}

ECOSYSTEMS = [Ecosystem("composer", TOOL, version, requirement, RULES, noise="@#")]
