from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import BUILT, ORACLES, Tool

GHC = f"ghc -O -Wall -Werror -outputdir {BUILT}/hackage-objects"
TOOL = Tool(
    "the Cabal of GHC {0}",
    run=f"{BUILT}/hackage",
    debian=("ghc",),
    build=(f"{GHC} -o {BUILT}/hackage {ORACLES}/Hackage.hs",),
)
OPERATORS = ("==", "<", "<", "<=", ">", ">=", ">=", "^>=", "^>=")


def numbers(draw: Draw) -> str:
    # The greatest part, at which `^>=` and a wildcard carry.
    return draw.release(1, 2, 2, 3, 3, 4, 5, zeros=0.01).replace("65535", "999999999")


def version(draw: Draw) -> str:
    return numbers(draw) + draw.maybe(0.03, "-beta", "-rc1-2", "-0")


def term(draw: Draw, depth: int) -> str:
    gap = draw.maybe(0.6, " ", " ", " ", "\t ")
    if depth < 3 and draw.chance(0.15):
        return f"({gap}{union(draw, depth + 1)}{gap})"
    if draw.chance(0.03):
        return draw.pick(("-any", "-none"))
    if draw.chance(0.1):
        return f"=={gap}{numbers(draw)}.*"
    if draw.chance(0.1):
        listed = draw.several(4, numbers, ",", ", ", " , ")
        return f"{draw.pick(('==', '^>='))}{gap}{{{gap}{listed}}}"
    return draw.pick(OPERATORS if draw.chance(0.98) else ("", "=", "!=")) + gap + version(draw)


def union(draw: Draw, depth: int = 0) -> str:
    return draw.several(4, lambda d: term(d, depth), " && ", " && ", "&&", " || ", "||")


ECOSYSTEMS = [Ecosystem("hackage", TOOL, version, union, noise="(){}&")]
