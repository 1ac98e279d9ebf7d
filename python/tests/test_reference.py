"""The reference tables and the pinned storage format, through the wheel."""

import itertools
import json
import pickle
import random
from pathlib import Path

import pytest

import polyver
from polyver import Range, Version

FIXTURES = Path(__file__).parents[2] / "fixtures"
TABLES = sorted((FIXTURES / "reference").glob("*.json"))


def indices(runs):
    spans = [run.split("-") for run in runs.split()]
    return {i for span in spans for i in range(int(span[0]), int(span[-1]) + 1)}


@pytest.fixture(scope="module", params=TABLES, ids=lambda path: path.stem)
def table(request):
    return json.loads(request.param.read_text(encoding="utf-8"))


def parsed(table):
    return [Version(table["dialect"], text, **table["options"]) for text in table["versions"]]


def settled(table):
    rows = [row for row in table["ranges"] if len(row) == 2 and row[1] is not None]
    return [(Range(table["dialect"], t, **table["options"]), indices(runs)) for t, runs in rows]


def members(versions, within):
    return {i for i, is_member in enumerate(within.matches(versions)) if is_member}


def test_each_dialect_has_a_table():
    assert set(polyver.dialects()) <= {path.stem for path in TABLES}


def test_invalid_versions_are_refused(table):
    for text in table["invalid_versions"]:
        with pytest.raises(polyver.Error):
            Version(table["dialect"], text, **table["options"])


def test_order(table):
    for (a, low), (b, high) in itertools.pairwise(zip(parsed(table), table["ranks"], strict=True)):
        assert a.compare(b) == (-1 if low < high else 0)
        assert a < b or low == high
        assert a != b or hash(a) == hash(b)


@pytest.mark.parametrize("reverse", [False, True])
def test_sort_is_stable(table, reverse):
    rank = dict(zip(table["versions"], table["ranks"], strict=True))
    texts = random.Random(1).sample(table["versions"], len(table["versions"]))
    got = polyver.sort(table["dialect"], texts, reverse=reverse, **table["options"])
    assert got == sorted(texts, key=rank.get, reverse=reverse)


def test_ranges(table):
    versions = parsed(table)
    for text, runs, *either in table["ranges"]:
        if runs is None:
            with pytest.raises(polyver.Error):
                Range(table["dialect"], text, **table["options"])
            continue
        got = members(versions, Range(table["dialect"], text, **table["options"]))
        assert got ^ indices(runs) <= indices("".join(either)), text


def test_texts_match_as_versions_do(table):
    texts = table["versions"]
    for within, want in settled(table)[::25]:
        assert within.filter(texts) == [texts[i] for i in sorted(want)]
        assert {i for i, text in enumerate(texts) if text in within} == want


def test_algebra(table):
    versions, rows = parsed(table), settled(table)
    for (a, in_a), (b, in_b) in zip(rows[::20], reversed(rows), strict=False):
        assert members(versions, a & b) == in_a & in_b
        assert members(versions, a | b) == in_a | in_b
        assert members(versions, a - b) == in_a - in_b
        assert members(versions, ~a) == set(range(len(versions))) - in_a
        assert a & b <= a <= a | b and (a | b).normalize().exact and a.normalize().exact
        same = (a - b) | (a & b)
        assert same == a and hash(same) == hash(a)


def test_pickles_keep_their_meaning(table):
    versions, ranges = parsed(table), [within for within, _ in settled(table)]
    again = pickle.loads(pickle.dumps(versions + ranges))
    assert again == versions + ranges
    assert list(map(repr, again)) == list(map(repr, versions + ranges))


@pytest.mark.parametrize("dialect", polyver.dialects())
def test_storage_format_1(dialect):
    for line in (FIXTURES / "storage-1" / f"{dialect}.tsv").read_text().splitlines():
        kind, text, *want = line.split("\t")
        if kind == "key":
            key, lane = Version(dialect, text).sort_key()
            assert [f"{key.hex()} {lane}"] == want
        else:
            segments = Range(dialect, text).segments()
            assert [f"{s.low.hex()} {s.high.hex()} {s.lanes}" for s in segments] == want
