from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import Tool
from ..rules import Rule, refused

TOOL = Tool("opam {0}", run="python3 -m tools.compare.oracles.opam", debian=("opam",))
OPERATORS = ("=", "!=", "<", "<", "<=", ">", ">=", ">=")
PIECES = (*"~~~+..__--aAz0012", "rc", "beta", "00", "10")


def tail(draw: Draw) -> str:
    return draw.several(6, lambda d: d.pick(PIECES), "")


def version(draw: Draw) -> str:
    if draw.chance(0.04):
        return draw.recurring(1, tail)
    release = draw.maybe(0.08, "v") + draw.release(1, 2, 2, 3, 3, 4, zeros=0.05)
    return release + draw.recurring(0.45, tail) + draw.maybe(0.1, "-0", "-1", "-", "-~")


def term(draw: Draw, depth: int) -> str:
    gap, negation = draw.maybe(0.7, " "), draw.maybe(0.1, "! ", "! ", "! !")
    if depth < 3 and draw.chance(0.15):
        return f"{negation}({gap}{formula(draw, depth + 1)}{gap})"
    return f'{negation} {draw.pick(OPERATORS)}{gap}"{version(draw)}"'.lstrip()


def formula(draw: Draw, depth: int = 0) -> str:
    return draw.several(4, lambda d: term(d, depth), " & ", " & ", "&", " | ", "|", " ")


def constraint(draw: Draw) -> str:
    return f"{{{formula(draw)}}}" if draw.chance(0.4) else formula(draw)


RULES: dict[str, Rule] = {
    # `depends:` takes them, and has no other way to ask about a formula.
    "a filter or a variable needs loose": refused(
        r'^[^"]*("[^"]*"[^"]*)*?([A-Za-z_?]|(^|(?<=[&|(!{")]))\s*(\d|"))', "range"
    ),
}

ECOSYSTEMS = [
    Ecosystem(
        "opam",
        TOOL,
        version,
        constraint,
        RULES,
        range_form=r"\s*\{[^{}]*\}\s*|[^{}]*",
        noise='()&"',
        answers=10**5,
    )
]
