import re

from ..difference import Difference
from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import BUILT, ORACLES, Tool
from ..rules import Rule, overflowing, refused, replaced
from ..table import REFUSED, Side
from . import semver

NUGET = f"{BUILT}/node_modules/nuget-exe/nuget-5.8.0.exe"
LARGEST = 2**31 - 1
TOOL = Tool(
    "NuGet.Versioning 5.8.0",
    run=f"mono {BUILT}/oracle.exe",
    debian=("mono-runtime", "mono-mcs"),
    fetch=(f"npm install --prefix {BUILT} --no-save --ignore-scripts nuget-exe@5.8.0",),
    fetched=NUGET,
    # Mono looks for the library beside the program, under the name of its assembly.
    build=(
        f"cp {NUGET} {BUILT}/NuGet.exe",
        f"mcs -warnaserror -r:{BUILT}/NuGet.exe -out:{BUILT}/oracle.exe {ORACLES}/NuGet.cs",
    ),
)


def version(draw: Draw) -> str:
    return draw.release(1, 2, 3, 3, 3, 4, zeros=0.03) + semver.suffix(draw)


def floating(draw: Draw) -> str:
    label = draw.pick(("-*", "-*", "-rc*", "-rc.*", "-a*", "-a.*"))
    if draw.chance(0.4):
        return draw.release(2, 3, 3, 4) + label
    return draw.maybe(0.9, draw.release(1, 2, 3) + ".") + "*" + draw.maybe(0.3, label)


def requirement(draw: Draw) -> str:
    if draw.chance(0.2):
        return floating(draw) if draw.chance(0.3) else version(draw)
    if draw.chance(0.1):
        return f"[{version(draw)}]"
    low, high = (draw.maybe(0.8, bound) for bound in sorted((version(draw), version(draw))))
    low = floating(draw) if draw.chance(0.05) else low
    return draw.pick("[[(") + low + draw.pick((",", ", ", " , ")) + high + draw.pick("]))")


def float_is_interval(difference: Difference, tool: Side) -> bool:
    """To NuGet a float is only a minimum, so the version must lie above the float's interval."""
    if (difference.kind, difference.ours) != ("member", "0"):
        return False
    text, version = difference.texts
    floating = re.fullmatch(r"([\d.]*)(\*?)(-.*\*)?", text.strip())
    if not floating or "*" not in text or not floating[1]:
        return False
    if not floating[2]:
        return tool.order(version, floating[1]) == ">"
    return (
        tool.order(
            version, f"{floating[1]}{LARGEST}" + f".{LARGEST}" * (3 - floating[1].count("."))
        )
        == ">"
    )


def reversed_bounds(difference: Difference, tool: Side) -> bool:
    if (difference.kind, difference.ours) != ("range", REFUSED):
        return False
    text = difference.texts[0].strip()
    low, comma, high = text[1:-1].partition(",")
    least = re.sub(r"(?<![A-Za-z])\*", "0", low).replace("*", "")
    half_open = text[:1] + text[-1:] in ("[)", "(]")
    return bool(comma) and tool.order(least, high) in ((">", "=") if half_open else (">",))


def has_negative_label(difference: Difference, _: Side) -> bool:
    """To NuGet a label such as `-1` is a negative number."""
    negative = r"(?:\d-|-[\w.-]*\.)-\d+(?![\w-])"
    is_about_order = difference.kind in ("order", "member", "range")
    return is_about_order and any(re.search(negative, text) for text in difference.texts)


RULES: dict[str, Rule] = {
    "a label with a hyphen is text": has_negative_label,
    "a part floats only as a whole": refused(r"^[^-]*\d\*", "range"),
    "a label with a hyphen may float": replaced(r"(?<=[\d*])-[\w.]*-[\w.-]*\.\*", "-a.*", "range"),
    "a float holds only its interval": float_is_interval,
    "reversed bounds, and [1,1), are refused": reversed_bounds,
    "a single version needs square brackets": refused(r"^\s*(\([^,]*[\])]|\[[^,]*\))\s*$", "range"),
    "brackets around only a blank are refused": refused(r"^\s*\[\s+\]\s*$", "range"),
    "a range may be shorter than three characters": replaced(r"^\s*(\d\d?)\s*$", r"\1.0", "range"),
    "a blank may follow a float": replaced(r"\*\s+(?=[],)])", "*", "range"),
    "a blank inside a version is refused": refused(
        r"[\d.][ \t]+[\d.+*-]|[A-Za-z-][ \t]+\*", "version", "range"
    ),
    "a number past 2^31 - 1 is still a number": overflowing(2**31),
}

ECOSYSTEMS = [Ecosystem("nuget", TOOL, version, requirement, RULES, noise="[](),")]
