"""How versions, ranges and sets behave as Python objects."""

import copy
import importlib.metadata
import inspect
import operator
import pickle
import sys
import threading
from pathlib import Path

import pytest

import polyver
from polyver import Error, Range, Set, Version

CARET = Range("npm", "^1.2")


def test_a_dialect_has_many_names():
    assert Version("Debian:12", "1.0").dialect == "deb" == polyver.dialect("ubuntu")
    assert Range("vers", "vers:pypi/>=1.0|<2.0").dialect == "pypi"
    with pytest.raises(Error, match="the known ones are npm"):
        Range("nmp", "1")


def test_parts_have_any_size():
    v = Version("pypi", f"{2**70}!{2**64 - 1}.{2**65}rc1")
    assert (v.epoch, v.release, v.is_prerelease) == (2**70, (2**64 - 1, 2**65), True)
    assert (v.major, v.minor, v.patch) == (2**64 - 1, 2**65, 0)


def test_operators_tell_builds_apart_and_compare_does_not():
    a, b = Version("npm", "1.0.0+a"), Version("npm", "1.0.0+b")
    assert a < b and a != b and a.compare(b) == 0 and a.build == "a"
    assert len({Version("pypi", "1.0"), Version("pypi", "1.0.0")}) == 1


def test_sets_compare_by_their_members():
    same, less = Range("npm", ">=1.2.0 <2"), Range("npm", "~1.5")
    assert same == CARET and len({CARET, same}) == 1 and str(same) == ">=1.2.0 <2"
    assert less < same and same > less and same >= CARET >= same
    assert not (same < CARET or same > CARET or same != CARET or less >= CARET)
    assert CARET and not less - CARET and type(less & CARET) is Set
    assert CARET.isdisjoint(~CARET) and not CARET.isdisjoint(less)
    assert CARET.relate(less).kind == "superset"


def test_a_set_reads_strings_with_the_left_options():
    loose = Range("npm", "^1.2", loose=True)
    assert "01.5.0" in loose & CARET
    assert (CARET & loose).matches(["01.5.0"]) == [None]


def test_events():
    events = [{"fixed": "2.0"}, {"introduced": "0"}, {"introduced": "3"}, {"last_affected": "4"}]
    affected = Set.from_events("PyPI", iter(events))
    assert affected.filter(["2.0rc1", "2.0", "4.0", "4.1"]) == ["2.0rc1", "4.0"]
    assert "3" not in Set.from_events("PyPI", [*events, {"limit": "3"}])
    for bad, cause in [({"fix": "1"}, "unknown event"), ({}, "empty"), ({"fixed": "x"}, "byte 0")]:
        with pytest.raises(Error, match=cause):
            Set.from_events("PyPI", [bad])


def test_the_same_objects_come_back_from_any_iterable():
    class Tag(str):
        pass

    given = [Tag("1.9.0"), Version("npm", "1.4.0"), "2.0.0"]
    for make in (list, tuple, iter, dict.fromkeys):
        assert list(map(id, CARET.filter(make(given)))) == [id(given[0]), id(given[1])]
        assert CARET.best(make(given)) is given[0]
        assert polyver.sort("npm", make(given))[0] is given[1]
    assert CARET.best([]) is None


@pytest.mark.parametrize(
    ("call", "want"),
    [
        (CARET.filter, ["1.9.0", "1.4.0"]),
        (CARET.best, "1.9.0"),
        (lambda *a, **k: polyver.sort("npm", *a, **k), ["1.4.0", "1.9.0"]),
        (lambda *a, **k: polyver.sort("npm", *a, reverse=True, **k), ["1.9.0", "1.4.0"]),
    ],
)
def test_lists_skip_nothing_unless_asked(call, want):
    texts = ["1.9.0", "1.x", "\ud800", "1.4.0"]
    with pytest.raises(Error, match=r"versions\[1\]") as raised:
        call(texts)
    assert raised.value.offset == 2
    assert call(texts, skip_invalid=True) == want
    with pytest.raises(Error, match="dialect"):
        call([Version("cargo", "1.4.0")], skip_invalid=True)
    for wrong in ("1.4.0", b"1.4.0", [1], [None], 7):
        with pytest.raises(TypeError):
            call(wrong, skip_invalid=True)


