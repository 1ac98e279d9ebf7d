"""Components and OSV advisories of the language ecosystems, drawn from a seed."""

import json
import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import polyver


class Ecosystem(NamedTuple):
    name: str
    purl: str
    package: str
    suffixes: list[str]
    lengths: tuple[int, ...] = (3,)


SEMVER = ["-0", "-alpha", "-beta.2", "-beta.11", "-rc.1", "+build.5"]
ECOSYSTEMS = [
    Ecosystem("npm", "npm/%40acme/p{}@", "@acme/p{}", SEMVER),
    Ecosystem("crates.io", "cargo/p{}@", "p{}", SEMVER),
    Ecosystem("Go", "golang/example.com/p{}@v", "example.com/p{}", SEMVER),
    Ecosystem("Hex", "hex/p{}@", "p{}", SEMVER),
    Ecosystem("Pub", "pub/p{}@", "p{}", SEMVER),
    Ecosystem("PyPI", "pypi/p{}@", "p{}", ["a1", "rc2", ".dev3", ".post1"], (2, 3, 4)),
    Ecosystem("Maven", "maven/acme/p{}@", "acme:p{}", ["-M1", "-RC2", ".Final", "-jre"], (2, 3)),
    Ecosystem("RubyGems", "gem/p{}@", "p{}", [".pre", ".beta2", ".rc1"], (2, 3, 4)),
    Ecosystem("NuGet", "nuget/p{}@", "p{}", ["-Beta", "-preview.3", "-rc.1"], (3, 4)),
    Ecosystem("Packagist", "composer/acme/p{}@", "acme/p{}", ["-beta2", "-RC1", "-p1"], (2, 3)),
    Ecosystem("CRAN", "cran/p{}@", "p{}", ["-1", "-12"], (2, 3)),
]

COMPONENTS_PER_PACKAGE = 50


def version(rng: random.Random, ecosystem: Ecosystem) -> str:
    """Parts are few, so that versions often fall on a bound; and of each width that keys have."""
    parts = rng.choices([0, 1, 2, 3, 10, 200, 2248], [4, 6, 4, 2, 2, 1, 1], k=4)
    suffix = rng.choice(ecosystem.suffixes) if rng.random() < 0.25 else ""
    return ".".join(map(str, parts[: rng.choice(ecosystem.lengths)])) + suffix


def package(rng: random.Random, components: int) -> tuple[Ecosystem, int]:
    each = components // COMPONENTS_PER_PACKAGE // len(ECOSYSTEMS)
    return rng.choice(ECOSYSTEMS), rng.randrange(each + 1)


def events(rng: random.Random, ecosystem: Ecosystem) -> list[dict[str, str]]:
    drawn = [version(rng, ecosystem) for _ in range(rng.choice([1, 2, 2, 2, 4]))]
    bounds = polyver.sort(ecosystem.name, drawn)
    if rng.random() < 0.3:
        bounds[0] = "0"
    end = "fixed" if rng.random() < 0.8 else "last_affected"
    return [{end if i % 2 else "introduced": bound} for i, bound in enumerate(bounds)]


def affected(rng: random.Random, ecosystem: Ecosystem, number: int) -> dict[str, Any]:
    ranges = [events(rng, ecosystem) for _ in range(rng.choice([0, 1, 1, 1, 2]))]
    listed = rng.choice([0, 0, 2]) if ranges else 5
    return {
        "package": {"ecosystem": ecosystem.name, "name": ecosystem.package.format(number)},
        "ranges": [{"type": "ECOSYSTEM", "events": each} for each in ranges],
        "versions": [version(rng, ecosystem) for _ in range(listed)],
    }


def advisories(rng: random.Random, components: int) -> Iterator[dict[str, Any]]:
    # `Database` checks no component of an ecosystem that has no record.
    for number, ecosystem in enumerate(ECOSYSTEMS):
        yield {"id": f"FIRST-{number}", "affected": [affected(rng, ecosystem, 0)]}
    for number in range(components // COMPONENTS_PER_PACKAGE):
        about = package(rng, components)
        entries = [affected(rng, *about) for _ in range(rng.choice([1, 1, 1, 2]))]
        withdrawn = {"withdrawn": "2024-01-01T00:00:00Z"} if rng.random() < 0.02 else {}
        yield {"id": f"GEN-{number}", "affected": entries, **withdrawn}


def write(advisories_file: Path, components_file: Path, components: int, seed: int) -> None:
    """Writes JSON Lines, and lines of purl, ecosystem, name and version between tabs."""
    rng = random.Random(seed)
    with advisories_file.open("w", encoding="utf-8") as file:
        file.writelines(json.dumps(record) + "\n" for record in advisories(rng, components))
    lines: dict[str, str] = {}
    while len(lines) < components:
        ecosystem, number = package(rng, components)
        text = version(rng, ecosystem)
        purl = f"pkg:{ecosystem.purl.format(number)}{quote(text)}"
        lines[purl] = f"{purl}\t{ecosystem.name}\t{ecosystem.package.format(number)}\t{text}\n"
    with components_file.open("w", encoding="utf-8") as file:
        file.writelines(lines.values())
