"""What packaging and poetry-core share: PEP 440's versions, and a virtual environment."""

from ..draw import Draw
from ..install import Tool

WORDS = ("a", "a", "b", "rc", "rc", "c", "alpha", "beta", "pre", "preview", "RC")


def tool(name: str, oracle: str) -> Tool:
    return Tool(
        name,
        run=f"target/venv/bin/python -m tools.compare.oracles.{oracle}",
        fetch=(
            "python3 -m venv target/venv",
            "target/venv/bin/pip install -r tools/requirements.txt",
        ),
        fetched="target/venv",
    )


def part(draw: Draw, *words: str) -> str:
    number = draw.maybe(0.1, ".", "-", "_") + draw.pick(("0", "0", "1", "1", "2", "01", "1024"))
    return draw.pick(("", ".", ".", ".", "-", "_")) + draw.pick(words) + draw.maybe(0.9, number)


def pre(draw: Draw) -> str:
    return part(draw, *WORDS)


def post(draw: Draw) -> str:
    return part(draw, "post", "post", "rev", "r") if draw.chance(0.9) else draw.pick(("-0", "-1"))


def dev(draw: Draw) -> str:
    return part(draw, "dev")


def local(draw: Draw) -> str:
    return "+" + draw.several(
        2, lambda d: d.pick(("a", "A", "cpu", "0", "1", "01", "10", "1a")), *".-_"
    )


def release(draw: Draw) -> str:
    prefix = draw.maybe(0.03, "v", "V") + draw.maybe(0.04, "0!", "1!")
    return prefix + draw.release(1, 2, 2, 3, 3, 4, zeros=0.02)


def version(draw: Draw, local_share: float = 0.15) -> str:
    shares = (0.25, pre), (0.2, post), (0.2, dev), (local_share, local)
    return release(draw) + "".join(draw.recurring(share, make) for share, make in shares)
