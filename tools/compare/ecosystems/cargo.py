from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import BUILT, ORACLES, Tool
from . import semver

TOOL = Tool(
    "the semver crate 1.0.28",
    run=f"{BUILT}/release/oracle",
    build=(
        f"cargo build --release --manifest-path {ORACLES}/cargo/Cargo.toml --target-dir {BUILT}",
    ),
)
OPERATORS = ("", "", "^", "^", "~", "~", "=", "<", "<=", ">", ">=")


def comparator(draw: Draw) -> str:
    return draw.pick(OPERATORS) + draw.maybe(0.1, " ") + semver.partial(draw)


def requirement(draw: Draw) -> str:
    return draw.several(4, comparator, ",", ", ", " , ")


ECOSYSTEMS = [Ecosystem("cargo", TOOL, semver.version, requirement)]
