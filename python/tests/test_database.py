import gzip
import io
import json
import pickle
import zipfile
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path

import pytest

from polyver import Database, Error, Finding, NotChecked, Range

CASES = sorted((Path(__file__).parents[2] / "fixtures/cases/scan").glob("*.tsv"))
WIDGET = "pkg:npm/widget@1.4.0"


def record(id="DEMO-1", ecosystem="npm", **fields):
    events = [{"introduced": "1.3.0"}, {"fixed": "1.4.2"}]
    package = {"ecosystem": ecosystem, "name": "widget"}
    affected = [{"package": package, "ranges": [{"type": "ECOSYSTEM", "events": events}]}]
    return json.dumps({"id": id, "affected": affected, **fields}).encode()


@pytest.mark.filterwarnings("ignore:the signatures")
@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_scan_cases(path):
    osv = path.with_suffix(".osv.jsonl")
    (sbom,) = set(path.parent.glob(f"{path.stem}.*")) - {path, osv}
    rows = [line.split("\t") for line in path.read_text("utf-8").splitlines()]
    flags = [flag for first, *rest in rows if first == "flags" for flag in rest]
    report = Database(osv).scan_sbom(
        sbom,
        ignore=[name for flag, name in pairwise(flags) if flag == "--ignore"],
        ignore_packages=[name for flag, name in pairwise(flags) if flag == "--ignore-package"],
        ignore_unfixed="--ignore-unfixed" in flags,
        ignore_unimportant="--ignore-unimportant" in flags,
    )
    if "--strict" in flags:
        assert report.is_complete == (["status", "2"] not in rows)
    got = {(f.package, f.version, f.advisory): f for f in report.findings}
    for first, *rest in (row for row in rows if row[0] not in ("flags", "status")):
        if first == "checked":
            assert report.checked == int(rest[0])
        elif first == "not_checked":
            assert rest[0] in [entry.component for entry in report.not_checked]
        else:
            finding = got.pop((first, *rest[:2]))
            for field, value in (pair.split("=", 1) for pair in rest[2:]):
                assert getattr(finding, field) == json.loads(value)
    assert not got


def test_each_field_is_in_its_place():
    more = {"aliases": ["A"], "upstream": ["U"], "summary": "Leaks"}
    database = Database(record(**more, database_specific={"severity": "HIGH"}))
    findings = database.affecting("pkg:npm/widget", Range("npm", "^1.2"))
    want = Finding(
        **more,
        package="widget",
        version="^1.2",
        purl="pkg:npm/widget",
        advisory="DEMO-1",
        fixed="1.4.2",
        sbom=None,
        severity="high",
        safe="1.4.2",
        extent="some",
        witness="1.3.0",
    )
    assert pickle.loads(pickle.dumps(findings)) == [want]


def test_the_fields_for_triage():
    notes = {"severity": "LOW", "informational": "notice"}
    text = record(related=["R"], severity=[{"score": "7.5"}], database_specific=notes)
    sbom = {"bomFormat": "CycloneDX", "components": [{"bom-ref": "a", "purl": WIDGET}]}
    sbom["components"].append({"bom-ref": "b"})
    report = Database(text, records=True).scan_sbom(json.dumps(sbom).encode())
    report = pickle.loads(pickle.dumps(report))
    (f,), (entry,) = report.findings, report.not_checked
    assert (f.score, f.priority, f.informational) == (7.5, "low", "notice")
    assert (f.related, f.component_id, f.record) == (["R"], "a", json.loads(text))
    assert (entry.kind, entry.sbom, entry.component_id) == ("no_purl", "<bytes>", "b")
    assert Database(text).affecting(WIDGET)[0].record is None


def test_pickles_with_fewer_fields_open():
    start = b"cpolyver._records\n%s\n)\x81]("
    entry = pickle.loads(start % b"NotChecked" + b"Va\nVno purl\neb.")
    assert (entry, entry.component_id) == (NotChecked("a", "no purl"), None)
    finding = pickle.loads(start % b"Finding" + b"Va\n" * 13 + b"eb.")
    assert (finding.witness, finding.score, finding.related) == ("a", None, [])


def test_lost_advisories_can_be_told():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer, pytest.warns(UserWarning, match="Duplicate"):
        writer.writestr("a.json", record("A"))
        writer.writestr("a.json", record("B"))
    database = Database(archive.getvalue())
    assert len(database) == 2 and database.is_complete and database.scan([WIDGET]).is_complete
    for content in (b"", b"<html>", b"[" + record(), archive.getvalue()[:-30]):
        database = Database(record(), content)
        assert not database.is_complete and not database.scan([WIDGET]).is_complete
        assert database.skipped_advisories[0].lost


def test_what_cannot_be_checked_is_never_clean():
    database = Database(record())
    assert database.affecting("pkg:npm/widget@2.0.0") == []
    unchecked = ["pkg:npm/widget@latest", "pkg:gem/widget@1.4.0", "widget", ""]
    for purl in unchecked:
        with pytest.raises(Error, match="not checked"):
            database.affecting(purl)
    report = database.scan(iter([WIDGET, *unchecked]))
    assert (report.checked, len(report.findings), len(report.not_checked)) == (1, 1, 4)
    with pytest.warns(UserWarning, match="no components"):
        database.scan_sbom(b'{"bomFormat": "CycloneDX", "components": []}')
    with pytest.warns(UserWarning, match="not verified"):
        database.scan_sbom(CASES[0].with_name("wrap-dsse.json"))


def test_distro_and_ignore():
    database, purl = Database(record(ecosystem="Debian:12")), "pkg:deb/debian/widget@1.4.0"
    assert len(database.affecting(purl, distro="bookworm")) == 1
    report = database.scan([purl], distro="debian-12", ignore=["demo-1"])
    assert (len(report.findings), len(report.ignored)) == (0, 1)
    with pytest.raises(Error, match="unknown distro"):
        database.affecting(purl, distro="plan9")
    with pytest.raises(TypeError):
        database.scan([purl], ignore="DEMO-1")


def test_sources(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("a.json", record("A"))
    (tmp_path / "b.json").write_text(record("B").decode() + "\r\n", encoding="utf-16")
    database = Database(str(tmp_path / "all.zip"), tmp_path / "b.json", gzip.compress(record("C")))
    assert [f.advisory for f in database.affecting(WIDGET)] == ["A", "B", "C"]
    database.load(record("B", withdrawn="2024-01-01T00:00:00Z"))
    database.load(b"{oops")
    assert len(database) == 2 == len(Database(tmp_path))
    assert "<bytes>" in database.skipped_advisories[0].advisory


def test_bad_sources(tmp_path):
    for call in (Database, Database().scan_sbom):
        with pytest.raises(FileNotFoundError) as raised:
            call(tmp_path / "missing")
        assert raised.value.filename == str(tmp_path / "missing")
        for path in ("a\0b", "\ud800"):
            with pytest.raises(ValueError):
                call(path)
        with pytest.raises(TypeError):
            call(7)
    with pytest.raises(Error):
        Database().scan_sbom(b"{oops")


def test_threads_load_and_ask_at_once():
    database = Database(record())

    def load_and_ask(number):
        database.load(record(f"N-{number}"))
        return f"N-{number}" in [f.advisory for f in database.affecting(WIDGET)]

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(load_and_ask, range(200)))
    assert len(database) == 201
