from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import ORACLES, Tool
from ..rules import Rule, overflowing

TOOL = Tool("R {0}", run=f"Rscript --vanilla {ORACLES}/cran.R", debian=("r-base-core",))
OPERATORS = ("==", "!=", "<", "<=", ">", ">=", ">=")
COMPARATOR = r"\(?[<=>!~]* [^\s,()r<=>!][^\s,()]*\)?"


def version(draw: Draw) -> str:
    first, *rest = draw.numbers(
        1 if draw.chance(0.01) else draw.pick((2, 2, 3, 3, 4, 5)), zeros=0.05
    )
    return first + "".join(draw.pick("..-") + part for part in rest)


def comparator(draw: Draw) -> str:
    operator = draw.pick(OPERATORS if draw.chance(0.97) else ("", "=", "=>", "<>", "~>"))
    return f"{operator} {version(draw)}{draw.maybe(0.02, 'a', '.', '-rc1', '.*')}"


def requirement(draw: Draw) -> str:
    if draw.chance(0.3):
        return draw.several(3, lambda d: f"({comparator(d)})", ",", ", ")
    return draw.several(3, comparator, ",", ", ")


RULES: dict[str, Rule] = {"a number past 2^31 - 1 is still a number": overflowing(2**31)}

ECOSYSTEMS = [
    Ecosystem(
        "cran",
        TOOL,
        version,
        requirement,
        RULES,
        range_form=f"{COMPARATOR}(, ?{COMPARATOR})*",
    )
]
