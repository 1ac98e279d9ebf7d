"""Programs that were written against the release 50a6de4, and a pickle that it made.

When one fails, mend the package and leave the test as it is.
"""

import pickle
from pathlib import Path

import pytest

import polyver
from polyver import Database, Range, Set, Version

DATA = Path(__file__).parents[2] / "examples/data"
CART = "pkg:npm/%40example/cart"


def test_versions_and_ranges():
    wanted = Range("npm", "^1.2", loose=False, include_prerelease=False, comparators=False)
    assert Version("npm", "1.4.0") in wanted
    assert wanted.matches(["1.9.0", "1.9.0-rc.1", "x"]) == [True, False, None]
    assert wanted.filter(["1.4.0", "2.0.0", "x"], skip_invalid=True) == ["1.4.0"]
    assert polyver.sort("Debian:12", ["1:1.0", "2.0~rc1"]) == ["2.0~rc1", "1:1.0"]
    assert str(polyver.coerce("npm", "v3.4 and 5", rtl=True)) == "5.0.0"
    assert str(polyver.clean("npm", " =v1.2.3 ")) == "1.2.3"
    assert polyver.dialect("crates.io") == "cargo"
    version = Version("pypi", "2!1.4RC1")
    assert (version.epoch, version.release, version.is_prerelease) == (2, (1, 4), True)
    with pytest.raises(polyver.Error) as raised:
        Version("npm", "1.x")
    assert raised.value.offset == 2


def test_an_update_bot():
    wanted = Range("npm", "^1.2")
    installed = Version("npm", wanted.best(["1.4.0", "1.9.0", "2.5.1"]))
    assert (str(installed), installed.diff("2.5.1")) == ("1.9.0", "major")
    assert str(installed.bump("prerelease", preid="rc", base=1)) == "1.9.1-rc.1"
    updated = [str(wanted.update("2.5.1", strategy)) for strategy in ("bump", "widen", "pin")]
    assert updated == ["^2.5", "^1.2 || ^2.0", "2.5.1"]
    assert wanted.convert("maven") == polyver.Conversion(["[1.2.0,2.0.0)"], "releases", None)


def test_sets():
    a, b = Range("npm", "^1.2"), Range("npm", ">=1.5")
    assert (a & b).normalize() == polyver.Written(["^1.5.0"], True)
    assert (a - b) <= a <= (a | b)
    assert a.isdisjoint(~a)
    assert (str(b.min_version()), a.outside("2.0.0")) == ("1.5.0", "above")
    assert a.relate(b).kind == "overlapping"
    assert "2.0rc1" in Set.from_events("PyPI", [{"introduced": "0"}, {"fixed": "2.0"}])


def test_a_scan():
    database = Database(DATA / "advisories.jsonl")
    worst = database.affecting(f"{CART}@2.1.1", distro=None)[0]
    assert (worst.advisory, worst.severity, worst.safe) == ("EXAMPLE-5", "high", "2.1.2")
    assert database.affecting(CART, Range("npm", "^2.1"))[0].extent == "some"
    report = database.scan_sbom(DATA / "shop.cdx.json", ignore=["EXAMPLE-2"])
    assert (report.checked, len(report.findings), len(report.ignored)) == (4, 4, 1)
    unknown = polyver.NotChecked("pkg:conan/mailer@0.9.3", "no dialect for purl type conan")
    assert report.not_checked == [unknown]


def test_a_pickle_opens_whole():
    stored = pickle.loads(Path(__file__).with_name("released.pickle").read_bytes())

    version, wanted, error = stored["version"], stored["range"], stored["error"]
    assert repr(version) == "Version('npm', '1.2.3-rc.1+b', loose=True)"
    assert repr(wanted) == "Range('npm', '^1.2', include_prerelease=True)"
    assert version in wanted
    assert (type(error), error.offset) == (polyver.Error, 2)
    assert "expected a number" in str(error)

    assert (stored["sort_key"], stored["segments"]) == (version.sort_key(), wanted.segments())
    assert stored["written"] == polyver.Written(["^1.2.0"], True)
    assert stored["conversion"] == polyver.Conversion(["[1.2.0,2.0.0)"], "releases", None)
    lowest = Version("npm", "1.2.0")
    assert stored["relation"] == polyver.Relation("equal", lowest, None, None)

    report = stored["report"]
    assert (report.checked, report.ignored) == (1, [])
    assert report.not_checked == [
        polyver.NotChecked("pkg:conan/a@1", "no dialect for purl type conan")
    ]
    assert [skipped.advisory for skipped in report.skipped_advisories] == ["BROKEN-1"]
    finding = polyver.Finding(
        "widget",
        "1.4.0",
        "pkg:npm/widget@1.4.0",
        "DEMO-1",
        ["A"],
        "1.4.2",
        None,
        "Leaks",
        ["U"],
        "high",
        "1.4.2",
        None,
        None,
    )
    assert report.findings == [finding]
    # Fields that came later must have been filled in, or these would fail.
    assert repr(pickle.loads(pickle.dumps(report))) == repr(report)
