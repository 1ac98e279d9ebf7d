from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import from_conda_forge
from ..rules import Rule, refused, replaced

TOOL = from_conda_forge(
    "conda", "conda", "26.7.3", "{prefix}/bin/python -m tools.compare.oracles.conda"
)
OPERATORS = ("", "==", "!=", "<", "<", "<=", ">", ">=", ">=", "=", "~=")
WORDS = (
    "a",
    "a",
    "b",
    "rc",
    "RC",
    "r",
    "dev",
    "dev",
    "d",
    "deu",
    "post",
    "post",
    "poss",
    "z",
    "az",
)


def label(draw: Draw) -> str:
    return draw.maybe(0.4, ".", ".", ".0", "_") + draw.pick(WORDS) + draw.maybe(0.7, *"0012")


def labels(draw: Draw) -> str:
    return draw.several(3, label, "") + draw.maybe(0.1, ".0", ".1") + draw.maybe(0.05, "_", "-")


def local(draw: Draw) -> str:
    return "+" + draw.several(3, lambda d: d.pick((*WORDS, *"00001", "cu118")), ".", "_", "")


def version(draw: Draw) -> str:
    release = draw.maybe(0.03, "0!", "1!") + draw.release(1, 2, 2, 3, 3, 4, zeros=0.03)
    return release + draw.recurring(0.4, labels) + draw.recurring(0.12, local)


def term(draw: Draw, depth: int) -> str:
    if depth < 3 and draw.chance(0.1):
        return f"({spec(draw, depth + 1)})"
    if draw.chance(0.01):
        return "*"
    operator = draw.pick(OPERATORS)
    wildcard = draw.maybe({"": 0.7, "!=": 0.5, "=": 0.3}.get(operator, 0.03), ".*", ".*", ".*", "*")
    return operator + draw.maybe(0.01, " ") + version(draw) + wildcard


def spec(draw: Draw, depth: int = 0) -> str:
    return draw.several(4, lambda d: term(d, depth), ",", ",", ", ", "|", " | ")


RULES: dict[str, Rule] = {
    "==1.2.* is 1.2.*": replaced(r"==(?=\s*[^\s,|()]+\.\*)", "=", "member"),
    "a blank may follow an operator": replaced(r"(?<=[<=>])\s+", "", "range"),
    "~= needs a dot": refused(r"~=[^.,|]*([,|]|$)", "range"),
    "a * stands alone, or ends a version that has no operator, or follows its last dot": refused(
        r"\*\s*[^\s,|)]|[<=>]([^,|]*[^,|.])?\*|(^|[\s,|(<=>_+!-])\.\*|\.\.\*|[+!]\*", "range"
    ),
    "parentheses hold a spec, and stand between operators": refused(
        r"\(\s*\)|\)\s*[^\s,|)]|[^\s,|(]\s*\(", "range"
    ),
    "a version has no *": refused(r"\*", "version"),
}

ECOSYSTEMS = [Ecosystem("conda", TOOL, version, spec, RULES, noise="()")]