def test_dialects_do_not_mix():
    npm, cargo, other = Version("npm", "1.4.0"), Version("cargo", "1.4.0"), Range("cargo", "^1.2")
    assert npm != cargo and other != CARET and npm != "1.4.0" and CARET != "^1.2"
    mixed = [(f, npm, cargo) for f in (operator.lt, operator.ge, Version.compare, Version.diff)]
    mixed += [(f, CARET, cargo) for f in (operator.contains, Set.outside, Range.update)]
    mixed += [(f, CARET, other) for f in (operator.and_, operator.or_, operator.sub, operator.le)]
    for operation, a, b in mixed:
        with pytest.raises(Error, match=r"npm.*cargo"):
            operation(a, b)
    for operation, a in [(operator.lt, npm), (operator.and_, CARET), (operator.le, CARET)]:
        with pytest.raises(TypeError):
            operation(a, "1.4.0")


def test_an_error_is_a_value_error_that_pickles():
    with pytest.raises(ValueError) as raised:
        Range("cargo", ">=1 <2")
    again = pickle.loads(pickle.dumps(raised.value))
    assert (type(again), again.offset, str(again)) == (Error, 4, str(raised.value))


@pytest.mark.parametrize(
    "shown",
    [
        "Version('deb', '1:2.0~rc1')",
        "Version('npm', '1.2.3', loose=True)",
        "Range('npm', '^1.2', loose=True, include_prerelease=True)",
        "Range('maven', '>= 1, < 2', comparators=True)",
    ],
)
def test_reprs_copies_and_pickles_keep_the_options(shown):
    value = eval(shown)
    pickles = [pickle.dumps(value, protocol) for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
    for again in [value, copy.deepcopy(value), *map(pickle.loads, pickles)]:
        assert repr(again) == shown


@pytest.mark.parametrize("dialect", polyver.dialects())
def test_odd_arguments_raise_errors_and_never_panic(dialect):
    version = Version(dialect, "v1.2.3" if dialect == "go" else "1.2.3")
    within = Range(dialect, f">= {version}", comparators=True)
    calls = [within.__contains__, within.update, within.convert, within.outside, within.why_not]
    calls += [version.bump, version.diff, lambda text: version.bump("prerelease", preid=text)]
    for make in (Version, Range, polyver.coerce, polyver.clean):
        calls.append(lambda text, make=make: repr(make(dialect, text, loose=True)))
    odd = ["", " ", "\0", "é", "1.0+é", "9" * 5000, "(" * 100_000, "1." * 100_000, "vers:/"]
    for call in calls:
        with pytest.raises(Error, match="surrogate"):
            call("1.\udc80")
        for text in odd:
            try:
                call(text)
            except Error as error:
                assert str(error)
    for level in (0, -1, 2**40, 2**64, True):
        with pytest.raises(Error):
            version.bump(level)


@pytest.mark.parametrize(
    "work",
    [
        CARET.filter,
        CARET.matches,
        CARET.best,
        lambda texts: polyver.sort("npm", texts),
        lambda texts: polyver.Database().scan(texts),
        lambda texts: polyver.Database(b'{"id": "A"}\n' * len(texts)),
    ],
)
def test_long_work_lets_other_threads_run(work):
    texts, go, ran = ["1.4.0"] * 20_000, threading.Event(), []
    other = threading.Thread(target=lambda: go.wait() and ran.append(True))
    interval = sys.getswitchinterval()
    # No thread can now take the interpreter lock by force.
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        for _ in range(100):
            if not ran:
                work(texts)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_all_that_is_public_has_a_docstring():
    for name in set(polyver.__all__) - {"__version__"}:
        assert inspect.getdoc(getattr(polyver, name)), name
    for cls in (Version, Set, Range, polyver.Database):
        assert all(item.__doc__ for name, item in vars(cls).items() if name[0] != "_")


def test_the_wheel_has_its_licences_and_serves_python_3_10():
    wheel = importlib.metadata.distribution("polyver")
    assert "Tag: cp310-abi3-" in wheel.read_text("WHEEL") and wheel.version == polyver.__version__
    for name in ("LICENSE-APACHE", "LICENSE-MIT"):
        assert wheel.read_text(f"licenses/{name}") == (Path(__file__).parents[2] / name).read_text()
