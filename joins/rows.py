"""The rows of the two tables. This is all that a join needs of polyver."""

import json
from collections.abc import Iterator
from typing import Any

import polyver


def version_row(line: str) -> tuple[str, str, bytes, int]:
    """The package, purl, key and lane of a component."""
    purl, ecosystem, name, version = line.rstrip("\n").split("\t")
    key, lane = polyver.Version(ecosystem, version).sort_key()
    return f"{ecosystem}/{name}", purl, key, lane


def sets_of(affected: dict[str, Any]) -> Iterator[polyver.Set]:
    ecosystem = affected["package"]["ecosystem"]
    for each in affected.get("ranges", []):
        if each["type"] != "GIT":
            yield polyver.Set.from_events(ecosystem, each["events"])
    for version in affected.get("versions", []):
        yield polyver.Range(ecosystem, f"= {version}", comparators=True)


def segment_rows(line: str) -> Iterator[tuple[str, str, bytes, bytes, int]]:
    """The package, id, low, high and lanes of each segment of an OSV record."""
    record = json.loads(line)
    if "withdrawn" in record:
        return
    # The segments of one set never overlap, so with one set for a package no pair is found twice.
    unions: dict[str, polyver.Set] = {}
    for affected in record["affected"]:
        package = "{ecosystem}/{name}".format_map(affected["package"])
        for versions in sets_of(affected):
            unions[package] = unions.get(package, versions) | versions
    for package, versions in unions.items():
        for low, high, lanes in versions.segments():
            yield package, record["id"], low, high, lanes
