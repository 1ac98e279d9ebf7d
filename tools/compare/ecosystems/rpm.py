from ..draw import Draw
from ..ecosystem import Ecosystem, Rule
from ..install import Tool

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


RULES: dict[str, Rule] = {}

ECOSYSTEMS = [
    Ecosystem("rpm", TOOL, version, relation, RULES, range_form=r"([<>]=?|=) [^\s,<=>!]+")
]
