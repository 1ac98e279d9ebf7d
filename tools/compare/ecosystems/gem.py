from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import ORACLES, Tool

TOOL = Tool("RubyGems {0}", run=f"ruby {ORACLES}/gem.rb", debian=("ruby-rubygems", "ruby"))
WORDS = ("a", "a", "b", "pre", "rc", "RC", "beta")
OPERATORS = ("", "=", "!=", "<", "<=", ">", ">=", "~>", "~>", "~>")


def label(draw: Draw) -> str:
    rest = draw.several(
        4, lambda d: d.pick((*WORDS, "0", "0", "0", "1", "2", "10")), ".", ".", "", "-"
    )
    return draw.pick((".", ".", "-", "")) + draw.maybe(0.7, *WORDS) + draw.maybe(0.5, ".") + rest


def version(draw: Draw) -> str:
    return draw.release(1, 2, 2, 3, 3, 3, 4, 5, zeros=0.02) + draw.recurring(0.35, label)


def comparator(draw: Draw) -> str:
    return draw.pick(OPERATORS) + draw.maybe(0.7, " ") + version(draw)


def requirement(draw: Draw) -> str:
    return draw.several(3, comparator, ",", ", ")


ECOSYSTEMS = [Ecosystem("gem", TOOL, version, requirement)]
