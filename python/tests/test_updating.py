"""Patterns and upgrades, where Python adds something to the cases of `batch`."""

import pickle
import subprocess
import sys

import pytest

import polyver
from polyver import Range, Version

AWKWARD = r"""pattern:\{it's"{major}\}"""


def test_a_name_is_escaped_in_a_repr():
    for value in (Version(AWKWARD, """{it's"7}"""), Range(AWKWARD, ">=7")):
        assert eval(repr(value)) == value


def test_a_pickle_opens_in_a_process_that_has_not_seen_the_pattern():
    found = Range("like:1.2-slim", "^1.2").upgrades(["1.2-slim", "2.0-slim"])
    pickled = pickle.dumps((Version(AWKWARD, """{it's"7}"""), found))
    program = "import pickle, sys; v, u = pickle.load(sys.stdin.buffer); print(v, u.latest.range)"
    ran = subprocess.run([sys.executable, "-I", "-c", program], input=pickled, capture_output=True)
    assert ran.stdout.split() == [b"""{it's"7}""", b"^2.0"]


def test_two_patterns_are_two_dialects():
    assert polyver.dialect("like:8-jre") == "pattern:{major:1-5}{pre}-jre"
    assert Version("like:8-jre", "9-jre") == Version("like:11-jre", "9-jre")
    with pytest.raises(polyver.Error, match="cannot be used with"):
        Range("like:8-jre", "*").upgrades(["8-jre", Version("like:8-jdk", "9-jdk")])
    with pytest.raises(polyver.Error, match="majr") as raised:
        Range("pattern:{majr}", "*")
    assert raised.value.offset == len("pattern:{")


def test_upgrades_gives_the_same_objects_back():
    published = ["next", Version("npm", "1.2.0"), "v2.0.0"]
    found = Range("npm", "^1").upgrades(iter(published))
    assert found.installed is published[1] and found.latest.version is published[2]
    assert Range("npm", "^1").upgrades(published, "1.0.0").compatible.version is published[1]
    with pytest.raises(polyver.Error, match=r"versions\[0\]"):
        Range("npm", "^1").upgrades(published, skip_invalid=False)
