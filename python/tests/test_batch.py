"""The cases of `polyver batch`, answered through the wheel: it reaches all that batch does."""

import json
import operator
import re
from dataclasses import asdict
from pathlib import Path

import pytest

import polyver

ROOT = Path(__file__).parents[2]
FILES = sorted((ROOT / "fixtures/cases").glob("*.jsonl"))


class Case:
    def __init__(self, fields):
        self.fields, self.dialect = fields, fields["dialect"]
        self.options = fields.get("options", {})

    def __getitem__(self, field):
        return self.fields[field]

    def given(self, *fields):
        return {field: self[field] for field in fields if field in self.fields}

    def version(self, field="version"):
        return polyver.Version(self.dialect, self[field], **self.options)

    def range(self, field="range"):
        return polyver.Range(self.dialect, self[field], **self.options)


def text(version):
    return None if version is None else str(version)


def combine(operation):
    return lambda c: asdict(operation(c.range("a"), c.range("b")).normalize())


def relate(c):
    relation = c.range("a").relate(c.range("b"))
    return {field: getattr(relation, field) is not None for field in ("both", "only_a", "only_b")}


def parts(c):
    v = c.version()
    return {"epoch": v.epoch, "release": list(v.release), "prerelease": v.is_prerelease}


def stated(found, expected):
    """A case states some fields, and of an upgrade perhaps only the version."""
    if isinstance(found, polyver.Upgrade | polyver.Upgrades) and isinstance(expected, dict):
        return {field: stated(getattr(found, field), expected[field]) for field in expected}
    if isinstance(found, polyver.Upgrade):
        return found.version
    return str(found) if isinstance(found, polyver.Range) else found


def upgrades(c):
    found = c.range().upgrades(c["versions"], **c.given("installed", "strategy"))
    return stated(found, c.fields.get("expect"))


OPS = {
    "valid": lambda c: str(c.version()),
    "compare": lambda c: c.version("a").compare(c["b"]),
    "sort": lambda c: polyver.sort(c.dialect, c["versions"], **c.options),
    "matches": lambda c: c.range().matches(c["versions"]),
    "relate": relate,
    "normalize": lambda c: asdict(c.range().normalize()),
    "union": combine(operator.or_),
    "intersection": combine(operator.and_),
    "difference": combine(operator.sub),
    "min_version": lambda c: text(c.range().min_version()),
    "outside": lambda c: c.range().outside(c["version"]),
    "convert": lambda c: asdict(c.range().convert(c["to"])),
    "inc": lambda c: str(c.version().bump(c["level"], **c.given("preid", "base"))),
    "diff": lambda c: c.version("a").diff(c["b"]),
    "parts": parts,
    "best": lambda c: c.range().best(c["versions"], skip_invalid=True),
    "update": lambda c: str(c.range().update(c["version"], **c.given("strategy"))),
    "compatible": lambda c: c.version("a").is_compatible(c["b"]),
    "upgrades": upgrades,
    "coerce": lambda c: str(polyver.coerce(c.dialect, c["text"], **c.options)),
    "clean": lambda c: str(polyver.clean(c.dialect, c["text"], **c.options)),
    "key": lambda c: {"key": (k := c.version().sort_key()).key.hex(), "lane": k.lane},
    "segments": lambda c: [
        {"low": s.low.hex(), "high": s.high.hex(), "lanes": s.lanes} for s in c.range().segments()
    ],
}


def test_every_op_of_batch_is_here():
    table = (ROOT / "src/batch/ops.rs").read_text()
    ops = set(re.findall(r'^    \("(\w+)", \w+\),$', table, re.M))
    # `snapshot` has tests of its own. `explain` is data to draw, for the command and the page.
    assert ops == {*OPS, "snapshot", "explain"}


def check_members(fields, got):
    for field, is_member in (("holds", True), ("lacks", False)):
        for version in fields.get(field, []):
            written = got if isinstance(got, str) else got["ranges"][0]
            within = polyver.Range(fields.get("to", fields["dialect"]), written)
            assert (version in within) == is_member, fields


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_cases(path):
    for line in path.read_text(encoding="utf-8").splitlines():
        fields = json.loads(line)
        answer = OPS[fields["op"]]
        if word := fields.get("expect_error"):
            with pytest.raises(polyver.Error) as raised:
                answer(Case(fields))
            assert word is True or word.lower() in str(raised.value).lower(), line
            continue
        got = answer(Case(fields))
        check_members(fields, got)
        if "holds" in fields and "expect" not in fields:
            continue
        want = fields["expect"]
        if fields["op"] in ("convert", "normalize"):
            got["count"] = len(got["ranges"])
        if fields["op"] in ("relate", "convert", "normalize"):  # A case may leave fields out.
            got = {field: got[field] for field in want}
        assert got == want, line
