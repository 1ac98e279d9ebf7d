"""SemVer's texts, which several ecosystems share."""

from ..draw import Draw

WORDS = (
    "0",
    "0",
    "1",
    "2",
    "10",
    "a",
    "a",
    "alpha",
    "beta",
    "rc",
    "RC",
    "rc1",
    "0a",
    "a-b",
    "-",
    "x",
)


def identifier(draw: Draw) -> str:
    return draw.pick(WORDS) if draw.chance(0.9) else draw.maybe(0.1, "0") + str(draw.number())


def prerelease(draw: Draw) -> str:
    return "-" + draw.several(3, identifier, ".")


def suffix(draw: Draw, share: float = 0.35) -> str:
    return draw.recurring(share, prerelease) + draw.maybe(0.07, "+b", "+001", "+a.1", "+a-b")


def version(draw: Draw) -> str:
    return draw.release(3, zeros=0.01) + suffix(draw)


def partial(draw: Draw) -> str:
    if draw.chance(0.55):
        return version(draw)
    count = draw.pick((1, 2, 2, 3))
    known = count if count < 3 and draw.chance(0.5) else max(draw.below(count), draw.below(count))
    parts = draw.numbers(count)[:known] + [draw.pick("xX**") for _ in range(count - known)]
    return ".".join(parts) + (suffix(draw, 0.5) if draw.chance(0.04) else "")
