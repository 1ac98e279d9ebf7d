from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import BUILT, ORACLES, Tool
from ..rules import Rule, overflowing, refused

TOOL = Tool(
    "dpkg {0}",
    run=f"{BUILT}/deb",
    debian=("libdpkg-dev", "libmd-dev", "gcc"),
    build=(f"gcc -O2 -Wall -Wextra -Werror -o {BUILT}/deb {ORACLES}/deb.c -ldpkg -lmd",),
)
PIECES = ("~", "~", "+", ".", "a", "A", "z", "rc", "dfsg", "ubuntu", "0", "0", "00", "1", "2", "10")


def tail(draw: Draw) -> str:
    return draw.several(5, lambda d: d.pick(PIECES), "")


def revision(draw: Draw) -> str:
    return "-" + draw.maybe(0.8, "0", "1", "1", "2") + draw.maybe(0.5, tail(draw))


def version(draw: Draw) -> str:
    epoch = draw.maybe(0.1, "0:", "1:", "01:", f"{draw.number()}:")
    upstream = draw.release(1, 2, 2, 3, 3, 4, zeros=0.05) + draw.recurring(0.4, tail)
    return epoch + upstream + draw.recurring(0.05, revision) + draw.recurring(0.6, revision)


def relation(draw: Draw) -> str:
    return f"{draw.pick(('<<', '<=', '=', '>=', '>>'))} {version(draw)}"


RULES: dict[str, Rule] = {
    "an epoch may pass 2^31 - 1": overflowing(2**31, "version", "range"),
    "an epoch has no sign": refused(r"(^|\s)[+-]\d+:", "version", "range"),
}

ECOSYSTEMS = [
    Ecosystem("deb", TOOL, version, relation, RULES, range_form=r"(<<|<=|=|>=|>>) [^\s,<=>!]+")
]
